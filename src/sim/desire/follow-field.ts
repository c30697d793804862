import { length } from '../../geometry/portable.ts';
import { lerp, ramp } from '../../geometry/scalar.ts';
import { Vector } from '../../geometry/vector.ts';
import { fieldAt } from '../../sketch/field/field.ts';
import { offsetFrom, stationAt } from '../../sketch/lane.ts';
import { isOnLane, type Method, type World } from '../world.ts';

/** Metres before the end over which the lane takes over from the field. */
const LAST_STRETCH = 4;

const velocity = new Vector();

/** Replaces the lane's pull by the field's, except where the field has nothing good to say. */
function followFields(world: World): void {
  const { agents } = world;
  for (const { field, ways, first, end } of world.troops) {
    if (!field) continue;
    for (let i = Math.max(first, world.from); i < Math.min(end, world.to); i++) {
      if (!isOnLane(world, i)) continue;
      const { flow, left, right } = ways[agents.route[i]].course;
      const k = stationAt(flow, agents.progress[i]);
      const offset = offsetFrom(flow, k, agents.x[i], agents.z[i]);
      fieldAt(field, agents.progress[i], agents.x[i], agents.z[i], velocity);
      // Not outside the band, where it was not fitted, nor where routes that cross or part cancel each other.
      const trust =
        ramp(Math.max(left[k] - offset, offset - right[k]), 1, 0) *
        ramp(velocity.x * agents.pullX[i] + velocity.z * agents.pullZ[i], 0.2, 0.6) *
        ramp(flow.length - agents.progress[i], 0, LAST_STRETCH) *
        ramp(agents.stall[i], 1, 0.3);
      const x = lerp(agents.pullX[i], velocity.x, trust);
      const z = lerp(agents.pullZ[i], velocity.z, trust);
      agents.pullX[i] = x / length(x, z);
      agents.pullZ[i] = z / length(x, z);
    }
  }
}

export const followField: Method = ({ troops }) => troops.some(({ field }) => field) && { each: followFields };
