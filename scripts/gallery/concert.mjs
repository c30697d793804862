import { Model, rectangle, ring } from './model.mjs';
import { spread, tree } from './props.mjs';
import { filmedFrom, STREET_CLOTHES } from './shot.mjs';

const STAGE = 1.4;

function field() {
  const model = new Model();
  model.flat(rectangle(-40, -24, 40, 40), 0, '#6d8f56');
  model.prism(rectangle(-8, -16, 8, -9), [0, STAGE], '#23252b', '#4a4d57');
  model.prism(rectangle(-8, -16.4, 8, -16), [0, 8], '#8a3fb0');
  model.prism(rectangle(-8.4, -9.6, 8.4, -9), [7.6, 8.2], '#c9ccd2');
  for (const side of [-1, 1]) {
    model.prism(ring([8.2 * side, -9.3], 0.25, 4), [0, 7.6], '#c9ccd2');
    model.prism(rectangle(10 * side - 1, -10.5, 10 * side + 1, -9), [0, 4.5], '#17181c');
    for (const z of spread(-18, 30, 7)) tree(model, [24 * side, z], { height: 8 });
  }
  return model.asSet('Field');
}

const SINGER = [0, -10.5];
const look = { palette: STREET_CLOTHES };
const throughThem = [
  [0, -7, 0],
  [0, 22, 2.5],
];

export default {
  name: 'Concert',
  duration: 16,
  crowds: [
    {
      name: 'Front',
      count: 620,
      area: [
        [-10, -7],
        [10, -7],
        [14, 0],
        [11, 6],
        [-11, 6],
        [-14, 0],
      ],
      watch: SINGER,
      cues: [
        { action: 'clap', at: 0, for: 16, share: 0.35 },
        { action: 'phone', at: 0, for: 5, share: 0.1 },
        { action: 'cheer', at: 3, for: 7, share: 0.75, sweep: throughThem },
      ],
      look,
    },
    {
      name: 'Back',
      count: 240,
      area: rectangle(-15, 6.5, 15, 19),
      companions: 0.6,
      watch: SINGER,
      cues: [
        { action: 'talk', at: 0, for: 5, share: 0.3 },
        { action: 'cheer', at: 3, for: 5, share: 0.4, sweep: throughThem },
      ],
      look,
    },
    {
      name: 'Band',
      count: 4,
      rows: [
        [
          [-5, -11],
          [5, -11],
        ],
      ],
      watch: [0, 10],
      cues: [{ action: 'wave', at: 2.5, for: 9 }],
      look: { palette: ['#f4efe2', '#e0b04c'] },
    },
  ],
  ...filmedFrom([6.5, 3.6, -10.5], [-1, 1.2, 2], 26),
  set: field(),
};
