import type { FloorNote } from '../../ground/route.ts';
import type { Storey } from '../../ground/storeys.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import { currentScene } from '../state/document.ts';
import { usePreferences } from '../state/preferences.ts';
import { isOn, pickedStorey, routesOnSet } from '../state/storeys.ts';
import { branchOf, branchPart, cueOf, linesOf, type Part, routeOf } from '../strokes/crowd-lines.ts';
import { type Band, bandsOf, type Rung } from '../strokes/flows.ts';
import type { Line } from '../strokes/line-geometry.ts';
import { bandOpacity, COLORS, colorAt, SPEED_SCALE } from '../ui/colors.ts';
import type { Brush } from './brush.ts';
import { FadedBrush } from './faded-brush.ts';
import { paintArrowhead } from './paint-stage.ts';

const CHEVRON: Line = [
  [-4, -5],
  [2, 0],
  [-4, 5],
];
const ARROWHEAD: Line = [
  [-4, -6.5],
  [8, 0],
  [-4, 6.5],
];
const CHEVRON_PIXELS = 90;

/** Stretches over which a value keeps to one multiple of `step`, so that each can be painted in one go. */
function evenStretches(rungs: Rung[], values: Float64Array, step: number): { value: number; rungs: Rung[] }[] {
  const stretches: { value: number; rungs: Rung[] }[] = [];
  for (const rung of rungs) {
    const value = Math.round(values[rung.station] / step) * step;
    const last = stretches.at(-1);
    last?.rungs.push(rung);
    if (last?.value !== value) stretches.push({ value, rungs: [rung] });
  }
  return stretches;
}

function paintBand(brush: Brush, { flow, rungs: all }: Band, color: string): void {
  // Shading would falsify the heat map's colours.
  const shades = usePreferences.getState().density ? [] : evenStretches(all, flow.irregularity, 0.04);
  for (const { value, rungs } of shades) {
    const outline = [...rungs.map(({ left }) => left), ...rungs.map(({ right }) => right).reverse()];
    brush.line(outline, { fill: color, opacity: bandOpacity(value) });
  }
  for (const side of ['left', 'right'] as const)
    brush.line(
      all.map((rung) => rung[side]),
      { stroke: color, opacity: 0.25 },
    );
}

function paintRoute(brush: Brush, { flow, rungs: all }: Band, selected: boolean): void {
  const width = selected ? 3.5 : 2.5;
  if (selected)
    brush.line(
      all.map(({ middle }) => middle),
      { stroke: '#ffffff', width: 9, opacity: 0.14 },
    );
  for (const { value, rungs } of evenStretches(all, flow.speed, 0.04)) {
    brush.line(
      rungs.map(({ middle }) => middle),
      { stroke: colorAt(SPEED_SCALE, value), width },
    );
  }
  const mark = ({ station, middle }: Rung, shape: Line, paint: 'stroke' | 'fill'): void =>
    brush.glyph(middle, [flow.tangentX[station], flow.tangentZ[station]], shape, {
      [paint]: colorAt(SPEED_SCALE, flow.speed[station]),
      width: 2,
    });
  const metres = flow.length - all[0].station * flow.step;
  const gaps = Math.min(all.length - 1, Math.round((metres * brush.view.scale) / CHEVRON_PIXELS));
  for (let i = 1; i < gaps; i++) mark(all[Math.round((i * (all.length - 1)) / gaps)], CHEVRON, 'stroke');
  mark(all[all.length - 1], ARROWHEAD, 'fill');
  brush.dot(all[0].middle, 4, {
    fill: COLORS.paper,
    stroke: colorAt(SPEED_SCALE, flow.speed[all[0].station]),
    width: 2,
  });
}

/** The stretches of a band that lie on a storey. */
function stretchesOn(storey: Storey, { flow, rungs }: Band, levels: Float64Array): Band[] {
  const isOnIt = levels.map((y) => +isOn(storey, y));
  return evenStretches(rungs, isOnIt, 1).flatMap((stretch) =>
    stretch.value && stretch.rungs.length > 1 ? { flow, rungs: stretch.rungs } : [],
  );
}

const CROSS: Line = [
  [-4, -4],
  [4, 4],
  [0, 0],
  [4, -4],
  [-4, 4],
];

function paintNote(brush: Brush, { place, cause, isPassed }: FloorNote): void {
  const color = isPassed ? COLORS.warning : COLORS.danger;
  brush.dot(place, 9, { fill: COLORS.paper, stroke: color, width: 1.5 });
  brush.glyph(place, [1, 0], CROSS, { stroke: color, width: 2 });
  brush.label(place, cause[0].toUpperCase() + cause.slice(1), color, -22);
}

/** A crowd's drawing, faded where it is not on the picked storey, with what its routes meet on the set. */
export function paintCrowd(brush: Brush, crowd: Crowd, color: string, selected: Part | undefined): void {
  const scene = currentScene();
  const storey = pickedStorey(scene);
  const routes = routesOnSet(scene, crowd);
  const isWhole =
    routes.length > 0 ? routes.every(({ levels }) => levels.every((y) => isOn(storey, y))) : isOn(storey, crowd.level);
  paintStrokes(isWhole ? brush : new FadedBrush(brush), crowd, color, selected);
  for (const [route, { levels, notes }] of routes.entries()) {
    for (const stretch of storey && !isWhole ? stretchesOn(storey, bandsOf(crowd)[route], levels) : []) {
      paintBand(brush, stretch, color);
      paintRoute(brush, stretch, selected === 'main' || selected === branchPart(route));
    }
    for (const note of notes) if (isOn(storey, note.level)) paintNote(brush, note);
  }
}

/** The strokes as they were drawn, and what was understood of them. */
function paintStrokes(brush: Brush, crowd: Crowd, color: string, selected: Part | undefined): void {
  const bands = bandsOf(crowd);
  for (const band of bands) paintBand(brush, band, color);
  for (const { part, points, closed } of linesOf(crowd)) {
    if ((part === 'main' && !stands(crowd)) || branchOf(part)) continue;
    if (closed) brush.line(points, { fill: color, opacity: 0.1 });
    const opacity = selected === undefined ? 0.65 : 1;
    const look = part === selected ? { stroke: '#ffffff', width: 2 } : { stroke: color, width: 1.25, opacity };
    brush.line(points, { ...look, closed, dash: closed ? [5, 5] : [] });
    if (cueOf(part) !== undefined) paintArrowhead(brush, points, look.stroke);
  }
  for (const [route, band] of bands.entries())
    paintRoute(brush, band, selected === 'main' || selected === branchPart(route));
  if (bands.length === 0 && !stands(crowd))
    brush.line(routeOf(crowd), { stroke: COLORS.danger, width: 2, dash: [6, 6] });
}
