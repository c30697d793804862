import { BrickWall, Circle, Square } from 'lucide-react';
import type { Point, Stroke } from '../../scene/schema/shapes.ts';
import { addObstacle } from '../edits/obstacles.ts';
import { metres } from '../state/draft.ts';
import { notify } from '../state/notices.ts';
import { boxCorners, corners, distance, placeOf, rounded, roundedPoint } from '../strokes/line-geometry.ts';
import { chordOf, cornerTool, ruledDraft } from './corner-run.ts';
import { gather, isMereTap } from './gestures.ts';
import { offsetBetween, type Tool } from './tool.ts';

/** Pixels by which a hand may stray from a straight wall. */
const WOBBLE = 7;
/** Metres: the radius of a pillar that is placed with a tap. */
const PILLAR_RADIUS = 0.75;

const addWall = (points: Point[], closed: boolean): void => addObstacle('Draw wall', { kind: 'wall', points, closed });

export const wallTool: Tool = {
  label: 'Wall',
  key: 'W',
  icon: BrickWall,
  hint: 'Draw a wall, or tap its corners and the last one again. End where you began to close it.',
  cursor: 'crosshair',
  ...cornerTool({
    ink: 'wall',
    dragDraft: (points, constrained) =>
      constrained ? ruledDraft(chordOf(points, true), 'wall') : { points, ink: 'wall' },
    dragged(stroke, constrained, press) {
      const points = constrained ? chordOf(stroke, true) : corners(stroke, WOBBLE * press.metresPerPixel);
      const closed = points.length > 3 && distance(points[0], points[points.length - 1]) < 2 * press.reach;
      return { points: closed ? points.slice(0, -1) : points, closed };
    },
    make: addWall,
  }),
};

function boxSize(stroke: Stroke, square: boolean): Point {
  const size = offsetBetween(stroke[0], stroke[stroke.length - 1]);
  const side = Math.max(...size.map(Math.abs));
  return square ? [Math.sign(size[0]) * side, Math.sign(size[1]) * side] : size;
}

function boxOf(stroke: Stroke, square: boolean): Point[] {
  const [[x, z], [across, down]] = [stroke[0], boxSize(stroke, square)];
  return boxCorners({ low: [x, z], high: [x + across, z + down] }).map(roundedPoint);
}

export const boxTool: Tool = {
  label: 'Box',
  key: 'X',
  icon: Square,
  hint: 'Drag from corner to corner to put up a building.',
  cursor: 'crosshair',
  press: (press) =>
    gather(
      press,
      (stroke, square) => {
        const caption = boxSize(stroke, square).map(Math.abs).map(metres).join(' × ');
        return { points: boxOf(stroke, square), ink: 'wall', closed: true, ruled: true, caption };
      },
      (stroke, square) => {
        const flat = boxSize(stroke, square).some((side) => Math.abs(side) < 3 * press.metresPerPixel);
        if (flat) notify('Drag from one corner to the opposite one to make a box.');
        else addObstacle('Draw box', { kind: 'wall', points: boxOf(stroke, square), closed: true });
      },
    ),
};

const radiusOf = (stroke: Stroke): number => distance(stroke[0], stroke[stroke.length - 1]);

function ring([x, z]: Stroke[number], radius: number): Point[] {
  const angles = Array.from({ length: 48 }, (_, i) => (i * Math.PI) / 24);
  return angles.map((angle) => [x + radius * Math.cos(angle), z + radius * Math.sin(angle)]);
}

export const pillarTool: Tool = {
  label: 'Pillar',
  key: 'C',
  icon: Circle,
  hint: 'Tap to place a round obstacle, or drag out its radius.',
  cursor: 'crosshair',
  press: (press) =>
    gather(
      press,
      (stroke) => ({
        points: ring(stroke[0], radiusOf(stroke)),
        ink: 'wall',
        closed: true,
        caption: metres(radiusOf(stroke)),
      }),
      (stroke) => {
        const tapped = isMereTap([stroke[0], stroke[stroke.length - 1]], press);
        const radius = tapped ? PILLAR_RADIUS : rounded(radiusOf(stroke));
        addObstacle('Place pillar', { kind: 'circle', center: placeOf(stroke[0]), radius });
      },
    ),
};
