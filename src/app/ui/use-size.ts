import { type RefObject, useLayoutEffect, useState, useSyncExternalStore } from 'react';
import type { Size } from '../state/pixels.ts';

/** Zero until the element has been laid out. */
export function useSize(element: RefObject<Element | null>): Size {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.round(contentRect.width), height: Math.round(contentRect.height) }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

function watchPixelRatio(onChange: () => void): () => void {
  const watching = new AbortController();
  const watch = (): void => {
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener('change', () => [watch(), onChange()], { once: true, signal: watching.signal });
  };
  watch();
  window.addEventListener('resize', onChange, { signal: watching.signal });
  return () => watching.abort();
}

/** It changes when the window moves to another display. */
export const usePixelRatio = (): number => useSyncExternalStore(watchPixelRatio, () => devicePixelRatio);
