// What a body weighs as plain numbers, from which each format with bodies estimates its size.
import type { Character } from '../character/character.ts';
import { CHANNELS } from '../character/rig.ts';
import type { Take, Track } from '../take/take.ts';
import { keysPerFrame } from './key-density.ts';

export function meshBytes(character: Character): number {
  const arrays = character.body(0).flatMap((part) => {
    const pictures = Object.values(part.surface.pictures).map(({ bytes }) => bytes);
    return [part.positions, part.normals, part.joints, part.weights, part.uvs, part.colors, ...pictures];
  });
  return [...new Set(arrays)].reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);
}

/** The keys of one body's root and joints. */
export function poseBytes(take: Take, track: Track, { channels }: Character): number {
  const floats = channels.reduce((sum, { path }) => sum + CHANNELS[path].width, 7);
  return 4 * floats * (track.last - track.first + 1) * keysPerFrame(take, track);
}
