import type { Camera } from '../../scene/schema/camera.ts';
import { cameraAt, GATE_WIDTH } from '../../take/camera.ts';
import type { Take } from '../../take/take.ts';
import type { Line } from '../strokes/line-geometry.ts';
import { COLORS } from '../ui/colors.ts';
import type { Brush } from './brush.ts';

const CAMERA_BODY: Line = [
  [-9, -5],
  [2, -5],
  [2, -2],
  [8, -5],
  [8, 5],
  [2, 2],
  [2, 5],
  [-9, 5],
];

export function paintCamera(
  brush: Brush,
  camera: Camera,
  take: Take | undefined,
  frame: number,
  selected: boolean,
): void {
  const { position, target } = take ? cameraAt(take, camera, frame) : camera;
  const [x, z] = [position[0], position[2]];
  const [aheadX, aheadZ] = [target[0] - x, target[2] - z];
  const color = selected ? COLORS.accent : COLORS.muted;
  const spread = GATE_WIDTH / 2 / camera.focalLength;
  const corner = (side: number): [number, number] => [x + aheadX - side * aheadZ, z + aheadZ + side * aheadX];
  if (selected) brush.line([corner(-spread), [x, z], corner(spread)], { stroke: color, opacity: 0.6, closed: true });
  // A camera that follows is picked and dragged where it was set down.
  const { position: home, target: aim } = camera;
  brush.glyph([home[0], home[2]], [aim[0] - home[0], aim[2] - home[2]], CAMERA_BODY, {
    stroke: color,
    fill: COLORS.paper,
    width: 1.5,
    closed: true,
  });
  if (camera.follow !== undefined) brush.glyph([x, z], [aheadX, aheadZ], CAMERA_BODY, { fill: color, opacity: 0.6 });
}
