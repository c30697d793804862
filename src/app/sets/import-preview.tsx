import { type PointerEvent, useEffect, useRef } from 'react';
import type { Point } from '../../scene/schema/shapes.ts';
import type { Bounds, Line } from '../strokes/line-geometry.ts';
import { COLORS } from '../ui/colors.ts';

const [WIDTH, HEIGHT] = [500, 380];
const PADDING = 12;

interface ImportPreviewProps {
  /** In the file's own units, as are the lines and the marks. */
  bounds: Bounds;
  /** Fills the bounds. */
  image?: CanvasImageSource;
  lines?: readonly Line[];
  /** Lines that are left out, and lines to be picked out. */
  faint?: readonly Line[];
  stressed?: readonly Line[];
  /** The width of a band that is drawn along `lines`. */
  halo?: number;
  /** The ends of a known length. */
  marks?: readonly Point[];
  onMark?(place: Point): void;
}

/** A file as it will lie on the plan. */
export function ImportPreview({ bounds: { low, high }, image, marks = [], onMark, ...drawn }: ImportPreviewProps) {
  const { lines = [], faint = [], stressed = [], halo } = drawn;
  const canvas = useRef<HTMLCanvasElement>(null);
  const scale = Math.min((WIDTH - 2 * PADDING) / (high[0] - low[0]), (HEIGHT - 2 * PADDING) / (high[1] - low[1]), 1e12);
  const middle = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];
  const pixel = ([x, y]: Line[number]): Point => [
    (x - middle[0]) * scale + WIDTH / 2,
    (y - middle[1]) * scale + HEIGHT / 2,
  ];
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    context.setTransform(2, 0, 0, 2, 0, 0);
    context.clearRect(0, 0, WIDTH, HEIGHT);
    if (image) context.drawImage(image, ...pixel(low), (high[0] - low[0]) * scale, (high[1] - low[1]) * scale);
    const stroke = (all: readonly Line[], strokeStyle: string, lineWidth: number): void => {
      Object.assign(context, { strokeStyle, lineWidth, lineCap: 'round', lineJoin: 'round' });
      for (const line of all) {
        context.beginPath();
        for (const point of line) context.lineTo(...pixel(point));
        context.stroke();
      }
    };
    if (halo) stroke(lines, '#6b2f33', halo * scale);
    stroke(faint, '#c9d4e626', 1);
    stroke(lines, '#e3e9f4cc', 1);
    stroke(stressed, COLORS.accent, 1.5);
    stroke([marks], COLORS.warning, 2);
    stroke(
      marks.map((mark) => [mark, mark]),
      COLORS.warning,
      8,
    );
  });
  const mark = ({ nativeEvent: { offsetX, offsetY }, currentTarget }: PointerEvent): void => {
    const shrink = WIDTH / currentTarget.clientWidth;
    onMark?.([(offsetX * shrink - WIDTH / 2) / scale + middle[0], (offsetY * shrink - HEIGHT / 2) / scale + middle[1]]);
  };
  const className = onMark ? 'import-preview markable' : 'import-preview';
  return (
    <canvas
      ref={canvas}
      className={className}
      role="img"
      aria-label="Preview"
      width={2 * WIDTH}
      height={2 * HEIGHT}
      onPointerDown={mark}
    />
  );
}
