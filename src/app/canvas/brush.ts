import type { Context } from 'konva/lib/Context';
import type { StrokePoint } from '../../scene/schema/shapes.ts';
import { type PlanWindow, toPixel } from '../state/plan-window.ts';
import type { Line } from '../strokes/line-geometry.ts';
import { COLORS } from '../ui/colors.ts';

/** Widths and dashes are in pixels. */
export interface Style {
  stroke?: string;
  fill?: string;
  width?: number;
  opacity?: number;
  dash?: number[];
  closed?: boolean;
}

/** Paints things given in metres. It converts them itself, since a canvas transform is too coarse far from the origin. */
export class Brush {
  constructor(
    readonly context: Context,
    readonly view: PlanWindow,
  ) {
    context.lineCap = 'round';
    context.lineJoin = 'round';
    context.font = '500 11px "Inter Variable", sans-serif';
  }

  pixel(place: Readonly<StrokePoint>) {
    return toPixel(this.view, place);
  }

  /** Fills and strokes the current path. */
  paint({ stroke, fill, width = 1, opacity = 1, dash = [] }: Style): void {
    const { context } = this;
    context.globalAlpha = opacity;
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    if (!stroke) return;
    context.strokeStyle = stroke;
    context.lineWidth = width;
    context.setLineDash(dash);
    context.stroke();
  }

  pixelLine(pixels: readonly (readonly number[])[], style: Style): void {
    this.context.beginPath();
    for (const [x, y] of pixels) this.context.lineTo(x, y);
    if (style.closed) this.context.closePath();
    this.paint(style);
  }

  line(points: Line, style: Style): void {
    this.pixelLine(
      points.map((point) => this.pixel(point)),
      style,
    );
  }

  /** `radius` is in pixels. */
  dot(place: Readonly<StrokePoint>, radius: number, style: Style): void {
    this.context.beginPath();
    this.context.arc(...this.pixel(place), radius, 0, 2 * Math.PI);
    this.paint(style);
  }

  /** A shape in pixels, with x along `direction`, set down at a place. */
  glyph(place: Readonly<StrokePoint>, direction: Readonly<StrokePoint>, shape: Line, style: Style): void {
    const [x, y] = this.pixel(place);
    const size = Math.hypot(direction[0], direction[1]) || 1;
    const [cos, sin] = [direction[0] / size, direction[1] / size];
    this.pixelLine(
      shape.map(([ahead, aside]) => [x + ahead * cos - aside * sin, y + ahead * sin + aside * cos]),
      style,
    );
  }

  /** Text on a dark plate, centred `lift` pixels above a place. */
  label(place: Readonly<StrokePoint>, text: string, color: string, lift = 18): void {
    const { context } = this;
    const [x, y] = this.pixel(place);
    const shown = text.length > 28 ? `${text.slice(0, 27)}…` : text;
    const { width } = context.measureText(shown);
    context.beginPath();
    context.roundRect(x - width / 2 - 5, y - lift - 9, width + 10, 18, 4);
    this.paint({ fill: COLORS.paper, opacity: 0.8 });
    context.globalAlpha = 1;
    context.fillStyle = color;
    context.fillText(shown, x - width / 2, y - lift + 4);
  }
}
