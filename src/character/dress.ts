import type { Scene } from '../scene/schema/scene.ts';
import type { Track } from '../take/take.ts';
import { type Body, type Detail, type Part, ZONES } from './body.ts';
import type { Character } from './character.ts';
import { outfitOf } from './outfit.ts';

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

const bodies = new WeakMap<Character, Body>();

/** Our walker wears an outfit. Another character keeps its own colours, tinted if the person was given one. */
export function dressOf(scene: Scene, track: Track, character: Character): Dress {
  const body = bodies.get(character) ?? newBody(character.name, (detail) => character.body(detail));
  bodies.set(character, body);
  if (!body.parts(0)[0].morphs) return { body, shape: [0, 0], colors: ZONES.map(() => track.color ?? WHITE) };
  const outfit = outfitOf(scene, track);
  return { body, shape: [outfit.build, outfit.figure], colors: ZONES.map((zone) => outfit[zone]) };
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
