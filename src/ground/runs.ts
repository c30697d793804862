import type { Polyline } from '../geometry/polyline.ts';
import { lerp } from '../geometry/scalar.ts';
import { ACROSS, DOWN, NONE, type Surface } from './surface.ts';

/** The grid's points under a line, each beside the one before. */
export interface GridLine {
  columns: number[];
  rows: number[];
  /** For each of the line's own points, the index of the grid's point that is nearest. */
  under: Int32Array;
}

export function gridLine(surface: Surface, { x, z }: Polyline): GridLine {
  const [columns, rows] = [[surface.nearestLine(x[0])], [surface.nearestLine(z[0])]];
  const under = new Int32Array(x.length);
  for (let k = 1; k < x.length; k++) {
    const pieces = Math.ceil((2 * Math.max(Math.abs(x[k] - x[k - 1]), Math.abs(z[k] - z[k - 1]))) / surface.cell);
    for (let piece = 1; piece <= pieces; piece++) {
      const column = surface.nearestLine(lerp(x[k - 1], x[k], piece / pieces));
      const row = surface.nearestLine(lerp(z[k - 1], z[k], piece / pieces));
      if (column !== columns[columns.length - 1]) {
        columns.push(column);
        rows.push(rows[rows.length - 1]);
      }
      if (row !== rows[rows.length - 1]) {
        columns.push(column);
        rows.push(row);
      }
    }
    under[k] = columns.length - 1;
  }
  return { columns, rows, under };
}

/** The direction from a line's point to its next. */
export const directionAt = ({ columns, rows }: GridLine, index: number): number =>
  ACROSS.findIndex((by, d) => columns[index] + by === columns[index + 1] && rows[index] + DOWN[d] === rows[index + 1]);

/** A stretch of a line that can be walked just as it is, on one floor: a node for each point from `first` to `last`. */
export interface Run {
  first: number;
  last: number;
  nodes: number[];
}

/** All of a line's runs, in the order in which they begin. With `endLevel`, only the floor nearest to that has the last point. */
export function runsOf(surface: Surface, line: GridLine, endLevel: number | undefined): Run[] {
  const runs: Run[] = [];
  let arriving = new Map<number, Run>();
  for (const [index, column] of line.columns.entries()) {
    const isLast = index === line.columns.length - 1;
    const nodes = surface.nodesAt(column, line.rows[index]);
    if (isLast && endLevel !== undefined)
      nodes.sort((a, b) => Math.abs(surface.y[a] - endLevel) - Math.abs(surface.y[b] - endLevel)).splice(1);
    const onward = new Map<number, Run>();
    for (const node of nodes) {
      const run = arriving.get(node) ?? { first: index, last: index, nodes: [] };
      if (run.nodes.push(node) === 1) runs.push(run);
      run.last = index;
      const next = isLast ? NONE : surface.link(node, directionAt(line, index));
      if (next !== NONE) onward.set(next, run);
    }
    arriving = onward;
  }
  return runs;
}
