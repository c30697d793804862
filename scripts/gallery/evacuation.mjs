import { Model, rectangle } from './model.mjs';
import { spread, tree } from './props.mjs';
import { filmedFrom, STREET_CLOTHES } from './shot.mjs';

const WALL = '#e6dfd2';

function hall() {
  const model = new Model();
  model.flat(rectangle(-30, -26, 34, 26), 0, '#93a873');
  model.flat(rectangle(-26, -19, 30, 19), 0.02, '#b5b2ac');
  model.flat(rectangle(-20, -11, 12, 11), 0.04, '#c9a678');
  const wall = (...bounds) => model.prism(rectangle(...bounds), [0, 2.1], WALL, '#55565c');
  wall(-20.4, -11.4, -20, 11.4);
  for (const z of [-11.4, 11]) {
    wall(-20, z, 2, z + 0.4);
    wall(5.5, z, 12, z + 0.4);
  }
  wall(12, -11.4, 12.4, -1.75);
  wall(12, 1.75, 12.4, 11.4);
  for (const z of [-13, 9.4]) model.flat(rectangle(2, z, 5.5, z + 3.6), 0.06, '#3fbf73');
  model.flat(rectangle(10.4, -1.75, 14, 1.75), 0.06, '#3fbf73');
  model.prism(rectangle(-20, -7, -16.5, 7), [0, 1], '#5b3f35', '#7a5546');
  model.prism(rectangle(-20, -7, -19.6, 7), [1, 4.5], '#a32c38');
  for (const z of [-8, 8]) model.prism(rectangle(-19, z - 0.6, -17.6, z + 0.6), [0, 2.8], '#33353b');
  for (const x of spread(-24, 28, 7)) tree(model, [x, -22]);
  return model.asSet('Hall');
}

const half = (name, side) => ({
  name,
  count: 160,
  routes: [
    [
      [-6, 5 * side],
      [0, 5 * side],
      [3.2, 8 * side],
      [3.75, 12 * side],
      [7, 15.5 * side],
      [22, 14 * side],
    ],
    [
      [-2, 5 * side],
      [6, 2.5 * side],
      [12, 0.6 * side],
      [16, 1.5 * side],
      [25, 4 * side],
    ],
  ],
  startArea: rectangle(-16, 0.3 * side, -4, 10.4 * side),
  width: 5,
  irregularity: 0.6,
  pace: 1.45,
  slowing: 0.2,
  delay: 1,
  look: { palette: side > 0 ? STREET_CLOTHES.slice(1) : STREET_CLOTHES.slice(2) },
});

export default {
  name: 'Evacuation',
  crowds: [half('North half', -1), half('South half', 1)],
  ...filmedFrom([22, 13, 19], [3, 0, 2.5], 35),
  set: hall(),
};
