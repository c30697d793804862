import { create } from 'zustand';
import { clamp } from '../../geometry/scalar.ts';
import type { Point, StrokePoint } from '../../scene/schema/shapes.ts';
import { type Bounds, middleOf } from '../strokes/line-geometry.ts';
import type { Pixel, Size } from './pixels.ts';

/** The part of the ground that the plan shows. */
export interface PlanWindow extends Size {
  centre: Point;
  /** Pixels a metre. */
  scale: number;
  /** What it keeps in view when it is resized, until the user pans or zooms. */
  framed?: Bounds;
}

const SCALES = [0.01, 600] as const;
/** Pixels along the top and the bottom that the view's own controls cover. */
const CONTROLS = 80;

export const usePlanWindow = create<PlanWindow>(() => ({ centre: [0, 0], scale: 14, width: 0, height: 0 }));

export const toPixel = ({ centre, scale, width, height }: PlanWindow, [x, z]: Readonly<StrokePoint>): Pixel => [
  (x - centre[0]) * scale + width / 2,
  (z - centre[1]) * scale + height / 2,
];

export const toGround = ({ centre, scale, width, height }: PlanWindow, [x, y]: Pixel): Point => [
  (x - width / 2) / scale + centre[0],
  (y - height / 2) / scale + centre[1],
];

export function framePlan(framed: Bounds): void {
  const { width, height } = usePlanWindow.getState();
  const { low, high } = framed;
  const scale = clamp(Math.min(width / (high[0] - low[0]), (height - CONTROLS) / (high[1] - low[1])), ...SCALES);
  usePlanWindow.setState({ framed, centre: middleOf(framed), scale });
}

export function resizePlan(size: Size): void {
  usePlanWindow.setState(size);
  const { framed } = usePlanWindow.getState();
  if (framed) framePlan(framed);
}

export const centrePlan = (centre: Point): void => usePlanWindow.setState({ centre, framed: undefined });

export function panPlan([across, down]: Pixel): void {
  const { centre, scale } = usePlanWindow.getState();
  centrePlan([centre[0] - across / scale, centre[1] - down / scale]);
}

export function zoomPlan(factor: number, about?: Pixel): void {
  const view = usePlanWindow.getState();
  const scale = clamp(view.scale * factor, ...SCALES);
  const [x, z] = about ? toGround(view, about) : view.centre;
  const kept = view.scale / scale;
  usePlanWindow.setState({
    scale,
    centre: [x + (view.centre[0] - x) * kept, z + (view.centre[1] - z) * kept],
    framed: undefined,
  });
}
