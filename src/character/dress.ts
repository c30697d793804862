import type { PropEntry } from '../scene/schema/look.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Track } from '../take/take.ts';
import { type Body, type Detail, type Part, ZONES, type Zone } from './body.ts';
import type { Character } from './character.ts';
import { agentColor, crowdPalette, outfitNumber } from './colors.ts';
import { outfitOf } from './outfit.ts';
import { fitted, meshesOf, propsOf } from './props/props.ts';

/** How one person looks, in the preview and in every export. */
export interface Dress {
  /** The same object for all who have these meshes. */
  body: Body;
  /** How much of each of a part's `morphs` is added. */
  shape: [build: number, figure: number];
  /** "#rrggbb" for each of `ZONES`. A part's own colour is multiplied by its zone's. */
  colors: string[];
}

export const WHITE = '#ffffff';

/** A body whose parts are made once for each detail. */
function newBody(name: string, make: (detail: Detail) => Part[]): Body {
  const made: Part[][] = [];
  return {
    name,
    parts(detail) {
      made[detail] ??= make(detail);
      return made[detail];
    },
  };
}

/** By character, and then by the props in each hand, on the head and on the back. */
const bodies = new WeakMap<Character, { props: unknown[]; body: Body }[]>();

function bodyOf(character: Character, props: readonly PropEntry[]): Body {
  const known = bodies.get(character) ?? [];
  const key = props.flatMap((prop) => [prop.on, meshesOf(prop)]);
  const found = known.find(
    (other) => other.props.length === key.length && other.props.every((part, i) => part === key[i]),
  );
  if (found) return found.body;
  const bare = props.length > 0 && bodyOf(character, []);
  // A prop's own colours need a zone that is white, so the sleeves give theirs up.
  const parts = (detail: Detail): Part[] =>
    bare
      ? [
          ...bare.parts(detail).map((part) => (part.zone === 'sleeves' ? { ...part, zone: 'top' as const } : part)),
          ...props.flatMap((prop) => fitted(prop, character, detail)),
        ]
      : character.body(detail);
  const body = newBody([character.name, ...props.map(({ name }) => name)].join(' + '), parts);
  bodies.set(character, [...(bodies.get(character) ?? []), { props: key, body }]);
  return body;
}

/** Another character's own colours are in the zone of the skin. Each of the others takes a colour of the palette. */
function ownColors(scene: Scene, track: Track, isTinted: boolean): Record<Zone, string> {
  const palette = crowdPalette(scene, track.crowd);
  const number = outfitNumber(track, palette.length);
  // Stepping by the outfit's round pairs each top with several other colours.
  const other = (nth: number): string =>
    palette[(number + nth * (1 + Math.floor(number / palette.length))) % palette.length];
  const skin = isTinted ? WHITE : (track.color ?? WHITE);
  return { top: agentColor(scene, track), legs: other(1), shoes: other(2), hair: other(3), skin, sleeves: WHITE };
}

/** Our walker wears an outfit. Another character keeps its own colours, but for the materials that take the palette's. */
export function dressOf(scene: Scene, track: Track, character: Character): Dress {
  const props = character.carrier ? propsOf(scene, track) : [];
  const body = bodyOf(character, props);
  const own = bodyOf(character, []).parts(0);
  if (own[0].morphs) {
    const outfit = { ...outfitOf(scene, track), ...(props.length > 0 && { sleeves: WHITE }) };
    return { body, shape: [outfit.build, outfit.figure], colors: ZONES.map((zone) => outfit[zone]) };
  }
  const colors = ownColors(
    scene,
    track,
    own.some(({ zone }) => zone !== 'skin'),
  );
  // A zone that no part is in stays white, so that people who look alike have one dress.
  const isWorn = (zone: Zone): boolean => body.parts(0).some((part) => part.zone === zone);
  return { body, shape: [0, 0], colors: ZONES.map((zone) => (isWorn(zone) ? colors[zone] : WHITE)) };
}

function shapedPart(part: Part, [build, figure]: Dress['shape']): Part {
  const { morphs } = part;
  if (!morphs) return part;
  const positions = part.positions.map((value, i) => value + build * morphs[0][i] + figure * morphs[1][i]);
  return { ...part, positions, morphs: undefined };
}

const shapedBodies = new WeakMap<Body, Map<string, Body>>();

/** A dress's body with its shape worked into the vertices: the same object for all who have that shape. */
export function shapedBody({ body, shape }: Dress): Body {
  const shapes = shapedBodies.get(body) ?? new Map<string, Body>();
  const shaped =
    shapes.get(shape.join()) ??
    newBody(body.name, (detail) => body.parts(detail).map((part) => shapedPart(part, shape)));
  shapedBodies.set(body, shapes.set(shape.join(), shaped));
  return shaped;
}
