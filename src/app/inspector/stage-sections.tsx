// A crowd's sections for standing, watching and waiting.
import { Plus, Trash2 } from 'lucide-react';
import { SEAT } from '../../ground/rows.ts';
import { LIMITS } from '../../scene/limits.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { setCrowdField } from '../edits/crowds.ts';
import { removeFrom, setWait } from '../edits/directing.ts';
import { densityOf, repeatRow, rowGapOf, setDensity } from '../edits/standing.ts';
import { editCrowd, useScene } from '../state/document.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField, type Option, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Section } from '../ui/section.tsx';

interface Props {
  crowd: Crowd;
}

export function StandingSection({ crowd }: Props) {
  const { name, area, rows, seated = false } = crowd;
  const metres = { unit: 'm', step: 0.05 };
  return (
    <Section title={rows ? 'Rows' : 'Area'} disabled={!!crowd.locked}>
      {area && (
        <>
          <NumberField
            label="Density"
            title="1 is at ease, 2 a full square and 4 a crush."
            unit="/m²"
            min={0.01}
            max={5}
            step={0.1}
            value={densityOf(crowd)}
            onChange={(density) => setDensity(name, density)}
          />
          <NumberField
            label="Companions"
            title="The share who stand in twos, threes and fours."
            min={0}
            max={1}
            step={0.05}
            value={crowd.companions}
            onChange={(share) => setCrowdField(name, 'companions', share)}
          />
        </>
      )}
      {rows && (
        <>
          <NumberField
            label="Rows"
            title="Repeats the front row behind itself, in place of the others."
            whole
            min={1}
            max={LIMITS.rows}
            value={rows.length}
            onChange={(count) => repeatRow(crowd, count)}
          />
          {rows.length > 1 && (
            <>
              <NumberField
                label="Row gap"
                {...metres}
                min={0.5}
                max={50}
                value={rowGapOf(crowd)}
                onChange={(gap) => repeatRow(crowd, rows.length, gap)}
              />
              <NumberField
                label="Rise"
                title="How much higher each row is, on a stand that is built for them. At 0 they keep to the ground or the set."
                {...metres}
                min={0}
                max={3}
                value={crowd.rise ?? 0}
                onChange={(rise) => setCrowdField(name, 'rise', rise)}
              />
            </>
          )}
        </>
      )}
      <CheckField label="Seated" value={seated} onChange={(on) => setCrowdField(name, 'seated', on)} />
      {seated && rows && (
        <NumberField
          label="Seat height"
          title="Of the bench that is built where the set has no seat. At 0 they sit on the ground."
          {...metres}
          min={0}
          max={1.2}
          value={crowd.seatHeight ?? SEAT.height}
          onChange={(height) => setCrowdField(name, 'seatHeight', height)}
        />
      )}
    </Section>
  );
}

export function WatchSection({ crowd: { name, watch } }: Props) {
  const { crowds, movers = [] } = useScene();
  const place = Array.isArray(watch) ? watch : undefined;
  const options: Option<Crowd['watch']>[] = [
    { value: undefined, label: 'Nothing' },
    { value: place ?? [0, 0], label: 'A place' },
    ...[...crowds, ...movers].flatMap((other) => (other.name === name ? [] : { value: other.name, label: other.name })),
  ];
  return (
    <Section title="Watching" folded={!watch}>
      <SelectField
        label="Watches"
        options={options}
        value={watch}
        onChange={(to) => setCrowdField(name, 'watch', to)}
      />
      {place && (
        <>
          <NumberField
            label="Watch X"
            unit="m"
            step={0.5}
            value={place[0]}
            onChange={(x) => setCrowdField(name, 'watch', [x, place[1]])}
          />
          <NumberField
            label="Watch Z"
            unit="m"
            step={0.5}
            value={place[1]}
            onChange={(z) => setCrowdField(name, 'watch', [place[0], z])}
          />
        </>
      )}
    </Section>
  );
}

export function WaitsSection({ crowd: { name, waits = [], locked, endArea } }: Props) {
  const add = (): boolean =>
    editCrowd('Add wait', name, (crowd) => Object.assign(crowd, { waits: [...waits, { along: 0.5, for: 3 }] }));
  return (
    <Section title="Waits and end" folded={waits.length === 0 && !endArea} disabled={!!locked}>
      {[...waits.entries()].map(([nth, wait]) => (
        <fieldset key={nth} className="listed" aria-label={`Wait ${nth + 1}`}>
          <NumberField
            label="Along"
            title="The share of the route."
            min={0}
            max={1}
            step={0.01}
            value={wait.along}
            onChange={(along) => setWait(name, nth, { along })}
          />
          <NumberField
            label="Waits for"
            unit="s"
            min={0.1}
            max={LIMITS.seconds}
            step={0.1}
            value={wait.for}
            onChange={(to) => setWait(name, nth, { for: to })}
          />
          <ButtonRow>
            <Button icon={Trash2} onClick={() => removeFrom(name, 'waits', nth)}>
              Remove wait
            </Button>
          </ButtonRow>
        </fieldset>
      ))}
      <ButtonRow>
        <Button icon={Plus} title="Or rest the pen while you draw a route" onClick={add}>
          Add a wait
        </Button>
        {endArea && (
          <Button icon={Trash2} onClick={() => setCrowdField(name, 'endArea', undefined)}>
            Remove end area
          </Button>
        )}
      </ButtonRow>
    </Section>
  );
}
