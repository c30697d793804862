import { InputError } from '../scene/input-error.ts';
import type { StrokePoint } from '../scene/schema/shapes.ts';
import { type Drawing, notesOnGuess, type Path } from './drawing.ts';
import { type Column, columnNamed, readTable } from './table/table.ts';
import { METRES, unitAmong } from './units.ts';

type Roles = { x: Column; z: Column } & Partial<Record<'time' | 'pressure' | 'stroke', Column>>;

/** With x, y and z, the ground is x and z, as in a scene. */
function rolesOf(columns: readonly Column[]): Roles {
  const named = (...words: string[]): Column | undefined => columnNamed(columns, ...words);
  const [x = columns[0], z = columns[1]] = [named('x'), named('z') ?? named('y')];
  const time = named('t', 'time', 'timestamp', 'seconds');
  return { x, z, time, pressure: named('pressure', 'force'), stroke: named('stroke', 'idx', 'id', 'path') };
}

/** A z that hardly varies beside x and y is a height, so the ground is x and y. */
function groundAxis(columns: readonly Column[], spreadOf: (column: Column) => number): Column | undefined {
  const [y, z] = [columnNamed(columns, 'y'), columnNamed(columns, 'z')];
  return y && z && spreadOf(y) > spreadOf(z) ? y : undefined;
}

function notesOnLonePoints(paths: readonly Path[]): string[] {
  const lone = paths.filter(({ points }) => points.length < 2);
  if (lone.length === 0) return [];
  const others = lone.length > 1 ? ` and ${lone.length - 1} more` : '';
  return [`Left out, with only one point: "${lone[0].layer.slice(0, 40)}"${others}.`];
}

/**
 * A CSV of points as strokes. A header may name x, y or z, a time, a pressure and a stroke's number. Without one, the
 * columns are x, z and then optionally time and pressure.
 */
export function readPoints(file: Uint8Array): Drawing {
  const table = readTable(file, 'CSV of points');
  const { columns } = table;
  if (!table.hasHeader && columns.length > 4) {
    throw new InputError(`it has ${columns.length} columns and no header: add one that names x and y`);
  }
  const spreadOf = (column: Column): number => {
    let [least, most] = [Infinity, -Infinity];
    table.each((row) => {
      [least, most] = [Math.min(least, row.number(column)), Math.max(most, row.number(column))];
    });
    return most - least;
  };
  const roles = table.hasHeader ? rolesOf(columns) : { ...rolesOf(columns), time: columns[2], pressure: columns[3] };
  const { x, time, pressure, stroke } = roles;
  const z = groundAxis(columns, spreadOf) ?? roles.z;
  const seconds = time?.words.some((word) => /^(ms|millisecond)/.test(word)) ? 0.001 : 1;

  const paths = new Map<string, Path>();
  const all: StrokePoint[] = [];
  let start: number | undefined;
  table.each((row) => {
    const point: StrokePoint = [row.number(x), row.number(z)];
    if (time) {
      start ??= row.number(time);
      point.push(Math.round(1e6 * (row.number(time) - start) * seconds) / 1e6);
      if (pressure) point.push(row.number(pressure));
    }
    if (!table.hasHeader && (point[2] ?? 0) < (all.at(-1)?.[2] ?? 0)) {
      throw new InputError(
        `line ${row.line}: the third column goes back, so it is no time; add a header that names the columns`,
      );
    }
    const layer = stroke ? `${stroke.name} ${row.text(stroke)}` : 'points';
    if (!paths.get(layer)?.points.push(point)) paths.set(layer, { points: [point], closed: false, layer });
    all.push(point);
  });
  // An id on every row numbers the points, not the strokes.
  const found = paths.size === all.length ? [{ points: all, closed: false, layer: 'points' }] : [...paths.values()];
  if (all.length < 2) throw new InputError('it has only one point');
  const unit = unitAmong(x.words);
  const lines = found.filter(({ points }) => points.length >= 2);
  const notes = [...notesOnLonePoints(found), ...(table.guessed ? notesOnGuess(lines) : [])];
  return { paths: lines, unit: unit && METRES[unit], notes };
}
