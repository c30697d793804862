import { Model, rectangle, ring } from './model.mjs';
import { spread } from './props.mjs';
import { centimetres, filmedFrom } from './shot.mjs';

/** Metres: half of each straight, the radius of the front row's bends, and from row to row. */
const [STRAIGHT, RADIUS, GAP] = [16, 19, 0.9];
const ROWS = 14;

/** Half of an oval, from the middle of one bend along the far straight to the middle of the other. */
function halfOval(radius) {
  const bend = (x, from) =>
    spread(from, from + Math.PI / 2, 9).map((angle) => [x + radius * Math.cos(angle), radius * Math.sin(angle)]);
  return [...bend(-STRAIGHT, Math.PI), ...bend(STRAIGHT, 1.5 * Math.PI)].map(centimetres);
}

function ground() {
  const model = new Model();
  model.flat(rectangle(-52, -36, 52, 20), 0, '#a9604c');
  for (const [n, x] of spread(-24, 18, 8).entries())
    model.flat(rectangle(x, -14, x + 6, 14), 0.02, n % 2 ? '#5b9a4e' : '#66a657');
  model.flat(rectangle(-0.08, -14, 0.08, 14), 0.04, '#f2f0ea');
  for (const x of [-44, 44]) {
    model.prism(ring([x, -28], 0.3, 4), [0, 20], '#c9ccd2');
    model.prism(rectangle(x - 2, -28.2, x + 2, -27.8), [20, 22.5], '#fff7d6');
  }
  return model.asSet('Ground');
}

const sweep = halfOval(RADIUS + 6).map((point, n) => [...point, (n < 9 ? n : n + 6) * 0.45]);

export default {
  name: 'Stadium',
  duration: 16,
  crowds: [
    {
      name: 'Fans',
      count: 2200,
      rows: Array.from({ length: ROWS }, (_, n) => halfOval(RADIUS + n * GAP)),
      seated: true,
      rise: 0.42,
      watch: 'Runners',
      cues: [
        { action: 'phone', at: 0, for: 16, share: 0.04 },
        { action: 'cheer', at: 1, for: 1.9, share: 0.94, sweep },
        { action: 'clap', at: 12.5, for: 3.5, share: 0.7 },
      ],
      look: { palette: ['#d8342c', '#f4efe2', '#d8342c', '#27365c', '#b02822', '#e0b04c'] },
    },
    {
      name: 'Runners',
      count: 8,
      main: halfOval(RADIUS - 2.8).slice(5, 14),
      width: 2.5,
      pace: 4.8,
      independence: 0.3,
      arrival: 'leave',
      look: { palette: ['#f4d35e', '#2f5fb3', '#f4efe2'] },
    },
  ],
  ...filmedFrom([-13, 3.2, -4], [-1, 3.6, -24], 30),
  set: ground(),
};
