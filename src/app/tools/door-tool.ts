import { DoorOpen } from 'lucide-react';
import type { Obstacle, Wall } from '../../scene/schema/obstacle.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point, Stroke, StrokePoint } from '../../scene/schema/shapes.ts';
import { currentScene, edit } from '../state/document.ts';
import { type Draft, metres, showDraft } from '../state/draft.ts';
import { notify } from '../state/notices.ts';
import { visibleObstacles } from '../state/visible.ts';
import { useWorkspace } from '../state/workspace.ts';
import { cutWall, type Gap, placeFromGap, placeInGap } from '../strokes/cut.ts';
import { closing, distance, footOn } from '../strokes/line-geometry.ts';
import { gather, isMereTap } from './gestures.ts';
import type { Press, Tool } from './tool.ts';

/** Metres to either side of the line that is tapped within which other lines are the same wall's, as a plan draws it. */
const THICKEST = 0.45;
/** Metres: the narrowest gap that a drag cuts. */
const NARROWEST = 0.3;

function wallsIn(scene: Scene): { wall: Wall; index: number }[] {
  return visibleObstacles(scene).flatMap(({ obstacle, index }) =>
    obstacle.kind === 'wall' && !obstacle.locked ? { wall: obstacle, index } : [],
  );
}

/** The side of a wall that a press means. A long one wins over the end of a wall, or a tick of a symbol, that is a little nearer. */
function sideAt(scene: Scene, at: StrokePoint, reach: number) {
  const sides = wallsIn(scene).flatMap(({ wall }) => {
    const line = closing(wall.points, wall.closed);
    if (footOn(line, at).distance > reach) return [];
    return line.slice(1).map((to, i) => ({ ...footOn([line[i], to], at), size: distance(line[i], to) }));
  });
  const misfit = (side: (typeof sides)[number]): number => side.distance + (reach / 2) * Math.max(0, 1 - side.size);
  return sides.filter((side) => side.distance <= reach).sort((a, b) => misfit(a) - misfit(b))[0];
}

/** A tap gives the tool's width. A drag along the wall gives its own, and one across it the tool's again. */
function gapOf(press: Press, stroke: Stroke): Gap | undefined {
  const side = sideAt(currentScene(), press.at, Math.max(press.reach, THICKEST / 2));
  if (!side) return undefined;
  const gap = {
    middle: side.place,
    along: side.tangent,
    width: useWorkspace.getState().doorWidth,
    depth: 2 * THICKEST,
  };
  const [dragged] = placeInGap(gap, stroke[stroke.length - 1]);
  if (isMereTap(stroke, press) || Math.abs(dragged) < NARROWEST) return gap;
  return { ...gap, middle: placeFromGap(gap, [dragged / 2, 0]), width: Math.abs(dragged) };
}

function draftOf(gap: Gap | undefined, at: StrokePoint): Draft {
  if (!gap) return { points: [at], ink: 'erase' };
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([a, b]) => placeFromGap(gap, [(a * gap.width) / 2, (b * gap.depth) / 2]));
  return { points: corners, ink: 'erase', closed: true, ruled: true, caption: metres(gap.width) };
}

/** Where a wall is drawn as two lines or more, each cut end is closed, so that nobody walks into its thickness. */
function jambsOf(gap: Gap, ends: readonly Point[], { name, ...like }: Wall): Wall[] {
  return [-gap.width / 2, gap.width / 2].flatMap((ahead) => {
    const across = ends
      .map((end) => placeInGap(gap, end))
      .flatMap(([at, aside]) => (Math.abs(at - ahead) < 1e-3 ? aside : []));
    const [from, to] = [Math.min(...across), Math.max(...across)];
    if (!(to - from > 0.01)) return [];
    return { ...like, closed: false, points: [from, to].map((aside) => placeFromGap(gap, [ahead, aside])) };
  });
}

function cutDoor(gap: Gap): void {
  const cuts = wallsIn(currentScene()).flatMap(({ wall, index }) => {
    const cut = cutWall(wall, gap);
    return cut ? { ...cut, wall, index } : [];
  });
  if (cuts.length === 0) return;
  const jambs: Obstacle[] = jambsOf(
    gap,
    cuts.flatMap(({ ends }) => ends),
    cuts[0].wall,
  );
  const change = ({ obstacles }: Scene): void => {
    for (const { index, pieces } of cuts.toReversed()) obstacles.splice(index, 1, ...pieces);
    obstacles.push(...jambs);
  };
  edit('Cut door', change, []);
}

export const doorTool: Tool = {
  label: 'Door',
  key: 'Shift+W',
  icon: DoorOpen,
  hint: 'Tap a wall to cut a door in it, or drag along the wall for a gap of any width.',
  cursor: 'crosshair',
  press(press) {
    const gesture = gather(
      press,
      (stroke) => draftOf(gapOf(press, stroke), press.at),
      (stroke) => {
        const gap = gapOf(press, stroke);
        if (gap) cutDoor(gap);
        else
          notify(
            `There is no wall there that can be cut.${currentScene().set ? " A set's own walls are changed in its file." : ''}`,
          );
      },
    );
    showDraft(draftOf(gapOf(press, [press.at]), press.at));
    return gesture;
  },
};
