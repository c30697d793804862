// What must hold between the fields for standing, watching and acting.
import { areaOf, selfCrossings } from '../geometry/outline.ts';
import { distancesAlong, toPolyline } from '../geometry/polyline.ts';
import { length } from '../geometry/portable.ts';
import { InputError } from './input-error.ts';
import { grouped, LIMITS } from './limits.ts';
import { type Crowd, stands } from './schema/crowd.ts';
import { crowdsServed } from './schema/guide.ts';
import { WALKER_NAME } from './schema/look.ts';
import type { Scene } from './schema/scene.ts';
import type { Point, Stroke } from './schema/shapes.ts';
import { ACTIONS, type Cue, type Mover, type Stop } from './schema/stage.ts';

/** Metres between the centres of those who stand or sit as closely as they can. */
export const tightestPitch = ({ bodyRadius }: Pick<Crowd, 'bodyRadius'>): number => 2 * bodyRadius + 0.04;

const lengthOf = (stroke: Stroke): number => distancesAlong(toPolyline(stroke))[stroke.length - 1];

/** How many an outline holds, or some rows. */
export const roomWithin = (outline: readonly Point[], crowd: Pick<Crowd, 'bodyRadius'>): number =>
  Math.floor(areaOf(outline) / (tightestPitch(crowd) * tightestPitch(crowd)));
export const roomAlong = (rows: readonly Stroke[], crowd: Pick<Crowd, 'bodyRadius'>): number =>
  rows.reduce((sum, row) => sum + Math.floor(lengthOf(row) / tightestPitch(crowd)), 0);

const quoted = (name: string): string => JSON.stringify(name);

function checkOutline(outline: readonly Point[], crowd: Crowd, field: string): void {
  for (const { place } of selfCrossings(outline)) {
    const where = place.map((metres) => metres.toFixed(1)).join(', ');
    throw new InputError(`${field} of ${quoted(crowd.name)} crosses itself at (${where}): draw it as one loop`);
  }
  if (lengthOf(outline as Point[]) > LIMITS.routeMetres)
    throw new InputError(`${field} is past the limit of ${LIMITS.routeMetres / 1000} km round`);
  const room = roomWithin(outline, crowd);
  if (room >= crowd.count) return;
  throw new InputError(
    `${field} is too small for the ${grouped(crowd.count)} of ${quoted(crowd.name)}: its ${areaOf(outline).toFixed(1)} m² ` +
      `hold ${grouped(room)} at most. Lower the count, or make it larger`,
  );
}

function checkRows(rows: readonly Stroke[], crowd: Crowd, field: string): void {
  const long = rows.findIndex((row) => lengthOf(row) > LIMITS.routeMetres);
  if (long >= 0) throw new InputError(`${field}[${long}] is past the limit of ${LIMITS.routeMetres / 1000} km`);
  const room = roomAlong(rows, crowd);
  if (room >= crowd.count) return;
  throw new InputError(
    `${field} are too short for the ${grouped(crowd.count)} of ${quoted(crowd.name)}: they hold ${grouped(room)} at most. ` +
      'Lower the count, or add rows',
  );
}

/** Fields that only a route gives a meaning. */
const OF_ROUTES = ['branches', 'closed', 'starts', 'startArea', 'endArea', 'arriveAt', 'waits'] as const;

function checkPlace(crowd: Crowd, field: string): void {
  const { main, area, rows, endArea } = crowd;
  const given = [main.length > 0 && 'main', area && 'area', rows && 'rows'].filter(Boolean);
  if (given.length === 0)
    throw new InputError(`${field}.main is missing; a crowd that stands has area or rows instead`);
  if (given.length > 1) throw new InputError(`${field} has both ${given[0]} and ${given[1]}: keep one`);
  if (main.length === 1) throw new InputError(`${field}.main needs at least 2 points`);
  const useless = stands(crowd) && OF_ROUTES.find((name) => crowd[name] !== undefined);
  if (useless) throw new InputError(`${field}.${useless} is for a crowd with a route, and this one stands: remove it`);
  if (crowd.seated && !stands(crowd))
    throw new InputError(`${field}.seated is for a crowd with rows or an area; one that walks sits by a "sit" cue`);
  if (endArea && crowd.arrival === 'leave')
    throw new InputError(`${field}.endArea is for a crowd that stops: set arrival to "stop", or remove it`);
  if (area) checkOutline(area, crowd, `${field}.area`);
  if (endArea) checkOutline(endArea, crowd, `${field}.endArea`);
  if (rows) checkRows(rows, crowd, `${field}.rows`);
}

