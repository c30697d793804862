import { FileUp, Ruler } from 'lucide-react';
import type { PictureEntry, ReferenceEntry } from '../../scene/schema/set.ts';
import { useScene } from '../state/document.ts';
import { Button } from '../ui/buttons.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { chooseImport } from './import-files.ts';
import { changer, DEGREES, ImportSection, METRES, PlaceFields } from './import-section.tsx';
import { usePending } from './pending.ts';
import { shownImage } from './picture-image.ts';
import { SetFields } from './set-fields.tsx';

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
            Bring a set (.obj, .glb, .fbx), a picture to trace, SVG or CSV lines for routes and walls, or recorded
            people to compare with. You can also drop them on the page.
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
