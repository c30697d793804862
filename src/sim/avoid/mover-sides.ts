import { STEP } from '../clock.ts';
import { MoverSweep } from '../space/mover-sweep.ts';
import { isSimulated } from '../state/agents.ts';
import type { Method, World } from '../world.ts';

/** Metres kept from a mover's sides, which cover a shove after this; and m/s at which one who is too near gets out at most. */
const MARGIN = 0.12;
const FASTEST = 4;

/** Out through the nearer side of where the mover will be at the step's end. */
function keepOut({ agents }: World, { prints: [print], halfLength, halfWidth }: MoverSweep, i: number): void {
  const dx = agents.x[i] + STEP * agents.chosenX[i] - print.x;
  const dz = agents.z[i] + STEP * agents.chosenZ[i] - print.z;
  const along = print.along(dx, dz);
  const across = print.across(dx, dz);
  const endDepth = halfLength + agents.radius[i] + MARGIN - Math.abs(along);
  const sideDepth = halfWidth + agents.radius[i] + MARGIN - Math.abs(across);
  if (endDepth <= 0 || sideDepth <= 0) return;
  // Nobody is swept along before it.
  const isByEnd = endDepth < sideDepth && (along < 0 || print.speed < 0.5);
  const speed = Math.min(FASTEST, (isByEnd ? endDepth : sideDepth) / STEP) * ((isByEnd ? along : across) >= 0 ? 1 : -1);
  agents.chosenX[i] += speed * (isByEnd ? print.aheadX : -print.aheadZ);
  agents.chosenZ[i] += speed * (isByEnd ? print.aheadZ : print.aheadX);
}

/** Whatever avoiding others asks, nobody steps into a mover. */
export const keepOutOfMovers: Method = (world) => {
  const { agents } = world;
  const sweeps = world.movers.map((path) => new MoverSweep(path, STEP, 1));
  function hold(): void {
    for (const sweep of sweeps) {
      if (!sweep.from(world.step + 1)) continue;
      for (let i = world.from; i < world.to; i++) {
        if (
          isSimulated(agents.state[i]) &&
          sweep.comesNear(agents.x[i], agents.y[i], agents.z[i], 1 + agents.radius[i])
        )
          keepOut(world, sweep, i);
      }
    }
  }
  return sweeps.length > 0 && { after: [hold] };
};
