import { cos, exp, length, sin } from '../../../geometry/portable.ts';
import type { Spot } from '../../../sketch/lane.ts';

/** Where an usher stands, and the angle at which it points, from +x toward +z. */
export interface Post extends Spot {
  angle: number;
}

/** A person, and what the safe field asks of it beyond what its own field gives. Velocities are shares of its speed. */
export interface Person extends Spot {
  lackX: number;
  lackZ: number;
}

/** The paper's c, as a share of the walking speed, and its b. Its a is `steepness`, which scales with the band. */
const STRENGTH = 0.7;
const REACH = 5;

/** How hard an usher pushes one who is `distance` metres off. The push halves at 5 ÷ `steepness` metres. */
export const pushAt = (distance: number, steepness: number): number =>
  STRENGTH / (1 + exp(steepness * distance - REACH));

/** J = Σ |safe field − velocity|² over the people, and its gradient in each usher's place and angle. */
export function usherCost(posts: readonly Post[], people: readonly Person[], steepness: number) {
  const ways = posts.map(({ angle }) => ({ x: cos(angle), z: sin(angle) }));
  const gradient = posts.map((): Post => ({ x: 0, z: 0, angle: 0 }));
  const pushes = new Float64Array(posts.length);
  let cost = 0;
  for (const { x, z, lackX, lackZ } of people) {
    let [restX, restZ] = [lackX, lackZ];
    for (let n = 0; n < posts.length; n++) {
      pushes[n] = pushAt(length(posts[n].x - x, posts[n].z - z), steepness);
      restX -= pushes[n] * ways[n].x;
      restZ -= pushes[n] * ways[n].z;
    }
    cost += restX * restX + restZ * restZ;
    for (let n = 0; n < posts.length; n++) {
      const [dx, dz] = [posts[n].x - x, posts[n].z - z];
      const falloff = (-steepness * pushes[n] * (1 - pushes[n] / STRENGTH)) / (length(dx, dz) || 1);
      const along = restX * ways[n].x + restZ * ways[n].z;
      gradient[n].x -= 2 * along * falloff * dx;
      gradient[n].z -= 2 * along * falloff * dz;
      gradient[n].angle -= 2 * pushes[n] * (restZ * ways[n].x - restX * ways[n].z);
    }
  }
  return { cost, gradient };
}
