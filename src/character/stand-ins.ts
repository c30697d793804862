// The plain shapes that stand for movers, and for the seats and tiers under rows. Each is a character of one joint, so that
// every view and every export carries it as it does a person.
import { Matrix4 } from 'three';
import { length } from '../geometry/portable.ts';
import { footingAt, groundUnder, type Row, type RowPoint, rowsOf, SEAT } from '../ground/rows.ts';
import type { Crowd } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Mover } from '../scene/schema/stage.ts';
import type { Track } from '../take/take.ts';
import { moverHeight } from '../take/things.ts';
import { PLAIN_SURFACE } from './body.ts';
import type { Character } from './character.ts';

type Corner = [x: number, y: number, z: number];
/** Eight corners: the rear left, rear right, front right and front left of its bottom, and then those of its top. */
type Block = Corner[];

const FACES = [
  [0, 3, 2, 1],
  [4, 5, 6, 7],
  [0, 1, 5, 4],
  [1, 2, 6, 5],
  [2, 3, 7, 6],
  [3, 0, 4, 7],
];

function solid(name: string, height: number, blocks: readonly Block[]): Character {
  const [positions, normals, indices]: number[][] = [[], [], []];
  for (const block of blocks) {
    for (const face of FACES) {
      const [a, b, c, d] = face.map((corner) => block[corner]);
      const [u, v] = [0, 1].map((nth) => [0, 1, 2].map((axis) => (nth ? d[axis] - b[axis] : c[axis] - a[axis])));
      const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
      const size = length(length(normal[0], normal[1]), normal[2]);
      if (size < 1e-9) continue;
      indices.push(...[0, 1, 2, 0, 2, 3].map((corner) => positions.length / 3 + corner));
      positions.push(...a, ...b, ...c, ...d);
      for (let corner = 0; corner < 4; corner++) normals.push(...normal.map((part) => part / size));
    }
  }
  const count = positions.length / 3;
  const part = {
    name,
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    joints: new Uint16Array(4 * count),
    weights: new Float32Array(4 * count).map((_, n) => +(n % 4 === 0)),
    indices: Uint32Array.from(indices),
    surface: PLAIN_SURFACE,
    zone: 'top' as const,
  };
  const stays = (): number => 0;
  return {
    name,
    rig: {
      joints: [{ name: 'Root', parent: -1, inverseBind: new Matrix4() }],
      rest: Float32Array.of(0, 0, 0, 0, 0, 0, 1, 1, 1, 1),
    },
    height,
    body: (detail) => (detail === 0 ? [part] : []),
    channels: [{ joint: 0, path: 'rotation' }],
    perform: () => ({ pose: stays, phase: stays, idlePhase: stays }),
    steadySpeeds: [0, 1],
    steadyPose: stays,
  };
}

/** A slab from one height to another, whose top is drawn in by shares of its length at the rear and the front, and of its width. */
function slab(
  { length: long, width }: Mover,
  from: number,
  to: number,
  [rear, front]: number[],
  taper: number[],
): Block {
  const ring = (y: number, back: number, ahead: number, half: number): Corner[] => [
    [half, y, back * long],
    [-half, y, back * long],
    [-half, y, ahead * long],
    [half, y, ahead * long],
  ];
  return [
    ...ring(from, rear, front, width / 2),
    ...ring(to, rear + taper[0], front - taper[1], (width / 2) * (1 - taper[2])),
  ];
}

/** A car has a cabin, and anything else a sloped front, so that one sees which way it goes. */
function moverBlocks(mover: Mover): Block[] {
  const height = moverHeight(mover);
  if (mover.length < 3 || mover.length > 7)
    return [slab(mover, 0, height, [-0.5, 0.5], [0, Math.min(0.3, 0.5 / mover.length), 0.1])];
  return [
    slab(mover, 0, 0.58 * height, [-0.5, 0.5], [0.01, 0.03, 0]),
    slab(mover, 0.58 * height, height, [-0.4, 0.22], [0.1, 0.16, 0.15]),
  ];
}

/** Metres: the longest piece of a row that is built as one where a set may lie under it, and how deep the last tier is. */
const [PIECE, LAST_TIER] = [2, 0.9];

/** What lies along a row from one point to the next, between so many metres ahead of it and two heights. */
function along([a, b]: RowPoint[], [rear, front]: number[], heights: number[], [x, z]: number[]): Block {
  const [left, right] = (b.x - a.x) * a.aheadZ - (b.z - a.z) * a.aheadX > 0 ? [b, a] : [a, b];
  const corner = (point: RowPoint, ahead: number, y: number): Corner => [
    point.x + ahead * point.aheadX - x,
    y,
    point.z + ahead * point.aheadZ - z,
  ];
  return heights.flatMap((y) => [
    corner(left, rear, y),
    corner(right, rear, y),
    corner(right, front, y),
    corner(left, front, y),
  ]);
}

function rowBlocks(scene: Scene, crowd: Crowd, row: Row, next: Row | undefined, origin: number[]): Block[] {
  const cuts = [...row.bends].flatMap((metres, n) => {
    const span = (row.bends[n + 1] ?? metres) - metres;
    const pieces = scene.set ? Math.max(1, Math.ceil(span / PIECE)) : 1;
    return Array.from({ length: pieces }, (_, piece) => metres + (span * piece) / pieces);
  });
  const front = crowd.seated ? SEAT.toFeet + 0.26 : 0.4;
  const [own, behind] = [row, next].map((it) => it?.at(it.length / 2));
  const apart = own && behind && Math.abs((behind.x - own.x) * own.aheadX + (behind.z - own.z) * own.aheadZ);
  return cuts.slice(1).flatMap((to, n) => {
    const [ends, middle] = [[row.at(cuts[n]), row.at(to)], row.at((cuts[n] + to) / 2)];
    const { y, seat, isInSet } = footingAt(scene, crowd, row, middle);
    const ground = groundUnder(scene.set, row, middle);
    const tier =
      row.lift > 0 && along(ends, [front - Math.max(apart || 0, LAST_TIER) - 0.05, front], [ground, y], origin);
    const bench = seat > 0 && !isInSet && along(ends, [-SEAT.toEdge, SEAT.toEdge], [y, y + seat], origin);
    return [tier, bench].filter((block) => block !== false);
  });
}

const made = new WeakMap<Scene, Map<string, Character>>();

/** What plays one of a take's things. Seats that the set provides whole have no mesh. */
export function standInOf(scene: Scene, { id, role, crowd: name, path, height }: Track): Character {
  const known = made.get(scene) ?? new Map<string, Character>();
  made.set(scene, known);
  const seatBlocks = (crowd: Crowd): Block[] =>
    rowsOf(scene, crowd).flatMap((row, n, rows) =>
      rowBlocks(scene, crowd, row, rows[n + 1], path?.mover.path[0] ?? [0, 0]),
    );
  const blocks = (): Block[] =>
    role === 'mover' && path
      ? moverBlocks(path.mover)
      : scene.crowds.filter((crowd) => crowd.name === name).flatMap(seatBlocks);
  const character = known.get(`${role} ${id}`) ?? solid(id, height, blocks());
  known.set(`${role} ${id}`, character);
  return character;
}

export const hasShape = (scene: Scene, thing: Track): boolean => standInOf(scene, thing).body(0)[0].indices.length > 0;
