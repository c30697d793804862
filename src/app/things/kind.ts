import type { Scene } from '../../scene/schema/scene.ts';
import type { Part } from '../strokes/crowd-lines.ts';
import type { Line } from '../strokes/line-geometry.ts';
import type { Mapping } from './mapping.ts';

/** One thing that is selected. A crowd's `main` part stands for the whole crowd. */
export type Selection =
  | { kind: 'crowd'; crowd: string; part: Part }
  /** In a loop a person may be on its route several times. `double` is then the number of the one that was picked. */
  | { kind: 'agent'; crowd: string; index: number; double?: number }
  | { kind: 'guide'; team: number; member?: number }
  | { kind: 'obstacle'; index: number }
  | { kind: 'group'; name: string }
  | { kind: 'camera'; name: string }
  | { kind: 'stop'; index: number }
  | { kind: 'mover'; name: string };

export type Selected<Name extends Selection['kind']> = Extract<Selection, { kind: Name }>;

/** The names that the crowds and movers of a paste were given, by their names on the clipboard. */
export type Renamed = Map<string, string>;

/**
 * All that editing needs to know of one kind of thing. What a kind leaves out cannot be done to it. A `draft` is to be
 * changed, and `source` is the same scene as plain data, which is much faster to read.
 */
export interface Kind<It extends Selection> {
  /** Each whole thing that is neither hidden nor closed to picking: what a marquee or Select all may take. */
  all?(scene: Scene): It[];
  /** The thing, or the nearest to it that the scene still has. */
  surviving(scene: Scene, it: It): Selection | undefined;
  /** The lines on the ground that mark it out. */
  lines?(scene: Scene, it: It): Line[];
  isLocked?(scene: Scene, it: It): boolean;
  /** What carries its `hidden` field. */
  hideable?(scene: Scene, it: It): { hidden?: boolean }[];
  transform?(draft: Scene, source: Scene, it: It, mapping: Mapping): void;
  /** Adds them to `clip`, a scene of their own, which shares their data and already holds the earlier kinds. */
  copy?(clip: Scene, source: Scene, them: It[]): void;
  /** Adds all of its kind that `clip` holds, and gives what selects them. `scene` has lists of its own to push on. */
  paste?(scene: Scene, clip: Scene, renamed: Renamed): Selection[];
  /** All at once, since each removal renumbers those after it. */
  remove?(draft: Scene, them: It[]): void;
}

/** The stem with the lowest number that makes it new. */
export function freshName(stem: string, taken: readonly (string | undefined)[]): string {
  const bare = stem.replace(/ \d+$/, '').slice(0, 190);
  let number = bare === stem && taken.includes(stem) ? 2 : 1;
  while (taken.includes(`${bare} ${number}`)) number++;
  return `${bare} ${number}`;
}

/** A pasted thing keeps its name where that is free. */
export const freeName = (name: string, taken: readonly (string | undefined)[]): string =>
  taken.includes(name) ? freshName(name, taken) : name;
