import { draw, namedStream, substream } from '../geometry/random.ts';
import { lerp } from '../geometry/scalar.ts';
import type { Crowd } from './schema/crowd.ts';

/** Keyed by seed and name, so that a new crowd reshuffles no other. */
export function crowdStream(seed: number, crowd: Crowd): number {
  const used = crowd.locked?.seed ?? seed;
  const wholeSeed = substream(used | 0, Math.floor(used / 4294967296));
  return substream(namedStream(wholeSeed, crowd.seedName ?? crowd.name), crowd.variation);
}

/** Metres. The mean of two draws makes middling heights the common ones. */
export function agentHeight(crowd: Crowd, agentStream: number): number {
  const stream = namedStream(agentStream, 'height');
  const [shortest, tallest] = crowd.look.heights;
  return lerp(shortest, tallest, (draw(stream, 0) + draw(stream, 1)) / 2);
}

export const agentId = (crowd: string, index: number): string => `${crowd}.${index}`;
