import { Model, rectangle } from './model.mjs';
import { flag, spread, terrace } from './props.mjs';
import { filmedFrom, STREET_CLOTHES } from './shot.mjs';

function avenue() {
  const model = new Model();
  model.flat(rectangle(-48, -6, 56, 6), 0, '#8b8a8e');
  for (const z of [-11, 6]) model.prism(rectangle(-48, z, 56, z + 5), [0, 0.12], '#cfc7b8');
  terrace(model, [-48, -19, 56, -11], 'S', 1);
  terrace(model, [8, 11, 56, 19], 'NW', 4, 2);
  terrace(model, [56, -19, 64, 19], 'W', 2, 4);
  for (const [i, x] of spread(-6, 50, 8).entries()) {
    for (const z of [-6.2, 6.2]) flag(model, [x, z], [0, -0.3 * z], i % 2 ? '#f4d35e' : '#d8342c');
  }
  return model.asSet('Avenue');
}

const company = (name, count, x, palette) => ({
  name,
  count,
  main: [
    [x, 0],
    [-26, 0],
  ],
  width: 7,
  irregularity: 0,
  inStep: true,
  pace: 1.3,
  arrival: 'leave',
  look: { palette, heights: [1.76, 1.84] },
});

/** They stand three deep at the kerb, turn with what is nearest of the guards, and greet each company as it comes by. */
function onlookers(name, side) {
  const greeting = (action, x, share, at) => ({
    action,
    at,
    for: 7,
    share,
    sweep: [
      [x, 0, 0],
      [-20, 0, (x + 20) / 1.3],
    ],
  });
  return {
    name,
    count: 170,
    area: rectangle(-20, 6.6 * side, 30, 9 * side),
    companions: 0.4,
    watch: side < 0 ? 'Guards' : 'Band',
    cues: [greeting('clap', 4, 0.55, 0), greeting('wave', 20, 0.3, 0), greeting('cheer', 30, 0.35, 3)],
    look: { palette: STREET_CLOTHES },
  };
}

export default {
  name: 'Parade',
  crowds: [
    company('Guards', 72, 2, ['#d8342c']),
    company('Band', 60, 20, ['#f4efe2']),
    company('Cadets', 72, 36, ['#2f5fb3']),
    onlookers('North kerb', -1),
    onlookers('South kerb', 1),
  ],
  ...filmedFrom([-17, 3.6, 4.4], [0, 1.3, -1.6], 35),
  set: avenue(),
};
