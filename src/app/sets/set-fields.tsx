import type { SetEntry } from '../../scene/schema/set.ts';
import { editCrowd, useDocument } from '../state/document.ts';
import { crowdOf } from '../state/selection.ts';
import { Button } from '../ui/buttons.tsx';
import { SelectField, TextField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow } from '../ui/section.tsx';
import { changer, DEGREES, ImportSection, METRES, PlaceFields } from './import-section.tsx';
import { UP_OPTIONS, unitOptions } from './set-options.ts';

export function SetFields({ set }: { set: SetEntry }) {
  const change = changer('set');
  const crowd = useDocument(({ scene, selection }) => crowdOf(scene, selection));
  const setLevel = (field: 'level' | 'endLevel') => (height?: number) =>
    crowd && editCrowd('Set floor', crowd.name, (draft) => Object.assign(draft, { [field]: height }));
  return (
    <ImportSection kind="set" entry={set}>
      <NumberField
        label="Highest step"
        value={set.step}
        {...METRES}
        step={0.05}
        min={0.05}
        max={5}
        onChange={(step) => change({ step })}
      />
      <NumberField
        label="Steepest slope"
        value={set.slope}
        unit="°"
        min={5}
        max={75}
        onChange={(slope) => change({ slope })}
      />
      <NumberField
        label="Headroom"
        value={set.headroom}
        {...METRES}
        min={0.3}
        max={20}
        onChange={(headroom) => change({ headroom })}
      />
      {crowd && (
        <NumberField
          label="Starting floor"
          title={`${crowd.name} begins on the floor nearest this height. Left empty, it takes the floor that its route fits best.`}
          placeholder="Best fit"
          value={crowd.level}
          {...METRES}
          onChange={setLevel('level')}
          onClear={setLevel('level')}
        />
      )}
      {crowd && crowd.main.length > 0 && (
        <NumberField
          label="Ending floor"
          title={`${crowd.name} ends on the floor nearest this height, by whatever stairs lead there.`}
          placeholder="As it comes"
          value={crowd.endLevel}
          {...METRES}
          onChange={setLevel('endLevel')}
          onClear={setLevel('endLevel')}
        />
      )}
      <NumberField
        label="Cut away above"
        title="Hides roofs and upper floors in the views. It does not change the bake."
        placeholder="Nothing"
        fallback={3}
        value={set.cut}
        {...METRES}
        onChange={(cut) => change({ cut })}
        onClear={() => change({ cut: undefined })}
      />
      <SelectField
        label="Unit"
        value={set.unit}
        options={unitOptions(set.unit)}
        onChange={(unit) => change({ unit })}
      />
      <NumberField
        label="Scale"
        title="Metres in one of the file's units"
        min={0.001}
        step={0.01}
        value={set.unit}
        onChange={(unit) => change({ unit })}
      />
      <SelectField label="Up axis" value={set.up} options={UP_OPTIONS} onChange={(up) => change({ up })} />
      <PlaceFields axes="XYZ" place={set.position} onChange={(position) => change({ position })} />
      <NumberField label="Turn" value={set.yaw} {...DEGREES} onChange={(yaw) => change({ yaw })} />
      {set.file !== undefined && (
        <>
          <TextField label="File" value={set.file} onChange={(file) => change({ file })} />
          <ButtonRow>
            <Button disabled={!set.data} onClick={() => change({ file: undefined })}>
              Keep it inside the scene
            </Button>
          </ButtonRow>
        </>
      )}
    </ImportSection>
  );
}
