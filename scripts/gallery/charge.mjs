import { Model, rectangle, ring } from './model.mjs';
import { dice, fir, flag, spread, windows } from './props.mjs';
import { filmedFrom } from './shot.mjs';

const STONE = '#c2b9a8';

function field() {
  const [model, roll] = [new Model(), dice(3)];
  model.flat(rectangle(-50, -48, 62, 36), 0, '#9aa866');
  model.prism(rectangle(48, -44, 51, 32), [0, 8], STONE);
  for (const z of spread(-43, 30, 31)) model.prism(rectangle(48, z, 48.8, z + 1.3), [8, 9.1], STONE);
  windows(model, [48, -6], [48, 0], [[0, 5.5]], { pitch: 6, share: 0.8, color: '#5a4332' });
  for (const z of [-44, -26, -9, 3, 18, 32]) {
    model.prism(ring([49, z], 3.2), [0, 12], STONE);
    model.cone(ring([49, z], 3.7), [12, 17], '#a8483a');
    flag(model, [49, z], [0, 2.4], '#f4d35e', [16, 20]);
  }
  for (const x of spread(-46, 42, 44)) fir(model, [x, -29 - 16 * roll()], { height: 8 + 6 * roll() });
  for (const place of [
    [8, -8],
    [-6, 6],
    [-22, -3],
  ])
    model.cone(ring(place, 1.3, 5), [0, 1.7], '#a7a39b');
  return model.asSet('Field');
}

/** From a walk to a full run. */
const GATHERING_SPEED = [
  [0, 0.5],
  [0.15, 1],
  [1, 1.05],
];

const wing = (name, count, [x, z], delay, palette) => ({
  name,
  count,
  main: [
    [x, z],
    [0, 0.9 * z],
    [-44, 0.9 * z],
  ],
  width: 14,
  irregularity: 0.8,
  pace: 4.6,
  curves: { speed: GATHERING_SPEED },
  delay,
  arrival: 'leave',
  look: { palette, heights: [1.7, 1.92] },
});

export default {
  name: 'Charge',
  crowds: [
    wing('Centre', 150, [24, 0], 0, ['#c8322b', '#a32824', '#de5a3a']),
    wing('North wing', 110, [28, -16], 0.4, ['#e8b53a', '#c8322b', '#d99a2b']),
    wing('South wing', 110, [28, 16], 0.7, ['#d99a2b', '#c8322b', '#e8b53a']),
  ],
  ...filmedFrom([-27, 3.4, 8], [0, 2, 0], 35, 'Centre'),
  set: field(),
};
