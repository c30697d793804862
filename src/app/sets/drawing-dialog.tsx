import { useMemo, useState } from 'react';
import { areaOf } from '../../geometry/outline.ts';
import { encloses, simplify } from '../../geometry/polyline.ts';
import type { Drawing, Path } from '../../import/drawing.ts';
import { isTap } from '../../scene/consistency.ts';
import { grouped } from '../../scene/limits.ts';
import { crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point, Stroke, StrokePoint } from '../../scene/schema/shapes.ts';
import { freshCrowdName } from '../edits/crowds.ts';
import { currentScene } from '../state/document.ts';
import { usePreferences } from '../state/preferences.ts';
import { pickedStorey } from '../state/storeys.ts';
import { boundsOf, closing, lengthsAlong, middleOf, placeOf } from '../strokes/line-geometry.ts';
import { freeName } from '../things/kind.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField, ChoiceField, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { Note } from '../ui/section.tsx';
import { ImportFrame, metresText } from './import-frame.tsx';
import { ImportPreview } from './import-preview.tsx';
import { listParts, partsOf, partsToLeaveOut } from './plan-parts.ts';
import { useScale } from './use-scale.tsx';

const USES = [
  { value: 'routes', label: 'Routes', note: 'A crowd for each line' },
  { value: 'walls', label: 'Walls' },
] as const;
const SHAPES = [
  { value: 'rooms', label: 'Rooms' },
  { value: 'solids', label: 'Solid blocks' },
] as const;
const MOST = { routes: 100, walls: 10_000 };
const MOST_LAYERS = 200;
/** Metres. An SVG that is smaller than the first is a sheet of paper, not a place, and is first shown at the second. */
const [SMALLEST_PLACE, USUAL_SIZE] = [3, 30];
const WALL_TOLERANCE = 0.01;
/** Metres across a body, which the preview draws round each wall. */
const BODY = 0.44;
/** Metres: a closed line that is no thicker than this is a wall's own outline, and no room. */
const THICKEST_WALL = 0.6;
/** Metres that a floor plan's lines stand: low enough to see over. */
const PLAN_HEIGHT = 1.1;

type Line = Path & { span: number; part: string };

function spanOf(points: Stroke): number {
  const { low, high } = boundsOf(points) ?? { low: [0, 0], high: [0, 0] };
  return Math.max(high[0] - low[0], high[1] - low[1]);
}

/** Whether a drawing shows the inside of a building: its largest closed lines have others in them. */
function isFloorPlan(lines: readonly Line[]): boolean {
  const largest = lines
    .filter(({ closed }) => closed)
    .sort((a, b) => b.span - a.span)
    .slice(0, 10);
  return largest.some((outer) =>
    lines.some(
      (line) => line !== outer && line.span < outer.span && encloses(outer.points, ...placeOf(line.points[0])),
    ),
  );
}

const thicknessOf = (outline: Point[]): number =>
  (2 * areaOf(outline)) / (lengthsAlong(closing(outline, true)).at(-1) || 1);

