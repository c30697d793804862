import { draw, namedStream } from '../geometry/random.ts';
import { clamp } from '../geometry/scalar.ts';
import type { Crowd } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Track } from '../take/take.ts';

/** Hue in degrees, then saturation and lightness from 0 to 1. */
type Hsl = readonly [number, number, number];

/** Neighbours in this list differ in lightness too, for eyes that confuse their hues. */
const CROWD_TONES: readonly Hsl[] = [
  [32, 0.82, 0.58],
  [203, 0.7, 0.56],
  [345, 0.66, 0.62],
  [152, 0.46, 0.5],
  [262, 0.6, 0.7],
  [54, 0.68, 0.62],
  [180, 0.52, 0.44],
  [10, 0.7, 0.54],
];
const GOLDEN_ANGLE = 137.508;

/** What is added to a crowd's tone for each colour of its own palette. */
const SHADES: readonly Hsl[] = [
  [0, 0, 0],
  [-9, -0.08, -0.12],
  [7, -0.06, 0.12],
  [-15, -0.14, -0.03],
  [3, -0.3, 0.24],
  [8, -0.2, -0.17],
];

function toHex([hue, saturation, lightness]: Hsl): string {
  const reach = clamp(saturation, 0, 1) * Math.min(lightness, 1 - lightness);
  const channels = [0, 8, 4].map((start) => {
    const sector = (start + 12 + hue / 30) % 12;
    return Math.round(255 * (lightness - reach * clamp(Math.min(sector - 3, 9 - sector), -1, 1)));
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

function ownPalette(index: number): string[] {
  const [hue, saturation, lightness] = CROWD_TONES[index] ?? [(index * GOLDEN_ANGLE) % 360, 0.55, 0.6];
  return SHADES.map((shade) => toHex([hue + shade[0], saturation + shade[1], lightness + shade[2]]));
}

const palettesByCrowds = new WeakMap<readonly Crowd[], Map<string, readonly string[]>>();

/** The colours that a crowd wears: its `look.palette`, or shades of a tone that its place in the scene gives it. */
export function crowdPalette({ crowds }: Scene, name: string): readonly string[] {
  let palettes = palettesByCrowds.get(crowds);
  if (!palettes) {
    palettes = new Map(crowds.map((crowd, index) => [crowd.name, crowd.look.palette ?? ownPalette(index)]));
    palettesByCrowds.set(crowds, palettes);
  }
  return palettes.get(name) ?? ownPalette(crowds.length);
}

/** The colour that stands for a crowd, as "#rrggbb". */
export const crowdColor = (scene: Scene, crowd: Crowd): string => crowdPalette(scene, crowd.name)[0];

/** A crowd has about this many outfits, so that its people can share meshes in an export. */
const OUTFITS = 12;

/** Which of its crowd's outfits an agent wears. Each colour of the palette is in equally many. */
export function outfitNumber(track: Track, colors: number): number {
  return Math.floor(draw(namedStream(track.stream, 'outfit'), 0) * colors * Math.ceil(OUTFITS / colors));
}

const VESTS = { usher: '#d4f52b', marshal: '#ff5a1f' };

/** The colour of an agent's top or a guide's vest, as "#rrggbb". */
export function agentColor(scene: Scene, track: Track): string {
  if (track.role === 'usher' || track.role === 'marshal') return VESTS[track.role];
  const palette = crowdPalette(scene, track.crowd);
  return track.color ?? palette[outfitNumber(track, palette.length) % palette.length];
}
