// Stops and movers, and the names by which crowds and they refer to each other.
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Mover } from '../../scene/schema/stage.ts';
import { freeName, type Kind, type Renamed, type Selected } from './kind.ts';

export const moverNamed = ({ movers }: Scene, name: string): Mover | undefined =>
  movers?.find((mover) => mover.name === name);

export const stopName = (index: number): string => `Stop ${index + 1}`;

/** Crowds and movers share their names. A renamed crowd keeps its first for its random numbers, so that is not free either. */
export const takenNames = ({ crowds, movers = [] }: Scene): (string | undefined)[] => [
  ...crowds.flatMap((crowd) => [crowd.name, crowd.seedName]),
  ...movers.map(({ name }) => name),
];

/** Follows a crowd or a mover to its new name, or lets it go if it has none. A stop for that crowd alone goes with it. */
export function referTo(draft: Scene, from: string, to: string | undefined): void {
  for (const crowd of draft.crowds.filter(({ watch }) => watch === from)) {
    if (to === undefined) delete crowd.watch;
    else crowd.watch = to;
  }
  if (!draft.stops?.some(({ crowds }) => crowds?.includes(from))) return;
  draft.stops = draft.stops.flatMap((stop) => {
    const crowds = stop.crowds?.flatMap((name) => (name === from ? (to ?? []) : name));
    return crowds?.length === 0 ? [] : crowds ? { ...stop, crowds } : stop;
  });
}

/** Pasted crowds watch the copy of what they watched, or else the thing itself, if the scene has it. */
export function keepWatching(scene: Scene, pasted: readonly Crowd[], renamed: Renamed): void {
  for (const crowd of pasted) {
    if (typeof crowd.watch !== 'string') continue;
    const name = renamed.get(crowd.watch) ?? crowd.watch;
    if (name !== crowd.name && [...scene.crowds, ...(scene.movers ?? [])].some((it) => it.name === name))
      crowd.watch = name;
    else delete crowd.watch;
  }
}

export const stops: Kind<Selected<'stop'>> = {
  all: ({ stops: all = [] }) => all.map((_, index) => ({ kind: 'stop', index })),

  surviving: (scene, it) => scene.stops?.[it.index] && it,

  lines: (scene, it) => (scene.stops ? [scene.stops[it.index].line] : []),

  transform(draft, source, { index }, { place }) {
    if (!draft.stops || !source.stops) return;
    const [from, to] = source.stops[index].line;
    draft.stops[index].line = [place(from), place(to)];
  },

  copy(clip, source, them) {
    clip.stops = source.stops
      ?.filter((_, index) => them.some((it) => it.index === index))
      .map(({ crowds, ...stop }) =>
        crowds?.every((name) => clip.crowds.some((it) => it.name === name)) ? { ...stop, crowds } : stop,
      );
  },

  paste: (scene, clip, renamed) =>
    (clip.stops ?? []).map((stop) => {
      const crowds = stop.crowds?.map((name) => renamed.get(name) ?? name);
      scene.stops ??= [];
      return { kind: 'stop', index: scene.stops.push(crowds ? { ...stop, crowds } : stop) - 1 };
    }),

  remove(draft, them) {
    draft.stops = draft.stops?.filter((_, index) => !them.some((it) => it.index === index));
  },
};

export const movers: Kind<Selected<'mover'>> = {
  all: ({ movers: all = [] }) => all.map(({ name }) => ({ kind: 'mover', name })),

  surviving: (scene, it) => moverNamed(scene, it.name) && it,

  lines: (scene, it) => (scene.movers ?? []).flatMap(({ name, path }) => (name === it.name ? [path] : [])),

  transform(draft, source, { name }, { place }) {
    const [mover, original] = [moverNamed(draft, name), moverNamed(source, name)];
    if (mover && original) mover.path = original.path.map(place);
  },

  copy(clip, source, them) {
    clip.movers = source.movers?.filter(({ name }) => them.some((it) => it.name === name));
  },

  paste: (scene, clip, renamed) =>
    (clip.movers ?? []).map((mover) => {
      const name = freeName(mover.name, takenNames(scene));
      renamed.set(mover.name, name);
      scene.movers = [...(scene.movers ?? []), { ...mover, name }];
      return { kind: 'mover', name };
    }),

  remove(draft, them) {
    draft.movers = draft.movers?.filter(({ name }) => !them.some((it) => it.name === name));
    for (const { name } of them) referTo(draft, name, undefined);
  },
};
