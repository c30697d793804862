import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bareWorld } from '../../../test/watch.ts';
import { draw } from '../../geometry/random.ts';

test('a strip finds just the points that lie in it, whichever way it runs', () => {
  const [x, z] = [1, 2].map((stream) => Float64Array.from({ length: 900 }, (_, n) => 30 * draw(stream, n) - 15));
  const { kernel, neighbours } = bareWorld(900);
  neighbours.grid.fill(x, z);
  const holds = (degrees, from) => {
    const [wayX, wayZ] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const count = kernel.collectAhead(x[from], z[from], wayX, wayZ, 7, 1.5);
    const found = new Int32Array(neighbours.list.buffer, kernel.foundAt(), count);
    const inside = [...x.keys()].filter((n) => {
      const [dx, dz] = [x[n] - x[from], z[n] - z[from]];
      return dx * wayX + dz * wayZ > 0 && dx * wayX + dz * wayZ < 7 && Math.abs(dz * wayX - dx * wayZ) < 1.5;
    });
    expect([...found.sort()]).toEqual(inside);
  };
  const degrees = fc.oneof(fc.constantFrom(0, 90, 180, 270), fc.integer({ min: 0, max: 359 }));
  fc.assert(fc.property(degrees, fc.nat(899), holds), { seed: 1, numRuns: 300 });
});

test('each list holds the ten nearest in order, on a lattice, in a crush and after everyone has moved', () => {
  const { kernel, neighbours, agents, troops } = bareWorld(1500);
  const { leadX, leadZ, list, count, grid } = neighbours;
  const squared = (i, j) => (leadX[j] - leadX[i]) ** 2 + (leadZ[j] - leadZ[i]) ** 2;
  for (const [pitch, jitter] of [
    [1, 0],
    [1, 0.1],
    [1, 0.2],
    [4, 2],
    [0.02, 0.01],
    [0.6, 0.6],
  ]) {
    for (let i = 0; i < 1500; i++) {
      leadX[i] = pitch * (i % 40) + jitter * draw(1, i);
      leadZ[i] = pitch * Math.floor(i / 40) + jitter * draw(2, i);
    }
    grid.fill(leadX, leadZ);
    kernel.listNeighbours(0, 1500, 1);
    for (let i = 0; i < 1500; i += 37) {
      const near = [...leadX.keys()].filter((j) => j !== i && squared(i, j) <= troops[0].sightRange ** 2);
      near.sort((a, b) => squared(i, a) - squared(i, b) || agents.stream[a] - agents.stream[b]);
      expect([...list.subarray(10 * i, 10 * i + count[i])]).toEqual(near.slice(0, 10));
    }
  }
});
