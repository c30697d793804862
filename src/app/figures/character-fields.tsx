import { FolderSearch, RotateCcw, Trash2 } from 'lucide-react';
import { asCast } from '../../character/casting.ts';
import type { OwnCharacter } from '../../character/own-character.ts';
import { isWalker, missingFiles } from '../../import/character/entry.ts';
import type { CharacterEntry } from '../../scene/schema/look.ts';
import { edit, useScene } from '../state/document.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { chooseCharacterFiles } from './add-character.ts';
import { correct, type SetUpProps, toggled } from './correct.ts';
import { JointFields } from './joint-fields.tsx';
import { ClipFields, MotionFiles } from './motion-fields.tsx';
import { useCharacter } from './use-character.ts';

const AXES: Record<number, string> = { 0: '+Z', 90: '+X', 180: '−Z', 270: '−X' };

function remove(name: string): void {
  edit('Remove character', (scene) => {
    scene.characters = scene.characters.filter((entry) => entry.name !== name);
    for (const { look } of scene.crowds) {
      const others = look.characters?.filter((other) => other !== name);
      look.characters = others?.length ? others : undefined;
    }
  });
}

function SizeFields({ entry, character }: SetUpProps) {
  const { findings, fileHeight, size } = character;
  const forward = (findings.forward + 360) % 360;
  const directions = [...new Set([0, 90, 180, 270, forward])].map((value) => ({
    value,
    label: AXES[value] ?? `${value}°`,
  }));
  return (
    <>
      <CheckField
        label="Keeps its own size"
        title="As an animal does. Otherwise it is scaled to each person's height."
        value={size !== undefined}
        onChange={(own) => correct(entry, { size: own ? Math.min(100, Math.max(0.01, fileHeight)) : null })}
      />
      {size ? (
        <NumberField
          label="Size"
          title="How tall it is. The crowd's heights vary it."
          unit="m"
          value={size.height}
          min={0.01}
          max={100}
          step={0.01}
          onChange={(value) => correct(entry, { size: value })}
          onClear={() => correct(entry, { size: undefined })}
        />
      ) : (
        <NumberField
          label="Height in file"
          title="In the file's units. This much of the character is scaled to each person's height."
          value={entry.height ?? fileHeight}
          min={0.001}
          step={0.01 * 10 ** Math.round(Math.log10(fileHeight))}
          onChange={(height) => correct(entry, { height })}
          onClear={() => correct(entry, { height: undefined })}
        />
      )}
      <SelectField
        label="Faces"
        value={forward}
        options={directions}
        onChange={(value) => correct(entry, { forward: value })}
      />
    </>
  );
}

function PartFields({ entry, character: { file, hidden } }: SetUpProps) {
  const meshes = [...new Set(file.parts.map(({ name }) => name))];
  const materials = [...new Set(file.parts.map(({ surface }) => surface.name))];
  const { tint = [] } = entry;
  // Where one material covers all, as an atlas does, only its meshes can be told apart.
  const tintable = new Set([
    ...materials,
    ...(materials.length === 1 ? meshes.filter((name) => !hidden.includes(name)) : []),
    ...tint,
  ]);
  return (
    <>
      <Section title="Colours from the palette" folded>
        {[...tintable].map((name) => (
          <CheckField
            key={name}
            label={name}
            value={tint.includes(name)}
            onChange={(on) => correct(entry, { tint: toggled(tint, name, on) })}
          />
        ))}
      </Section>
      {meshes.length > 1 && (
        <Section title="Meshes" folded>
          {meshes.map((name) => (
            <CheckField
              key={name}
              label={name}
              value={!hidden.includes(name)}
              onChange={(shown) => correct(entry, { hide: toggled(hidden, name, !shown) })}
            />
          ))}
        </Section>
      )}
    </>
  );
}

/** An animal's crowds need room for it. */
function RadiusNote({ name, size }: OwnCharacter) {
  const unfit = useScene().crowds.filter(
    ({ look, locked, bodyRadius }) =>
      size && !locked && look.characters?.includes(name) && Math.abs(bodyRadius / size.radius - 1) > 0.25,
  );
  if (!size || unfit.length === 0) return null;
  const fit = (): boolean =>
    edit('Fit body radius', ({ crowds }) => {
      for (const crowd of crowds)
        if (unfit.some((other) => other.name === crowd.name)) crowd.bodyRadius = Math.min(5, size.radius);
    });
  return (
    <ButtonRow>
      <Button onClick={fit}>Give its crowds a body radius of {size.radius} m</Button>
    </ButtonRow>
  );
}

/** What was found in a character's files, to correct; or why it cannot serve. */
export function CharacterFields({ entry }: { entry: CharacterEntry }) {
  const { character, model, failure } = useCharacter(asCast(useScene(), entry));
  const { name, file, data, clips, ...corrections } = entry;
  const corrected = Object.values(corrections).filter((value) => value !== undefined);
  const cleared = Object.fromEntries(Object.keys(corrections).map((field) => [field, undefined]));
  const hasBody = !isWalker(entry);
  return (
    <div className="character-fields">
      {failure && (
        <Note warning>
          The walker stands in for {name}, because {failure}.
        </Note>
      )}
      {missingFiles(entry).length > 0 && (
        <ButtonRow>
          <Button icon={FolderSearch} onClick={() => chooseCharacterFiles(entry)}>
            Find the file…
          </Button>
        </ButtonRow>
      )}
      <Section title={`Set up ${name}`} folded>
        {character?.notices.map((notice) => (
          <Note key={notice}>{notice}</Note>
        ))}
        {character && hasBody && <SizeFields entry={entry} character={character} />}
        {character && <RadiusNote {...character} />}
        {character && <ClipFields entry={entry} character={character} />}
        <MotionFiles entry={entry} />
        {model && hasBody && (
          <JointFields entry={entry} model={model} standing={failure ? undefined : character?.standing} />
        )}
        {character && hasBody && <PartFields entry={entry} character={character} />}
        <ButtonRow>
          <Button
            icon={RotateCcw}
            disabled={corrected.length === 0}
            onClick={() => correct(entry, cleared, 'Reset character')}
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
