import { draw, namedStream } from '../geometry/random.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Track } from '../take/take.ts';
import type { Zone } from './body.ts';
import { agentColor, crowdPalette, outfitNumber } from './colors.ts';

/** How one agent's walker looks. Colours are "#rrggbb". */
export interface Outfit extends Record<Zone, string> {
  /** -1 is slim, 0 middling and 1 broad. */
  build: number;
  /** 0 has wide shoulders and short hair; 1 has wide hips and tied hair. */
  figure: number;
}

const LEGS = ['#39465e', '#4b4f58', '#6f6553', '#2f3542', '#4d6382', '#8b8473', '#45504a'];
const SKIN = ['#f0c7a8', '#b47c56', '#e0ac86', '#6b452f', '#cf9a70', '#8f5d3e'];
const HAIR = ['#2a211d', '#4a3324', '#1d1b1c', '#80592f', '#2f2622', '#a9a59e', '#b58d4e'];
const SHOES = ['#2a2a2e', '#dedbd3', '#533b2b', '#383f4c'];

/** What a guide wears under the vest. */
const UNIFORM = { sleeves: '#222a3d', legs: '#222a3d', shoes: '#1c1c20' };

export function outfitOf(scene: Scene, track: Track): Outfit {
  const number = outfitNumber(track, crowdPalette(scene, track.crowd).length);
  const stream = namedStream(number, 'wardrobe');
  const pick = (colors: readonly string[], nth: number): string =>
    colors[Math.floor(draw(stream, nth) * colors.length)];
  // Counting through the lists, rather than drawing, puts every tone and shape into a dozen outfits.
  const round = Math.floor(number / 6);
  const top = agentColor(scene, track);
  return {
    top,
    sleeves: top,
    legs: LEGS[number % LEGS.length],
    skin: SKIN[(number + 3 * round) % SKIN.length],
    hair: pick(HAIR, 0),
    shoes: pick(SHOES, 1),
    build: ((number + round) % 3) - 1,
    figure: (number + round) % 2,
    ...(track.role !== 'walker' && UNIFORM),
  };
}
