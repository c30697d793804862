import { getStroke } from 'perfect-freehand';
import type { Point } from '../../scene/schema/shapes.ts';
import type { Draft } from '../state/draft.ts';
import { COLORS, INK_COLORS } from '../ui/colors.ts';
import type { Brush } from './brush.ts';

export function paintDraft(brush: Brush, { points, ink, closed, ruled, caption }: Draft): void {
  const color = INK_COLORS[ink];
  if (ink === 'erase') {
    brush.line(points, { stroke: color, width: 12, opacity: 0.35 });
  } else if (ruled || closed) {
    if (closed) brush.line(points, { fill: color, opacity: 0.12 });
    brush.line(points, { stroke: color, width: 2, closed });
  } else {
    const pixels = points.map((point) => [...brush.pixel(point), point[3] || 0.5]);
    const options = {
      size: ink === 'route' ? 4.5 : 3,
      thinning: 0.5,
      streamline: 0.1,
      simulatePressure: false,
      last: true,
    };
    brush.pixelLine(getStroke(pixels, options), { fill: color });
  }
  if (ruled) for (const corner of points) brush.dot(corner, 3.5, { fill: COLORS.paper, stroke: color, width: 1.5 });
  if (caption) brush.label(points[points.length - 1], caption, COLORS.text, 24);
}

export function paintSpot(brush: Brush, spot: Point): void {
  brush.dot(spot, 11, { stroke: COLORS.paper, width: 5, opacity: 0.6 });
  brush.dot(spot, 11, { stroke: COLORS.warning, width: 2 });
}
