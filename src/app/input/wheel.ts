import type { Pixel } from '../state/pixels.ts';

export function wheelPixels({ deltaX, deltaY, deltaMode }: WheelEvent): Pixel {
  const unit = deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
  return [deltaX * unit, deltaY * unit];
}

/** The factor by which a turn of the wheel zooms in. */
export function wheelZoom(event: WheelEvent): number {
  const [, pixels] = wheelPixels(event);
  // A pinch on a trackpad comes as small turns of the wheel with Ctrl.
  return Math.exp(-pixels * (event.ctrlKey && Math.abs(pixels) < 50 ? 0.01 : 0.0015));
}
