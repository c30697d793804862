import { draw, namedStream } from '../src/geometry/random.ts';

// Stairwells, spirals and bridges of many sizes, built as modellers build them, each with a stroke as a hand would draw it.

const face = (...corners) =>
  `${corners.map((corner) => `v ${corner.join(' ')}\n`).join('')}f ${corners.map((_, i) => i - corners.length).join(' ')}\n`;

/** A closed solid under a top of [x, y, z] corners, which go anticlockwise from above. */
function prism(top, depth) {
  if (depth === 0) return face(...top);
  const foot = top.map(([x, y, z]) => [x, depth === Infinity ? 0 : y - depth, z]);
  const sides = top.map((corner, i) => face(corner, foot[i], foot[(i + 1) % top.length], top[(i + 1) % top.length]));
  return face(...top) + face(...foot.toReversed()) + sides.join('');
}

/** A slab whose top rises along x from y0 to y1. */
export function block([x0, x1], [z0, z1], [y0, y1 = y0], depth = Infinity) {
  if (x0 > x1) return block([x1, x0], [z0, z1], [y1, y0], depth);
  return prism(
    [
      [x0, y0, z0],
      [x0, y0, z1],
      [x1, y1, z1],
      [x1, y1, z0],
    ],
    depth,
  );
}

const ground = (size) => block([-size, size], [-size, size], [0], 0);

/** Steps along x, either way, from one height to another. */
function flight([x0, x1], across, [y0, y1], steps, depth) {
  const tread = (i) => [x0 + ((x1 - x0) * i) / steps, x0 + ((x1 - x0) * (i + 1)) / steps];
  return Array.from({ length: steps }, (_, i) =>
    block(tread(i), across, [y0 + ((y1 - y0) * (i + 1)) / steps], depth),
  ).join('');
}

const rail = ([x0, x1], z, [y0, y1]) => block([x0, x1], [z - 0.025, z + 0.025], [y0 + 1, y1 + 1], 0.06);

function stairwell(d) {
  const [width, well, landing] = [d.between(1.1, 2.4), d.pick([0, 0.1, 0.3, 1]), d.between(1.3, 2.4)];
  const [steps, flights, depth] = [d.pick([8, 9, 11]), d.pick([2, 4, 6]), d.pick([0, 0.05, 0.25])];
  const [run, rise] = [steps * d.between(0.25, 0.32), steps * d.between(0.16, 0.19)];
  const sides = [
    [0, width],
    [width + well, 2 * width + well],
  ];
  const railed = d.pick([true, false]);
  let obj = ground(25);
  const main = [[-8, width / 2]];
  for (let n = 0; n < flights; n++) {
    const [from, to, beyond] = n % 2 ? [run, 0, -landing] : [0, run, run + landing];
    const heights = [n * rise, (n + 1) * rise];
    const isTop = n === flights - 1;
    obj += flight([from, to], sides[n % 2], heights, steps, depth);
    obj += block([to, isTop ? -14 : beyond], isTop ? [-4, 9] : [0, sides[1][1]], [heights[1]], depth);
    if (railed) for (const z of sides[n % 2]) obj += rail([from, to], z, heights);
    const [here, next] = [n, n + 1].map((m) => sides[m % 2][0] + width / 2);
    main.push(
      ...(isTop
        ? [[-9, here]]
        : [
            [(to + beyond) / 2, here],
            [(to + beyond) / 2, next],
          ]),
    );
  }
  return { obj, main, top: flights * rise, width };
}

function spiral(d) {
  const [inner, width, turns] = [d.pick([0.15, 0.5, 1, 3]), d.between(1.4, 2.6), d.pick([1, 2, 3])];
  const [lap, isRamp, depth] = [d.between(2.8, 3.4), d.pick([true, false]), d.pick([0, 0.06, 0.2])];
  const pieces = isRamp ? 48 : Math.round(lap / 0.18);
  const at = (radius, n, y) => [
    radius * Math.cos((2 * Math.PI * n) / pieces),
    y,
    radius * Math.sin((2 * Math.PI * n) / pieces),
  ];
  const outer = inner + width;
  let obj = ground(25) + block([-3, outer + 3], [outer + 0.2, 16], [turns * lap], depth);
  obj += block([inner, outer], [0, outer + 0.2], [turns * lap], depth);
  const main = [[inner + 0.6 * width, -outer - 7]];
  for (let n = 0; n < turns * pieces; n++) {
    const [low, high] = [((isRamp ? n : n + 1) * lap) / pieces, ((n + 1) * lap) / pieces];
    obj += prism([at(inner, n, low), at(inner, n + 1, high), at(outer, n + 1, high), at(outer, n, low)], depth);
    main.push(at(inner + 0.6 * width, n, 0).filter((_, axis) => axis !== 1));
  }
  if (d.pick([true, false]))
    obj += prism(
      Array.from({ length: 12 }, (_, i) => at(inner, (-i * pieces) / 12, turns * lap + 1)),
      Infinity,
    );
  main.push([inner + 0.6 * width, 0], [inner + 0.6 * width, 12]);
  return { obj, main, top: turns * lap, width };
}

