import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Scene } from '../../scene/schema/scene.ts';
import { edit } from '../state/document.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Section } from '../ui/section.tsx';

type Kind = 'set' | 'picture' | 'reference';

export const METRES = { unit: 'm', step: 0.1 };
export const DEGREES = { unit: '°', min: -360, max: 360 };

export const changer =
  <Key extends Kind>(kind: Key) =>
  (fields: Partial<NonNullable<Scene[Key]>>): boolean =>
    edit(`Change ${kind}`, (scene) => Object.assign(scene[kind] ?? {}, fields));

export function ImportSection({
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

export function PlaceFields<Place extends number[]>({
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
