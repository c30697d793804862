import { Model, rectangle, ring } from './model.mjs';
import { building, terrace } from './props.mjs';
import { filmedFrom, shaken, strokeOf } from './shot.mjs';

function square() {
  const model = new Model();
  model.flat(rectangle(-26, -34, 64, 26), 0, '#b3aa9c');
  terrace(model, [14, -13, 62, -4], 'SW', 3);
  terrace(model, [14, 4, 62, 13], 'NW', 5);
  terrace(model, [62, -13, 70, 13], 'W', 4);
  terrace(model, [14, -29, 22, -13], 'W', 1);
  terrace(model, [14, 13, 22, 26], 'W', 2);
  terrace(model, [-26, -26, 2, -18], 'SE', 6);
  model.prism(ring([1, 2], 1.7), [0, 0.7], '#d8d2c6');
  model.prism(ring([1, 2], 0.7, 4), [0.7, 4.5], '#d8d2c6');
  model.cone(ring([1, 2], 0.7, 4), [4.5, 5.6], '#d8d2c6');
  model.prism(rectangle(-26, -12, -19, 12), [0, 1.2], '#d8d2c6');
  building(model, [-34, -14, -26, 14], { storeys: 3, color: '#efe6d6', tiles: '#6f6f7a', fronts: 'E' });
  return model.asSet('Square');
}

const halfWidth = (x) => 3.2 + 6 / (1 + Math.exp((x - 7) / 2.5));
const RAGS = ['#b5452f', '#d98a3d', '#7a3b2e', '#d9c7a0', '#4b4038', '#8a7a4a'];

export default {
  name: 'Mob',
  crowds: [
    {
      name: 'Mob',
      count: 310,
      main: strokeOf(() => 0, 17, -7, 2),
      auxiliary: [-1, 1].map((side) =>
        shaken(
          strokeOf((x) => side * halfWidth(x), 17, -7, 44),
          0.3,
          2 + side,
        ),
      ),
      pace: 1.6,
      look: { palette: RAGS },
    },
    {
      name: 'Latecomers',
      count: 70,
      main: [
        [8, -24],
        [7, -16],
        [2, -12],
        [-6, -12],
      ],
      width: 6,
      irregularity: 1,
      pace: 2.1,
      delay: 4,
      look: { palette: RAGS.toReversed() },
    },
  ],
  ...filmedFrom([-23, 7, 3], [0, 0.2, -2.5], 35),
  set: square(),
};
