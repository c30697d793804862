import { wrapAngle } from '../../geometry/portable.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point, StrokePoint } from '../../scene/schema/shapes.ts';
import { currentScene, edit, useDocument } from '../state/document.ts';
import { crowdNamed, type Selection } from '../state/selection.ts';
import { linesMovedWith, setLine } from '../strokes/crowd-lines.ts';
import { rounded } from '../strokes/line-geometry.ts';
import { ushersOf } from './teams.ts';

/** Scales and turns about `pivot`, then moves. A positive `turn`, in radians, is clockwise on the plan. */
export interface Transform {
  move?: Point;
  turn?: number;
  scale?: number;
  pivot?: Point;
}

function mapper({ move = [0, 0], turn = 0, scale = 1, pivot = [0, 0] }: Transform) {
  const [cos, sin] = [scale * Math.cos(turn), scale * Math.sin(turn)];
  return <Place extends StrokePoint>([x, z, ...rest]: Place): Place => {
    const [across, down] = [x - pivot[0], z - pivot[1]];
    const place = [pivot[0] + move[0] + across * cos - down * sin, pivot[1] + move[1] + across * sin + down * cos];
    return [...place.map(rounded), ...rest] as Place;
  };
}

/** Changes `draft`, reading from `source`, which is the same scene as plain data and so much faster to read. */
export function applyTransform(draft: Scene, source: Scene, selection: Selection, transform: Transform): void {
  const map = mapper(transform);
  const scaled = (metres: number): number => rounded(metres * (transform.scale ?? 1));
  if (selection.kind === 'crowd') {
    const [crowd, original] = [crowdNamed(draft, selection.crowd), crowdNamed(source, selection.crowd)];
    if (!crowd || !original) return;
    for (const { part, points } of linesMovedWith(original, selection.part)) setLine(crowd, part, points.map(map));
    if (selection.part !== 'main') return;
    crowd.width = scaled(crowd.width);
    if (original.starts) crowd.starts = original.starts.map(map);
    for (const team of ushersOf(draft, crowd.name)) {
      if (team.routes) team.routes = team.routes.map((route) => route.map(map));
      for (const pin of team.pins) {
        pin.place = map(pin.place);
        if (pin.yaw !== undefined) pin.yaw = rounded(wrapAngle(pin.yaw - (transform.turn ?? 0)));
      }
    }
  } else if (selection.kind === 'obstacle') {
    const obstacle = draft.obstacles[selection.index];
    if (obstacle.kind === 'wall') obstacle.points = obstacle.points.map(map);
    else Object.assign(obstacle, { center: map(obstacle.center), radius: scaled(obstacle.radius) });
  } else if (selection.kind === 'camera') {
    const camera = draft.cameras.find(({ name }) => name === selection.name);
    for (const place of camera ? [camera.position, camera.target] : [])
      [place[0], place[2]] = map<Point>([place[0], place[2]]);
  }
}

export function transformSelection(selection: Selection, transform: Transform): void {
  const source = useDocument.getState().drag?.scene ?? currentScene();
  if (selection.kind === 'obstacle' && source.obstacles[selection.index].locked) return;
  const label = transform.turn !== undefined ? 'Rotate' : transform.scale !== undefined ? 'Scale' : 'Move';
  edit(label, (draft) => applyTransform(draft, source, selection, transform));
}
