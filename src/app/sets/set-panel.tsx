import { FileUp, Ruler, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Scene } from '../../scene/schema/scene.ts';
import type { PictureEntry, ReferenceEntry, SetEntry } from '../../scene/schema/set.ts';
import { edit, editCrowd, useDocument, useScene } from '../state/document.ts';
import { crowdOf } from '../state/selection.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { chooseImport } from './import-files.ts';
import { usePending } from './pending.ts';
import { shownImage } from './picture-image.ts';
import { UP_OPTIONS, unitOptions } from './set-options.ts';

type Kind = 'set' | 'picture' | 'reference';

const METRES = { unit: 'm', step: 0.1 };
const DEGREES = { unit: '°', min: -360, max: 360 };

const changer =
  <Key extends Kind>(kind: Key) =>
  (fields: Partial<NonNullable<Scene[Key]>>): boolean =>
    edit(`Change ${kind}`, (scene) => Object.assign(scene[kind] ?? {}, fields));

function ImportSection({
  kind,
  entry,
  children,
}: {
  kind: Kind;
  entry: { name: string; hidden?: boolean };
  children: ReactNode;
}) {
  return (
    <Section title={`${kind[0].toUpperCase()}${kind.slice(1)}: ${entry.name}`}>
      {children}
      <CheckField
        label={`Show the ${kind}`}
        value={!entry.hidden}
        onChange={(shown) => changer(kind)({ hidden: !shown || undefined })}
      />
      <ButtonRow>
        <Button icon={Trash2} onClick={() => edit(`Remove ${kind}`, (scene) => delete scene[kind])}>
          Remove the {kind}
        </Button>
      </ButtonRow>
    </Section>
  );
}

function PlaceFields<Place extends number[]>({
  axes,
  place,
  onChange,
}: {
  axes: string;
  place: Place;
  onChange(place: Place): void;
}) {
  return [...axes].map((axis, i) => (
    <NumberField
      key={axis}
      label={axis}
      value={place[i]}
      {...METRES}
      onChange={(value) => onChange(place.with(i, value) as Place)}
    />
  ));
}

function SetFields({ set }: { set: SetEntry }) {
  const change = changer('set');
  const crowd = useDocument(({ scene, selection }) => crowdOf(scene, selection));
  const setLevel = (level?: number) =>
    crowd && editCrowd('Set floor', crowd.name, (draft) => Object.assign(draft, { level }));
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
          onChange={setLevel}
          onClear={setLevel}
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
    </ImportSection>
  );
}

function PictureFields({ picture }: { picture: PictureEntry }) {
  const change = changer('picture');
  const { name, data, size } = picture;
  function measure(): void {
    const image = shownImage(picture);
    if (image) usePending.setState({ pending: { name, picture: { data, image } } });
  }
  return (
    <ImportSection kind="picture" entry={picture}>
      <NumberField
        label="Width"
        value={size[0]}
        {...METRES}
        min={0.01}
        onChange={(width) => change({ size: [width, (width * size[1]) / size[0]] })}
      />
      <ButtonRow>
        <Button icon={Ruler} disabled={picture.hidden} onClick={measure}>
          Mark a known length…
        </Button>
      </ButtonRow>
      <PlaceFields axes="XZ" place={picture.center} onChange={(center) => change({ center })} />
      <NumberField label="Turn" value={picture.yaw} {...DEGREES} onChange={(yaw) => change({ yaw })} />
      <NumberField
        label="Opacity"
        value={picture.opacity}
        min={0}
        max={1}
        step={0.05}
        onChange={(opacity) => change({ opacity })}
      />
    </ImportSection>
  );
}

function ReferenceFields({ reference }: { reference: ReferenceEntry }) {
  const change = changer('reference');
  return (
    <ImportSection kind="reference" entry={reference}>
      <PlaceFields axes="XZ" place={reference.offset} onChange={(offset) => change({ offset })} />
      <NumberField
        label="Time shift"
        unit="s"
        step={0.1}
        value={reference.shift}
        onChange={(shift) => change({ shift })}
      />
    </ImportSection>
  );
}

/** The side panel's tab for what the scene has imported. */
export function SetPanel() {
  const { set, picture, reference } = useScene();
  return (
    <>
      <Section title="Import">
        {!set && !picture && !reference && (
          <Note>
            Bring a set (.obj, .glb), a picture to trace, SVG or CSV lines for routes and walls, or recorded people to
            compare with. You can also drop them on the page.
          </Note>
        )}
        <ButtonRow>
          <Button icon={FileUp} onClick={chooseImport}>
            Import a file…
          </Button>
        </ButtonRow>
      </Section>
      {set && <SetFields set={set} />}
      {picture && <PictureFields picture={picture} />}
      {reference && <ReferenceFields reference={reference} />}
    </>
  );
}
