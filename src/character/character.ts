import type { Underfoot } from '../ground/underfoot.ts';
import { STANDARD_HEIGHT } from '../sim/stride.ts';
import type { Placement } from '../take/sample.ts';
import type { Take, Track } from '../take/take.ts';
import type { Doing } from './acting/doing.ts';
import type { Playbill } from './acting/playbill.ts';
import type { Detail, Part } from './body.ts';
import type { Carrier } from './props/carrier.ts';
import type { Channel, Pose, Rig } from './rig.ts';

/** One agent, played by one character. Frames may be fractional. */
export interface Performer {
  /** Fills `out`, which holds the rig's rest pose or an earlier pose, in the space of the agent's scaled root. */
  pose(frame: number, out: Pose): void;
  /**
   * For a live view, which cannot wait for every footstep since the first. Gives the seconds of motion that must be planned
   * before a frame can be posed the quickest way, and takes that way unless they are more than `most`.
   */
  skipTo?(frame: number, most: number): number;
  /** Gait cycles done, given the agent's placement at that frame: where a far figure is in its `steadyPose`. */
  phase(frame: number, placement: Placement): number;
  /** The same for one who stands. */
  idlePhase(frame: number): number;
  /** Which of the character's `gaits` this one has; the first by default. */
  gait?: number;
  /** For one who is directed: its acts, and the radians to the left by which it looks at what it watches at a frame. */
  playbill?: Playbill;
  watching?: (frame: number) => number;
}

/** What a steady pose does besides walking, and the radians to the left by which it looks. */
export interface Steadily extends Omit<Doing, 'beat'> {
  gaze: number;
  isWatching: boolean;
}

/** A body and its way of walking: our own walker, or one from a file. It faces +Z and stands on y = 0. */
export interface Character {
  name: string;
  rig: Rig;
  /** In the rig's units. An agent's root is scaled by its own height over this. */
  height: number;
  body(detail: Detail): Part[];
  /** What may differ from the rest pose. */
  channels: Channel[];
  perform(take: Take, track: Track, underfoot?: Underfoot): Performer;
  /** Rising `standardSpeed`s from 0, between which steady poses may be blended. */
  steadySpeeds: number[];
  /** The names of its ways of walking, if it has several. */
  gaits?: string[];
  /** The pose on a straight, even walk. At a speed of 0, `phase` goes through the idle. What it does keeps that beat. */
  steadyPose(speed: number, phase: number, out: Pose, gait?: number, steadily?: Steadily): void;
  /** The names of the clips that a cue may ask of it. */
  clips?: string[];
  /** An animal has none. */
  carrier?: Carrier;
}

/** The speed in m/s at which a body of the standard height has the same gait. */
export const standardSpeed = (speed: number, height: number): number => speed * Math.sqrt(STANDARD_HEIGHT / height);
