import { draw, namedStream } from '../geometry/random.ts';
import type { Crowd } from '../scene/schema/crowd.ts';
import { type CharacterEntry, isBuiltIn, type PropEntry, WALKER_NAME } from '../scene/schema/look.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Track } from '../take/take.ts';
import type { OwnCharacter } from './own-character.ts';

/** Gives the name of the character who plays an agent. A guide is always our walker, who can point. */
export function casting(scene: Scene): (track: Track) => string {
  const mixes = new Map(scene.crowds.map((crowd) => [crowd.name, crowd.look.characters]));
  return (track) => {
    const mix = track.role === 'walker' && mixes.get(track.crowd);
    return mix ? mix[Math.floor(draw(namedStream(track.stream, 'character'), 0) * mix.length)] : WALKER_NAME;
  };
}

const shownCrowds = (scene: Scene, crowds?: readonly string[]): Crowd[] =>
  scene.crowds.filter((crowd) => !crowd.hidden && (!crowds || crowds.includes(crowd.name)));

/** Metres. A crowd whose heights all lie outside these was given its size on purpose. */
const PEOPLE = [1.58, 1.9];
/** Metres, as a scene allows. */
const LARGEST_RADIUS = 5;
const atCrowdsHeight = new WeakMap<CharacterEntry, CharacterEntry>();

const keepsOwnSize = ({ look: { heights } }: Crowd): boolean => heights[1] >= PEOPLE[0] && heights[0] <= PEOPLE[1];

/** An animal keeps its own size, unless every crowd that it plays has heights that are not those of people. */
export function asCast(scene: Scene, entry: CharacterEntry): CharacterEntry {
  const played = scene.crowds.filter(({ look }) => look.characters?.includes(entry.name));
  const isSized = played.length > 0 && !played.some(keepsOwnSize);
  if (!isSized || entry.size !== undefined) return entry;
  const sized = atCrowdsHeight.get(entry) ?? { ...entry, size: null };
  atCrowdsHeight.set(entry, sized);
  return sized;
}

/** The body radius that a crowd needs for the animals among its characters. A locked crowd keeps its own. */
export function radiusFor(crowd: Crowd, characters: readonly Pick<OwnCharacter, 'size'>[]): number {
  if (crowd.locked || !keepsOwnSize(crowd) || !characters.some(({ size }) => size)) return crowd.bodyRadius;
  return Math.min(LARGEST_RADIUS, Math.max(...characters.map(({ size }) => size?.radius ?? crowd.bodyRadius)));
}

/** The scene's characters that these crowds use. */
export function charactersInUse(scene: Scene, crowds?: readonly string[]): Scene['characters'] {
  const names = new Set(shownCrowds(scene, crowds).flatMap((crowd) => crowd.look.characters ?? []));
  return scene.characters.filter(({ name }) => names.has(name)).map((entry) => asCast(scene, entry));
}

/** The props of these crowds that come from files. */
export const propFilesInUse = (scene: Scene, crowds?: readonly string[]): PropEntry[] =>
  shownCrowds(scene, crowds).flatMap(({ look }) => look.props?.filter((prop) => !isBuiltIn(prop)) ?? []);
