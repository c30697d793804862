import { casting } from '../character/casting.ts';
import type { Character, Performer } from '../character/character.ts';
import { holding, propsOf } from '../character/props/props.ts';
import { standInOf } from '../character/stand-ins.ts';
import { WALKER } from '../character/walker/walker.ts';
import { underfootOf } from '../ground/underfoot.ts';
import { InputError } from '../scene/input-error.ts';
import type { Take, Track } from '../take/take.ts';
import type { ExportJob } from './job.ts';

/** Gives the character that plays each agent. */
export function castOf({ scene, characters }: ExportJob): (track: Track) => Character {
  const nameOf = casting(scene);
  return (track) => {
    if (track.path) return standInOf(scene, track);
    const name = nameOf(track);
    const character = name === WALKER.name ? WALKER : characters?.get(name);
    if (!character) throw new InputError(`the character ${JSON.stringify(name)} is not loaded`);
    return holding(character, propsOf(scene, track));
  };
}

const bySlot = new WeakMap<Take, Map<number, Track>>();

/** One agent as the preview plays it, whose footsteps do not depend on the range exported. Frames are the export's. */
export function performerOf({ scene, take, whole = take }: ExportJob, track: Track, character: Character): Performer {
  const tracks = bySlot.get(whole) ?? new Map(whole.tracks.map((each) => [each.slot, each]));
  bySlot.set(whole, tracks);
  const performer = character.perform(whole, tracks.get(track.slot) ?? track, underfootOf(scene));
  const skipped = take.startFrame - whole.startFrame;
  if (skipped === 0) return performer;
  const { gait, playbill, watching } = performer;
  return {
    gait,
    playbill,
    watching: watching && ((frame) => watching(frame + skipped)),
    pose: (frame, out) => performer.pose(frame + skipped, out),
    phase: (frame, placement) => performer.phase(frame + skipped, placement),
    idlePhase: (frame) => performer.idlePhase(frame + skipped),
  };
}
