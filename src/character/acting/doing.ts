/** A crowd has so many ways of doing each action, and of standing at ease. */
export const STYLES = 8;

/** What a person does besides walking, at one moment. Shares go from 0 to 1 evenly in time, and the pose eases them. */
export class Doing {
  style = 0;
  /** Whether it has come to stay, and so folds its arms or pockets its hands when it does nothing else. */
  isAtEase = false;
  /** How far it has sat down, and the seat's height in the metres of a posture. */
  sit = 0;
  seat = 0;
  /** What else it does, or '' for nothing, and how far that has blended in. */
  action = '';
  weight = 0;
  /** Cycles done of the action, or of resting. A cycle ends as it begins. */
  beat = 0;
}

/** A cheer lifts a sitter to its feet, which makes a stadium wave. */
export const sitShare = ({ sit, action, weight }: Doing): number => (action === 'cheer' ? sit * (1 - weight) : sit);
