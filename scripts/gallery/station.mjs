import { Model, rectangle, ring } from './model.mjs';
import { spread, stairs, windows } from './props.mjs';
import { filmedFrom, STREET_CLOTHES } from './shot.mjs';

const [WALL, STEEL] = ['#e2d6bf', '#56707a'];
const UPPER = 3.06;
/** The footbridge: its two sides, and the x at which its stairs begin and end. */
const [FAR, NEAR, HEAD, FOOT] = [-3.3, -0.5, -8, -13.4];

function footbridge(model) {
  const deck = rectangle(HEAD, FAR, 19, NEAR);
  model.prism(deck, [UPPER - 0.3, UPPER], STEEL, '#b9b1a3');
  model.flat(deck.toReversed(), UPPER - 0.3, STEEL);
  stairs(model, [FOOT, FAR, HEAD, NEAR], UPPER, '#b9b1a3');
  for (const z of [FAR, NEAR - 0.06]) {
    for (const x of spread(HEAD, 19, 19))
      model.prism(rectangle(x - 0.03, z, x + 0.03, z + 0.06), [UPPER, UPPER + 1], STEEL);
    for (const y of [0.5, 1]) model.prism(rectangle(HEAD, z, 19, z + 0.06), [UPPER + y, UPPER + y + 0.06], STEEL);
  }
  model.prism(rectangle(9.7, -2.2, 10.3, -1.6), [0, UPPER - 0.3], STEEL);
}

function concourse() {
  const model = new Model();
  model.flat(rectangle(-30, -15, 30, 18), 0, '#cdc6ba');
  model.flat(rectangle(-30, -11.6, 30, -11.2), 0.02, '#f2c230');
  for (const x of [-29, -11, 7]) {
    model.prism(rectangle(x, -14.8, x + 17.4, -12), [0, 3.2], '#c9372f', '#d5d7da');
    windows(model, [x, -12], [x + 17.4, -12], [[1.3, 2.4]], { pitch: 2.2, share: 0.7 });
  }
  model.prism(rectangle(-30, -16, 31, -15), [0, 12], WALL);
  windows(model, [-30, -15], [30, -15], [[4.5, 10]], { pitch: 5, share: 0.6, color: '#cfe6fa' });
  model.prism(rectangle(30, -15, 31, 18), [0, 12], WALL);
  windows(model, [30, -15], [30, 18], [[6.5, 11]], { pitch: 5, share: 0.6, color: '#cfe6fa' });
  windows(model, [30, 0], [30, 10], [[UPPER, 5.8]], { pitch: 10, share: 0.8, color: '#39414d' });
  stairs(model, [13, 0, 19, 10], UPPER, '#b9b1a3');
  model.prism(rectangle(19, -4, 30, 18), [0, UPPER], WALL, '#cdc6ba');
  for (const [z0, z1] of [
    [-4, FAR],
    [NEAR, 0],
    [10, 18],
  ])
    model.prism(rectangle(19, z0, 19.2, z1), [UPPER, UPPER + 1], STEEL);
  footbridge(model);
  // The ticket gates, and the fence to either side.
  for (const x of spread(-7, 7, 9)) model.prism(rectangle(x - 0.2, -5, x + 0.2, -3.6), [0, 1.05], STEEL, '#7fd1a0');
  for (const [x0, x1] of [
    [-30, -7],
    [7, 30],
  ])
    model.prism(rectangle(x0, -4.5, x1, -4.1), [0, 1.05], STEEL);
  model.prism(ring([-20, 14.5], 1.5), [0, 1.1], '#9a6b45');
  model.prism(ring([-20, 14.5], 0.15, 4), [1.1, 3], '#c9a44a');
  model.prism(ring([-20, 14.5], 0.55, 4), [3, 3.8], '#fff6dc', '#c9a44a');
  return model.asSet('Concourse');
}

const travellers = (name, count, main, fields) => ({
  name,
  count,
  main,
  entry: 'fill',
  arrival: 'leave',
  irregularity: 0.6,
  ...fields,
});

export default {
  name: 'Station',
  crowds: [
    travellers(
      'Off the train',
      180,
      [
        [-26, -8.5],
        [-6, -8.5],
        [2, -7],
        [3.5, -1],
        [9, 2.5],
        [29, 3],
      ],
      {
        width: 5,
        pace: 1.5,
        look: { palette: ['#35507a', '#8fb4d6', '#3a3d46', '#d9d4c7', '#5b7fb0'] },
      },
    ),
    travellers(
      'Down the stairs',
      140,
      [
        [29, 7.5],
        [10, 7.5],
        [0, 9.5],
        [-28, 10],
      ],
      {
        pace: 1.45,
        look: { palette: ['#e0b04c', '#b8503f', '#d9d4c7', '#8a5a3c', '#d98a3d'] },
      },
    ),
    travellers(
      'To the street',
      60,
      [
        [24, -9],
        [4, -9.5],
        [-3, -7],
        [-4, -1],
        [-10, 4],
        [-28, 5],
      ],
      {
        width: 3,
        look: { palette: STREET_CLOTHES.slice(4) },
      },
    ),
    travellers(
      'Next down the stairs',
      70,
      [
        [29, 7.5],
        [10, 7.5],
        [0, 8.5],
        [-28, 11],
      ],
      {
        entry: 'stream',
        rate: 2,
        delay: 2,
        pace: 1.45,
        look: { palette: STREET_CLOTHES.slice(2) },
      },
    ),
    travellers(
      'Over the bridge',
      60,
      [
        [28, -1.9],
        [-16, -1.9],
        [-28, 0],
      ],
      { width: 2.4, level: UPPER, look: { palette: ['#3f8f6b', '#d9d4c7', '#2f6f78', '#8fc9a0'] } },
    ),
    travellers(
      'Running late',
      10,
      [
        [4, 17],
        [3, 6],
        [0, -2],
        [0, -11],
      ],
      {
        rate: 0.3,
        pace: 2.6,
        manner: 'assert',
        entry: 'stream',
        look: { palette: ['#e5484d'] },
      },
    ),
  ],
  ...filmedFrom([-15, 6, 14], [2, 1.4, 0], 28),
  set: concourse(),
};
