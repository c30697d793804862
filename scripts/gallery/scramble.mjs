import { Model, rectangle } from './model.mjs';
import { building, spread, tree, windows } from './props.mjs';
import { filmedFrom, STREET_CLOTHES } from './shot.mjs';

const [KERB, FRONTS, EDGE] = [8, 19, 38];
const PAINT = '#f2f0ea';

/** The rectangle between two corners, whichever way round they come. */
const between = ([x0, z0], [x1, z1]) => [Math.min(x0, x1), Math.min(z0, z1), Math.max(x0, x1), Math.max(z0, z1)];
/** A point turned about the junction by quarter turns. */
const turned = ([x, z], quarters) => (quarters === 0 ? [x, z] : turned([-z, x], quarters - 1));

function junction() {
  const model = new Model();
  model.flat(rectangle(-EDGE, -EDGE, EDGE, EDGE), 0, '#66686e');
  for (const quarter of [0, 1, 2, 3]) {
    const area = (x0, z0, x1, z1) => rectangle(...between(turned([x0, z0], quarter), turned([x1, z1], quarter)));
    model.prism(area(KERB, KERB, EDGE, EDGE), [0, 0.12], '#bdb8ae');
    for (const z of spread(-7.2, 6.6, 13)) model.flat(area(8.5, z, 12.5, z + 0.6), 0.03, PAINT);
    model.flat(area(15, -0.1, EDGE, 0.1), 0.03, '#f2c230');
    for (const [n, [x, z]] of [
      [15, -3],
      [15.6, -6.4],
      [21, -3],
    ].entries()) {
      const color = ['#e8c23a', '#d9dde2', '#b8413a', '#3d5f94'][(quarter + n) % 4];
      model.prism(area(x, z, x + 4.3, z + 1.8), [0.2, 0.85], color);
      model.prism(area(x + 1.2, z + 0.1, x + 3.5, z + 1.7), [0.85, 1.45], '#39414d', color);
    }
    tree(model, turned([27, 10], quarter));
    tree(model, turned([10, 27], quarter));
    // The camera stands where the second block would.
    if (quarter === 1) continue;
    const block = between(turned([FRONTS, FRONTS - 3], quarter), turned([EDGE, EDGE], quarter));
    const color = ['#c9ccd2', '', '#d8c8b0', '#aebccb'][quarter];
    building(model, block, { storeys: 4, color, fronts: 'WSEN', pitch: 5, share: 0.85 });
  }
  windows(model, [15.9, -36], [15.9, -21], [[4, 9]], { pitch: 7, share: 0.9, color: '#f0568c' });
  for (const d of spread(-8.4, 8.4, 15)) {
    const stripe = [
      [-2, -0.3],
      [-2, 0.3],
      [2, 0.3],
      [2, -0.3],
    ];
    model.flat(
      stripe.map(([u, v]) => [(u + v + d) / Math.SQRT2, (v + d - u) / Math.SQRT2]),
      0.03,
      PAINT,
    );
  }
  return model.asSet('Junction');
}

const CORNERS = ['South-east', 'South-west', 'North-west', 'North-east'];

const fromCorner = (quarter, way, count, main, area) => ({
  name: `${CORNERS[quarter]}, ${way}`,
  count,
  main: main.map((point) => turned(point, quarter)),
  startArea: area.map((point) => turned(point, quarter)),
  width: way === 'across' ? 11 : 3.5,
  irregularity: 0.7,
  pace: 1.25,
  delay: 1,
  arrival: 'leave',
  look: { palette: [...STREET_CLOTHES.slice(2 * quarter), ...STREET_CLOTHES.slice(0, 2 * quarter)] },
});

export default {
  name: 'Scramble crossing',
  crowds: [0, 1, 2, 3].flatMap((quarter) => [
    fromCorner(
      quarter,
      'across',
      35,
      [
        [9, 9],
        [-11, -11],
        [-13, -22],
      ],
      rectangle(8.4, 8.4, 18, 14),
    ),
    fromCorner(
      quarter,
      'along',
      30,
      [
        [8.5, 15.5],
        [6, 11],
        [-8, 10.5],
        [-24, 12.5],
      ],
      rectangle(8.4, 14.4, 15, 21),
    ),
  ]),
  ...filmedFrom([-11, 11, 23], [0, 0, 1], 30),
  set: junction(),
};
