import type { Agents } from './agents.ts';

/** Routes within about 70° of each other lead the same way, however their walkers face in a crush at a door. */
export const goSameWay = ({ routeX, routeZ }: Agents, i: number, j: number): boolean =>
  routeX[i] * routeX[j] + routeZ[i] * routeZ[j] > 0.35;

/**
 * Positive if j is ahead of i, and then exactly as negative for i ahead of j, so that of two only one ever waits. Whoever is
 * nearer to the point between their aims is ahead, which also orders two who come at a door from either side.
 */
export const leadOf = ({ x, z, pullX, pullZ, toAim }: Agents, j: number, i: number): number =>
  (x[j] - x[i]) * (pullX[i] * toAim[i] + pullX[j] * toAim[j]) +
  (z[j] - z[i]) * (pullZ[i] * toAim[i] + pullZ[j] * toAim[j]);
