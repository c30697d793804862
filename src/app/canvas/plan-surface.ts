import { existsAt } from '../../take/sample.ts';
import type { Track } from '../../take/take.ts';
import { placeAt } from '../edits/agents.ts';
import type { Surface } from '../input/surface.ts';
import { useBaked } from '../state/baked.ts';
import type { Pixel } from '../state/pixels.ts';
import { panPlan, toGround, toPixel, usePlanWindow, zoomPlan } from '../state/plan-window.ts';
import { frameIn } from '../state/playback.ts';
import { useWorkspace } from '../state/workspace.ts';
import { distance } from '../strokes/line-geometry.ts';
import { TOOLS } from '../tools/tools.ts';

/** People get half the usual reach, so that the strokes among them can still be picked. */
function agentAt(pixel: Pixel, reach: number): Track | undefined {
  const take = useBaked.getState().shown?.take;
  if (!take) return undefined;
  const view = usePlanWindow.getState();
  const [place, frame] = [toGround(view, pixel), frameIn(take)];
  let [found, least]: [Track | undefined, number] = [undefined, reach / 2 / view.scale];
  for (const track of take.tracks) {
    const gap = existsAt(track, frame) ? distance(placeAt(take, track, frame), place) - track.radius : Infinity;
    if (gap < least) [found, least] = [track, gap];
  }
  return found;
}

export const planSurface: Surface = {
  groundAt(pixel) {
    const view = usePlanWindow.getState();
    return { place: toGround(view, pixel), metresPerPixel: 1 / view.scale };
  },
  agentAt,
  view: {
    name: 'plan',
    pixelOf: (place) => toPixel(usePlanWindow.getState(), place),
    metresPerPixelAt: () => 1 / usePlanWindow.getState().scale,
  },
  tool: () => TOOLS[useWorkspace.getState().tool],
  drag: panPlan,
  zoom: zoomPlan,
};
