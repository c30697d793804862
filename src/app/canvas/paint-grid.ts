import { toGround } from '../state/plan-window.ts';
import { roundStep } from '../ui/round-step.ts';
import type { Brush } from './brush.ts';

/** The fewest pixels between numbered lines. */
const MAJOR_PIXELS = 64;

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

export function paintGrid(brush: Brush): void {
  const { context, view } = brush;
  const major = roundStep(MAJOR_PIXELS / view.scale);
  const minor = major / (/^(0\.0*)?2/.test(String(major)) ? 4 : 5);
  const [low, high] = [toGround(view, [0, 0]), toGround(view, [view.width, view.height])];
  const marks = (step: number, axis: 0 | 1) =>
    multiples(step, low[axis], high[axis]).map((metres) => ({
      metres,
      at: Math.round(brush.pixel([metres, metres])[axis]),
    }));

  for (const [step, color] of [
    [minor, '#1b1e24'],
    [major, '#252931'],
  ] as const) {
    context.fillStyle = color;
    for (const { at } of marks(step, 0)) context.fillRect(at, 0, 1, view.height);
    for (const { at } of marks(step, 1)) context.fillRect(0, at, view.width, 1);
  }

  context.fillStyle = '#737c8d';
  context.font = '10px "Inter Variable", sans-serif';
  const text = (metres: number): string => `${Number(metres.toFixed(2))} m`;
  for (const { metres, at } of marks(major, 0))
    if (at > 30 && at + 4 + context.measureText(text(metres)).width < view.width)
      context.fillText(text(metres), at + 4, view.height - 5);
  for (const { metres, at } of marks(major, 1))
    if (at > 56 && at < view.height - 56) context.fillText(text(metres), 5, at - 4);
}
