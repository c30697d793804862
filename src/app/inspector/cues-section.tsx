import { Plus, Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { unknownCues } from '../../character/acting/cued-clips.ts';
import { charactersInUse } from '../../character/casting.ts';
import { LIMITS } from '../../scene/limits.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { ACTIONS, type Cue } from '../../scene/schema/stage.ts';
import { sweepSeconds } from '../../sketch/cues.ts';
import { addCue, removeFrom, setCue, timedAs } from '../edits/directing.ts';
import { loadedCharacter } from '../figures/loaded-characters.ts';
import { useScene } from '../state/document.ts';
import { usePreferences } from '../state/preferences.ts';
import { Button } from '../ui/buttons.tsx';
import { SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';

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

export function CuesSection({ crowd }: { crowd: Crowd }) {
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
