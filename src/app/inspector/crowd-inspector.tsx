import { Dices, Lock, LockOpen, UserRound } from 'lucide-react';
import { LIMITS } from '../../scene/limits.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { anotherTake, renameCrowd, setCount, setCrowdField, setPace } from '../edits/crowds.ts';
import { isOfKind, KINDS, setKind } from '../edits/kinds.ts';
import { toggleLock } from '../edits/lock.ts';
import { setWidth, widthOf } from '../edits/width.ts';
import { LookSection } from '../figures/look-section.tsx';
import { CrossingSections, ForkSections } from '../guides/crowd-guides.tsx';
import { select } from '../state/document.ts';
import { linesOf, type Part, partName, routeOf } from '../strokes/crowd-lines.ts';
import { hasPressure } from '../strokes/stroke-timing.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField, type Option, SelectField, TextField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { RoutePlots } from './route-plots.tsx';
import { TimingSection } from './timing-section.tsx';
import { TransformSection } from './transform-section.tsx';

const MANNERS: Option<Crowd['manner']>[] = [
  { value: 'yield', label: 'Gives way', note: 'Steps aside and waits for others.' },
  { value: 'assert', label: 'Pushes through', note: 'Walks on, and lets others make room.' },
];

function MainSection({ crowd }: { crowd: Crowd }) {
  const { name } = crowd;
  const disabled = !!crowd.locked;
  const timed = crowd.arriveAt !== undefined;
  const edged = crowd.auxiliary.length > 0;
  return (
    <Section title="Crowd">
      <TextField label="Name" value={name} onChange={(to) => renameCrowd(name, to)} />
      <NumberField
        label="Count"
        whole
        min={1}
        max={LIMITS.agents}
        disabled={disabled}
        value={crowd.count}
        onChange={(count) => setCount(name, count)}
      />
      <NumberField
        label="Pace"
        title="The mean speed: 1.35 is a walk, 3 a jog, 4.5 a run and 7 a sprint."
        unit="m/s"
        min={0.05}
        max={LIMITS.pace}
        step={0.05}
        disabled={disabled}
        value={timed ? undefined : crowd.pace}
        fallback={crowd.pace}
        placeholder="by arrival"
        onChange={(pace) => setPace(name, pace)}
      />
      <NumberField
        label="Width"
        title={edged ? 'The mean width. Changing it scales the whole band.' : undefined}
        unit="m"
        min={0}
        max={5000}
        step={0.1}
        disabled={disabled}
        value={widthOf(crowd)}
        onChange={(width) => setWidth(crowd, width)}
      />
      {!edged && (
        <NumberField
          label="Irregularity"
          title="0 is a parade, 1 a mob."
          min={0}
          max={1}
          step={0.02}
          disabled={disabled}
          value={crowd.irregularity}
          onChange={(value) => setCrowdField(name, 'irregularity', value)}
        />
      )}
      {!edged && hasPressure(routeOf(crowd)) && (
        <CheckField
          label="Pressure sets the width"
          disabled={disabled}
          value={crowd.pressureWidth}
          onChange={(on) => setCrowdField(name, 'pressureWidth', on)}
        />
      )}
      <ButtonRow>
        <Button icon={Dices} title="Reseed this crowd alone (N)" disabled={disabled} onClick={() => anotherTake(name)}>
          Another take
        </Button>
        <Button
          icon={disabled ? LockOpen : Lock}
          title="A locked crowd keeps its motion exactly"
          onClick={() => toggleLock(crowd)}
        >
          {disabled ? 'Unlock' : 'Lock'}
        </Button>
      </ButtonRow>
      {disabled && <Note>Locked: it keeps its motion exactly, and other crowds avoid it.</Note>}
    </Section>
  );
}

function KindSection({ crowd }: { crowd: Crowd }) {
  return (
    <Section title="Kind" disabled={!!crowd.locked}>
      <ButtonRow>
        {KINDS.map((kind) => (
          <Button
            key={kind.label}
            title={kind.note}
            aria-pressed={isOfKind(crowd, kind)}
            onClick={() => setKind(crowd.name, kind)}
          >
            {kind.label}
          </Button>
        ))}
      </ButtonRow>
    </Section>
  );
}

const SHARES = [
  {
    field: 'independence',
    label: 'Independence',
    title: '0 moves as one body; at 1 each has a pace and a line of their own.',
  },
  { field: 'companions', label: 'Companions', title: 'The share of people who walk in twos, threes and fours.' },
  {
    field: 'slowing',
    label: 'Slowing',
    title: '0 keeps the drawn speed wherever there is room; 1 slows in a dense crowd as real people do.',
  },
] as const;

function BehaviourSection({ crowd }: { crowd: Crowd }) {
  const { name } = crowd;
  return (
    <Section title="Behaviour" disabled={!!crowd.locked}>
      <SelectField
        label="Manner"
        options={MANNERS}
        value={crowd.manner}
        onChange={(manner) => setCrowdField(name, 'manner', manner)}
      />
      {SHARES.map(({ field, ...words }) => (
        <NumberField
          key={field}
          {...words}
          min={0}
          max={1}
          step={0.05}
          value={crowd[field]}
          onChange={(value) => setCrowdField(name, field, value)}
        />
      ))}
      <CheckField
        label="In step"
        title="All feet fall on one beat."
        value={crowd.inStep}
        onChange={(on) => setCrowdField(name, 'inStep', on)}
      />
      <NumberField
        label="Body radius"
        unit="m"
        min={0.05}
        max={5}
        step={0.01}
        value={crowd.bodyRadius}
        onChange={(value) => setCrowdField(name, 'bodyRadius', value)}
      />
    </Section>
  );
}

/** The way back to people who are hidden, and so cannot be tapped. */
function EditedPeople({ crowd }: { crowd: Crowd }) {
  const edits = crowd.edits.filter(({ agent }) => agent < crowd.count);
  if (edits.length === 0) return null;
  return (
    <Section title="Edited people">
      <ButtonRow>
        {edits.map(({ agent, hidden }) => (
          <Button
            key={agent}
            icon={UserRound}
            onClick={() => select({ kind: 'agent', crowd: crowd.name, index: agent })}
          >
            {hidden ? `${agent}, hidden` : agent}
          </Button>
        ))}
      </ButtonRow>
    </Section>
  );
}

export function CrowdInspector({ crowd, part }: { crowd: Crowd; part: Part }) {
  const lines = linesOf(crowd).map((line) => ({
    value: line.part,
    label: line.part === 'main' ? 'Whole crowd' : partName(line.part),
  }));
  return (
    <>
      <MainSection crowd={crowd} />
      <KindSection crowd={crowd} />
      <ForkSections crowd={crowd} />
      <RoutePlots crowd={crowd} />
      <TimingSection crowd={crowd} />
      <BehaviourSection crowd={crowd} />
      <CrossingSections crowd={crowd} />
      <LookSection crowd={crowd} />
      <EditedPeople crowd={crowd} />
      <TransformSection selection={{ kind: 'crowd', crowd: crowd.name, part }}>
        {lines.length > 1 && (
          <SelectField
            label="Stroke"
            options={lines}
            value={part}
            onChange={(to) => select({ kind: 'crowd', crowd: crowd.name, part: to })}
          />
        )}
      </TransformSection>
    </>
  );
}
