import type { Camera } from '../../scene/schema/camera.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { keyedPose } from '../../take/camera-curve.ts';
import { isTracked } from '../edits/camera-keys.ts';
import { currentScene } from '../state/document.ts';
import { viewThrough } from '../state/orbit.ts';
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

/** Metres: how far ahead the field of view of a camera with a plate is drawn, selected or not. */
const PLATE_REACH = 40;
const PATH_POINTS = 200;

function paintPath(brush: Brush, camera: Camera, color: string): void {
  const { keys = [] } = camera;
  const [first, last] = [keys[0].time, keys[keys.length - 1].time];
  const times = Array.from({ length: PATH_POINTS + 1 }, (_, n) => first + ((last - first) * n) / PATH_POINTS);
  const flat = ({ position: [x, , z] }: Pick<Camera, 'position'>): Point => [x, z];
  brush.line(
    times.map((time) => flat(keyedPose(camera, keys, time))),
    { stroke: color, width: 1.5, opacity: 0.7 },
  );
  if (!isTracked(camera)) for (const key of keys) brush.dot(flat(key), 2.5, { fill: color });
}

export function paintCamera(brush: Brush, camera: Camera, frame: number, selected: boolean): void {
  const { position, target, sensor, focalLength } = viewThrough(camera, frame);
  const { shot } = currentScene();
  const hasPlate = shot.plate !== undefined && shot.camera === camera.name;
  const [x, z] = [position[0], position[2]];
  const stretch = hasPlate ? Math.max(1, PLATE_REACH / Math.hypot(...target.map((to, n) => to - position[n]))) : 1;
  const [aheadX, aheadZ] = [stretch * (target[0] - x), stretch * (target[2] - z)];
  const color = selected ? COLORS.accent : COLORS.muted;
  const spread = sensor / 2 / focalLength;
  const corner = (side: number): Point => [x + aheadX - side * aheadZ, z + aheadZ + side * aheadX];
  if (selected || hasPlate)
    brush.line([corner(-spread), [x, z], corner(spread)], { stroke: color, opacity: 0.6, closed: !hasPlate });
  if (camera.keys) paintPath(brush, camera, color);
  // A camera that follows is picked and dragged where it was set down.
  const { position: home, target: aim } = camera.keys ? { position, target } : camera;
  brush.glyph([home[0], home[2]], [aim[0] - home[0], aim[2] - home[2]], CAMERA_BODY, {
    stroke: color,
    fill: COLORS.paper,
    width: 1.5,
    closed: true,
  });
  if (camera.follow !== undefined) brush.glyph([x, z], [aheadX, aheadZ], CAMERA_BODY, { fill: color, opacity: 0.6 });
}
