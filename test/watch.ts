import { createScene } from '../src/scene/parse.ts';
import { createWorld } from '../src/sim/staging/create-world.ts';
import { stage } from '../src/sim/staging/staging.ts';
import { PHASES } from '../src/sim/step.ts';
import { bake } from '../src/take/bake.ts';
import { newPlacement, samplePlacement } from '../src/take/sample.ts';

// Ways to look at a take from outside, which share no code with the simulation.

export const wall = (...points) => ({ kind: 'wall', points });
export const line = (x0, z0, x1, z1) => [
  [x0, z0],
  [x1, z1],
];
export const crowd = (name, count, main, fields = {}) => ({ name, count, main, arrival: 'leave', ...fields });
export const distance = (a, b) => Math.hypot(a.x - b.x, a.z - b.z);

export function shoot(fields) {
  const scene = createScene(fields);
  return { scene, take: bake(scene) };
}

/** An agent's placement at every frame that it lives. */
export function trail(take, id) {
  const track = typeof id === 'string' ? take.tracks.find((t) => t.id === id) : id;
  return Array.from({ length: track.last - track.first + 1 }, (_, n) =>
    samplePlacement(take, track, track.first + n, newPlacement()),
  );
}

export const trails = (take, name) => take.tracks.filter((t) => !name || t.crowd === name).map((t) => trail(take, t));
export const walked = (points) => points.reduce((sum, p, i) => sum + (i ? distance(p, points[i - 1]) : 0), 0);
export const arrivals = (take) => take.tracks.filter((t) => t.role === 'walker').map((t) => t.arrival ?? Infinity);
export const lastArrival = (take) => Math.max(...arrivals(take));
export const most = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

function gapToSegment(p, [ax, az], [bx, bz]) {
  const share = ((p.x - ax) * (bx - ax) + (p.z - az) * (bz - az)) / ((bx - ax) ** 2 + (bz - az) ** 2 || 1);
  const t = Math.max(0, Math.min(1, share));
  return Math.hypot(p.x - ax - t * (bx - ax), p.z - az - t * (bz - az));
}

/** The deepest that any body goes into an obstacle. To pass through a wall it would go a whole radius in. */
export function wallDepth({ scene, take }) {
  const gaps = scene.obstacles.flatMap((o) => {
    if (o.kind === 'circle') return [(p) => Math.hypot(p.x - o.center[0], p.z - o.center[1]) - o.radius];
    const points = o.closed ? [...o.points, o.points[0]] : o.points;
    return points.slice(1).map((end, i) => (p) => gapToSegment(p, points[i], end));
  });
  return most(
    take.tracks.map((track) =>
      most(trail(take, track).map((p) => track.radius - Math.min(...gaps.map((gap) => gap(p))))),
    ),
  );
}

/** The least distance between two centres in any frame. */
export function closest(take) {
  const all = take.tracks.map((track) => ({ first: track.first, points: trail(take, track) }));
  let least = Infinity;
  for (let frame = 0; frame < take.frameCount; frame += 2) {
    const here = all.flatMap(({ first, points }) => points[frame - first] ?? []);
    for (const [i, a] of here.entries()) for (let j = 0; j < i; j++) least = Math.min(least, distance(a, here[j]));
  }
  return least;
}

/** A world of some people on open ground, before its first step. */
export const bareWorld = (count) =>
  createWorld(stage(createScene({ crowds: [crowd('all', count, line(0, 0, 50, 0), { width: 30 })] })), [0], PHASES);
