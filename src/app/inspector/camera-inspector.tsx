import { ChevronLeft, ChevronRight, Diamond, Eye, Focus, X } from 'lucide-react';
import type { Camera } from '../../scene/schema/camera.ts';
import { sensorOf } from '../../take/camera.ts';
import { goToKey, isTracked, keyFrames, removeKeys, setKeyAtPlayhead } from '../edits/camera-keys.ts';
import {
  editCamera,
  lookThrough,
  moveCameraToView,
  poseCamera,
  raiseCamera,
  renameCamera,
  setFollow,
} from '../edits/cameras.ts';
import { useDocument } from '../state/document.ts';
import { viewThrough } from '../state/orbit.ts';
import { frameNumber, usePlayback } from '../state/playback.ts';
import { Button, IconButton } from '../ui/buttons.tsx';
import { CheckField, type Option, SelectField, TextField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { counted } from '../ui/words.ts';
import { TransformSection } from './transform-section.tsx';

const FRAMES: Option<number>[] = [
  { value: 16 / 9, label: '16:9' },
  { value: 1.85, label: '1.85:1' },
  { value: 2.39, label: '2.39:1' },
  { value: 4 / 3, label: '4:3' },
  { value: 1, label: '1:1' },
  { value: 9 / 16, label: '9:16' },
];
const PLACES = [
  { end: 'position', labels: ['Place X', 'Height', 'Place Z'] },
  { end: 'target', labels: ['Aim X', 'Aim height', 'Aim Z'] },
] as const;

/** The playhead's frame, for a camera whose values depend on it. */
const useFrameOf = ({ keys }: Camera): number => usePlayback((state) => (keys ? Math.floor(state.frame) : 0));

function usePose(camera: Camera) {
  const frame = useFrameOf(camera);
  return camera.keys ? viewThrough(camera, frame) : camera;
}

function LensSection({ camera }: { camera: Camera }) {
  const { name, aspect } = camera;
  const inShot = useDocument((state) => state.scene.shot.camera === name);
  const frames = FRAMES.some(({ value }) => value === aspect)
    ? FRAMES
    : [...FRAMES, { value: aspect, label: `${aspect.toFixed(2)}:1` }];
  const change = (label: string, fields: Partial<Camera>): void =>
    editCamera(label, name, (draft) => Object.assign(draft, fields));
  const zooms = camera.keys?.some(({ focalLength }) => focalLength !== undefined);
  const sensor = { unit: 'mm', min: 1, max: 500, step: 0.1 };
  return (
    <Section title="Camera">
      <TextField label="Name" value={name} onChange={(to) => renameCamera(name, to)} />
      <NumberField
        label="Focal length"
        unit="mm"
        min={1}
        max={5000}
        disabled={isTracked(camera) && zooms}
        value={usePose(camera).focalLength}
        onChange={(focalLength) =>
          isTracked(camera)
            ? change('Focal length', { focalLength })
            : poseCamera('Focal length', name, { focalLength })
        }
      />
      <NumberField
        label="Sensor width"
        {...sensor}
        value={sensorOf(camera)}
        onChange={(to) => change('Sensor', { sensor: to })}
      />
      <NumberField
        label="Sensor height"
        {...sensor}
        value={sensorOf(camera) / aspect}
        onChange={(to) => change('Sensor', { aspect: sensorOf(camera) / to })}
      />
      <SelectField label="Frame" options={frames} value={aspect} onChange={(to) => change('Frame', { aspect: to })} />
      <ButtonRow>
        <Button icon={Eye} onClick={() => lookThrough(name)}>
          Look through
        </Button>
        <Button
          icon={Focus}
          title="Move this camera to where the 3D view stands"
          disabled={isTracked(camera)}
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
  );
}

function PoseSection({ camera }: { camera: Camera }) {
  const { name } = camera;
  const pose = usePose(camera);
  const crowds = useDocument((state) => state.scene.crowds);
  const subjects = [
    { value: undefined, label: 'Nobody' },
    ...crowds.map((crowd) => ({ value: crowd.name, label: crowd.name })),
  ];
  return (
    <Section title="Place and aim" disabled={isTracked(camera)}>
      {PLACES.flatMap(({ end, labels }) =>
        labels.map((label, axis) => (
          <NumberField
            key={label}
            label={label}
            unit="m"
            step={0.1}
            value={pose[end][axis]}
            onChange={(to) => poseCamera('Move camera', name, { [end]: pose[end].with(axis, to) })}
          />
        )),
      )}
      <NumberField
        label="Roll"
        title="Anticlockwise, as seen from behind the camera."
        unit="°"
        step={0.5}
        value={pose.roll ?? 0}
        onChange={(roll) => poseCamera('Roll camera', name, { roll })}
      />
      {!camera.keys && (
        <SelectField<string | undefined>
          label="Follows"
          options={subjects}
          value={camera.follow}
          onChange={(crowd) => setFollow(camera, crowd)}
        />
      )}
    </Section>
  );
}

function KeysSection({ camera }: { camera: Camera }) {
  const frames = keyFrames(camera);
  const isOnKey = frames.includes(useFrameOf(camera));
  const span = `${counted(frames.length, 'key')}, from frame ${frameNumber(frames[0])} to ${frameNumber(frames[frames.length - 1])}.`;
  const setEased = (eased: boolean): void =>
    editCamera('Ease camera', camera.name, (draft) => Object.assign(draft, { eased }));
  return (
    <Section title="Keys">
      {!isTracked(camera) && (
        <ButtonRow>
          <IconButton
            icon={ChevronLeft}
            label="Previous camera key"
            disabled={!camera.keys}
            onClick={() => goToKey(camera, -1)}
          />
          <Button
            icon={isOnKey ? X : Diamond}
            onClick={() => (isOnKey ? removeKeys(camera, 'this') : setKeyAtPlayhead(camera))}
          >
            {isOnKey ? 'Remove this key' : 'Set a key here'}
          </Button>
          <IconButton
            icon={ChevronRight}
            label="Next camera key"
            disabled={!camera.keys}
            onClick={() => goToKey(camera, 1)}
          />
        </ButtonRow>
      )}
      {frames.length > 1 && !isTracked(camera) && (
        <CheckField label="Ease in and out" value={!!camera.eased} onChange={setEased} />
      )}
      {frames.length === 0 && <Note>Once it has a key, each change sets one at the playhead.</Note>}
      {frames.length > 0 && <Note>{isTracked(camera) ? `Tracked: ${span} It moves only as a whole.` : span}</Note>}
      {frames.length > 1 && (
        <ButtonRow>
          <Button onClick={() => removeKeys(camera, 'all')}>Remove all keys</Button>
        </ButtonRow>
      )}
    </Section>
  );
}

export function CameraInspector({ camera }: { camera: Camera }) {
  const { name, keys } = camera;
  return (
    <>
      <LensSection camera={camera} />
      <PoseSection camera={camera} />
      <KeysSection camera={camera} />
      <TransformSection
        selection={{ kind: 'camera', name }}
        title={keys ? 'Whole path' : 'Arrange'}
        axes={keys ? 'Path' : null}
      >
        {keys && (
          <NumberField
            label="Starting height"
            unit="m"
            step={0.1}
            value={keys[0].position[1]}
            onChange={(to) => raiseCamera(name, to)}
          />
        )}
      </TransformSection>
    </>
  );
}
