import {
  ArrowLeftRight,
  Copy,
  FlipHorizontal2,
  FlipVertical2,
  Maximize2,
  Minimize2,
  RotateCcw,
  RotateCw,
  Trash2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../commands/command-button.tsx';
import { transformSelection } from '../edits/transform.ts';
import { type Choice, useScene } from '../state/document.ts';
import { isLocked } from '../state/selection.ts';
import { middleOf } from '../strokes/line-geometry.ts';
import { boundsOfThings } from '../things/things.ts';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Section } from '../ui/section.tsx';

interface TransformProps {
  selection: Choice;
  title?: string;
  /** What the fields for its middle are called; null for none. */
  axes?: string | null;
  children?: ReactNode;
}

export function TransformSection({ selection, title = 'Place', axes = 'Place', children }: TransformProps) {
  const scene = useScene();
  const selected = [selection ?? []].flat();
  const bounds = boundsOfThings(scene, selected);
  if (!bounds) return null;
  const [x, z] = middleOf(bounds);
  return (
    <Section title={title} disabled={selected.every((it) => isLocked(scene, it))}>
      {children}
      {axes && (
        <NumberField
          label={`${axes} X`}
          title="The middle of what is selected, across the plan."
          unit="m"
          step={0.1}
          value={x}
          onChange={(to) => transformSelection(selected, { move: [to - x, 0] })}
        />
      )}
      {axes && (
        <NumberField
          label={`${axes} Z`}
          title="The middle of what is selected, down the plan."
          unit="m"
          step={0.1}
          value={z}
          onChange={(to) => transformSelection(selected, { move: [0, to - z] })}
        />
      )}
      <ButtonRow>
        <CommandButton id="turnLeft" icon={RotateCcw} />
        <CommandButton id="turnRight" icon={RotateCw} />
        <CommandButton id="shrink" icon={Minimize2} />
        <CommandButton id="grow" icon={Maximize2} />
        <CommandButton id="mirrorX" icon={FlipHorizontal2} />
        <CommandButton id="mirrorZ" icon={FlipVertical2} />
        {selected.some((it) => it.kind === 'crowd' && it.part === 'main') && (
          <CommandButton id="reverse" icon={ArrowLeftRight} />
        )}
        <CommandButton id="duplicate" icon={Copy} />
        <CommandButton id="remove" icon={Trash2} />
      </ButtonRow>
    </Section>
  );
}
