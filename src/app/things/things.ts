import { createScene } from '../../scene/parse.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { type Bounds, boundsOf, type Line } from '../strokes/line-geometry.ts';
import { cameras } from './cameras.ts';
import { agents, crowds } from './crowds.ts';
import { guides } from './guides.ts';
import type { Kind, Renamed, Selected, Selection } from './kind.ts';
import { mappingOf, type Transform } from './mapping.ts';
import { obstacles } from './obstacles.ts';
import { keepWatching, movers, stops } from './staged.ts';

/** A kind comes after those that it names. They are copied and pasted in this order, and removed against it. */
const KINDS: { [Name in Selection['kind']]: Kind<Selected<Name>> } = {
  crowd: crowds,
  agent: agents,
  guide: guides,
  obstacle: obstacles as Kind<Selected<'obstacle'>>,
  group: obstacles as Kind<Selected<'group'>>,
  camera: cameras,
  stop: stops,
  mover: movers,
};

const kindOf = (it: Selection): Kind<Selection> => KINDS[it.kind] as Kind<Selection>;
const EACH_KIND = [...new Set(Object.values(KINDS))] as Kind<Selection>[];

const byKind = (them: readonly Selection[]): [Kind<Selection>, Selection[]][] =>
  EACH_KIND.flatMap((kind) => {
    const some = them.filter((it) => kindOf(it) === kind);
    return some.length > 0 ? [[kind, some]] : [];
  });

/** Equal for the same thing. */
export const keyOf = (it: Selection): string => JSON.stringify(it, Object.keys(it).sort());

export const allThings = (scene: Scene): Selection[] => EACH_KIND.flatMap((kind) => kind.all?.(scene) ?? []);

/** What the scene still has of them, each once. A crowd's line that would move twice gives way to the whole crowd. */
export function surviving(scene: Scene, them: readonly Selection[]): Selection[] {
  const left = them.flatMap((it) => kindOf(it).surviving(scene, it) ?? []);
  const whole = new Set(left.flatMap((it) => (it.kind === 'crowd' && it.part === 'main' ? [it.crowd] : [])));
  const apart = left.filter((it) => it.kind !== 'crowd' || it.part === 'main' || !whole.has(it.crowd));
  return [...new Map(apart.map((it) => [keyOf(it), it])).values()];
}

export const linesOfThing = (scene: Scene, it: Selection): Line[] => kindOf(it).lines?.(scene, it) ?? [];

export const boundsOfThings = (scene: Scene, them: readonly Selection[]): Bounds | undefined =>
  boundsOf(them.flatMap((it) => linesOfThing(scene, it).flat()));

export const isLocked = (scene: Scene, it: Selection): boolean => kindOf(it).isLocked?.(scene, it) ?? false;

export const hideableOf = (scene: Scene, them: readonly Selection[]): { hidden?: boolean }[] =>
  them.flatMap((it) => kindOf(it).hideable?.(scene, it) ?? []);

export function transformThings(draft: Scene, source: Scene, them: readonly Selection[], transform: Transform): void {
  const mapping = mappingOf(transform);
  for (const it of them) kindOf(it).transform?.(draft, source, it, mapping);
}

export function removeThings(draft: Scene, them: readonly Selection[]): void {
  for (const [kind, some] of byKind(them).reverse()) kind.remove?.(draft, some);
}

/** A scene that holds these things alone; undefined if none of them can be copied. */
export function copyThings(source: Scene, them: readonly Selection[]): Scene | undefined {
  const clip = createScene({ fps: source.fps });
  const kinds = byKind(them).filter(([kind]) => kind.copy);
  for (const [kind, some] of kinds) kind.copy?.(clip, source, some);
  return kinds.length > 0 ? clip : undefined;
}

/** The scene with all that `clip` holds, and what selects that. Neither is changed. */
export function withPasted(scene: Scene, clip: Scene): { scene: Scene; pasted: Selection[] } {
  const lists = Object.entries(scene).flatMap(([field, value]) => (Array.isArray(value) ? [[field, [...value]]] : []));
  const grown: Scene = { ...scene, ...Object.fromEntries(lists) };
  const [copy, renamed]: [Scene, Renamed] = [structuredClone(clip), new Map()];
  const pasted = EACH_KIND.flatMap((kind) => kind.paste?.(grown, copy, renamed) ?? []);
  keepWatching(grown, grown.crowds.slice(scene.crowds.length), renamed);
  return { scene: grown, pasted };
}
