import { encloses } from '../../geometry/polyline.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Obstacle } from '../../scene/schema/obstacle.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { StrokePoint } from '../../scene/schema/shapes.ts';
import { currentScene, currentSelection } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { crowdOf, type Selection, wholeCrowd } from '../state/selection.ts';
import { visibleCrowds, visibleObstacles } from '../state/visible.ts';
import { type CrowdLine, linesOf, routeOf } from '../strokes/crowd-lines.ts';
import { bandsOf } from '../strokes/flows.ts';
import { closing, distance, footOn } from '../strokes/line-geometry.ts';
import { blockingOf } from '../things/obstacles.ts';
import type { Press } from './tool.ts';

const nearest = <Found extends { gap: number }>(found: Found[], reach: number): Found | undefined =>
  found.filter(({ gap }) => gap <= reach).sort((a, b) => a.gap - b.gap)[0];

/** The nearest of the crowds' lines. The selected crowd's win where several are in reach. */
export function pickLine(scene: Scene, at: StrokePoint, reach: number): (CrowdLine & { crowd: Crowd }) | undefined {
  const lines = visibleCrowds(scene).flatMap((crowd) =>
    linesOf(crowd).map((line) => ({ ...line, crowd, gap: footOn(closing(line.points, line.closed), at).distance })),
  );
  const selected = crowdOf(scene, currentSelection());
  return (
    nearest(
      lines.filter(({ crowd }) => crowd === selected),
      reach,
    ) ?? nearest(lines, reach)
  );
}

function gapTo(obstacle: Obstacle, at: StrokePoint): number {
  if (obstacle.kind === 'circle') return distance(obstacle.center, at) - obstacle.radius;
  return footOn(closing(obstacle.points, obstacle.closed), at).distance;
}

const pickable = (scene: Scene) => visibleObstacles(scene).filter(({ obstacle }) => !obstacle.locked);

/** A stop's line or a mover's path. */
export function pickStaged({ stops = [], movers = [] }: Scene, at: StrokePoint, reach: number): Selection | undefined {
  const lines = [
    ...stops.map(({ line }, index) => ({ it: { kind: 'stop', index } as const, gap: footOn(line, at).distance })),
    ...movers.map(({ path, name }) => ({ it: { kind: 'mover', name } as const, gap: footOn(path, at).distance })),
  ];
  return nearest(lines, reach)?.it;
}

/** A line or an obstacle that the pointer touches. */
export function pickDrawn(scene: Scene, at: StrokePoint, reach: number): Selection | undefined {
  const obstacle = nearest(
    pickable(scene).map(({ obstacle, index }) => ({ index, gap: gapTo(obstacle, at) })),
    reach,
  );
  const line = pickLine(scene, at, obstacle ? Math.max(0, obstacle.gap) : reach);
  const staged = pickStaged(
    scene,
    at,
    line ? footOn(closing(line.points, line.closed), at).distance : (obstacle?.gap ?? reach),
  );
  if (staged) return staged;
  if (line) return { kind: 'crowd', crowd: line.crowd.name, part: line.part };
  return obstacle && blockingOf(scene, obstacle.index);
}

export function pickCamera(scene: Scene, at: StrokePoint, reach: number): Selection | undefined {
  const camera = scene.cameras.find((it) =>
    (it.keys ?? [it]).some(({ position: [x, , z] }) => distance([x, z], at) <= 1.5 * reach),
  );
  return camera && { kind: 'camera', name: camera.name };
}

function bandHolds(crowd: Crowd, at: StrokePoint): boolean {
  if ([crowd.area, crowd.endArea].some((outline) => outline && encloses(outline, at[0], at[1]))) return true;
  if (crowd.rows?.some((row) => footOn(row, at).distance < 0.6)) return true;
  return bandsOf(crowd).some(({ rungs }) =>
    rungs.some(
      (rung, i) => i > 0 && encloses([rungs[i - 1].left, rung.left, rung.right, rungs[i - 1].right], at[0], at[1]),
    ),
  );
}

/** A band or a closed wall that the pointer is inside. */
export function pickArea(scene: Scene, at: StrokePoint): Selection | undefined {
  const crowd = visibleCrowds(scene).findLast((candidate) => bandHolds(candidate, at));
  if (crowd) return wholeCrowd(crowd.name);
  const around = pickable(scene).findLast(
    ({ obstacle: it }) => it.kind === 'wall' && it.closed && encloses(it.points, at[0], at[1]),
  );
  return around && blockingOf(scene, around.index);
}

/** The crowd with a route that a line drawn at `at` is meant for: the selected one, or else the nearest. Says so if there is none. */
export function crowdToShape(at: StrokePoint): Crowd | undefined {
  const scene = currentScene();
  const walking = visibleCrowds(scene).filter((crowd) => !stands(crowd));
  const crowds = walking.map((crowd) => ({ crowd, gap: footOn(routeOf(crowd), at).distance }));
  const selected = crowdOf(scene, currentSelection());
  const crowd = selected && !stands(selected) ? selected : nearest(crowds, Infinity)?.crowd;
  if (!crowd) notify(`There is no crowd ${scene.crowds.length > 0 ? 'with a route ' : ''}yet. Draw a route first.`);
  return crowd;
}

/** The crowd whose person, line or ground is under a press. */
export function crowdUnder({ at, reach }: Pick<Press, 'at' | 'reach'>): Crowd | undefined {
  const scene = currentScene();
  return crowdOf(scene, pickArea(scene, at)) ?? pickLine(scene, at, reach)?.crowd;
}
