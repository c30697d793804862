import { encodeMesh } from '../src/ground/mesh.ts';
import { readObj } from '../src/import/set/obj.ts';

const face = (...corners) => `${corners.map((corner) => `v ${corner.join(' ')}\n`).join('')}f -4 -3 -2 -1\n`;

/** A floor from x0 to x1 and z0 to z1, which rises along x from y0 to y1. */
export const slab = ([x0, x1], [z0, z1], y0, y1 = y0) => face([x0, y0, z0], [x0, y0, z1], [x1, y1, z1], [x1, y1, z0]);

/** A wall without thickness. */
export const sheet = ([x0, z0], [x1, z1], [y0, y1]) => face([x0, y0, z0], [x1, y0, z1], [x1, y1, z1], [x0, y1, z0]);

/** Steps that go up along x. */
export const stairs = (x, across, count, tread = 0.3, riser = 0.17) =>
  Array.from({ length: count }, (_, i) => {
    const at = x + i * tread;
    return (
      sheet([at, across[0]], [at, across[1]], [i * riser, (i + 1) * riser]) +
      slab([at, at + tread], across, (i + 1) * riser)
    );
  }).join('');

export const setOf = (obj, fields = {}) => ({ name: 'set', data: encodeMesh(readObj(Buffer.from(obj))), ...fields });
