import { draw, namedStream, substream } from '../geometry/random.ts';
import { lerp } from '../geometry/scalar.ts';
import type { Crowd } from './schema/crowd.ts';
import { crowdsServed, type Guide, guideCount } from './schema/guide.ts';
import type { Scene } from './schema/scene.ts';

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

export interface CastGuide {
  id: string;
  role: Guide['kind'];
  /** The crowd that it serves, whose build it shares. */
  crowd: Crowd;
  /** Its number among the guides of its kind. */
  index: number;
  stream: number;
}

/** Every usher and marshal, in the order of their slots. The colon keeps their ids apart from any crowd's. */
export function castGuides({ guides, crowds, seed }: Scene): CastGuide[] {
  const counts = { usher: 0, marshal: 0 };
  return guides.flatMap((guide) => {
    const crowd = crowds.find(({ name }) => name === crowdsServed(guide)[0]) as Crowd;
    return Array.from({ length: guideCount(guide) }, () => {
      const index = counts[guide.kind]++;
      const id = `${guide.kind}:${index}`;
      return { id, role: guide.kind, crowd, index, stream: namedStream(crowdStream(seed, crowd), id) };
    });
  });
}

export const agentId = (crowd: string, index: number): string => `${crowd}.${index}`;
