import type { Scene } from '../../scene/schema/scene.ts';
import type { Selection } from '../../take/part.ts';
import { useBaked } from '../state/baked.ts';
import { CheckField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';

interface SelectionFieldsProps {
  scene: Scene;
  selection: Selection;
  onChange(selection: Selection): void;
}

/** The frames and crowds to export. */
export function SelectionFields({ scene, selection, onChange }: SelectionFieldsProps) {
  const end = useBaked(({ baked }) => (baked?.take.frameCount ?? 1) - 1);
  const [first, last] = selection.frames ?? [0, Infinity];
  const setFrames = (from: number, to: number): void => onChange({ ...selection, frames: [from, to] });
  const names = scene.crowds.filter((crowd) => !crowd.hidden).map((crowd) => crowd.name);
  const chosen = selection.crowds ?? names;
  const choose = (name: string, wanted: boolean): void =>
    onChange({ ...selection, crowds: wanted ? [...chosen, name] : chosen.filter((other) => other !== name) });
  const { numberFrom = 0 } = scene.shot;
  const frame = { whole: true, min: numberFrom, max: numberFrom + end };
  return (
    <>
      <NumberField
        label="First frame"
        value={numberFrom + first}
        {...frame}
        onChange={(from) => setFrames(from - numberFrom, Math.max(from - numberFrom, last))}
        onClear={() => setFrames(0, last)}
      />
      <NumberField
        label="Last frame"
        value={numberFrom + Math.min(last, end)}
        {...frame}
        onChange={(to) => setFrames(Math.min(first, to - numberFrom), to - numberFrom)}
        onClear={() => setFrames(first, Infinity)}
      />
      {names.length > 1 && (
        <fieldset className="export-crowds" aria-label="Crowds">
          {names.map((name) => (
            <CheckField
              key={name}
              label={name}
              value={chosen.includes(name)}
              onChange={(wanted) => choose(name, wanted)}
            />
          ))}
        </fieldset>
      )}
    </>
  );
}
