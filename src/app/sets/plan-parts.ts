import type { Path } from '../../import/drawing.ts';

/** Lines that a layer must have, and the share of the drawing, before it is worth parting by how they are drawn. */
const [MANY_LINES, MOST_OF_IT] = [40, 0.5];
const MOST_PENS = 8;
/** Layers that a plan's maker means as notes on it, or as the very places where one gets through. */
const NO_WALLS =
  /(^|[^a-z])(text|texts|labels?|dims?|dimensions?|anno\w*|grids?|axes|doors?|title\w*|legend|hatch\w*|north)($|[^a-z])/i;

function counted(names: readonly string[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts];
}

/** The part that each line comes in with: its layer. Many plans have walls and furniture in one, which is then parted by pen. */
export function partsOf(paths: readonly Path[]): string[] {
  const layers = counted(paths.map(({ layer }) => layer));
  const [mixed] = layers.find(([, count]) => count >= MANY_LINES && count > MOST_OF_IT * paths.length) ?? [];
  const pens = counted(paths.flatMap(({ layer, pen }) => (layer === mixed && pen ? pen : []))).sort(
    (a, b) => b[1] - a[1],
  );
  const isNamed = mixed !== undefined && layers.length > 1 && mixed !== 'Ungrouped';
  if (pens.length < 2 || isNamed) return paths.map(({ layer }) => layer);
  const chief = new Set(pens.slice(0, MOST_PENS).map(([pen]) => pen));
  return paths.map(({ layer, pen }) => (layer !== mixed ? layer : pen && chief.has(pen) ? pen : 'Other lines'));
}

/** The parts with their numbers of lines, the largest first. */
export const listParts = (parts: readonly string[]): { name: string; lines: number }[] =>
  counted(parts)
    .map(([name, lines]) => ({ name, lines }))
    .sort((a, b) => b.lines - a.lines);

/** Architects fill in black the walls that a plan cuts through, and leave their doors open. */
const CUT_WALLS = 'Fill, black';
const FEWEST_WALLS = 8;

/** A first guess at the parts that are no walls. */
export function partsToLeaveOut(parts: readonly { name: string; lines: number }[]): string[] {
  if (parts.some(({ name, lines }) => name === CUT_WALLS && lines >= FEWEST_WALLS))
    return parts.flatMap(({ name }) => (name === CUT_WALLS ? [] : name));
  const notes = parts.flatMap(({ name }) => (NO_WALLS.test(name) && !/wall/i.test(name) ? name : []));
  return notes.length < parts.length ? notes : [];
}
