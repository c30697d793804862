import { Eye, Focus } from 'lucide-react';
import type { Camera } from '../../scene/schema/camera.ts';
import { editCamera, lookThrough, moveCameraToView, renameCamera, setFollow } from '../edits/cameras.ts';
import { useDocument } from '../state/document.ts';
import { Button } from '../ui/buttons.tsx';
import { type Option, SelectField, TextField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { TransformSection } from './transform-section.tsx';

const FRAMES: Option<number>[] = [
  { value: 16 / 9, label: '16:9' },
  { value: 1.85, label: '1.85:1' },
  { value: 2.39, label: '2.39:1' },
  { value: 4 / 3, label: '4:3' },
  { value: 1, label: '1:1' },
  { value: 9 / 16, label: '9:16' },
];

export function CameraInspector({ camera }: { camera: Camera }) {
  const { name, aspect } = camera;
  const crowds = useDocument((state) => state.scene.crowds);
  const inShot = useDocument((state) => state.scene.shot.camera === name);
  const frames = FRAMES.some(({ value }) => value === aspect)
    ? FRAMES
    : [...FRAMES, { value: aspect, label: `${aspect.toFixed(2)}:1` }];
  const subjects = [
    { value: undefined, label: 'Nobody' },
    ...crowds.map((crowd) => ({ value: crowd.name, label: crowd.name })),
  ];
  const change = (label: string, fields: Partial<Camera>): void =>
    editCamera(label, name, (draft) => Object.assign(draft, fields));
  const heightField = (label: string, end: 'position' | 'target') => {
    const [x, y, z] = camera[end];
    return (
      <NumberField
        label={label}
        unit="m"
        min={-100_000}
        max={100_000}
        step={0.1}
        value={y}
        onChange={(to) => change('Move camera', { [end]: [x, to, z] })}
      />
    );
  };
  return (
    <>
      <Section title="Camera">
        <TextField label="Name" value={name} onChange={(to) => renameCamera(name, to)} />
        <NumberField
          label="Focal length"
          unit="mm"
          min={4}
          max={2000}
          value={camera.focalLength}
          onChange={(focalLength) => change('Focal length', { focalLength })}
        />
        <SelectField label="Frame" options={frames} value={aspect} onChange={(to) => change('Frame', { aspect: to })} />
        <SelectField<string | undefined>
          label="Follows"
          options={subjects}
          value={camera.follow}
          onChange={(crowd) => setFollow(camera, crowd)}
        />
        {heightField('Height', 'position')}
        {heightField('Aim height', 'target')}
        <ButtonRow>
          <Button icon={Eye} onClick={() => lookThrough(name)}>
            Look through
          </Button>
          <Button
            icon={Focus}
            title="Move this camera to where the 3D view stands"
            onClick={() => moveCameraToView(name)}
          >
            Set to view
          </Button>
        </ButtonRow>
        <Note>
          {inShot
            ? "This is the shot's camera: the playblast and the exports carry it."
            : "Look through it to make it the shot's camera."}
        </Note>
      </Section>
      <TransformSection selection={{ kind: 'camera', name }} />
    </>
  );
}
