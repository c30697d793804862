// A crowd's sections for standing, watching, acting and waiting.
import { Plus, Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { unknownCues } from '../../character/acting/cued-clips.ts';
import { charactersInUse } from '../../character/casting.ts';
import { SEAT } from '../../ground/rows.ts';
import { LIMITS } from '../../scene/limits.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { ACTIONS, type Cue } from '../../scene/schema/stage.ts';
import { sweepSeconds } from '../../sketch/cues.ts';
import { setCrowdField } from '../edits/crowds.ts';
import { addCue, removeFrom, setCue, setWait, timedAs } from '../edits/directing.ts';
import { densityOf, repeatRow, rowGapOf, setDensity } from '../edits/standing.ts';
import { loadedCharacter } from '../figures/loaded-characters.ts';
import { editCrowd, useScene } from '../state/document.ts';
import { usePreferences } from '../state/preferences.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField, type Option, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';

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

/** The names of the clips of each of a crowd's characters, as they load. */
function useClips(scene: Scene, { name }: Crowd): Record<string, string[]> {
  const [clips, setClips] = useState<Record<string, string[]>>({});
  useEffect(() => {
    // The look's section says why a character cannot be loaded.
    for (const entry of charactersInUse(scene, [name]))
      loadedCharacter(entry).then(
        (character) =>
          setClips((known) =>
            known[entry.name] === character.clips ? known : { ...known, [entry.name]: character.clips ?? [] },
          ),
        () => undefined,
      );
  }, [scene, name]);
  return clips;
}

function CueFields({ name, cue, nth, actions }: { name: string; cue: Cue; nth: number; actions: string[] }) {
  const { sweep } = cue;
  const seconds = { unit: 's', step: 0.1, max: LIMITS.seconds };
  const options = [...new Set([...actions, cue.action])].map((value) => ({ value, label: value }));
  return (
    <fieldset className="listed" aria-label={`Cue ${nth + 1}`}>
      <SelectField
        label="Action"
        options={options}
        value={cue.action}
        onChange={(action) => setCue(name, nth, { action })}
      />
      <NumberField label="At" {...seconds} min={0} value={cue.at} onChange={(at) => setCue(name, nth, { at })} />
      <NumberField
        label="For"
        {...seconds}
        min={0.1}
        value={cue.for}
        onChange={(to) => setCue(name, nth, { for: to })}
      />
      <NumberField
        label="Share"
        title="Of the crowd."
        min={0}
        max={1}
        step={0.05}
        value={cue.share}
        onChange={(share) => setCue(name, nth, { share })}
      />
      {sweep && (
        <NumberField
          label="Sweep takes"
          {...seconds}
          min={0.1}
          value={sweepSeconds(cue)}
          onChange={(to) => setCue(name, nth, { sweep: timedAs(sweep, 0, to) })}
        />
      )}
      <ButtonRow>
        <Button icon={Trash2} onClick={() => removeFrom(name, 'cues', nth)}>
          Remove cue
        </Button>
      </ButtonRow>
    </fieldset>
  );
}

export function CuesSection({ crowd }: Props) {
  const { name, cues = [], look } = crowd;
  const scene = useScene();
  const clips = useClips(scene, crowd);
  const actions = [...ACTIONS, ...(look.characters ?? []).flatMap((character) => clips[character] ?? [])];
  const [unknown] = unknownCues(
    { ...scene, crowds: [crowd] },
    (character) => clips[character] && { clips: clips[character] },
  );
  return (
    <Section title="Actions">
      {[...cues.entries()].map(([nth, cue]) => (
        <CueFields key={nth} name={name} cue={cue} nth={nth} actions={actions} />
      ))}
      {unknown && <Note warning>The action {unknown.replace(/^.*?\.action /, '')}.</Note>}
      <ButtonRow>
        <Button icon={Plus} title="At the playhead" onClick={() => addCue(name, usePreferences.getState().action)}>
          Add a cue
        </Button>
      </ButtonRow>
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
