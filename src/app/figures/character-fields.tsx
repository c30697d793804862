import { FolderSearch, RotateCcw, Trash2 } from 'lucide-react';
import type { OwnCharacter } from '../../character/own-character.ts';
import type { CharacterEntry, Corrections } from '../../scene/schema/look.ts';
import { edit } from '../state/document.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { chooseCharacterFiles } from './add-character.ts';
import { useCharacter } from './use-character.ts';

const AXES: Record<number, string> = { 0: '+Z', 90: '+X', 180: '−Z', 270: '−X' };

function replace(label: string, entry: CharacterEntry): void {
  edit(label, (scene) => {
    scene.characters[scene.characters.findIndex(({ name }) => name === entry.name)] = entry;
  });
}

function remove(name: string): void {
  edit('Remove character', (scene) => {
    scene.characters = scene.characters.filter((entry) => entry.name !== name);
    for (const { look } of scene.crowds) {
      const others = look.characters?.filter((other) => other !== name);
      look.characters = others?.length ? others : undefined;
    }
  });
}

function CorrectionFields({ entry, character }: { entry: CharacterEntry; character: OwnCharacter }) {
  const { findings, partNames } = character;
  const correct = (changes: Corrections): void => replace('Correct character', { ...entry, ...changes });
  const clips = character.clipNames.map((name) => ({ value: name, label: name }));
  const clipsOrNone = [{ value: null, label: 'None' }, ...clips];
  const forward = (findings.forward + 360) % 360;
  const directions = [...new Set([0, 90, 180, 270, forward])].map((value) => ({
    value,
    label: AXES[value] ?? `${value}°`,
  }));
  const hidden = entry.hide ?? [];
  const measure = (field: 'height' | 'walkSpeed' | 'runSpeed', found: number) => ({
    value: entry[field] ?? found,
    min: 0.001,
    step: 0.01 * 10 ** Math.round(Math.log10(character.height)),
    onChange: (value: number) => correct({ [field]: value }),
    onClear: () => correct({ [field]: undefined }),
  });
  const speedHint =
    "The clip's ground speed, in the file's units. Raise it if the feet slip back, lower it if they glide.";
  return (
    <>
      <NumberField
        label="Height in file"
        title="In the file's units. This much of the character is scaled to each person's height."
        {...measure('height', character.height)}
      />
      <SelectField
        label="Faces"
        value={forward}
        options={directions}
        onChange={(value) => correct({ forward: value })}
      />
      <SelectField<string | null>
        label="Idle clip"
        value={findings.idle?.name ?? null}
        options={clipsOrNone}
        onChange={(idle) => correct({ idle })}
      />
      <SelectField
        label="Walk clip"
        value={findings.walk.name}
        options={clips}
        onChange={(walk) => correct({ walk, walkSpeed: undefined })}
      />
      <NumberField label="Walk speed" unit="/s" title={speedHint} {...measure('walkSpeed', findings.walkSpeed)} />
      <SelectField<string | null>
        label="Run clip"
        value={findings.run?.name ?? null}
        options={clipsOrNone}
        onChange={(run) => correct({ run, runSpeed: undefined })}
      />
      {findings.run && (
        <NumberField label="Run speed" unit="/s" title={speedHint} {...measure('runSpeed', findings.runSpeed)} />
      )}
      {partNames.length > 1 && (
        <Section title="Meshes" folded>
          {partNames.map((name) => (
            <CheckField
              key={name}
              label={name}
              value={!hidden.includes(name)}
              onChange={(shown) =>
                correct({ hide: shown ? hidden.filter((other) => other !== name) : [...hidden, name] })
              }
            />
          ))}
        </Section>
      )}
    </>
  );
}

/** What was found in a character's file, to correct; or why it cannot serve. */
export function CharacterFields({ entry }: { entry: CharacterEntry }) {
  const { character, failure } = useCharacter(entry);
  const { name, file, data, ...corrections } = entry;
  const corrected = Object.values(corrections).some((value) => value !== undefined);
  return (
    <div className="character-fields">
      {failure && (
        <Note warning>
          The walker stands in for {name}, because {failure}.
        </Note>
      )}
      {!data && (
        <ButtonRow>
          <Button icon={FolderSearch} onClick={() => chooseCharacterFiles(entry)}>
            Find the file…
          </Button>
        </ButtonRow>
      )}
      <Section title={`Set up ${name}`} folded>
        {character && <CorrectionFields entry={entry} character={character} />}
        <ButtonRow>
          <Button
            icon={RotateCcw}
            disabled={!corrected}
            onClick={() => replace('Reset character', { name, file, data })}
          >
            Reset
          </Button>
          <Button icon={Trash2} title="Remove it from the scene" onClick={() => remove(name)}>
            Remove
          </Button>
        </ButtonRow>
      </Section>
    </div>
  );
}
