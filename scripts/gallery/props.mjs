import { rectangle, ring } from './model.mjs';

const GLASS = '#46566b';
const PLASTER = ['#e9d3b0', '#d9a585', '#efe6d6', '#b9c4c2', '#e3bb7c', '#c9b7a6', '#d8c6c0'];
const TILES = ['#a8604a', '#8d5a4c', '#6f6f7a'];
const STOREY = 3.2;

/** Numbers from 0 to 1, the same on every run. */
export function dice(seed) {
  let state = seed * 7919;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** `count` numbers, evenly from `first` to `last`. */
export const spread = (first, last, count) =>
  Array.from({ length: count }, (_, i) => first + ((last - first) * i) / (count - 1));

/** Windows on one wall, about `pitch` metres apart, for each [bottom, top] of `rows`. */
export function windows(model, [x0, z0], [x1, z1], rows, { pitch = 2.6, share = 0.45, color = GLASS } = {}) {
  const length = Math.hypot(x1 - x0, z1 - z0);
  const count = Math.max(1, Math.round(length / pitch));
  const proud = 0.06 / length;
  const at = (bay) => [
    x0 + ((x1 - x0) * bay) / count - (z1 - z0) * proud,
    z0 + ((z1 - z0) * bay) / count + (x1 - x0) * proud,
  ];
  for (const row of rows) {
    for (let bay = 0.5; bay < count; bay++) model.panel(at(bay - share / 2), at(bay + share / 2), row, color);
  }
}

const SIDES = { W: 0, S: 1, E: 2, N: 3 };

/** `fronts` has a letter of WSEN for each side with windows. Without `tiles` the roof is flat. */
export function building(model, bounds, { storeys, color, tiles, fronts, base = 0, ...glazing }) {
  const outline = rectangle(...bounds);
  const eaves = base + storeys * STOREY + 0.5;
  model.prism(outline, [base, eaves], color, '#8f9096');
  if (tiles) model.cone(outline, [eaves, eaves + 2.6], tiles);
  const rows = Array.from({ length: storeys }, (_, n) => [base + n * STOREY + 1.1, base + n * STOREY + 2.8]);
  for (const side of fronts) windows(model, outline[SIDES[side]], outline[(SIDES[side] + 1) % 4], rows, glazing);
}

/** Fills a rectangle with a row of unlike houses, along its longer side. */
export function terrace(model, [x0, z0, x1, z1], fronts, seed, storeys = 3) {
  const roll = dice(seed);
  const alongX = x1 - x0 > z1 - z0;
  const [first, last] = alongX ? [x0, x1] : [z0, z1];
  const cuts = spread(first, last, Math.round((last - first) / 8) + 1);
  for (const [i, to] of cuts.slice(1).entries()) {
    building(model, alongX ? [cuts[i], z0, to, z1] : [x0, cuts[i], x1, to], {
      storeys: storeys - Math.floor(1.6 * roll()),
      color: PLASTER[(seed + i) % PLASTER.length],
      tiles: TILES[Math.floor(roll() * TILES.length)],
      fronts,
    });
  }
}

export function tree(model, place, { base = 0, height = 6, color = '#6f9a55' } = {}) {
  model.prism(ring(place, 0.22, 4), [base - 0.3, base + 0.55 * height], '#7a5c44');
  const crown = ring(place, 0.3 * height, 6);
  model.prism(crown, [base + 0.55 * height, base + 0.78 * height], color);
  model.cone(crown, [base + 0.78 * height, base + height], color);
  model.cone(crown, [base + 0.55 * height, base + 0.4 * height], color);
}

export function fir(model, place, { base = 0, height = 6, color = '#47734f' } = {}) {
  model.cone(ring(place, 0.24 * height, 5), [base - 0.2, base + 0.75 * height], color);
  model.cone(ring(place, 0.16 * height, 5), [base + 0.4 * height, base + height], color);
}

/** A pole whose flag reaches `fly`, as [x, z], from it. */
export function flag(model, [x, z], fly, color, heights = [0, 6]) {
  model.prism(ring([x, z], 0.07, 3), heights, '#e8e4dc');
  const [end, cloth] = [
    [x + fly[0], z + fly[1]],
    [heights[1] - 1.5, heights[1] - 0.1],
  ];
  model.panel([x, z], end, cloth, color);
  model.panel(end, [x, z], cloth, color);
}

/** Steps of about 17 cm that climb from x = `foot` to x = `head`. */
export function stairs(model, [foot, z0, head, z1], rise, color) {
  const count = Math.round(rise / 0.17);
  const edges = spread(foot, head, count + 1);
  for (let n = 0; n < count; n++) {
    model.prism(rectangle(edges[n], z0, edges[n + 1], z1), [0, (rise * (n + 1)) / count], color);
  }
}
