import type { MoverPath } from '../ground/mover.ts';
import type { Party } from '../scene/parties.ts';
import type { Nudge } from '../scene/schema/agent-edit.ts';
import type { Crowd } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { isStance } from '../scene/schema/stage.ts';

/** What a crowd is told to do besides walking. All its tracks share one. */
export interface Direction extends Pick<Crowd, 'cues' | 'watch'> {
  stands: boolean;
}

/** How someone is part of a loop. One whose way takes several loops has a track for each, and these look the same. */
export interface Looping {
  /** The person's number in its crowd, which its edits go by, and the slot that has its samples. */
  person: number;
  source: number;
  /** Seconds of its `shift` that are no edit's. */
  ahead: number;
  /** The slot of the track whose last frame leads into this one's first. */
  follows: number | undefined;
}

/** One agent in a take, with its edits. `samplePlacement` gives its motion. */
export interface Track {
  id: string;
  /** Its crowd, or for a guide the crowd that it serves. */
  crowd: string;
  /** The last two are only among a take's `things`. */
  role: 'walker' | 'usher' | 'marshal' | 'mover' | 'seats';
  /** Its number in its crowd, or among the guides of its kind. */
  index: number;
  /** Its place in the recording. */
  slot: number;
  /** Its own random stream, for whatever else varies by agent. */
  stream: number;
  /** For one with companions: the slots of its party, itself among them. */
  party?: Party;
  /** Metres. */
  radius: number;
  height: number;
  /** The frames in which it exists, both included. */
  first: number;
  last: number;
  /** Seconds on the take's clock; undefined for one who has not arrived. */
  arrival: number | undefined;
  /** Seconds by which the take's clock is ahead of the recording's. */
  shift: number;
  nudges: readonly Nudge[];
  color: string | undefined;
  /** For one of a crowd that stands, waits, watches or is cued. */
  direction?: Direction;
  /** For one who is seated: metres from its feet up to its seat. */
  seat?: number;
  looping?: Looping;
  /** For a thing: what it follows, in place of the recording. */
  path?: MoverPath;
}

/** Whether anything makes a crowd stand still on its way. */
export const isHalted = ({ stops = [], movers = [] }: Scene, { name, waits = [], cues = [] }: Crowd): boolean =>
  waits.length + movers.length > 0 ||
  cues.some(({ action }) => isStance(action)) ||
  stops.some(({ crowds }) => crowds?.includes(name) ?? true);
