import { useMemo, useState } from 'react';
import { simplify } from '../../geometry/polyline.ts';
import type { Drawing } from '../../import/drawing.ts';
import { isTap } from '../../scene/consistency.ts';
import { grouped } from '../../scene/limits.ts';
import { crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point, Stroke, StrokePoint } from '../../scene/schema/shapes.ts';
import { freshCrowdName } from '../edits/crowds.ts';
import { usePreferences } from '../state/preferences.ts';
import { boundsOf, closing, middleOf } from '../strokes/line-geometry.ts';
import { CheckField, ChoiceField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ImportFrame, metresText } from './import-frame.tsx';
import { ImportPreview } from './import-preview.tsx';
import { useScale } from './use-scale.tsx';

const USES = [
  { value: 'routes', label: 'Routes', note: 'A crowd for each line' },
  { value: 'walls', label: 'Walls' },
] as const;
const MOST = { routes: 100, walls: 10_000 };
const MOST_LAYERS = 200;
/** Metres. An SVG that is smaller than the first is a sheet of paper, not a place, and is first shown at the second. */
const [SMALLEST_PLACE, USUAL_SIZE] = [3, 30];
const WALL_TOLERANCE = 0.01;

function spanOf(points: Stroke): number {
  const { low, high } = boundsOf(points) ?? { low: [0, 0], high: [0, 0] };
  return Math.max(high[0] - low[0], high[1] - low[1]);
}

export function DrawingDialog({ name, drawing, isSheet }: { name: string; drawing: Drawing; isSheet: boolean }) {
  const { bounds, paths, layers } = useMemo(
    () => ({
      bounds: boundsOf(drawing.paths.flatMap(({ points }) => points)) ?? {
        low: [0, 0] as Point,
        high: [1, 1] as Point,
      },
      paths: drawing.paths.map((path) => ({ ...path, span: spanOf(path.points) })),
      layers: [...new Set(drawing.paths.map(({ layer }) => layer))].slice(0, MOST_LAYERS),
    }),
    [drawing],
  );
  const span = spanOf([bounds.low, bounds.high]) || 1;
  const stated = drawing.unit ?? (isSheet ? 0 : 1);
  const { unit, fields, marking } = useScale(
    bounds,
    isSheet && stated * span < SMALLEST_PLACE ? USUAL_SIZE / span : stated,
  );
  const [use, setUse] = useState<keyof typeof MOST>(isSheet && paths.length > 1 ? 'walls' : 'routes');
  const [centred, setCentred] = useState(isSheet);
  const [smallest, setSmallest] = useState(0.3);
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const chosen = paths.filter((path) => !leftOut.includes(path.layer) && path.span * unit >= smallest);

  function change(scene: Scene): void {
    const [x0, z0] = centred ? middleOf(bounds) : [0, 0];
    const tidy = (metres: number): number => Math.round(metres * 1e4) / 1e4;
    for (const { points, closed } of chosen) {
      const placed = points.map(
        ([x, z, ...rest]) => [tidy((x - x0) * unit), tidy((z - z0) * unit), ...rest] as StrokePoint,
      );
      if (use === 'walls') {
        scene.obstacles.push({
          kind: 'wall',
          closed,
          points: simplify(placed, WALL_TOLERANCE).map(([x, z]) => [x, z]),
        });
      } else if (!isTap(placed)) {
        const settings = { name: freshCrowdName(scene, name), count: usePreferences.getState().count };
        scene.crowds.push({
          ...crowd.parse({
            ...settings,
            main: [
              [0, 0],
              [1, 0],
            ],
          }),
          main: [...closing(placed, closed)] as Stroke,
        });
      }
    }
  }

  const tooMany = `At most ${grouped(MOST[use])} ${use} come in at once: untick layers, or leave out more small lines.`;
  const problem = chosen.length === 0 ? 'No line is left to import.' : chosen.length > MOST[use] ? tooMany : undefined;
  const size = metresText(...[0, 1].map((axis) => (bounds.high[axis] - bounds.low[axis]) * unit));
  return (
    <ImportFrame
      title={`Import ${name}`}
      preview={
        <ImportPreview
          bounds={bounds}
          lines={chosen.map(({ points, closed }) => closing(points, closed))}
          {...marking}
        />
      }
      summary={`${grouped(chosen.length)} of ${grouped(paths.length)} lines, over ${size}`}
      problem={problem}
      change={change}
    >
      <ChoiceField label="Import as" value={use} options={USES} onChange={setUse} />
      {fields}
      <NumberField label="Smallest line" unit="m" min={0} step={0.1} value={smallest} onChange={setSmallest} />
      <CheckField label="Centre it on the origin" value={centred} onChange={setCentred} />
      {layers.length > 1 && (
        <fieldset className="import-layers" aria-label="Layers">
          {layers.map((layer) => (
            <CheckField
              key={layer}
              label={layer}
              value={!leftOut.includes(layer)}
              onChange={(wanted) =>
                setLeftOut(wanted ? leftOut.filter((other) => other !== layer) : [...leftOut, layer])
              }
            />
          ))}
        </fieldset>
      )}
    </ImportFrame>
  );
}