/** The words for an action that nobody has. `clips` are those of the crowd's characters. */
export const unknownAction = (field: string, action: string, clips: readonly string[]): string =>
  `${field}.action ${quoted(action)} is unknown: use ${ACTIONS.join(', ')}, or ` +
  (clips.length > 0
    ? `a clip of the crowd's characters (${clips.slice(0, 12).map(quoted).join(', ')}${clips.length > 12 ? ', …' : ''})`
    : 'give the crowd a character with such a clip');

/** A character's clips are known only once it is read, so they are checked then. */
function checkCue({ action, sweep }: Cue, { look }: Crowd, field: string): void {
  const hasOwnCharacter = look.characters?.some((name) => name !== WALKER_NAME);
  if (!ACTIONS.includes(action) && !hasOwnCharacter) throw new InputError(unknownAction(field, action, []));
  const untimed = sweep?.findIndex((point) => point[2] === undefined) ?? -1;
  if (untimed >= 0) throw new InputError(`${field}.sweep[${untimed}] needs the pen's time: [x, z, t]`);
}

function checkWatch({ crowds, movers = [] }: Scene, { watch, name }: Crowd, field: string): void {
  if (typeof watch !== 'string') return;
  if (watch === name) throw new InputError(`${field} names the crowd itself: name another, a mover or a place`);
  if (![...crowds, ...movers].some((other) => other.name === watch))
    throw new InputError(`${field} names ${quoted(watch)}, which is neither in crowds nor in movers`);
}

function checkStop(
  { crowds, duration }: Scene,
  { line: [a, b], closed, crowds: held = [] }: Stop,
  field: string,
): void {
  if (length(b[0] - a[0], b[1] - a[1]) < 0.1) throw new InputError(`${field}.line must be at least 0.1 m long`);
  const unknown = held.find((name) => !crowds.some((crowd) => crowd.name === name));
  if (unknown !== undefined) throw new InputError(`${field}.crowds names ${quoted(unknown)}, which is not in crowds`);
  for (const [n, [from, to]] of closed.entries()) {
    if (to <= from)
      throw new InputError(`${field}.closed[${n}] must end after it begins, not run from ${from} to ${to}`);
    if (to >= LIMITS.seconds && duration === undefined)
      throw new InputError(
        `${field} never opens after ${from} s: end closed[${n}] sooner, or give the scene a duration`,
      );
  }
}

function checkMover({ crowds, movers = [] }: Scene, mover: Mover, field: string): void {
  const { name, path } = mover;
  if (movers.find((other) => other.name === name) !== mover || crowds.some((crowd) => crowd.name === name))
    throw new InputError(`${field}.name ${quoted(name)} is used twice, among the movers and the crowds`);
  const early = path.findIndex((point, n) => n > 0 && point[2] <= path[n - 1][2]);
  if (early > 0) throw new InputError(`${field}.path[${early}] must be later than the point before it`);
  if (lengthOf(path) > LIMITS.routeMetres)
    throw new InputError(`${field}.path is past the limit of ${LIMITS.routeMetres / 1000} km`);
}

export function checkStage(scene: Scene): void {
  for (const [i, crowd] of scene.crowds.entries()) {
    checkPlace(crowd, `crowds[${i}]`);
    checkWatch(scene, crowd, `crowds[${i}].watch`);
    for (const [n, cue] of (crowd.cues ?? []).entries()) checkCue(cue, crowd, `crowds[${i}].cues[${n}]`);
    const team = stands(crowd) ? scene.guides.findIndex((guide) => crowdsServed(guide).includes(crowd.name)) : -1;
    if (team >= 0)
      throw new InputError(`guides[${team}] serves ${quoted(crowd.name)}, which stands and needs no guide`);
  }
  for (const [i, stop] of (scene.stops ?? []).entries()) checkStop(scene, stop, `stops[${i}]`);
  for (const [i, mover] of (scene.movers ?? []).entries()) checkMover(scene, mover, `movers[${i}]`);
}
