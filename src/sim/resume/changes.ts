// What an edit can change. Each rule errs on the safe side, where a mistake only costs time.
import type { Pair } from '../../geometry/polyline.ts';
import { length } from '../../geometry/portable.ts';
import { lerp } from '../../geometry/scalar.ts';
import { headingReach, type MoverPath, moverAt, newMoverPose } from '../../ground/mover.ts';
import type { Stop } from '../../scene/schema/stage.ts';
import { STEP, stepFrom } from '../clock.ts';
import { wallSight } from '../desire/feel-walls.ts';
import { MOVER_FORESIGHT, moverSight } from '../desire/movers/movers.ts';
import { mayHaveEnded } from '../ending.ts';
import { stancesOf } from '../move/stances.ts';
import { STOP_FORESIGHT, stopSight } from '../plan/stops.ts';
import { type Box, boxAround, widened } from '../state/touched.ts';
import type { World } from '../world.ts';
import { changedGround } from './changed-ground.ts';
import { type Stretch, UNNOTED } from './stretch.ts';

/** Whether a stretch of the earlier bake might have gone otherwise. It is asked of each in turn. */
type Change = (stretch: Stretch) => boolean;

/** As much of a world as tells what an edit has changed. */
export type Setting = Pick<World, 'scene' | 'troops' | 'ways' | 'movers'>;

/** Metres of line in one box. */
const PIECE = 3;

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The pairs of entries in the same place of two lists that differ. One of a pair may be missing. */
const differing = <Item>(a: readonly Item[], b: readonly Item[], same: (a: Item, b: Item) => boolean): Item[][] =>
  Array.from({ length: Math.max(a.length, b.length) }, (_, n) => [a[n], b[n]].filter(Boolean)).filter(
    (pair) => pair.length < 2 || !same(pair[0], pair[1]),
  );

function boxesAlong([x0, z0]: Pair, [x1, z1]: Pair): Box[] {
  const count = Math.ceil(length(x1 - x0, z1 - z0) / PIECE) || 1;
  const end = (n: number): Pair => [lerp(x0, x1, n / count), lerp(z0, z1, n / count)];
  return Array.from({ length: count }, (_, n) => boxAround([end(n), end(n + 1)], 0));
}

/** Whether anyone came within `metres` of some boxes. */
const cameNear = ({ touched, fastest }: Stretch, boxes: readonly Box[], metres: number): boolean =>
  boxes.some((box) => touched.meets(widened(box, metres + UNNOTED * fastest)));

function cameToLine(stretch: Stretch, [[x0, z0], [x1, z1]]: Stop['line'], radius: number): boolean {
  const { across, along } = stopSight(stretch.fastest, radius);
  const past = along / length(x1 - x0, z1 - z0);
  const at = (share: number): Pair => [lerp(x0, x1, share), lerp(z0, z1, share)];
  return cameNear(stretch, boxesAlong(at(-past), at(1 + past)), across);
}

function stopChanges([first, second]: Stop[], radius: number): Change[] {
  const isRetimed = second && isSame({ ...first, closed: [] }, { ...second, closed: [] });
  return [first, second].filter(Boolean).map((stop): Change => {
    const other = isRetimed ? (stop === first ? second : first).closed : [];
    const latestFirst = stop.closed.toSorted((a, b) => b[0] - a[0]);
    // One who halts notes when it will open, and spans that touch are one.
    const since = (from: number): number =>
      latestFirst.reduce((earliest, [start, end]) => (end >= earliest ? Math.min(earliest, start) : earliest), from);
    const spans = stop.closed
      .filter((span) => !other.some((it) => isSame(it, span)))
      .map(([from, to]) => [since(from), to]);
    let isMet = false;
    return (stretch) => {
      // Others halt behind one who has waited at it before, however far back.
      isMet = (isMet && other.length > 0) || cameToLine(stretch, stop.line, radius);
      const [from, to] = [stretch.from * STEP, stretch.to * STEP + STOP_FORESIGHT];
      return isMet && spans.some(([closes, opens]) => to >= closes && from <= opens + STEP);
    };
  });
}

/** Seconds up to which two movers are in the same place, facing the same way. */
function sameUntil([first, second]: MoverPath[]): number {
  const bare = ({ mover }: MoverPath) => ({ ...mover, path: [] });
  if (!second || first.heights || !isSame(bare(first), bare(second))) return -Infinity;
  let last = -1;
  while (last + 1 < first.times.length && isSame(first.mover.path[last + 1], second.mover.path[last + 1])) last++;
  const steady = first.along[last] - headingReach(first.mover);
  return first.times[first.along.findLastIndex((metres) => metres <= steady)] ?? -Infinity;
}

function boxOfPath(path: MoverPath, from: number, to: number): Box {
  const ends = [from, to].map((seconds) => moverAt(path, seconds, newMoverPose()));
  const between = path.mover.path.filter(([, , time]) => time > from && time < to);
  return boxAround([...ends.map(({ x, z }): Pair => [x, z]), ...between], 0);
}

function moverChanges(paths: MoverPath[], { troops }: Setting, radius: number): Change[] {
  const since = sameUntil(paths);
  return paths.map((path): Change => {
    const isWatched = troops.some(({ crowd }) => crowd.watch === path.mover.name && !crowd.seated);
    return (stretch) => {
      const [from, to] = [stretch.from * STEP, stretch.to * STEP + MOVER_FORESIGHT];
      if (to < Math.max(since, path.from) || from > path.to + 1) return false;
      const metres = moverSight(path.mover, stretch.fastest) + radius;
      return isWatched || cameNear(stretch, [boxOfPath(path, from, to)], metres);
    };
  });
}

function obstacleChanges(before: Setting, after: World): Change[] {
  const ground = changedGround(before, after);
  if (!ground) return [() => true];
  const walls = ground.walls.flatMap(({ points, radius }) =>
    points.flatMap((point, n) => boxesAlong(points[Math.max(0, n - 1)], point).map((box) => widened(box, radius))),
  );
  const lanes = ground.lanes.flatMap(([left, right]) => boxesAlong(left, right));
  return [
    (stretch) => cameNear(stretch, walls, wallSight(stretch.fastest) + after.widestRadius),
    // A walker aims this far along its lane.
    (stretch) => cameNear(stretch, lanes, Math.max(1.5, stretch.fastest) + 0.5),
  ];
}

/**
 * Gives a test of whether a stretch of an earlier bake might go otherwise in a world whose scene differs only in its cues,
 * stops, movers, obstacles and duration, and whose people are lined up the same.
 */
export function changesBetween(before: Setting, after: World): Change {
  const radius = after.widestRadius;
  const casting = (setting: Setting) =>
    stancesOf(setting.troops).map(({ cue, first, nth }) => ({ ...cue, first, nth }));
  const moving = ({ mover: { height, color, ...rest } }: MoverPath) => rest;
  const changes: Change[] = [
    ({ to, lastIdle }) => mayHaveEnded(after, to, lastIdle),
    ...differing(casting(before), casting(after), isSame)
      .flat()
      .map(
        ({ at }): Change =>
          ({ to }) =>
            to > stepFrom(at),
      ),
    ...differing(before.scene.stops ?? [], after.scene.stops ?? [], isSame).flatMap((pair) =>
      stopChanges(pair, radius),
    ),
    ...differing(before.movers, after.movers, (a, b) => isSame(moving(a), moving(b))).flatMap((pair) =>
      moverChanges(pair, after, radius),
    ),
    ...obstacleChanges(before, after),
  ];
  return (stretch) => changes.some((change) => change(stretch));
}
