import { standardSpeed } from '../character/character.ts';
import { newPlacement, samplePlacement } from '../take/sample.ts';
import type { Take, Track } from '../take/take.ts';

/** The keys a second that keep a planted foot from drifting between them, up to a standard speed in m/s. */
const NEEDS = [
  { speed: 2.1, keys: 23 },
  { speed: 5, keys: 47 },
  { speed: Infinity, keys: 95 },
];
const LOOKS = 64;

/** How many keys a frame a body needs. A runner's foot is down for only a few frames. */
export function keysPerFrame(take: Take, track: Track): number {
  const at = newPlacement();
  const stride = Math.max(take.fps / 2, (track.last - track.first) / LOOKS);
  let fastest = 0;
  for (let frame = track.first; frame <= track.last; frame += stride) {
    fastest = Math.max(fastest, standardSpeed(samplePlacement(take, track, frame, at).speed, track.height));
  }
  return Math.ceil((NEEDS.find(({ speed }) => fastest <= speed)?.keys ?? 0) / take.fps);
}
