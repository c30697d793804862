import { crowdColor } from '../../character/colors.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import type { DensityMap } from '../../take/density.ts';
import { lookAheadCells } from '../../take/look-ahead-grid.ts';
import type { Take } from '../../take/take.ts';
import { targetPaths } from '../../take/target-paths.ts';
import type { Baked } from '../state/baked.ts';
import { visibleCrowds } from '../state/visible.ts';
import { flowOf } from '../strokes/flows.ts';
import { boxCorners } from '../strokes/line-geometry.ts';
import { COLORS, channelsAt, DENSITY_SCALE } from '../ui/colors.ts';
import type { Brush } from './brush.ts';

const MOST_PATHS = 60;
const pathsByScene = new WeakMap<Scene, Map<string, Point[][]>>();

export function paintTargetPaths(brush: Brush, scene: Scene): void {
  const known = pathsByScene.get(scene) ?? new Map<string, Point[][]>();
  pathsByScene.set(scene, known);
  for (const crowd of visibleCrowds(scene).filter(flowOf)) {
    const paths = known.get(crowd.name) ?? targetPaths(scene, crowd.name, MOST_PATHS);
    known.set(crowd.name, paths);
    for (const path of paths) brush.line(path, { stroke: crowdColor(scene, crowd), width: 0.75, opacity: 0.45 });
  }
}

const pictures = new WeakMap<DensityMap, OffscreenCanvas>();

function pictureOf({ columns, rows, values }: DensityMap): OffscreenCanvas {
  const pixels = new ImageData(columns, rows);
  for (const [i, value] of values.entries()) if (value > 0) pixels.data.set(channelsAt(DENSITY_SCALE, value), 4 * i);
  const picture = new OffscreenCanvas(columns, rows);
  picture.getContext('2d')?.putImageData(pixels, 0, 0);
  return picture;
}

export function paintDensity(brush: Brush, map: DensityMap): void {
  if (map.values.length === 0) return;
  const picture = pictures.get(map) ?? pictureOf(map);
  pictures.set(map, picture);
  const cell = map.cell * brush.view.scale;
  brush.context.drawImage(picture, ...brush.pixel([map.x, map.z]), map.columns * cell, map.rows * cell);
}

/** Cells past the threshold, which people steer round, are red. */
export function paintLookAhead(brush: Brush, { scene, take }: Baked, frame: number): void {
  const { cell, threshold, cells } = lookAheadCells(scene, take, frame);
  for (const { x, z, load } of cells) {
    const square = boxCorners({ low: [x, z], high: [x + cell, z + cell] });
    const color = load > threshold ? COLORS.danger : COLORS.accent;
    brush.line(square, { fill: color, opacity: 0.3 * Math.min(1, load / threshold) });
    brush.line(square, { stroke: color, opacity: 0.35, closed: true });
  }
}

const WARNING_WORDS: Partial<Record<string, string>> = {
  stuck: 'Stuck',
  'no-way': 'No way through',
  'no-room': 'No room',
};

export function paintWarnings(brush: Brush, take: Take): void {
  for (const { place, kind } of take.warnings) {
    // What a route meets on a set is marked with the route.
    if (!place || kind === 'floor') continue;
    brush.dot(place, 14, { stroke: COLORS.warning, width: 1.5, dash: [3, 4] });
    brush.label(place, WARNING_WORDS[kind] ?? 'See the report', COLORS.warning, 27);
  }
}
