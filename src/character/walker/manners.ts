/** A way of walking by the walker's rules. */
export interface Manner {
  name: string;
  /** What multiplies the swing of the arms, the bend of the elbows, the pelvis's rise, its sway and its drop, and the chest's twist. */
  swing: number;
  elbows: number;
  bounce: number;
  sway: number;
  hips: number;
  twist: number;
  /** Radians: the stoop, how far out the arms hang, and how much more the toes point outward. */
  stoop: number;
  arms: number;
  splay: number;
  /** Metres by which each foot lands further out. */
  width: number;
}

/** The first is fitted to captured walks. The others are choices, within the range of those captures. */
export const MANNERS: readonly Manner[] = [
  { name: 'plain', swing: 1, elbows: 1, bounce: 1, sway: 1, hips: 1, twist: 1, stoop: 0, arms: 0, splay: 0, width: 0 },
  {
    name: 'brisk',
    swing: 1.2,
    elbows: 1.3,
    bounce: 1.1,
    sway: 0.7,
    hips: 0.8,
    twist: 1.3,
    stoop: 0,
    arms: 0.01,
    splay: -0.03,
    width: -0.005,
  },
  {
    name: 'easy',
    swing: 0.75,
    elbows: 0.75,
    bounce: 0.98,
    sway: 1.1,
    hips: 1.7,
    twist: 0.8,
    stoop: -0.04,
    arms: 0.025,
    splay: -0.02,
    width: -0.014,
  },
  {
    name: 'heavy',
    swing: 0.6,
    elbows: 1.15,
    bounce: 1,
    sway: 1.5,
    hips: 0.5,
    twist: 1.5,
    stoop: 0.09,
    arms: 0.07,
    splay: 0.09,
    width: 0.02,
  },
];
