import { Plus, Trash2 } from 'lucide-react';
import { DEGREE } from '../../geometry/portable.ts';
import type { Marshals } from '../../scene/schema/guide.ts';
import { objectionTo, swingOf } from '../../sim/desire/guides/marshal-plan.ts';
import { FIRST_GUESS } from '../../sim/desire/guides/rhythm.ts';
import type { Crossing } from '../../sketch/crossing.ts';
import type { Pair } from '../edits/crossings.ts';
import { addMarshals, removeTeam, setRhythm } from '../edits/guides.ts';
import { useBaked } from '../state/baked.ts';
import { useScene } from '../state/document.ts';
import { Button } from '../ui/buttons.tsx';
import { type Option, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { ForecastFields, Measured } from './crossing-results.tsx';
import { TimePlot } from './time-plot.tsx';

const RHYTHMS: Option<boolean>[] = [
  { value: true, label: 'Find their own', note: 'They retune it once a beat, from the stripes in the crossing.' },
  { value: false, label: 'Fixed' },
];
/** Metres either way, under which pacing is a mere shuffle. */
const SHUFFLE = 0.5;

function RhythmFields({
  team,
  crossing,
  frequency,
}: {
  team: number;
  crossing: Crossing;
  frequency: Marshals['frequency'];
}) {
  const found = useBaked(({ baked }) => baked?.take.recording.series[`marshal-rhythm:${team}`]);
  const guess = Math.min(2, Number((found?.value.at(-1) ?? FIRST_GUESS / crossing.seconds).toPrecision(2)));
  return (
    <>
      <SelectField
        label="Rhythm"
        options={RHYTHMS}
        value={frequency === 'auto'}
        onChange={(auto) => setRhythm(team, auto ? 'auto' : guess)}
      />
      {frequency === 'auto' ? (
        found && <TimePlot label="Found" unit=" Hz" traces={[found]} />
      ) : (
        <>
          <NumberField
            label="Frequency"
            unit="Hz"
            min={0.001}
            max={2}
            step={0.01}
            value={frequency}
            onChange={(hertz) => setRhythm(team, hertz)}
          />
          {swingOf(crossing, 0, frequency) < SHUFFLE && (
            <Note warning>Legs cannot pace that fast: the marshals barely move.</Note>
          )}
        </>
      )}
    </>
  );
}

export function CrossingSection({ pair: { crowds, crossing, team } }: { pair: Pair }) {
  const { guides } = useScene();
  const frequency = team === undefined ? undefined : (guides[team] as Marshals).frequency;
  const objection = objectionTo(crowds, crossing);
  return (
    <Section title={`Crossing of ${crowds.join(' and ')}`}>
      {objection || !crossing ? (
        <Note warning>{objection}</Note>
      ) : (
        <>
          {team === undefined || frequency === undefined ? (
            <Note>
              They cross at {Math.round(crossing.angle / DEGREE)}°. Marshals make it look managed, but do not make it
              faster.
            </Note>
          ) : (
            <>
              <RhythmFields team={team} crossing={crossing} frequency={frequency} />
              <Measured team={team} crossing={crossing} />
            </>
          )}
          <ForecastFields crowds={crowds} crossing={crossing} frequency={frequency} />
        </>
      )}
      <ButtonRow>
        {team === undefined ? (
          <Button icon={Plus} onClick={() => addMarshals(crowds)}>
            Add marshals
          </Button>
        ) : (
          <Button icon={Trash2} onClick={() => removeTeam(team)}>
            Remove marshals
          </Button>
        )}
      </ButtonRow>
    </Section>
  );
}
