import { atan2, wrapAngle } from '../../geometry/portable.ts';
import { draw } from '../../geometry/random.ts';
import { lerp } from '../../geometry/scalar.ts';
import { Vector } from '../../geometry/vector.ts';
import { isOnPath, moverAt, newMoverPose } from '../../ground/mover.ts';
import { focusAmong, lateness, MOST_WATCHED } from '../../sketch/attention.ts';
import { GLANCE, STEP } from '../clock.ts';
import { isPresent, isStanding, RESTING, STILL } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import { isDown, type Method, type Troop, type World } from '../world.ts';

// The feet of those who stand and watch. Head and chest go first, in the pose, so the feet turn only when those have been
// twisted far for a moment.

/** Radians of twist that one puts up with, the least and the most; and seconds by which its feet follow its head. Choices. */
const [LEAST_TWIST, MOST_TWIST] = [0.25, 0.5];
const FEET_AFTER = 0.3;

const pose = newMoverPose();
const focus = new Vector();

/** Writes where the thing that a crowd watches is now, and gives how many places that makes. */
function locate({ agents, movers, troops, step }: World, { crowd: { watch } }: Troop, places: Float64Array): number {
  if (typeof watch !== 'string') {
    places.set(watch ?? []);
    return 1;
  }
  const path = movers.find(({ mover }) => mover.name === watch);
  if (path) {
    places[0] = moverAt(path, step * STEP, pose).x;
    places[1] = pose.z;
    return +isOnPath(path, step * STEP);
  }
  const { first = 0, end = 0 } = troops.find(({ crowd }) => crowd.name === watch) ?? {};
  let present = 0;
  for (let j = first; j < end; j++) present += +isPresent(agents.state[j]);
  let count = 0;
  for (let j = first, nth = 0, stride = Math.ceil(present / MOST_WATCHED); j < end; j++) {
    if (!isPresent(agents.state[j]) || nth++ % stride !== 0) continue;
    places[2 * count] = agents.x[j];
    places[2 * count++ + 1] = agents.z[j];
  }
  return count;
}

export const turnToWatch: Method = (world) => {
  const { agents, memory } = world;
  const watchers = world.troops
    .filter(({ crowd }) => crowd.watch && !crowd.seated && !crowd.locked)
    .map((troop) => ({ troop, places: memory.floats(2 * MOST_WATCHED), count: memory.ints(1) }));
  if (watchers.length === 0) return false;
  /** Seconds for which each has been twisted. */
  const twisted = memory.floats(agents.count);

  function lead(): void {
    for (const { troop, places, count } of watchers) count[0] = locate(world, troop, places);
  }

  function each(): void {
    for (const { troop, places, count } of watchers) {
      for (let i = Math.max(troop.first, world.from); i < Math.min(troop.end, world.to); i++) {
        if (!isStanding(agents.state[i]) || isDown(world, i)) continue;
        if (!focusAmong(places, count[0], agents.x[i], agents.z[i], focus)) continue;
        const stream = agents.stream[i];
        const bearing = atan2(focus.x - agents.x[i], focus.z - agents.z[i]);
        const twist = wrapAngle(bearing - (Number.isNaN(agents.restYaw[i]) ? agents.yaw[i] : agents.restYaw[i]));
        const isTwisted = Math.abs(twist) > lerp(LEAST_TWIST, MOST_TWIST, draw(stream, DRAW.facing));
        twisted[i] = isTwisted ? twisted[i] + GLANCE : 0;
        if (!isTwisted || twisted[i] < lateness(stream) + FEET_AFTER) continue;
        agents.restYaw[i] = bearing;
        agents.gainedAt[i] = Math.max(agents.gainedAt[i], agents.state[i] >= RESTING ? world.step : 0);
        if (agents.state[i] === STILL) agents.state[i] = RESTING;
      }
    }
  }

  return { atGlances: true, lead, each };
};
