import { MathUtils, Vector3 } from 'three';
import type { Plate } from '../../scene/schema/camera.ts';

/** For a plate that says nothing: the sun stands about where it does in the 3D view. */
export const PLATE_LIGHT: Required<Pick<Plate, 'shadows' | 'sun'>> = { shadows: 0.45, sun: [230, 50] };

export function towardSun({ sun: [bearing, height] = PLATE_LIGHT.sun }: Plate): Vector3 {
  return new Vector3().setFromSphericalCoords(1, MathUtils.degToRad(90 - height), MathUtils.degToRad(180 - bearing));
}
