import { length } from '../../geometry/portable.ts';
import { isSimulated } from '../state/agents.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import type { Method, World } from '../world.ts';

/** Seconds in which the gap to someone in the way may close. */
const CLOSING_TIME = 0.3;

/** The forces have said all there is to say: an agent takes its wish, but lets its speed fall when it is blocked. */
function avoidByForce(world: World): void {
  const { agents, neighbours } = world;
  const { x, z, radius } = agents;
  for (let i = world.from; i < world.to; i++) {
    if (!isSimulated(agents.state[i])) continue;
    let wishX = agents.wishX[i];
    let wishZ = agents.wishZ[i];
    for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
      const j = neighbours.list[n];
      const distance = length(x[j] - x[i], z[j] - z[i]) || 1;
      const towardX = (x[j] - x[i]) / distance;
      const towardZ = (z[j] - z[i]) / distance;
      const retreat = Math.max(0, agents.velocityX[j] * towardX + agents.velocityZ[j] * towardZ);
      const allowed = retreat + Math.max(0, distance - radius[i] - radius[j]) / CLOSING_TIME;
      const excess = Math.max(0, wishX * towardX + wishZ * towardZ - allowed);
      wishX -= excess * towardX;
      wishZ -= excess * towardZ;
    }
    world.kernel.chooseWithinWalls(i, wishX, wishZ);
  }
}

export const force: Method = ({ scene }) => scene.avoidance === 'force' && { each: avoidByForce };
