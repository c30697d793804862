import { length } from '../../geometry/portable.ts';
import { draw } from '../../geometry/random.ts';
import { clamp, lerp } from '../../geometry/scalar.ts';
import { Vector } from '../../geometry/vector.ts';
import { stands } from '../../scene/schema/crowd.ts';
import { STEPS_PER_SECOND } from '../clock.ts';
import { startDetour } from '../space/detour.ts';
import { GATHERING, NEVER, RESTING } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { SIDESTEP } from '../stride.ts';
import { isDown, keepsPlace, type Method, type World, wayOf } from '../world.ts';

// One who has a place of its own sees another coming, leaves the way, and steps back when that one is by. All are choices.

/** Seconds ahead in which one sees a passer come, and metres that it then leaves between their bodies. */
const [NOTICE, ELBOW] = [1.1, 0.08];
/** m/s from which another counts as coming, and at which one shuffles back. */
const [COMING, SHUFFLE] = [0.2, 0.35];
/** Metres from its place at which one sets about going back, at which it is there, and from which it walks and does not shuffle. */
const [AWAY, THERE, FAR] = [0.14, 0.04, 0.9];
/** Seconds that it lets go by first, the least and the most; and how often it tries before it stays where it is. */
const [SOONEST, LATEST] = [0.6, 1.8];
const MOST_TRIES = 5;

const aside = new Vector();

/** Sums into `aside` the velocity that takes agent i out of the way of those who come. Gives whether any is still on its route. */
function feelPassers({ agents, neighbours }: World, i: number): boolean {
  const { x, z, velocityX, velocityZ, radius } = agents;
  aside.x = aside.z = 0;
  let isForStranger = false;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const speed = length(velocityX[j], velocityZ[j]);
    if (speed < COMING) continue;
    const wayX = velocityX[j] / speed;
    const wayZ = velocityZ[j] / speed;
    const bodies = radius[i] + radius[j];
    const along = (x[i] - x[j]) * wayX + (z[i] - z[j]) * wayZ;
    const across = (z[i] - z[j]) * wayX - (x[i] - x[j]) * wayZ;
    const lacking = bodies + ELBOW - Math.abs(across);
    // One who shuffles will soon stop, and is seen coming only from close by.
    const notice = speed > SIDESTEP ? NOTICE : NOTICE / 3;
    if (along <= 0 || lacking <= 0 || along - bodies > notice * speed) continue;
    const urge = (across > 0 ? lacking : -lacking) / Math.max(0.3, (along - bodies) / speed);
    const backing = along < bodies + ELBOW ? lacking * speed : 0;
    aside.x += backing * wayX - urge * wayZ;
    aside.z += backing * wayZ + urge * wayX;
    isForStranger ||= agents.arrived[j] === NEVER;
  }
  return isForStranger;
}

function isPlaceTaken({ agents, neighbours, detours }: World, i: number): boolean {
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const gap = length(agents.x[j] - detours.goalX[i], agents.z[j] - detours.goalZ[i]);
    if (gap < agents.radius[i] + agents.radius[j] - THERE) return true;
  }
  return false;
}

function head({ agents }: World, i: number, x: number, z: number, speed: number): void {
  agents.pullX[i] = x / length(x, z);
  agents.pullZ[i] = z / length(x, z);
  agents.cruise[i] = speed;
}

export const keepPlaces: Method = (world) => {
  const { agents, detours, troops, memory } = world;
  if (world.movers.length === 0 && !troops.some(({ keepsPlaces }) => keepsPlaces)) return false;
  /** The tries that each has made since it was last in its place, 1 while it shuffles back, and the step for which it last chose to wait. */
  const [tries, shuffles, bidden] = [0, 1, 2].map(() => memory.ints(agents.count));

  function bide(i: number, times: number): void {
    const seconds = times * lerp(SOONEST, LATEST, draw(agents.stream[i], DRAW.patience));
    bidden[i] = detours.baffledUntil[i] = Math.max(
      detours.baffledUntil[i],
      world.step + Math.ceil(seconds * STEPS_PER_SECOND),
    );
    shuffles[i] = 0;
  }

  function goBack(i: number): void {
    const dx = detours.goalX[i] - agents.x[i];
    const dz = detours.goalZ[i] - agents.z[i];
    const distance = length(dx, dz);
    // One who was held back by something else, such as a mover, has not failed.
    if (detours.baffledUntil[i] > bidden[i]) tries[i] = 0;
    bidden[i] = detours.baffledUntil[i];
    if (distance < (shuffles[i] ? THERE : AWAY)) tries[i] = shuffles[i] = 0;
    else if (shuffles[i] && agents.stall[i] > 1) bide(i, tries[i] + 1);
    else if (shuffles[i]) head(world, i, dx, dz, clamp(1.5 * distance, 0.12, SHUFFLE));
    else if (tries[i] < MOST_TRIES) {
      // The take goes on while someone means to go back.
      agents.gainedAt[i] = world.step;
      if (world.step < detours.baffledUntil[i]) return;
      tries[i]++;
      const way = wayOf(world, i);
      const place = { x: detours.goalX[i], y: detours.goalY[i], z: detours.goalZ[i] };
      if (distance < FAR && !isPlaceTaken(world, i)) shuffles[i] = 1;
      else if (distance < FAR || !startDetour(world, way, i, place, way.course.flow.length)) bide(i, tries[i] + 1);
      else agents.state[i] = GATHERING;
      agents.leastToGo[i] = Infinity;
    }
  }

  function each(): void {
    for (let i = world.from; i < world.to; i++) {
      const state = agents.state[i];
      if (state !== RESTING && state !== GATHERING) continue;
      const troop = troops[agents.troop[i]];
      if (state === GATHERING && stands(troop.crowd)) {
        agents.routeX[i] = agents.pullX[i];
        agents.routeZ[i] = agents.pullZ[i];
      }
      if (state !== RESTING || !keepsPlace(world, i) || isDown(world, i)) continue;
      const isForStranger = feelPassers(world, i);
      const speed = troop.isPerched ? 0 : length(aside.x, aside.z);
      if (speed < 0.1) goBack(i);
      else {
        head(world, i, aside.x, aside.z, Math.min(speed, SIDESTEP));
        bide(i, 1);
        if (isForStranger) tries[i] = 0;
      }
    }
  }

  return { each };
};
