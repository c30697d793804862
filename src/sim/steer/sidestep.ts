import { length } from '../../geometry/portable.ts';
import { clamp, ramp } from '../../geometry/scalar.ts';
import { isUnderWay } from '../state/agents.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { goSameWay } from '../state/queue.ts';
import type { World } from '../world.ts';

/** Seconds ahead, as a multiple of the scene's horizon, that a walker starts to steer round someone. */
const FORESIGHT = 2;
/** Metres that people like to have between shoulders as they pass. */
const PASSING_ROOM = 0.12;
/** Someone dead ahead counts as this share of a body to the left, so that exact symmetry resolves by keeping right. */
const RIGHT_BIAS = 0.15;
/** The most that a sidestep adds across the way, as a share of the speed along it. */
const SHARPEST = 0.6;

/** Steers each walker past standers and oncomers before avoidance has to brake for them. */
export function sidestep(world: World): void {
  const { agents, neighbours, troops } = world;
  const { x, z, wishX, wishZ, velocityX, velocityZ, radius } = agents;
  const foresight = FORESIGHT * world.scene.horizon;
  for (let i = world.from; i < world.to; i++) {
    if (!isUnderWay(agents.state[i])) continue;
    if (world.scene.avoidance === 'contact' && troops[agents.troop[i]].asserts) continue;
    const wanted = length(wishX[i], wishZ[i]);
    if (wanted < 0.05) continue;
    const wayX = wishX[i] / wanted;
    const wayZ = wishZ[i] / wanted;
    let steer = 0;
    for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
      const j = neighbours.list[n];
      if (
        isUnderWay(agents.state[j]) &&
        (goSameWay(agents, i, j) || agents.pullX[j] * wayX + agents.pullZ[j] * wayZ > -0.5)
      )
        continue;
      const along = (x[j] - x[i]) * wayX + (z[j] - z[i]) * wayZ;
      const closing = wanted - velocityX[j] * wayX - velocityZ[j] * wayZ;
      if (along <= 0 || along > closing * foresight) continue;
      const room = radius[i] + radius[j] + PASSING_ROOM;
      const across = (z[j] - z[i]) * wayX - (x[j] - x[i]) * wayZ;
      if (Math.abs(across) >= room) continue;
      // One at the edge of its stream dodges into it: the other way lies the oncomers' stream.
      const needed = across > (RIGHT_BIAS - agents.offStream[i]) * room ? across - room : across + room;
      steer += (needed / Math.max(along, room)) * ramp(along, closing * foresight, 0.6 * closing * foresight) * 1.5;
    }
    if (steer === 0) continue;
    const turn = clamp(steer, -SHARPEST, SHARPEST);
    const scale = wanted / length(1, turn);
    wishX[i] = (wayX - turn * wayZ) * scale;
    wishZ[i] = (wayZ + turn * wayX) * scale;
  }
}
