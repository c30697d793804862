import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draw } from '../../geometry/random.ts';
import { Grid } from './grid.ts';
import { privateMemory } from './memory.ts';

test('a strip finds just the points that lie in it, whichever way it runs', () => {
  const [x, z] = [1, 2].map((stream) => Float64Array.from({ length: 900 }, (_, n) => 30 * draw(stream, n) - 15));
  const grid = new Grid(900, 1, privateMemory);
  grid.fill(x, z);
  const holds = (degrees, from) => {
    const [wayX, wayZ] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const found = new Int32Array(900);
    const count = grid.collectAhead(x[from], z[from], wayX, wayZ, 7, 1.5, found);
    const inside = [...x.keys()].filter((n) => {
      const [dx, dz] = [x[n] - x[from], z[n] - z[from]];
      return dx * wayX + dz * wayZ > 0 && dx * wayX + dz * wayZ < 7 && Math.abs(dz * wayX - dx * wayZ) < 1.5;
    });
    expect([...found.subarray(0, count).sort()]).toEqual(inside);
  };
  const degrees = fc.oneof(fc.constantFrom(0, 90, 180, 270), fc.integer({ min: 0, max: 359 }));
  fc.assert(fc.property(degrees, fc.nat(899), holds), { seed: 1, numRuns: 300 });
});
