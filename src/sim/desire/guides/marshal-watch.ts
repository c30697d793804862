import { length } from '../../../geometry/portable.ts';
import { type Crossing, isInCrossing, passagesAlong, placeIn } from '../../../sketch/crossing.ts';
import { SCRIPTED, WALKING } from '../../state/agents.ts';
import type { Troop, World } from '../../world.ts';
import { densityKernel, MOUTH } from './marshal-model.ts';
import { PROBES } from './stripe-meter.ts';

/** For each stream, whether anyone is coming up to its mouth; and at each probe, the first's density less the second's. */
export function observe({ agents }: World, troops: readonly Troop[], crossing: Crossing) {
  const probes = PROBES.map((at) => placeIn(crossing, at, at));
  const contrasts = probes.map(() => 0);
  const coming = [false, false];
  for (const [arm, { first, end }] of troops.entries()) {
    for (let i = first; i < end; i++) {
      if (agents.state[i] !== WALKING && agents.state[i] !== SCRIPTED) continue;
      const [x, z] = [agents.x[i], agents.z[i]];
      if (!isInCrossing(crossing, x, z)) continue;
      if (passagesAlong(crossing, arm, x, z) < -MOUTH) coming[arm] = true;
      for (const [n, probe] of probes.entries())
        contrasts[n] += (1 - 2 * arm) * densityKernel(length(x - probe.x, z - probe.z) / crossing.metres);
    }
  }
  return { coming, contrasts };
}
