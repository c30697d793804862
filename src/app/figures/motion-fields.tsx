import { Footprints, X } from 'lucide-react';
import { isWalker } from '../../import/character/entry.ts';
import { type CharacterEntry, MOST_WALKS } from '../../scene/schema/look.ts';
import { Button, IconButton } from '../ui/buttons.tsx';
import { SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow } from '../ui/section.tsx';
import { chooseMotionFiles } from './add-character.ts';
import { correct, type SetUpProps } from './correct.ts';

const SPEED_HINT = "The clip's ground speed, in the file's units. Lower it for shorter, quicker steps.";

/** Which clips a character stands, walks and runs with. */
export function ClipFields({ entry, character: { findings, model, standing, fileHeight } }: SetUpProps) {
  const clips = model.clips.map(({ name }) => ({ value: name, label: name }));
  const without = (label: string) => [{ value: null, label }, ...clips];
  const options = without(standing ? "The walker's" : 'None');
  const walks = findings.walks.map(({ name }) => name);
  const speed = (field: 'walkSpeed' | 'runSpeed') => ({
    value: findings[field],
    unit: '/s',
    title: SPEED_HINT,
    min: 0.001,
    step: 0.01 * 10 ** Math.round(Math.log10(fileHeight)),
    onChange: (value: number) => correct(entry, { [field]: value }),
    onClear: () => correct(entry, { [field]: undefined }),
  });
  const setWalk = (nth: number, name: string | null): void => {
    const chosen = [...new Set(walks.toSpliced(nth, 1, ...(name === null ? [] : [name])))];
    const walkSpeed = nth === 0 ? undefined : entry.walkSpeed;
    correct(
      entry,
      chosen.length === 1
        ? { walk: chosen[0], walks: undefined, walkSpeed }
        : { walk: undefined, walks: chosen, walkSpeed },
    );
  };
  if (clips.length === 0) return null;
  return (
    <>
      <SelectField<string | null>
        label="Idle clip"
        value={findings.idle?.name ?? null}
        options={options}
        onChange={(idle) => correct(entry, { idle })}
      />
      <SelectField<string | null>
        label="Walk clip"
        value={walks[0] ?? null}
        options={options}
        onChange={(name) => setWalk(0, name)}
      />
      {findings.walk && <NumberField label="Walk speed" {...speed('walkSpeed')} />}
      {Array.from({ length: Math.min(walks.length, MOST_WALKS - 1) }, (_, i) => i + 1).map((nth) => (
        <SelectField<string | null>
          key={nth}
          label={`Walk ${nth + 1}`}
          title="Its walks are shared out among its people."
          value={walks[nth] ?? null}
          options={without('None')}
          onChange={(name) => setWalk(nth, name)}
        />
      ))}
      <SelectField<string | null>
        label="Run clip"
        value={findings.run?.name ?? null}
        options={options}
        onChange={(run) => correct(entry, { run, runSpeed: undefined })}
      />
      {findings.run && <NumberField label="Run speed" {...speed('runSpeed')} />}
    </>
  );
}

/** Takes a file of motion away, with the choices of clips that may have come from it. */
function removeMotion(entry: CharacterEntry, name: string): void {
  const clips = entry.clips?.filter((clip) => clip.name !== name);
  const unchosen = {
    idle: undefined,
    walk: undefined,
    walks: undefined,
    run: undefined,
    walkSpeed: undefined,
    runSpeed: undefined,
  };
  correct(entry, { ...unchosen, clips: clips?.length ? clips : undefined }, 'Remove motion');
}

export function MotionFiles({ entry }: { entry: CharacterEntry }) {
  const { clips = [] } = entry;
  return (
    <>
      {clips.map(({ name }) => (
        <div key={name} className="look-item">
          <span>{name}</span>
          <IconButton
            icon={X}
            label={`Remove the motion ${name}`}
            disabled={isWalker(entry) && clips.length === 1}
            onClick={() => removeMotion(entry, name)}
          />
        </div>
      ))}
      <ButtonRow>
        <Button
          icon={Footprints}
          title="A .glb, .fbx or .bvh, made for any person's skeleton."
          onClick={() => chooseMotionFiles(entry)}
        >
          Add motion…
        </Button>
      </ButtonRow>
    </>
  );
}