/** Stairs or a ramp up, a deck along x on posts, and the same down. */
function footbridge(d, z = 0) {
  const [width, height, depth] = [d.between(1.5, 4), d.between(2.5, 5), d.pick([0, 0.2, Infinity])];
  const isRamp = d.pick([true, false]);
  const [run, across] = [height * (isRamp ? 4 : 1.7), [z - width / 2, z + width / 2]];
  let obj = block([-5, 5], across, [height], Math.min(depth, 0.3));
  for (const hand of [-1, 1]) {
    const along = [hand * (5 + run), hand * 5];
    obj += isRamp
      ? block(along, across, [0, height], depth)
      : flight(along, across, [0, height], Math.round(height / 0.17), depth);
    for (const edge of across)
      obj += block([hand * 4.5 - 0.05, hand * 4.5 + 0.05], [edge - 0.05, edge + 0.05], [height + 1]);
  }
  return { obj, end: 5 + run, width };
}

/** Narrow flights with noses, in a shaft with a wall between them and a door at the foot. */
function shaft(d) {
  const [width, landing, steps, flights] = [d.between(0.8, 1.3), d.between(0.9, 1.4), d.pick([7, 9]), d.pick([2, 4])];
  const [tread, riser, thick] = [d.between(0.22, 0.28), d.between(0.17, 0.2), d.pick([0.02, 0.15])];
  const [run, top, far] = [steps * tread, flights * steps * riser, 2 * width + thick];
  let obj =
    ground(20) +
    block([0, run], [width, width + thick], [top + 1]) +
    block([run + landing, run + landing + 0.2], [0, far], [top + 2]);
  for (const z of [-0.2, far]) obj += block([-landing, run + landing], [z, z + 0.2], [top + 2]);
  obj +=
    block([-landing - 0.2, -landing], [0.9, far], [top]) +
    block([-landing - 0.2, -landing], [0, 0.9], [top], top - 2.1);
  const main = [
    [-8, 0.45],
    [-landing, 0.45],
  ];
  for (let n = 0; n < flights; n++) {
    const [from, way, z] = n % 2 ? [run, -1, width + thick] : [0, 1, 0];
    for (let i = 0; i < steps; i++)
      obj += block(
        [from + way * (i * tread - 0.03), from + way * (i + 1) * tread],
        [z, z + width],
        [(n * steps + i + 1) * riser],
        0.04,
      );
    const [end, isTop] = [from + way * run, n === flights - 1];
    obj += block([end, end + way * landing], [0, far], [(n + 1) * steps * riser], 0.2);
    main.push(
      [end + (way * landing) / 2, z + width / 2],
      isTop ? [-9, z + width / 2] : [end + (way * landing) / 2, far - z - width / 2],
    );
  }
  return { obj: obj + block([-15, -landing - 0.2], [-5, 7], [top], 0.2), main, top, width };
}

const BUILDINGS = {
  stairwell,
  shaft,
  spiral,
  /** Another crowd passes beneath. */
  bridge(d) {
    const { obj, end, width } = footbridge(d);
    return {
      obj: ground(60) + obj,
      main: [
        [-end - 6, 0],
        [end + 6, 0],
      ],
      top: 0,
      width,
      under: [
        [0, -14],
        [0, 14],
      ],
    };
  },
  /** Over a bridge, round, and under it. */
  loop(d) {
    const { obj, end, width } = footbridge(d);
    return {
      obj: ground(60) + obj,
      main: [
        [-end - 6, 0],
        [end + 4, 0],
        [end + 4, 9],
        [0, 9],
        [0, -12],
      ],
      top: 0,
      width,
    };
  },
  /** Straight across a cutting whose only bridge is far off. */
  cutting(d) {
    const far = d.between(30, 70);
    const { obj, width } = footbridge(d, far);
    return {
      obj: [-1, 1].map((hand) => block([hand * 3, hand * 40], [-20, 90], [0], 0)).join('') + obj,
      main: [
        [-14, 0],
        [14, 0],
      ],
      top: 0,
      width,
    };
  },
};

export const BUILDING_KINDS = Object.keys(BUILDINGS);

/** A building's OBJ, the crowds that walk it, and the height at which the first should end. All is turned and moved at random. */
export function madeBuilding(kind, seed) {
  const stream = namedStream(seed, kind);
  let draws = 0;
  const between = (low, high) => low + (high - low) * draw(stream, draws++);
  const d = { between, pick: (items) => items[Math.floor(between(0, items.length))] };
  const { obj, main, top, width, under } = BUILDINGS[kind](d);
  const [angle, shift, isDown] = [d.pick([0, between(0, 7), between(0, 7)]), between(-9, 9), d.pick([false, true])];
  const turned = ([x, z]) => [
    shift + x * Math.cos(angle) - z * Math.sin(angle),
    x * Math.sin(angle) + z * Math.cos(angle),
  ];
  const shaky = d.pick([0, 0.15]);
  const drawn = (line) => line.map(([x, z]) => turned([x + between(-shaky, shaky), z + between(-shaky, shaky)]));
  const walking = {
    count: d.pick([8, 20, 30]),
    width: d.pick([width, width, 1, 4]),
    arrival: d.pick(['leave', 'stop']),
  };
  const crowds = [
    {
      name: 'walk',
      ...walking,
      main: drawn(isDown ? main.toReversed() : main),
      entry: d.pick(['group', 'stream', 'fill']),
    },
    ...(under ? [{ name: 'under', count: 12, main: drawn(under), arrival: 'leave', entry: 'stream', rate: 0.5 }] : []),
  ];
  const moved = obj.replace(/^v (\S+) (\S+) (\S+)$/gm, (_, x, y, z) => `v ${turned([+x, +z]).join(` ${y} `)}`);
  return { obj: moved, crowds, endHeight: isDown ? 0 : top };
}
