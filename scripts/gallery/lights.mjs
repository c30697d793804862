import { Model, rectangle, ring } from './model.mjs';
import { spread, terrace, tree } from './props.mjs';
import { filmedFrom, STREET_CLOTHES } from './shot.mjs';

const KERB = 4.5;
/** Seconds at which people may cross. */
const GREEN = 11;

function street() {
  const model = new Model();
  model.flat(rectangle(-60, -KERB, 60, KERB), 0, '#66686e');
  for (const z of [-24, KERB]) model.prism(rectangle(-60, z, 60, z + 24 - KERB), [0, 0.12], '#c6c0b4');
  for (const z of spread(-4, 3.4, 7)) model.flat(rectangle(-3, z, 3, z + 0.6), 0.03, '#f2f0ea');
  terrace(model, [-58, -18, -6, -10], 'SE', 2);
  terrace(model, [6, -18, 58, -10], 'SW', 5);
  for (const side of [-1, 1]) {
    model.prism(ring([3.9 * side, 4.9 * side], 0.07, 4), [0, 2.4], '#39414d');
    model.prism(ring([3.9 * side, 4.9 * side], 0.22, 4), [2.4, 3.2], '#23252b');
    for (const x of [12, 24]) tree(model, [x * side, -6.5]);
  }
  return model.asSet('Street');
}

const walkers = (name, side) => ({
  name,
  count: 34,
  main: [
    [0, 20 * side],
    [0, -20 * side],
  ],
  width: 5.5,
  entry: 'stream',
  rate: 1.6,
  arrival: 'leave',
  independence: 1,
  companions: 0.4,
  cues: [{ action: 'phone', at: 0, for: GREEN, share: 0.2 }],
  look: { palette: STREET_CLOTHES },
});

const light = (name, side) => ({
  line: [
    [-4.5, KERB * side],
    [4.5, KERB * side],
  ],
  closed: [[0, GREEN]],
  crowds: [name],
});

/** [x, seconds] along a lane. */
const car = (name, color, z, stations) => ({ name, color, path: stations.map(([x, time]) => [x, z, time]) });
/** It brakes evenly to a halt at the crossing, and waits there. */
const braking = spread(0, 1, 9).map((share) => [-7 - 26 * (1 - share) ** 2, 5.5 + 6 * share]);

export default {
  name: 'Lights',
  preroll: 14,
  crowds: [walkers('Northward', 1), walkers('Southward', -1)],
  stops: [light('Northward', 1), light('Southward', -1)],
  movers: [
    car('Taxi', '#e8c23a', -2.2, [
      [45, 1],
      [-45, 11],
    ]),
    car('Car', '#b8413a', 2.2, [[-55, 3], ...braking, [-7, 45]]),
  ],
  ...filmedFrom([12, 3.4, 10], [-1, 1, -1], 32),
  set: street(),
};
