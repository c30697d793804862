import { STEP } from '../clock.ts';
import { StopLine } from '../space/stop-lines.ts';
import { isSimulated } from '../state/agents.ts';
import type { Method, World } from '../world.ts';

/** Metres from a closed line that a body's middle keeps, so that the curve between two steps does too. */
const MARGIN = 0.03;

function cutShort({ agents }: World, line: StopLine, i: number): void {
  const { x, z, moveX, moveZ } = agents;
  const across = line.across(x[i] - line.x, z[i] - line.z);
  const along = line.along(x[i] + moveX[i] / 2 - line.x, z[i] + moveZ[i] / 2 - line.z);
  const side = across > 0 ? 1 : -1;
  const excess = -side * line.across(moveX[i], moveZ[i]) - Math.max(0, side * across - MARGIN);
  if (excess <= 0 || along < -agents.radius[i] || along > line.length + agents.radius[i]) return;
  // The whole move is shortened, since one that was turned might lead into a wall.
  const kept = 1 + excess / (side * line.across(moveX[i], moveZ[i]));
  moveX[i] *= kept;
  moveZ[i] *= kept;
}

/** Nobody is pushed, or runs, over a line while it is closed. */
export const keepBehindLines: Method = (world) => {
  const { agents, scene } = world;
  if (!scene.stops?.length) return false;
  const crowds = world.troops.map(({ crowd }) => crowd);
  const lines = scene.stops.map((stop) => new StopLine(stop, crowds));
  function hold(): void {
    for (const line of lines) {
      if (line.opensAfter(world.step * STEP, (world.step + 1) * STEP) === 0) continue;
      for (let i = world.from; i < Math.min(world.to, world.walkerCount); i++)
        if (isSimulated(agents.state[i]) && line.holds(agents.troop[i], agents.y[i])) cutShort(world, line, i);
    }
  }
  return { after: [hold] };
};
