import { useMemo, useState } from 'react';
import { inMetresAndSeconds, likelyUnit, type RawRecording } from '../../import/recording.ts';
import { encodeTracks } from '../../import/reference.ts';
import { type LengthUnit, METRES } from '../../import/units.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { boundsOf } from '../strokes/line-geometry.ts';
import { SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { Note } from '../ui/section.tsx';
import { peopleText } from '../ui/words.ts';
import { ImportFrame, metresText } from './import-frame.tsx';
import { ImportPreview } from './import-preview.tsx';
import { UNIT_NAMES } from './set-options.ts';

const UNITS = Object.entries(UNIT_NAMES).map(([value, label]) => ({ value: value as LengthUnit, label }));
const USUAL_FPS = 25;

export function RecordingDialog({ name, recording }: { name: string; recording: RawRecording }) {
  const [fps, setFps] = useState(recording.fps);
  const [unit, setUnit] = useState(() => recording.unit ?? likelyUnit(recording, recording.fps ?? USUAL_FPS));
  const { lines, bounds } = useMemo(() => {
    const all = recording.tracks.map(({ x, y }) => x.map((across, i): Point => [across, -y[i]]));
    return { lines: all, bounds: boundsOf(all.flat()) ?? { low: all[0][0], high: all[0][0] } };
  }, [recording]);
  const change = (scene: Scene): void => {
    scene.reference = { name, shift: 0, ...encodeTracks(inMetresAndSeconds(recording, { fps, unit }).tracks) };
  };
  const size = metresText(...[0, 1].map((axis) => (bounds.high[axis] - bounds.low[axis]) * METRES[unit]));
  return (
    <ImportFrame
      title={`Import ${name} as a reference`}
      preview={<ImportPreview bounds={bounds} lines={lines} />}
      summary={`${peopleText(lines.length)}, over ${size}`}
      problem={fps === undefined ? 'The file does not say its frame rate: type it.' : undefined}
      adjustable
      change={change}
    >
      <NumberField
        label="Frame rate"
        unit="/s"
        min={0.01}
        max={10_000}
        fallback={USUAL_FPS}
        value={fps}
        onChange={setFps}
      />
      <SelectField label="Unit" value={unit} options={UNITS} onChange={setUnit} />
      {!recording.unit && (
        <Note>The file does not say its unit. This one is a guess from how fast the people go: check the size.</Note>
      )}
    </ImportFrame>
  );
}
