import { useState } from 'react';
import type { Point } from '../../scene/schema/shapes.ts';
import { type Bounds, distance } from '../strokes/line-geometry.ts';
import { NumberField } from '../ui/number-field.tsx';
import { Note } from '../ui/section.tsx';

const METRES = { min: 0.001, max: 1e6, step: 0.1, unit: 'm' };

/** The metres in one of a file's units: set by marking a known length in the preview, or by the size of the whole. */
export function useScale({ low, high }: Bounds, initial: number) {
  const [unit, setUnit] = useState(initial);
  const [marks, setMarks] = useState<Point[]>([]);
  const marked = marks.length === 2 ? distance(marks[0], marks[1]) : 0;
  const longSide = Math.max(high[0] - low[0], high[1] - low[1]);
  const onMark = (place: Point): void => setMarks(marks.length === 1 ? [marks[0], place] : [place]);
  const fields = (
    <>
      <Note>Tap both ends of something whose length you know, and type that length.</Note>
      <NumberField
        label="Marked length"
        value={marked * unit || undefined}
        disabled={!marked}
        {...METRES}
        onChange={(metres) => setUnit(metres / marked)}
      />
      <NumberField
        label="Long side"
        value={longSide * unit}
        {...METRES}
        onChange={(metres) => setUnit(metres / longSide)}
      />
    </>
  );
  return { unit, fields, marking: { marks, onMark } };
}
