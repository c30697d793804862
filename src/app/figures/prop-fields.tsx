import { X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { characterName } from '../../import/character/entry.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { BUILT_IN_PROPS, isBuiltIn, MOST_PROPS, type PropEntry } from '../../scene/schema/look.ts';
import { checkImportsFit } from '../sets/files.ts';
import { edit } from '../state/document.ts';
import { complainOf, dismissNotice, messageOf } from '../state/notices.ts';
import { IconButton } from '../ui/buttons.tsx';
import { chooseFiles } from '../ui/choose-files.ts';
import { SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { Note } from '../ui/section.tsx';
import { MODEL_FILES, readGiven } from './add-character.ts';
import { loadedProp } from './loaded-characters.ts';

const PLACES: { value: PropEntry['on']; label: string }[] = [
  { value: 'rightHand', label: 'Right hand' },
  { value: 'leftHand', label: 'Left hand' },
  { value: 'head', label: 'Head' },
  { value: 'back', label: 'Back' },
];
const USUAL_PLACES: Record<string, PropEntry['on']> = { hat: 'head', backpack: 'back', bag: 'leftHand' };
const FIRST_SHARE = 0.3;
const FROM_FILE = 'file';

function changeProps(label: string, crowd: Crowd, change: (props: PropEntry[]) => PropEntry[]): void {
  edit(label, (scene) => {
    const look = scene.crowds.find(({ name }) => name === crowd.name)?.look;
    const props = change(look?.props ?? []);
    if (look) look.props = props.length > 0 ? props : undefined;
    checkImportsFit(scene);
  });
}

function addProp(crowd: Crowd, kind: string): void {
  const add = (prop: PropEntry): void => changeProps('Add prop', crowd, (props) => [...props, prop]);
  if (kind !== FROM_FILE) {
    add({ name: kind, on: USUAL_PLACES[kind] ?? 'rightHand', share: FIRST_SHARE });
    return;
  }
  chooseFiles(MODEL_FILES, async (files) => {
    const failures: (() => void)[] = [];
    for (const { file, data } of (await readGiven(files, 'character', failures, 'a prop')).slice(0, 1)) {
      const prop: PropEntry = {
        name: characterName({ characters: [] }, file),
        file,
        data,
        on: 'rightHand',
        share: FIRST_SHARE,
      };
      await loadedProp(prop).then(
        () => [dismissNotice(), add(prop)],
        (error) => complainOf(`Could not use ${file}`, error),
      );
    }
    for (const tell of failures) tell();
  });
}

function Prop({ crowd, prop, nth }: { crowd: Crowd; prop: PropEntry; nth: number }) {
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    setFailure(undefined);
    if (!isBuiltIn(prop)) loadedProp(prop).catch((error) => setFailure(messageOf(error)));
  }, [prop]);
  const change = (changes: Partial<PropEntry>): void =>
    changeProps('Change prop', crowd, (props) => props.with(nth, { ...prop, ...changes }));
  return (
    <fieldset className="character-fields" aria-label={`Prop ${prop.name}`}>
      <div className="look-item">
        <span>{prop.name}</span>
        <IconButton
          icon={X}
          label={`Remove the prop ${prop.name}`}
          onClick={() => changeProps('Remove prop', crowd, (props) => props.toSpliced(nth, 1))}
        />
      </div>
      {failure && <Note warning>It is left out: {failure}.</Note>}
      <SelectField label="On" value={prop.on} options={PLACES} onChange={(on) => change({ on })} />
      <NumberField
        label="Carried by"
        unit="%"
        value={Math.round(100 * (prop.share ?? 1))}
        min={0}
        max={100}
        step={1}
        onChange={(percent) => change({ share: percent / 100 })}
      />
    </fieldset>
  );
}

/** What some of a crowd's people carry. */
export function PropFields({ crowd }: { crowd: Crowd }) {
  const { props = [] } = crowd.look;
  const kinds = BUILT_IN_PROPS.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }));
  return (
    <>
      {props.map((prop, nth) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two props may be alike in all but their place in the list
        <Prop key={nth} crowd={crowd} prop={prop} nth={nth} />
      ))}
      <SelectField<string>
        label="Add a prop"
        title="A file's prop is in metres, with its grip at the origin, +Y up and +Z ahead."
        value=""
        disabled={props.length >= MOST_PROPS}
        options={[{ value: '', label: 'Choose…' }, ...kinds, { value: FROM_FILE, label: 'From a file…' }]}
        onChange={(kind) => addProp(crowd, kind)}
      />
    </>
  );
}
