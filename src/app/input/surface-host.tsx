import { type ComponentProps, type KeyboardEvent, type RefObject, useEffect } from 'react';
import type { Pixel } from '../state/pixels.ts';
import { PointerInput } from './pointer-input.ts';
import type { Surface } from './surface.ts';

const KEY_DRAGS: Record<string, Pixel> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};
const KEY_ZOOMS: Record<string, number> = { '+': 1.25, '=': 1.25, '-': 0.8 };

interface SurfaceHostProps extends ComponentProps<'div'> {
  ref: RefObject<HTMLDivElement | null>;
  surface: Surface | undefined;
}

/** The element that holds a view's canvas. Pointers work the view, and the keyboard moves it once Tab has reached it. */
export function SurfaceHost({ ref: host, surface, ...rest }: SurfaceHostProps) {
  useEffect(() => {
    const element = host.current;
    if (!element || !surface) return;
    const input = new PointerInput(element, surface);
    // A press takes the keyboard from a field but not for the view, so that the arrows go on stepping frames.
    const keepKeys = (event: MouseEvent): void => {
      event.preventDefault();
      (document.activeElement as HTMLElement | null)?.blur();
    };
    element.addEventListener('mousedown', keepKeys);
    return () => {
      input.dispose();
      element.removeEventListener('mousedown', keepKeys);
    };
  }, [host, surface]);

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const [drag, zoom] = [KEY_DRAGS[event.key], KEY_ZOOMS[event.key]];
    if (event.altKey || event.ctrlKey || event.metaKey || !(drag || zoom)) return;
    event.preventDefault();
    if (drag) surface?.drag(drag, event.shiftKey);
    else surface?.zoom(zoom, [event.currentTarget.clientWidth / 2, event.currentTarget.clientHeight / 2]);
  }

  // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard moves it
  return <div ref={host} className="surface" role="application" tabIndex={0} onKeyDown={onKeyDown} {...rest} />;
}
