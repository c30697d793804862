import { Model, ring } from './model.mjs';
import { building, dice, fir, spread } from './props.mjs';
import { filmedFrom, strokeOf } from './shot.mjs';

const pathAt = (x) => 8 * Math.sin(x / 11);
const bump = (x, z, width) => Math.exp(-(x * x + z * z) / (width * width));
const heightAt = (x, z) =>
  4.5 * bump(x + 14, z + 8, 15) +
  11 * bump(x - 40, z + 4, 24) +
  15 * bump(x - 5, z + 48, 22) +
  22 * bump(x - 75, z + 45, 30) +
  14 * bump(x - 85, z - 15, 22);

/** Metres from the path to each line of the grid, which bends with it so that the path has clean edges. */
const OFFSETS = [-75, -62, -50, -40, -31, -23, -16, -10, -5, -1.8, 1.8, 5, 10, 16, 23, 31, 42];
const GRASS = ['#8fae62', '#88a85e', '#97b368', '#83a35c'];

function hills() {
  const [model, roll] = [new Model(), dice(5)];
  const columns = [-56, -50, ...spread(-44, 46, 37), ...spread(52, 100, 8)];
  const corner = (x, offset) => {
    const z = pathAt(x) * Math.exp(-((offset / 35) ** 2)) + offset;
    return [x, heightAt(x, Math.abs(offset) < 2 ? pathAt(x) : z), z];
  };
  for (const [i, x] of columns.slice(1).entries()) {
    for (const [j, offset] of OFFSETS.slice(1).entries()) {
      const color = offset === 1.8 && x < 42 ? '#d9c49a' : GRASS[Math.floor(roll() * GRASS.length)];
      const [west, north] = [columns[i], OFFSETS[j]];
      model.face([corner(west, north), corner(west, offset), corner(x, offset), corner(x, north)], color);
    }
  }
  for (let n = 0; n < 70; n++) {
    const [x, y, z] = corner(-30 + 110 * roll(), n % 5 ? -8 - 45 * roll() : 14 + 20 * roll());
    if (x > 10 || z < 0) fir(model, [x, z], { base: y - 0.3, height: 4 + 4 * roll() });
  }
  building(model, [43, -9, 52, -2], { base: 9, storeys: 2, color: '#f4efe2', tiles: '#b5573f', fronts: 'WS' });
  model.prism(ring([44, -11], 2.4, 4), [8, 20], '#f4efe2');
  model.cone(ring([44, -11], 2.7, 4), [20, 25], '#b5573f');
  return model.asSet('Hills');
}

export default {
  name: 'Procession',
  crowds: [
    {
      name: 'Pilgrims',
      count: 170,
      main: strokeOf(pathAt, -42, 38),
      width: 2,
      irregularity: 0.15,
      pace: 1.1,
      entry: 'fill',
      look: { palette: ['#f08a24', '#f4efe2', '#d9601f', '#f4b63a', '#a8322b'] },
    },
  ],
  ...filmedFrom([-27, 9, 3], [5, 6, -1], 30),
  set: hills(),
};
