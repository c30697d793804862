import { mean } from '../../geometry/series.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { flowOf } from '../strokes/flows.ts';
import { rounded } from '../strokes/line-geometry.ts';
import { setCrowdField } from './crowds.ts';
import { keysOf, setCurve } from './curves.ts';
import { roomyWidth } from './roomy-width.ts';

/** Metres: the crowd's own width, or the band's mean where strokes set it. */
export function widthOf(crowd: Crowd): number {
  const flow = crowd.auxiliary.length > 0 ? flowOf(crowd) : undefined;
  return flow ? Number(mean(flow.width).toFixed(2)) : crowd.width;
}

/** Where strokes set the width, its curve scales the whole band, so that "wider" needs no redrawing. */
export function setWidth(crowd: Crowd, width: number): void {
  if (crowd.auxiliary.length === 0) {
    setCrowdField(crowd.name, 'width', width);
    return;
  }
  const keys = keysOf(crowd, 'width');
  const factor = Math.max(0.1, width) / Math.max(0.01, widthOf(crowd));
  setCurve(
    crowd.name,
    'width',
    (keys.length > 0 ? keys : [[0.5, 1]]).map(([share, value]) => [share, rounded(value * factor)]),
  );
}

/** The largest crowd that is far too narrow for its count, and so makes the take long. */
export function crampedCrowd(scene: Scene): Crowd | undefined {
  const cramped = scene.crowds.filter((crowd) => !crowd.locked && 2 * widthOf(crowd) < roomyWidth(crowd.count));
  return cramped.sort((a, b) => b.count - a.count)[0];
}
