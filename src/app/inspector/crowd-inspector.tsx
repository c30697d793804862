import { Dices, Lock, LockOpen, Shirt, UserRound } from 'lucide-react';
import { LIMITS } from '../../scene/limits.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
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
import { across, crowdField, forEach } from './across.ts';
import { CuesSection } from './cues-section.tsx';
import { RoutePlots } from './route-plots.tsx';
import { StandingSection, WaitsSection, WatchSection } from './stage-sections.tsx';
import { TimingSection } from './timing-section.tsx';
import { TransformSection } from './transform-section.tsx';

const MANNERS: Option<Crowd['manner']>[] = [
  { value: 'yield', label: 'Gives way', note: 'Steps aside and waits for others.' },
  { value: 'assert', label: 'Pushes through', note: 'Walks on, and lets others make room.' },
];

/** One crowd, or several whose fields are changed together. */
interface Crowds {
  crowds: readonly Crowd[];
}

const isAnyLocked = (crowds: readonly Crowd[]): boolean => crowds.some(({ locked }) => locked);

function MainSection({ crowds }: Crowds) {
  const [crowd] = crowds;
  const disabled = isAnyLocked(crowds);
  const walk = !crowds.some(stands);
  const edged = crowds.some(({ auxiliary }) => auxiliary.length > 0);
  return (
    <Section title="Crowd" detail={crowds.length > 1 ? `all ${crowds.length}` : undefined}>
      {crowds.length === 1 && (
        <TextField label="Name" value={crowd.name} onChange={(to) => renameCrowd(crowd.name, to)} />
      )}
      <NumberField
        label="Count"
        whole
        min={1}
        max={LIMITS.agents}
        disabled={disabled}
        {...across(
          crowds,
          ({ count }) => count,
          ({ name }, count) => setCount(name, count),
        )}
      />
      {walk && (
        <>
          <NumberField
            label="Pace"
            title="The mean speed: 1.35 is a walk, 3 a jog, 4.5 a run and 7 a sprint."
            unit="m/s"
            min={0.05}
            max={LIMITS.pace}
            step={0.05}
            disabled={disabled}
            fallback={crowd.pace}
            placeholder="by arrival"
            {...across(
              crowds,
              (it) => (it.arriveAt === undefined ? it.pace : undefined),
              ({ name }, pace) => setPace(name, pace),
            )}
          />
          <NumberField
            label="Width"
            title={edged ? 'The mean width. Changing it scales the whole band.' : undefined}
            unit="m"
            min={0}
            max={5000}
            step={0.1}
            disabled={disabled}
            {...across(crowds, widthOf, setWidth)}
          />
        </>
      )}
      {!edged && (
        <NumberField
          label="Irregularity"
          title="0 is a parade, 1 a mob."
          min={0}
          max={1}
          step={0.02}
          disabled={disabled}
          {...crowdField(crowds, 'irregularity')}
        />
      )}
      {walk && !edged && crowds.every((it) => hasPressure(routeOf(it))) && (
        <CheckField label="Pressure sets the width" disabled={disabled} {...crowdField(crowds, 'pressureWidth')} />
      )}
      <ButtonRow>
        <Button
          icon={Dices}
          title="Reseed this crowd alone (N)"
          disabled={disabled}
          onClick={() => forEach(crowds, ({ name }) => anotherTake(name))}
        >
          Another take
        </Button>
        <Button
          icon={disabled ? LockOpen : Lock}
          title="A locked crowd keeps its motion exactly"
          onClick={() => toggleLock(...crowds)}
        >
          {disabled ? 'Unlock' : 'Lock'}
        </Button>
      </ButtonRow>
      {disabled && <Note>Locked: it keeps its motion exactly, and other crowds avoid it.</Note>}
    </Section>
  );
}

function KindSection({ crowds }: Crowds) {
  return (
    <Section title="Kind" disabled={isAnyLocked(crowds)}>
      <ButtonRow>
        {KINDS.map((kind) => (
          <Button
            key={kind.label}
            title={kind.note}
            aria-pressed={crowds.every((crowd) => isOfKind(crowd, kind))}
            onClick={() => forEach(crowds, ({ name }) => setKind(name, kind))}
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

function BehaviourSection({ crowds }: Crowds) {
  return (
    <Section title="Behaviour" disabled={isAnyLocked(crowds)}>
      <SelectField label="Manner" options={MANNERS} {...crowdField(crowds, 'manner')} />
      {SHARES.map(({ field, ...words }) => (
        <NumberField key={field} {...words} min={0} max={1} step={0.05} {...crowdField(crowds, field)} />
      ))}
      <CheckField label="In step" title="All feet fall on one beat." {...crowdField(crowds, 'inStep')} />
      <NumberField label="Body radius" unit="m" min={0.05} max={5} step={0.01} {...crowdField(crowds, 'bodyRadius')} />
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

/** The settings that several crowds can share. */
export function CrowdsInspector({ crowds }: Crowds) {
  const { name: model, look } = crowds[crowds.length - 1];
  const dress = ({ name }: Crowd): void => setCrowdField(name, 'look', look);
  return (
    <>
      <MainSection crowds={crowds} />
      {!crowds.some(stands) && (
        <>
          <KindSection crowds={crowds} />
          <TimingSection crowds={crowds} />
          <BehaviourSection crowds={crowds} />
        </>
      )}
      <Section title="Look" disabled={isAnyLocked(crowds)}>
        <ButtonRow>
          <Button
            icon={Shirt}
            title="Its palette, heights, characters and props"
            onClick={() => forEach(crowds, dress)}
          >
            All look like {model}
          </Button>
        </ButtonRow>
      </Section>
    </>
  );
}

function WalkingSections({ crowd }: { crowd: Crowd }) {
  return (
    <>
      <KindSection crowds={[crowd]} />
      <ForkSections crowd={crowd} />
      <RoutePlots crowd={crowd} />
      <TimingSection crowds={[crowd]} />
      <WaitsSection crowd={crowd} />
      <BehaviourSection crowds={[crowd]} />
      <CrossingSections crowd={crowd} />
    </>
  );
}

export function CrowdInspector({ crowd, part }: { crowd: Crowd; part: Part }) {
  const lines = linesOf(crowd).map((line) => ({
    value: line.part,
    label: line.part === 'main' ? 'Whole crowd' : partName(line.part),
  }));
  return (
    <>
      <MainSection crowds={[crowd]} />
      {stands(crowd) ? <StandingSection crowd={crowd} /> : <WalkingSections crowd={crowd} />}
      <WatchSection crowd={crowd} />
      <CuesSection crowd={crowd} />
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
