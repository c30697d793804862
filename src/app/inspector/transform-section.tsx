import { ArrowLeftRight, Copy, Maximize2, Minimize2, RotateCcw, RotateCw, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../commands/command-button.tsx';
import { transformSelection } from '../edits/transform.ts';
import { useScene } from '../state/document.ts';
import { selectionBounds } from '../state/scene-bounds.ts';
import { isLocked, type Selection } from '../state/selection.ts';
import { middleOf } from '../strokes/line-geometry.ts';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Section } from '../ui/section.tsx';

export function TransformSection({ selection, children }: { selection: Selection; children?: ReactNode }) {
  const scene = useScene();
  const bounds = selectionBounds(scene, selection);
  if (!bounds) return null;
  const [x, z] = middleOf(bounds);
  return (
    <Section title="Place" disabled={isLocked(scene, selection)}>
      {children}
      <NumberField
        label="Middle X"
        unit="m"
        step={0.1}
        value={x}
        onChange={(to) => transformSelection(selection, { move: [to - x, 0] })}
      />
      <NumberField
        label="Middle Z"
        unit="m"
        step={0.1}
        value={z}
        onChange={(to) => transformSelection(selection, { move: [0, to - z] })}
      />
      <ButtonRow>
        <CommandButton id="turnLeft" icon={RotateCcw} />
        <CommandButton id="turnRight" icon={RotateCw} />
        <CommandButton id="shrink" icon={Minimize2} />
        <CommandButton id="grow" icon={Maximize2} />
        {selection.kind === 'crowd' && selection.part === 'main' && (
          <CommandButton id="reverse" icon={ArrowLeftRight} />
        )}
        <CommandButton id="duplicate" icon={Copy} />
        <CommandButton id="remove" icon={Trash2} />
      </ButtonRow>
    </Section>
  );
}
