import type { XmlElement } from '@rgrove/parse-xml';

const UNGROUPED = 'Ungrouped';
/** An id that a program made up, such as Inkscape's g1234. */
const MADE_UP = /^(g|group|svg)?[-_ ]?\d+$/i;

/** Illustrator spells what an id may not hold as, for a space, _x20_. */
const unescaped = (id: string): string =>
  id.replace(/_x([0-9a-f]{2,4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));

/** The names of the groups around a shape, the outermost first, with this group's. */
export function withGroup(names: readonly string[], { attributes }: XmlElement): readonly string[] {
  const { id } = attributes;
  const fromId = id === undefined || (names.length > 0 && MADE_UP.test(id)) ? undefined : unescaped(id);
  const name = attributes['inkscape:label'] ?? attributes['data-name'] ?? fromId;
  return name === undefined ? names : [...names, name.slice(0, 200)];
}

/** Each shape's layer is its outermost named group, but for groups that hold the whole drawing, as Figma's frames do. */
export function layersOf(groups: readonly (readonly string[])[]): string[] {
  const kindsAt = (depth: number): Set<string | undefined> => new Set(groups.map((names) => names[depth]));
  let depth = 0;
  while (kindsAt(depth).size === 1 && !kindsAt(depth).has(undefined)) depth++;
  // A lone part of one layer is no layer of its own.
  const parts = [...kindsAt(depth)].filter((name) => name !== undefined).length;
  return groups.map((names) => (parts > 1 ? (names[depth] ?? names[depth - 1]) : names[0]) ?? UNGROUPED);
}
