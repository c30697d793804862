// A character's own clips, as cues play them.
import { DEGREE } from '../../geometry/portable.ts';
import { ACTIONS } from '../../scene/schema/stage.ts';
import type { Bearing } from '../gait/bearing.ts';
import type { Person } from '../gait/person.ts';
import type { Clip, Model } from './model.ts';
import { personIdle } from './person-cycle.ts';
import { type Ring, ringOf } from './ring.ts';

export interface ActionClip {
  /** A person's postures, or an animal's poses. */
  ring: Ring;
  seconds: number;
  /** Whether its feet stay where they are, and so can be kept on their prints. Otherwise its legs play as they were made. */
  isPlanted: boolean;
}

export type ActionClips = (name: string) => ActionClip | undefined;

/** A name that fits none exactly may be in another letter case. */
export const clipNamed = ({ clips }: Model, name: string): Clip | undefined =>
  clips.find((clip) => clip.name === name) ?? clips.find((clip) => clip.name.toLowerCase() === name.toLowerCase());

/** Each clip is read when it is first asked for. `forward` is the yaw in degrees at which the model's own clips face. */
export function actionClips(model: Model, person: Person | undefined, forward: number): ActionClips {
  const known = new Map<string, ActionClip | undefined>();
  function read(clip: Clip): ActionClip {
    const seconds = clip.duration || 1;
    if (!person) return { ring: ringOf(model, clip, forward * DEGREE), seconds, isPlanted: false };
    const { ring, isPlanted } = personIdle(model, person, clip, clip.source ? undefined : forward * DEGREE);
    return { ring, seconds, isPlanted };
  }
  return (name) => {
    const clip = known.has(name) ? undefined : clipNamed(model, name);
    if (!known.has(name)) known.set(name, clip && read(clip));
    return known.get(name);
  };
}

/** The clip that someone is playing, if any. A built-in action goes before a clip of its name. */
export const clipInPlay = ({ isActing, doing }: Bearing, actions: ActionClips | undefined): ActionClip | undefined =>
  isActing && doing.weight > 0 && !ACTIONS.includes(doing.action) ? actions?.(doing.action) : undefined;
