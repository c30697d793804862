import type { Wall } from '../../scene/schema/obstacle.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { isTracked } from '../edits/camera-keys.ts';
import { poseCamera } from '../edits/cameras.ts';
import { aimUsher } from '../edits/guides.ts';
import { setObstacleFields } from '../edits/obstacles.ts';
import { placementNow } from '../edits/picked-guide.ts';
import { moverOf } from '../edits/selected.ts';
import { type GuideSelection, pinOf } from '../edits/teams.ts';
import { transformSelection } from '../edits/transform.ts';
import { cameraInUse, viewThrough } from '../state/orbit.ts';
import { currentFrame } from '../state/playback.ts';
import { padded } from '../state/scene-bounds.ts';
import { isLocked, type Selection } from '../state/selection.ts';
import {
  type Bounds,
  between,
  boxCorners,
  closing,
  distance,
  middleOf,
  rounded,
  roundedPoint,
} from '../strokes/line-geometry.ts';
import { cameraNamed } from '../things/cameras.ts';
import { boundsOfThings } from '../things/things.ts';
import { snapped, snappedAngle } from './gestures.ts';
import { stageHandles } from './stage-handles.ts';
import type { Handle } from './tool.ts';
import { offsetBetween, type View } from './tool.ts';

export type { Handle };

/** Pixels. */
const BOX_MARGIN = 20;
const ROTATE_ARM = 26;
const AIM_ARM = 44;
const SHORTEST_SPLIT = 56;
const SMALLEST_SCALE = 0.05;
const SMALLEST_RADIUS = 0.1;

function boxHandles(box: Bounds, selected: readonly Selection[], metresPerPixel: number): Handle[] {
  const pivot = middleOf(box);
  const scalers = boxCorners(box).map(
    (place): Handle => ({
      kind: 'scale',
      place,
      drag: (to) =>
        transformSelection(selected, {
          pivot,
          scale: Math.max(SMALLEST_SCALE, distance(to, pivot) / distance(place, pivot)),
        }),
    }),
  );
  const drag = (to: Point, constrained: boolean): void => {
    const turn = Math.atan2(to[0] - pivot[0], pivot[1] - to[1]);
    transformSelection(selected, { pivot, turn: constrained ? snappedAngle(turn) : turn });
  };
  return [...scalers, { kind: 'rotate', place: [pivot[0], box.low[1] - ROTATE_ARM * metresPerPixel], drag }];
}

function wallHandles(wall: Wall, index: number, metresPerPixel: number): Handle[] {
  const reshape = (points: Point[]): void => setObstacleFields('Reshape wall', index, { points });
  const line = closing(wall.points, wall.closed);
  const movers = wall.points.map(
    (place, i): Handle => ({
      kind: 'point',
      place,
      drag(to, constrained) {
        // A corner dropped on its neighbour is removed.
        const neighbours = [line[i + 1], wall.closed ? wall.points.at(i - 1) : line[i - 1]].filter((it) => !!it);
        const merges = neighbours.some((neighbour) => distance(neighbour, to) < 8 * metresPerPixel);
        if (merges && wall.points.length > (wall.closed ? 3 : 2)) reshape(wall.points.toSpliced(i, 1));
        else reshape(wall.points.with(i, roundedPoint(snapped(neighbours[0], to, constrained))));
      },
    }),
  );
  const splitters = line.slice(1).flatMap((end, i): Handle[] => {
    if (distance(line[i], end) < SHORTEST_SPLIT * metresPerPixel) return [];
    const drag = (to: Point): void => reshape(wall.points.toSpliced(i + 1, 0, roundedPoint(to)));
    return [{ kind: 'insert', place: between(line[i], end, 0.5), drag }];
  });
  return [...movers, ...splitters];
}

function obstacleHandles(scene: Scene, index: number, metresPerPixel: number): Handle[] {
  const obstacle = scene.obstacles[index];
  if (obstacle.kind === 'wall') return wallHandles(obstacle, index, metresPerPixel);
  const drag = (to: Point): void => {
    const radius = rounded(Math.max(SMALLEST_RADIUS, distance(to, obstacle.center)));
    setObstacleFields('Resize pillar', index, { radius });
  };
  return [{ kind: 'point', place: [obstacle.center[0] + obstacle.radius, obstacle.center[1]], drag }];
}

/** A camera that has keys is dragged where the playhead finds it. A tracked one is dragged only as a whole. */
function cameraHandles(scene: Scene, name: string): Handle[] {
  const camera = cameraNamed(scene, name);
  if (!camera || isTracked(camera)) return [];
  const pose = camera.keys ? viewThrough(camera, currentFrame()) : camera;
  return (['position', 'target'] as const).map((end) => {
    const [x, y, z] = pose[end];
    const drag = (to: Point): void => poseCamera('Move camera', name, { [end]: [rounded(to[0]), y, rounded(to[1])] });
    return { kind: 'point', place: [x, z], drag };
  });
}

function pinHandles(scene: Scene, guide: GuideSelection, metresPerPixel: number): Handle[] {
  const pin = pinOf(scene.guides[guide.team], guide.member);
  if (!pin) return [];
  const [x, z] = pin.place;
  const [yaw, arm] = [pin.yaw ?? placementNow(guide)?.yaw ?? 0, AIM_ARM * metresPerPixel];
  const drag = (to: Point, constrained: boolean): void => {
    const angle = Math.atan2(to[0] - x, to[1] - z);
    aimUsher(guide, constrained ? snappedAngle(angle) : angle);
  };
  return [{ kind: 'rotate', place: [x + arm * Math.sin(yaw), z + arm * Math.cos(yaw)], drag }];
}

/** Those that reshape one thing. */
function ownHandles(scene: Scene, it: Selection, metresPerPixel: number): Handle[] {
  if (it.kind === 'camera') return cameraHandles(scene, it.name);
  if (it.kind === 'guide') return pinHandles(scene, it, metresPerPixel);
  return it.kind === 'obstacle'
    ? obstacleHandles(scene, it.index, metresPerPixel)
    : stageHandles(scene, it, metresPerPixel);
}

/** The selection's handles, and the box that carries those that scale and rotate. */
export function handlesIn(view: View, scene: Scene, all: readonly Selection[]): { box?: Bounds; handles: Handle[] } {
  const selected = all.filter((it) => !isLocked(scene, it));
  const only = all.length === 1 ? selected[0] : undefined;
  const bounds = boundsOfThings(scene, selected);
  const pin = only?.kind === 'guide' ? pinOf(scene.guides[only.team], only.member) : undefined;
  const middle = bounds ? middleOf(bounds) : pin?.place;
  if (!middle) return { handles: [] };
  const metresPerPixel = view.metresPerPixelAt(middle);
  const handles = only ? ownHandles(scene, only, metresPerPixel) : [];
  // What the view looks through cannot be dragged in it.
  if (only?.kind === 'camera')
    return { handles: view.name === '3d' && cameraInUse()?.name === only.name ? [] : handles };
  // In 3D a drag on the thing itself may orbit.
  if (view.name === '3d') {
    const drag: Handle['drag'] = (to, constrained) =>
      moverOf(selected)(offsetBetween(middle, snapped(middle, to, constrained)));
    handles.push({ kind: 'move', place: middle, drag });
  }
  if (!bounds || (only?.kind === 'obstacle' && scene.obstacles[only.index].kind === 'circle')) return { handles };
  const box = padded(bounds, BOX_MARGIN * metresPerPixel);
  return { box, handles: [...handles, ...boxHandles(box, selected, metresPerPixel)] };
}
