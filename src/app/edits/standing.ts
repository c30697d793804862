// Crowds that stand or sit.
import { areaOf } from '../../geometry/outline.ts';
import { simplify } from '../../geometry/polyline.ts';
import { rowsOf } from '../../ground/rows.ts';
import { strokeLength } from '../../scene/consistency.ts';
import { LIMITS } from '../../scene/limits.ts';
import { type Crowd, chiefLine, crowd as crowdSchema } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point, Stroke } from '../../scene/schema/shapes.ts';
import { roomWithin } from '../../scene/stage-rules.ts';
import { centreLine, rounded as cornersCut } from '../../sketch/centre-line.ts';
import { currentScene, edit, editCrowd } from '../state/document.ts';
import { playFrom } from '../state/playback.ts';
import { usePreferences } from '../state/preferences.ts';
import { wholeCrowd } from '../state/selection.ts';
import { useWorkspace } from '../state/workspace.ts';
import { setRows } from '../strokes/crowd-lines.ts';
import { footOn, roundedPoint } from '../strokes/line-geometry.ts';
import { freshCrowdName } from './crowds.ts';
import { drawnLevel } from './levels.ts';

/** Metres: from one person to the next in a new row, and from row to row of a new stand and up. */
const [SEAT_WIDTH, ROW_GAP, RISE] = [0.62, 0.9, 0.4];
/** The share of those in a new area who have company. */
const COMPANIONS = 0.4;

const added = (fields: object): Crowd =>
  crowdSchema.parse({ name: freshCrowdName(currentScene(), 'Crowd'), count: 1, ...fields });

function add(label: string, crowd: Crowd): void {
  if (
    !edit(label, (scene) => scene.crowds.push({ ...crowd, ...drawnLevel(chiefLine(crowd)[0]) }), wholeCrowd(crowd.name))
  )
    return;
  useWorkspace.setState({ tab: 'inspector', soloCrowds: [] });
  playFrom(0);
}

/** People a square metre. */
export const densityOf = ({ area, count }: Crowd): number => (area ? count / areaOf(area) : 0);

const countAt = (crowd: Crowd, area: Point[], density: number): number =>
  Math.max(1, Math.min(Math.round(density * areaOf(area)), roomWithin(area, crowd), LIMITS.agents));

export function addAreaCrowd(area: Point[]): void {
  const crowd = added({ area, companions: COMPANIONS });
  add('Draw standing crowd', { ...crowd, count: countAt(crowd, area, usePreferences.getState().standingDensity) });
}

export const setDensity = (name: string, density: number): boolean =>
  editCrowd('Density', name, (crowd) =>
    Object.assign(crowd, crowd.area && { count: countAt(crowd, crowd.area, density) }),
  );

/** A hand's tremor would grow with every row that is laid behind it. */
function steadied(stroke: Stroke): Stroke {
  const { x, z } = cornersCut(centreLine(stroke), Math.min(strokeLength(stroke) / 20, 3));
  return simplify(
    Array.from(x, (_, n): Point => roundedPoint([x[n], z[n]])),
    0.02,
  );
}

/** Metres from the front row to the next. */
export const rowGapOf = ({ rows = [] }: Crowd): number =>
  rows.length > 1 ? Math.round(100 * footOn(rows[0], rows[1][rows[1].length >> 1]).distance) / 100 : ROW_GAP;

/** The front row, and copies of it behind. */
function repeated(scene: Scene, crowd: Crowd, count: number, gap: number): Stroke[] {
  const [front] = rowsOf(scene, crowd);
  const points = Array.from(front.bends, front.at);
  const behind = (nth: number): Stroke =>
    points.map(({ x, z, aheadX, aheadZ }): Point => roundedPoint([x - nth * gap * aheadX, z - nth * gap * aheadZ]));
  return Array.from({ length: count }, (_, nth) => (nth === 0 && crowd.rows ? crowd.rows[0] : behind(nth)));
}

/** One row that becomes several rises as a stand does, unless a set gives the steps. */
function repeat(scene: Scene, original: Crowd, crowd: Crowd, count: number, gap: number): void {
  if (original.rows?.length === 1 && count > 1 && !scene.set) crowd.rise ??= RISE;
  setRows(crowd, repeated(scene, original, count, gap));
}

export const repeatRow = (original: Crowd, count: number, gap = rowGapOf(original)): boolean =>
  editCrowd('Repeat row', original.name, (crowd) => repeat(currentScene(), original, crowd, count, gap));

export function addRowCrowd(stroke: Stroke): void {
  const { seated, rowCount } = usePreferences.getState();
  const row = steadied(stroke);
  const crowd = added({ rows: [row], seated, count: Math.max(1, Math.floor(strokeLength(row) / SEAT_WIDTH)) });
  repeat(currentScene(), { ...crowd }, crowd, rowCount, ROW_GAP);
  add('Draw row', crowd);
}

export const addRow = (name: string, stroke: Stroke): boolean =>
  editCrowd('Draw row', name, (crowd) => setRows(crowd, [...(crowd.rows ?? []), steadied(stroke)]), wholeCrowd(name));
