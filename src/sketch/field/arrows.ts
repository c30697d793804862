import type { Crowd } from '../../scene/schema/crowd.ts';
import { edgeOffsets, pointAt, stationAt } from '../lane.ts';
import { sketchRoutes } from '../routes.ts';
import { fieldAt, fitField } from './field.ts';

/** A place, and the field there as a multiple of the drawn speed. */
export interface Arrow {
  x: number;
  z: number;
  dx: number;
  dz: number;
}

/** A crowd's field at the points of a grid, `spacing` metres apart, that lie on its routes. */
export function fieldArrows(crowd: Crowd, spacing: number): Arrow[] {
  const flows = sketchRoutes(crowd);
  const field = fitField(flows);
  const arrows = new Map<string, Arrow>();
  const spot = { x: 0, z: 0 };
  for (const flow of flows) {
    for (let distance = 0; distance <= flow.length; distance += spacing / 2) {
      const [left, right] = edgeOffsets(flow, stationAt(flow, distance));
      const inset = Math.min(spacing / 3, (right - left) / 2);
      for (let offset = left + inset; offset <= right - inset + 1e-9; offset += spacing / 2) {
        pointAt(flow, distance, offset, spot);
        const [x, z] = [spot.x, spot.z].map((value) => spacing * Math.round(value / spacing));
        if (arrows.has(`${x},${z}`)) continue;
        fieldAt(field, distance, x, z, spot);
        arrows.set(`${x},${z}`, { x, z, dx: spot.x, dz: spot.z });
      }
    }
  }
  return [...arrows.values()];
}