export function DrawingDialog({ name, drawing, isSheet }: { name: string; drawing: Drawing; isSheet: boolean }) {
  const { bounds, lines, parts } = useMemo(() => {
    const names = partsOf(drawing.paths);
    return {
      bounds: boundsOf(drawing.paths.flatMap(({ points }) => points)) ?? {
        low: [0, 0] as Point,
        high: [1, 1] as Point,
      },
      lines: drawing.paths.map((path, n): Line => ({ ...path, span: spanOf(path.points), part: names[n] })),
      parts: listParts(names).slice(0, MOST_LAYERS),
    };
  }, [drawing]);
  const span = spanOf([bounds.low, bounds.high]) || 1;
  const stated = drawing.unit ?? (isSheet ? 0 : 1);
  const { unit, fields, marking } = useScale(
    bounds,
    isSheet && stated * span < SMALLEST_PLACE ? USUAL_SIZE / span : stated,
  );
  const [use, setUse] = useState<keyof typeof MOST>(isSheet && lines.length > 1 ? 'walls' : 'routes');
  const [shapes, setShapes] = useState(() => (isFloorPlan(lines) ? 'rooms' : 'solids'));
  const [centred, setCentred] = useState(isSheet);
  const [smallest, setSmallest] = useState(0.3);
  const [leftOut, setLeftOut] = useState(() => (isSheet ? partsToLeaveOut(parts) : []));
  const [pointedAt, setPointedAt] = useState<string>();
  const isChosen = (line: Line): boolean => !leftOut.includes(line.part) && line.span * unit >= smallest;
  const chosen = lines.filter(isChosen);

  function placed({ points }: Line): Stroke {
    const [x0, z0] = centred ? middleOf(bounds) : [0, 0];
    const tidy = (metres: number): number => Math.round(metres * 1e4) / 1e4;
    return points.map(([x, z, ...rest]) => [tidy((x - x0) * unit), tidy((z - z0) * unit), ...rest] as StrokePoint);
  }

  function addWalls(scene: Scene, level: number | undefined): void {
    const taken = [...new Set(scene.obstacles.map(({ group }) => group))];
    const groups = new Map<string, string>();
    for (const line of chosen) {
      if (!groups.has(line.part)) {
        const wanted = (isSheet && parts.length > 1 ? line.part.trim() || name : name).slice(0, 180);
        groups.set(
          line.part,
          isSheet || groups.size === 0 ? freeName(wanted, [...taken, ...groups.values()]) : [...groups.values()][0],
        );
      }
      const points = simplify(placed(line), WALL_TOLERANCE).map(placeOf);
      const isRoom = line.closed && shapes === 'rooms' && thicknessOf(points) > THICKEST_WALL;
      scene.obstacles.push({
        kind: 'wall',
        closed: line.closed && !isRoom,
        points: isRoom ? [...points, points[0]] : points,
        ...(chosen.length > 1 && { group: groups.get(line.part) }),
        ...(shapes === 'rooms' && { height: PLAN_HEIGHT }),
        ...(level !== undefined && { level }),
      });
    }
  }

  function addRoutes(scene: Scene, level: number | undefined): void {
    for (const line of chosen.filter((line) => !isTap(placed(line)))) {
      const settings = { name: freshCrowdName(scene, name), count: usePreferences.getState().count, level };
      const plain = crowd.parse({
        ...settings,
        main: [
          [0, 0],
          [1, 0],
        ],
      });
      scene.crowds.push({ ...plain, main: [...closing(placed(line), line.closed)] as Stroke });
    }
  }

  const tooMany = `At most ${grouped(MOST[use])} ${use} come in at once: untick layers, or leave out more small lines.`;
  const problem = chosen.length === 0 ? 'No line is left to import.' : chosen.length > MOST[use] ? tooMany : undefined;
  const size = metresText(...[0, 1].map((axis) => (bounds.high[axis] - bounds.low[axis]) * unit));
  const outlines = (some: readonly Line[]) => some.map(({ points, closed }) => closing(points, closed));
  const preview = (
    <div>
      <ImportPreview
        bounds={bounds}
        lines={outlines(chosen)}
        faint={outlines(lines.filter((line) => !isChosen(line)))}
        stressed={outlines(lines.filter(({ part }) => part === pointedAt))}
        halo={use === 'walls' ? BODY / unit : undefined}
        {...marking}
      />
      {use === 'walls' && (
        <Note>Red is what will block: people pass only where it leaves a gap. Doors can be cut later.</Note>
      )}
    </div>
  );
  return (
    <ImportFrame
      title={`Import ${name}`}
      preview={preview}
      summary={`${grouped(chosen.length)} of ${grouped(lines.length)} lines, over ${size}`}
      problem={problem}
      change={(scene) => (use === 'walls' ? addWalls : addRoutes)(scene, pickedStorey(currentScene())?.level)}
    >
      <ChoiceField label="Import as" value={use} options={USES} onChange={setUse} />
      {use === 'walls' && lines.some(({ closed }) => closed) && (
        <SelectField label="Closed lines" value={shapes} options={SHAPES} onChange={setShapes} />
      )}
      {fields}
      <NumberField label="Smallest line" unit="m" min={0} step={0.1} value={smallest} onChange={setSmallest} />
      <CheckField label="Centre it on the origin" value={centred} onChange={setCentred} />
      {parts.length > 1 && (
        <fieldset className="import-layers" aria-label="Layers" onPointerLeave={() => setPointedAt(undefined)}>
          {parts.map(({ name: part, lines: count }) => (
            <div key={part} className="import-layer" onPointerEnter={() => setPointedAt(part)}>
              <CheckField
                label={part}
                value={!leftOut.includes(part)}
                onChange={(wanted) =>
                  setLeftOut(wanted ? leftOut.filter((other) => other !== part) : [...leftOut, part])
                }
              />
              <small>{grouped(count)}</small>
              <Button onClick={() => setLeftOut(parts.flatMap((other) => (other.name === part ? [] : other.name)))}>
                Only
              </Button>
            </div>
          ))}
        </fieldset>
      )}
      {drawing.notes?.map((note) => (
        <Note key={note}>{note}</Note>
      ))}
    </ImportFrame>
  );
}
