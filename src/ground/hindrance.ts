import { lerp } from '../geometry/scalar.ts';
import { directionAt, type GridLine } from './runs.ts';
import { ACROSS, DOWN, type Surface } from './surface.ts';
import type { Footing, Plan } from './terrain.ts';

/** Metres ahead in which a flight of stairs, and what else is in the way, is looked for. */
const [FLIGHT, JUST_AHEAD] = [5, 0.6];

export const describeFooting = ({ x, z }: Plan): string => `(${x.toFixed(1)}, ${z.toFixed(1)})`;

/** Two like steps along the line from a point, each too high to take, are stairs and not a crate. Gives a step's height. */
export function tallStairs(surface: Surface, line: GridLine, index: number, foot: Footing): number | undefined {
  const { step, headroom } = surface.set;
  const rises: number[] = [];
  let { y } = foot;
  for (let i = index + 1; i < Math.min(line.columns.length, index + FLIGHT / surface.cell); i++) {
    const [x, z] = [surface.metresAt(line.columns[i]), surface.metresAt(line.rows[i])];
    const next = surface.terrain.floorBetween(x, z, y - step, y + headroom);
    if (next - y > step) rises.push(next - y);
    if (!Number.isNaN(next)) y = next;
  }
  return Math.abs(rises[1] / rises[0] - 1) < 0.3 ? Math.max(...rises) : undefined;
}

/** What keeps one who stands at a line's point from going on along it, as a noun. */
export function hindranceAt(surface: Surface, line: GridLine, index: number, foot: Footing): string {
  const { terrain, cell } = surface;
  const { step, slope, headroom } = surface.set;
  const direction = directionAt(line, index);
  const metres = Math.max(cell, JUST_AHEAD);
  const ahead = { x: foot.x + metres * ACROSS[direction], z: foot.z + metres * DOWN[direction] };
  const isBlocked = (low: number, high: number): boolean =>
    terrain.firstBlock(foot, ahead, foot.y + low, foot.y + high) <= 1;
  const faces = [cell / metres, 1]
    .flatMap((share) => terrain.faces(lerp(foot.x, ahead.x, share), lerp(foot.z, ahead.z, share)))
    .map((face) => ({ ...face, rise: face.y - foot.y }));
  const low = (rise: number): boolean => rise > step && rise < headroom;
  if (isBlocked(step, step + 0.05) && isBlocked(headroom - 0.05, headroom)) return 'a wall';
  if (faces.some(({ gentle, rise }) => !gentle && Math.abs(rise) < headroom)) return `a slope of over ${slope}°`;
  const ledge = faces.findLast(({ facesUp, rise }) => facesUp && low(rise));
  if (ledge && isBlocked(step, step + 0.05)) return `a step of ${ledge.rise.toFixed(2)} m`;
  if (isBlocked(step, step + 0.05)) return 'a wall';
  if (isBlocked(step, headroom) || faces.some(({ rise }) => low(rise))) return `headroom under ${headroom} m`;
  const below = faces.findLast(({ rise }) => rise < -step);
  if (below) return `a drop of ${(-below.rise).toFixed(1)} m`;
  return Number.isNaN(surface.floorNear(ahead.x, ahead.z, foot.y)) ? 'the end of the floor' : 'no way to its end floor';
}
