import { evenPlaces, footOn, type Line, lengthsAlong } from './line-geometry.ts';

const PROBES = 16;
/** The share of a stroke that must lie near the route, and on one side of it. */
const MOST = 0.8;

/** Whether a stroke keeps to one side of a route, within `reach` metres, and runs with it rather than across it. */
export function runsAlongside(route: Line, stroke: Line, reach: number): boolean {
  const probes = evenPlaces(stroke, PROBES);
  const feet = probes.map((probe) => footOn(route, probe));
  const sides = feet.map(({ place, tangent, distance }, i) =>
    distance > reach ? 0 : Math.sign((probes[i][1] - place[1]) * tangent[0] - (probes[i][0] - place[0]) * tangent[1]),
  );
  const onOneSide = [-1, 1].some((side) => sides.filter((it) => it === side).length >= MOST * PROBES);
  const alongs = feet.map(({ along }) => along);
  return onOneSide && Math.max(...alongs) - Math.min(...alongs) > 0.5 * lengthsAlong(probes)[PROBES - 1];
}

/** Whether a stroke runs back along a route, mostly within `reach` metres of it. */
export function runsHeadOn(route: Line, stroke: Line, reach: number): boolean {
  const feet = evenPlaces(stroke, PROBES).map((probe) => footOn(route, probe));
  const near = feet.filter(({ distance }) => distance <= reach);
  return near.length >= PROBES / 2 && near[near.length - 1].along < near[0].along;
}

/** Metres from a route within which half of a stroke lies. */
export const usualGap = (route: Line, stroke: Line): number =>
  evenPlaces(stroke, PROBES)
    .map((probe) => footOn(route, probe).distance)
    .sort((a, b) => a - b)[PROBES / 2];
