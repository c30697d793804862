import { goesRound } from '../../scene/laps.ts';
import { LIMITS } from '../../scene/limits.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { SHORTEST_WALK, setArrival, setCrowdField, setDelay } from '../edits/crowds.ts';
import { useArrivals } from '../timeline/arrivals.ts';
import { type Option, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { Section } from '../ui/section.tsx';
import { across, crowdField, forEach } from './across.ts';

const ENTRIES: Option<Crowd['entry']>[] = [
  { value: 'group', label: 'As a group', note: 'All stand at the start, and set off together.' },
  { value: 'stream', label: 'As a stream', note: 'They enter one after another.' },
  { value: 'fill', label: 'Fill the route', note: 'The street is already busy on the first frame.' },
];

const ARRIVALS: Option<Crowd['arrival']>[] = [
  { value: 'stop', label: 'Gather and stand' },
  { value: 'leave', label: 'Leave the shot' },
];

export function TimingSection({ crowds }: { crowds: readonly Crowd[] }) {
  const crowd = crowds[crowds.length - 1];
  const { mean } = useArrivals(crowd);
  return (
    <Section title="Timing" disabled={crowds.some(({ locked }) => locked)}>
      <NumberField
        label="Sets off"
        unit="s"
        min={0}
        max={LIMITS.seconds}
        step={0.1}
        {...across(
          crowds,
          ({ delay }) => delay,
          ({ name }, delay) => setDelay(name, delay),
        )}
      />
      <NumberField
        label="Arrives"
        title="The mean arrival. Empty the field to let the pace decide."
        unit="s"
        min={crowd.delay + SHORTEST_WALK}
        max={LIMITS.seconds}
        step={0.1}
        fallback={Math.round(mean)}
        placeholder={`${mean.toFixed(1)} by pace`}
        {...across(
          crowds,
          ({ arriveAt }) => arriveAt,
          ({ name }, seconds) => setArrival(name, seconds),
        )}
        onClear={() => forEach(crowds, ({ name }) => setArrival(name, undefined))}
      />
      <SelectField label="Entry" options={ENTRIES} {...crowdField(crowds, 'entry')} />
      {crowds.every(({ entry }) => entry === 'stream') && (
        <NumberField
          label="Rate"
          unit="/s"
          min={0.01}
          max={100_000}
          step={0.1}
          fallback={2}
          placeholder="what fits"
          {...crowdField(crowds, 'rate')}
          onClear={() => forEach(crowds, ({ name }) => setCrowdField(name, 'rate', undefined))}
        />
      )}
      <SelectField label="At the end" options={ARRIVALS} {...crowdField(crowds, 'arrival')} />
      {crowds.every(goesRound) && (
        <NumberField
          label="Laps"
          title="Times round its closed route. In a loop it goes round for ever."
          min={1}
          max={1000}
          {...across(
            crowds,
            ({ laps = 1 }) => laps,
            ({ name }, laps) => setCrowdField(name, 'laps', laps > 1 ? laps : undefined),
          )}
        />
      )}
    </Section>
  );
}
