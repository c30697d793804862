import { squaredGap } from '../../geometry/polyline.ts';
import { length } from '../../geometry/portable.ts';
import { draw, substream } from '../../geometry/random.ts';
import { stationAt } from '../../sketch/lane.ts';
import { GLANCE, STEP } from '../clock.ts';
import { MoverSweep } from '../space/mover-sweep.ts';
import { ABSENT, isPresent, placeOf, WALKING } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import { fillGrid, LEAD, shareFloor } from '../state/neighbours.ts';
import type { Method, Troop, World } from '../world.ts';

/** Metres between bodies that one who enters needs. */
const ROOM = 0.12;
/** Seconds ahead in which nobody may be about to walk through the place. */
const NOTICE = 0.8;
/** The same for a mover. */
const MOVER_NOTICE = 2.5;
/** Seconds that one waits for its own place. */
const PATIENCE = 3;
/** After this many in a row have found their places taken, the rest of a stream waits too. */
const MOST_REFUSALS = 200;

const found = new Int32Array(256);
/** Those who are seen at this step but are not in the grid: the newly entered, and those on their last step. */
const unlisted: number[] = [];

/** The speed at which agent i can walk in behind j, at most `speed`; -1 if j is in its place. */
function speedBehind({ agents, scene }: World, i: number, j: number, speed: number): number {
  if (!shareFloor(agents, i, j, scene.set)) return speed;
  const dx = agents.x[j] - agents.x[i];
  const dz = agents.z[j] - agents.z[i];
  const bodies = agents.radius[i] + agents.radius[j];
  const gap = length(dx, dz) - bodies;
  if (gap < ROOM || squaredGap(-dx, -dz, NOTICE * agents.velocityX[j], NOTICE * agents.velocityZ[j]) < bodies * bodies)
    return -1;
  const along = dx * agents.pullX[i] + dz * agents.pullZ[i];
  if (along < 0 || Math.abs(dz * agents.pullX[i] - dx * agents.pullZ[i]) > bodies) return speed;
  const theirs = agents.velocityX[j] * agents.pullX[i] + agents.velocityZ[j] * agents.pullZ[i];
  return Math.min(speed, Math.max(0, theirs + gap));
}

function tryToEnter(world: World, troop: Troop, i: number): boolean {
  const { agents, neighbours } = world;
  const { flow, speeds } = troop.ways[0].course;
  let speed = speeds[stationAt(flow, agents.progress[i])] * troop.haste[0] * agents.pace[i];
  const reach = agents.radius[i] + world.widestRadius + (1.5 + LEAD) * Math.max(1, speed);
  for (let n = neighbours.grid.collect(agents.x[i], agents.z[i], reach, found) - 1; n >= 0 && speed >= 0; n--) {
    if (isPresent(agents.state[found[n]])) speed = speedBehind(world, i, found[n], speed);
  }
  for (let n = 0; n < unlisted.length && speed >= 0; n++) speed = speedBehind(world, i, unlisted[n], speed);
  if (speed < 0) return false;
  agents.state[i] = WALKING;
  agents.velocityX[i] = speed * agents.pullX[i];
  agents.velocityZ[i] = speed * agents.pullZ[i];
  agents.entered[i] = agents.gainedAt[i] = world.step;
  unlisted.push(i);
  return true;
}

/** One whose place stays taken, as by a crowd that has come to stand on it, tries others, further off as it waits. */
function tryNearby(world: World, troop: Troop, i: number): boolean {
  const { agents } = world;
  const waited = world.step * STEP - agents.setOff[i];
  if (waited < PATIENCE) return false;
  const { x, y, z } = agents;
  const own = { x: x[i], y: y[i], z: z[i] };
  const range = Math.min(waited - PATIENCE, 8 * agents.radius[i]);
  const stream = substream(agents.stream[i], DRAW.entry);
  x[i] += range * (2 * draw(stream, 2 * world.step) - 1);
  z[i] += range * (2 * draw(stream, 2 * world.step + 1) - 1);
  y[i] = troop.floor?.heightAfter(own, x[i], z[i]) ?? 0;
  if (troop.roadmap.sees(own, placeOf(agents, i)) && tryToEnter(world, troop, i)) return true;
  [x[i], y[i], z[i]] = [own.x, own.y, own.z];
  return false;
}

function isInMoversWay({ agents, step }: World, sweeps: readonly MoverSweep[], i: number): boolean {
  for (const sweep of sweeps)
    if (sweep.from(step) && sweep.passes(agents.x[i], agents.y[i], agents.z[i], agents.radius[i] + 0.5)) return true;
  return false;
}

/** Lets in those of each stream who are due and whose places are free. `next` is each crowd's first slot that may still wait. */
function letIn(world: World, next: Int32Array, sweeps: readonly MoverSweep[]): void {
  const { agents, troops } = world;
  const soon = world.step * STEP + GLANCE / 2;
  unlisted.length = 0;
  for (let i = 0; i < agents.count; i++) if (agents.left[i] === world.step) unlisted.push(i);
  const leaving = unlisted.length;
  for (let t = 0; t < troops.length; t++) {
    const troop = troops[t];
    next[t] = Math.max(next[t], troop.first);
    while (next[t] < troop.end && agents.state[next[t]] !== ABSENT) next[t]++;
    let refusals = 0;
    for (let i = next[t]; i < troop.end && agents.setOff[i] < soon && refusals < MOST_REFUSALS; i++) {
      if (agents.state[i] === ABSENT && !isInMoversWay(world, sweeps, i))
        refusals = tryToEnter(world, troop, i) || tryNearby(world, troop, i) ? 0 : refusals + 1;
    }
  }
  if (unlisted.length > leaving) fillGrid(agents, world.neighbours);
}

export const admit: Method = (world) => {
  const next = world.memory.ints(world.troops.length);
  const sweeps = world.movers.map((path) => new MoverSweep(path, MOVER_NOTICE / 8, 9));
  return { atGlances: true, lead: () => letIn(world, next, sweeps) };
};
