import { allSelected, currentScene } from '../state/document.ts';
import { useMarquee } from '../state/draft.ts';
import { inspect } from '../state/inspect.ts';
import type { Pixel } from '../state/pixels.ts';
import { shownThings } from '../state/shown-things.ts';
import { type Bounds, boundsOf, distance } from '../strokes/line-geometry.ts';
import { linesOfThing } from '../things/things.ts';
import { SLIP } from '../ui/drag.ts';
import type { Gesture, View } from './tool.ts';

/** Whether some of the piece from `a` to `b` lies in the box. */
function meets({ low, high }: Bounds, a: Pixel, b: Pixel): boolean {
  let [from, to] = [0, 1];
  for (const axis of [0, 1]) {
    const run = b[axis] - a[axis];
    if (run === 0 && (a[axis] < low[axis] || a[axis] > high[axis])) return false;
    if (run === 0) continue;
    const [enter, leave] = [(low[axis] - a[axis]) / run, (high[axis] - a[axis]) / run];
    [from, to] = [Math.max(from, Math.min(enter, leave)), Math.min(to, Math.max(enter, leave))];
  }
  return from <= to;
}

/** Selects all whose lines a dragged box touches, in place of the selection or besides it. */
export function marquee(view: View, start: Pixel, adds: boolean): Gesture {
  const kept = adds ? allSelected() : [];
  let box: Bounds | undefined;
  const hide = (): void => useMarquee.setState({ marquee: undefined });
  return {
    move() {},
    point(pixel) {
      if (box || distance(start, pixel) >= SLIP) box = boundsOf([start, pixel]);
      if (box) useMarquee.setState({ marquee: { view: view.name, box } });
    },
    end() {
      const [scene, area] = [currentScene(), box];
      const isTouched = (pixels: (Pixel | undefined)[]): boolean =>
        pixels.some((pixel, i) => area && pixel && meets(area, pixels[i - 1] ?? pixel, pixel));
      const touched = (area ? shownThings(scene) : []).filter((it) =>
        linesOfThing(scene, it).some((line) => isTouched(line.map((place) => view.pixelOf(place)))),
      );
      hide();
      inspect([...kept, ...touched]);
    },
    cancel: hide,
  };
}
