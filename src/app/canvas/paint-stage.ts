import { watchedLine } from '../../ground/rows.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import type { Stop } from '../../scene/schema/stage.ts';
import { actsOf } from '../../take/acts.ts';
import { existsAt, newPlacement, samplePlacement } from '../../take/sample.ts';
import { moverColor } from '../../take/things.ts';
import type { Baked } from '../state/baked.ts';
import { holds, type Selection } from '../state/selection.ts';
import { visibleCrowds } from '../state/visible.ts';
import { linesOf } from '../strokes/crowd-lines.ts';
import { flowOf, placeBeside, stationAtShare } from '../strokes/flows.ts';
import { boundsOf, evenPlaces, type Line, middleOf } from '../strokes/line-geometry.ts';
import { COLORS } from '../ui/colors.ts';
import type { Brush } from './brush.ts';

const ARROWHEAD: Line = [
  [-9, -4.5],
  [0, 0],
  [-9, 4.5],
];
const OPEN = '#6fcf97';

export function paintArrowhead(brush: Brush, line: Line, fill: string): void {
  const [from, to] = evenPlaces(line, 30).slice(-2);
  brush.glyph(to, [to[0] - from[0], to[1] - from[1]], ARROWHEAD, { fill });
}

function paintWatch(brush: Brush, scene: Scene, crowd: Crowd, isSelected: boolean): void {
  const watched = watchedLine(scene, crowd);
  const bounds = boundsOf(stands(crowd) ? linesOf(crowd)[0].points : evenPlaces(crowd.main, 3).slice(1, 2));
  if (!watched || !bounds) return;
  const line = [middleOf(bounds), Array.isArray(crowd.watch) ? crowd.watch : evenPlaces(watched, 3)[1]];
  const color = isSelected ? COLORS.accent : COLORS.muted;
  brush.line(line, { stroke: color, opacity: isSelected ? 0.9 : 0.45, dash: [2, 5] });
  paintArrowhead(brush, line, color);
}

/** Movers' paths, where crowds wait, and what they watch. */
export function paintStage(brush: Brush, scene: Scene, selected: readonly Selection[]): void {
  for (const mover of scene.movers ?? []) {
    const isSelected = holds(selected, { kind: 'mover', name: mover.name });
    brush.line(mover.path, {
      stroke: isSelected ? '#ffffff' : moverColor(mover),
      width: 2,
      dash: [9, 5],
      opacity: 0.85,
    });
    paintArrowhead(brush, mover.path, moverColor(mover));
  }
  for (const crowd of visibleCrowds(scene)) {
    const isSelected = selected.some((it) => 'crowd' in it && it.crowd === crowd.name);
    paintWatch(brush, scene, crowd, isSelected);
    const flow = flowOf(crowd);
    if (!flow) continue;
    for (const wait of crowd.waits ?? []) {
      const place = placeBeside(flow, stationAtShare(flow, wait.along));
      brush.dot(place, 5, { fill: COLORS.paper, stroke: COLORS.warning, width: 2 });
      brush.label(place, `waits ${wait.for} s`, COLORS.warning);
    }
  }
}

const isClosedAt = ({ closed }: Stop, seconds: number): boolean =>
  closed.some(([from, to]) => seconds >= from && seconds < to);

const at = newPlacement();

/** What changes with the playhead: stops in their colour of the moment, and the movers themselves. */
export function paintStageNow(
  brush: Brush,
  stops: Scene['stops'],
  { take }: Baked,
  frame: number,
  selected: readonly Selection[],
): void {
  for (const [index, stop] of (stops ?? []).entries()) {
    if (holds(selected, { kind: 'stop', index })) brush.line(stop.line, { stroke: '#ffffff', width: 9, opacity: 0.25 });
    const isClosed = isClosedAt(stop, frame / take.fps);
    brush.line(stop.line, {
      stroke: isClosed ? COLORS.danger : OPEN,
      width: isClosed ? 3.5 : 2,
      dash: isClosed ? [] : [5, 6],
    });
  }
  for (const thing of take.things) {
    if (thing.role !== 'mover' || !thing.path || !existsAt(thing, frame)) continue;
    const { length, width, scare } = thing.path.mover;
    const { x, z, yaw } = samplePlacement(take, thing, frame, at);
    const corner = (along: number, across: number): Point => [
      x + (along * length * Math.sin(yaw) + across * width * Math.cos(yaw)) / 2,
      z + (along * length * Math.cos(yaw) - across * width * Math.sin(yaw)) / 2,
    ];
    const outline = [corner(-1, -1), corner(0.75, -1), corner(1, -0.6), corner(1, 0.6), corner(0.75, 1), corner(-1, 1)];
    brush.line(outline, { fill: thing.color, stroke: COLORS.paper, closed: true });
    if (scare > 0)
      brush.dot([x, z], (scare + length / 2) * brush.view.scale, { stroke: thing.color, opacity: 0.35, dash: [3, 5] });
  }
}

/** A light on each who is in the middle of an action, so that a wave shows on the plan. */
export function paintActing(brush: Brush, { take }: Baked, frame: number): void {
  const { context, view } = brush;
  const seconds = frame / take.fps;
  const [left, top] = brush.pixel([0, 0]);
  context.beginPath();
  for (const track of take.tracks) {
    if (!track.direction?.cues || !existsAt(track, frame)) continue;
    if (!actsOf(take, track).some(({ from, to }) => from < seconds && seconds < to)) continue;
    samplePlacement(take, track, frame, at);
    const radius = Math.max(1.2, 0.55 * track.radius * view.scale);
    context.rect(left + at.x * view.scale - radius, top + at.z * view.scale - radius, 2 * radius, 2 * radius);
  }
  brush.paint({ fill: '#ffffff', opacity: 0.9 });
}
