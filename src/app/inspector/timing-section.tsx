import { LIMITS } from '../../scene/limits.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { SHORTEST_WALK, setArrival, setCrowdField, setDelay } from '../edits/crowds.ts';
import { useArrivals } from '../timeline/arrivals.ts';
import { type Option, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { Section } from '../ui/section.tsx';

const ENTRIES: Option<Crowd['entry']>[] = [
  { value: 'group', label: 'As a group', note: 'All stand at the start, and set off together.' },
  { value: 'stream', label: 'As a stream', note: 'They enter one after another.' },
  { value: 'fill', label: 'Fill the route', note: 'The street is already busy on the first frame.' },
];

const ARRIVALS: Option<Crowd['arrival']>[] = [
  { value: 'stop', label: 'Gather and stand' },
  { value: 'leave', label: 'Leave the shot' },
];

export function TimingSection({ crowd }: { crowd: Crowd }) {
  const { name } = crowd;
  const { mean } = useArrivals(crowd);
  const setRate = (rate?: number): void => setCrowdField(name, 'rate', rate);
  return (
    <Section title="Timing" disabled={!!crowd.locked}>
      <NumberField
        label="Sets off"
        unit="s"
        min={0}
        max={LIMITS.seconds}
        step={0.1}
        value={crowd.delay}
        onChange={(delay) => setDelay(name, delay)}
      />
      <NumberField
        label="Arrives"
        title="The mean arrival. Empty the field to let the pace decide."
        unit="s"
        min={crowd.delay + SHORTEST_WALK}
        max={LIMITS.seconds}
        step={0.1}
        value={crowd.arriveAt}
        fallback={Math.round(mean)}
        placeholder={`${mean.toFixed(1)} by pace`}
        onChange={(seconds) => setArrival(name, seconds)}
        onClear={() => setArrival(name, undefined)}
      />
      <SelectField
        label="Entry"
        options={ENTRIES}
        value={crowd.entry}
        onChange={(entry) => setCrowdField(name, 'entry', entry)}
      />
      {crowd.entry === 'stream' && (
        <NumberField
          label="Rate"
          unit="/s"
          min={0.01}
          max={100_000}
          step={0.1}
          value={crowd.rate}
          fallback={2}
          placeholder="what fits"
          onChange={setRate}
          onClear={setRate}
        />
      )}
      <SelectField
        label="At the end"
        options={ARRIVALS}
        value={crowd.arrival}
        onChange={(arrival) => setCrowdField(name, 'arrival', arrival)}
      />
    </Section>
  );
}
