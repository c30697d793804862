import { agentColor, crowdColor } from '../../character/colors.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { type Arrow, fieldArrows } from '../../sketch/field/arrows.ts';
import { partingOf } from '../../sketch/routes.ts';
import { newPlacement, samplePlacement } from '../../take/sample.ts';
import { closedFrom } from '../edits/routes.ts';
import { ushersOf } from '../edits/teams.ts';
import type { Baked } from '../state/baked.ts';
import { visibleCrowds } from '../state/visible.ts';
import { routeName } from '../strokes/crowd-lines.ts';
import { flowsOf, rungsOf } from '../strokes/flows.ts';
import type { Line } from '../strokes/line-geometry.ts';
import { COLORS } from '../ui/colors.ts';
import type { Brush } from './brush.ts';

/** Pixels between arrows, at the least, and the most arrows along all of a crowd's routes. */
const ARROW_PIXELS = 16;
const MOST_ALONG = 600;
const fields = new WeakMap<Crowd, Map<number, Arrow[]>>();

const arrowOf = (from: number, to: number, head: number): Line => [
  [from, 0],
  [to, 0],
  [to - head, -0.7 * head],
  [to, 0],
  [to - head, 0.7 * head],
];

const forked = (scene: Scene): Crowd[] =>
  visibleCrowds(scene).filter((crowd) => crowd.branches && flowsOf(crowd).length > 0);

export function paintFields(brush: Brush, scene: Scene): void {
  for (const crowd of forked(scene)) {
    const metres = flowsOf(crowd).reduce((sum, flow) => sum + flow.length, 0);
    const spacing =
      1.5 ** Math.ceil(Math.log(Math.max(0.6, ARROW_PIXELS / brush.view.scale, metres / MOST_ALONG)) / Math.log(1.5));
    const known = fields.get(crowd) ?? new Map<number, Arrow[]>();
    const arrows = known.get(spacing) ?? fieldArrows(crowd, spacing);
    fields.set(crowd, known.set(spacing, arrows));
    const style = { stroke: crowdColor(scene, crowd), opacity: 0.6 };
    for (const { x, z, dx, dz } of arrows) {
      const half = 6 * Math.hypot(dx, dz);
      brush.glyph([x, z], [dx, dz], arrowOf(-half, half, 3.5), style);
    }
  }
}

/** Names each exit, and bars a closed route where its band has left the others. */
function paintExits(brush: Brush, crowd: Crowd): void {
  const flows = flowsOf(crowd);
  for (const [route, flow] of flows.entries()) {
    const [rungs, from] = [rungsOf(flow), closedFrom(crowd, route)];
    const state = from === undefined ? '' : from === 0 ? ', closed' : `, closed at ${from} s`;
    brush.label(rungs[rungs.length - 1].middle, routeName(route) + state, state ? COLORS.danger : COLORS.muted, 22);
    if (!state) continue;
    const parting = partingOf(flow, flows.toSpliced(route, 1), flow.width[flow.width.length >> 1]) ?? flow.length;
    const { left, right } = rungs.find(({ station }) => station * flow.step >= parting) ?? rungs[rungs.length - 1];
    brush.line([left, right], { stroke: COLORS.danger, width: 3, dash: [5, 7] });
  }
}

const PIN: Line = [
  [0, -10],
  [10, 0],
  [0, 10],
  [-10, 0],
];

export function paintRouteMarks(brush: Brush, scene: Scene): void {
  for (const crowd of forked(scene)) paintExits(brush, crowd);
  for (const { pins } of visibleCrowds(scene).flatMap(({ name }) => ushersOf(scene, name)))
    for (const { place } of pins) brush.glyph(place, [1, 0], PIN, { stroke: COLORS.text, closed: true });
}

/** m/s under which an usher stands and points. */
const STANDING = 0.3;

/** A ring sets guides apart from the crowd, and an arrow shows where an usher points. */
export function paintGuides(brush: Brush, { scene, take }: Baked, frame: number): void {
  const at = newPlacement();
  // Guides come last among the tracks.
  for (const track of take.tracks.slice(take.tracks.findLastIndex(({ role }) => role === 'walker') + 1)) {
    const { x, z, yaw, speed } = samplePlacement(take, track, frame, at);
    const style = { stroke: agentColor(scene, track), width: 1.75 };
    const radius = track.radius * brush.view.scale + 3.5;
    brush.dot([x, z], radius, style);
    if (track.role === 'usher' && speed < STANDING)
      brush.glyph([x, z], [Math.sin(yaw), Math.cos(yaw)], arrowOf(radius, radius + 15, 5), style);
  }
}
