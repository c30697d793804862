import { wrapAngle } from '../../geometry/portable.ts';
import type { Point, StrokePoint } from '../../scene/schema/shapes.ts';
import { rounded } from '../strokes/line-geometry.ts';

/** Mirrors, scales and turns about `pivot`, then moves. A positive `turn`, in radians, is clockwise on the plan. */
export interface Transform {
  move?: Point;
  turn?: number;
  scale?: number;
  /** The axis that is reversed. */
  mirror?: 'x' | 'z';
  pivot?: Point;
}

/** What a transform makes of each sort of value. */
export interface Mapping {
  /** Whatever follows x and z stays. */
  place<Place extends StrokePoint>(place: Place): Place;
  length(metres: number): number;
  /** Radians from +Z toward +X. */
  yaw(radians: number): number;
  mirrors: boolean;
}

export function mappingOf({ move = [0, 0], turn = 0, scale = 1, mirror, pivot = [0, 0] }: Transform): Mapping {
  const [cos, sin] = [scale * Math.cos(turn), scale * Math.sin(turn)];
  return {
    place<Place extends StrokePoint>([x, z, ...rest]: Place): Place {
      const across = mirror === 'x' ? pivot[0] - x : x - pivot[0];
      const down = mirror === 'z' ? pivot[1] - z : z - pivot[1];
      const place = [pivot[0] + move[0] + across * cos - down * sin, pivot[1] + move[1] + across * sin + down * cos];
      return [...place.map(rounded), ...rest] as Place;
    },
    length: (metres) => rounded(metres * scale),
    yaw: (yaw) => rounded(wrapAngle((mirror === 'x' ? -yaw : mirror === 'z' ? Math.PI - yaw : yaw) - turn)),
    mirrors: mirror !== undefined,
  };
}
