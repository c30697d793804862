import { areaOf, selfCrossings } from '../../geometry/outline.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { corners, type Line, roundedPoint } from './line-geometry.ts';

/** A hand's lasso overshoots its start, and may curl. At each such crossing this keeps the larger side. */
export function loopOf(stroke: Line, tolerance: number): Point[] {
  let outline = corners(stroke, tolerance);
  for (let cuts = outline.length; cuts > 0 && outline.length > 3; cuts--) {
    const [crossing] = selfCrossings(outline);
    if (!crossing) break;
    const { earlier, later, place } = crossing;
    const inner = [place, ...outline.slice(earlier + 1, later + 1)];
    const outer = [...outline.slice(0, earlier + 1), place, ...outline.slice(later + 1)];
    outline = (areaOf(inner) > areaOf(outer) ? inner : outer).map(roundedPoint);
  }
  return outline;
}
