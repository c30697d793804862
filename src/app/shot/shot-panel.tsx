import { Eye, FileVideo, Image as ImageIcon, Ruler, Trash2, Video } from 'lucide-react';
import { LIMITS } from '../../scene/limits.ts';
import { MOST_FRAME_NUMBER, type Plate } from '../../scene/schema/camera.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { shotCamera } from '../../take/camera.ts';
import { addCameraFromView, lookThrough, showShot } from '../edits/cameras.ts';
import { setLoop, USUAL_LOOP } from '../edits/loop.ts';
import { setSceneField, setShotFields } from '../edits/scene-fields.ts';
import { chooseCameraFile } from '../sets/camera-files.ts';
import { edit, useScene } from '../state/document.ts';
import { inspect } from '../state/inspect.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { counted } from '../ui/words.ts';
import { choosePlate } from './add-plate.ts';
import { useLivePlate } from './live-plate.ts';
import { startMatching } from './matching.ts';
import { frameCountOf } from './plate-files.ts';
import { PLATE_LIGHT } from './plate-light.ts';

function PlateFields({ plate, numberFrom }: { plate: Plate; numberFrom: number }) {
  const trouble = useLivePlate((state) => state.trouble);
  const { shadows, sun } = { shadows: plate.shadows ?? PLATE_LIGHT.shadows, sun: plate.sun ?? PLATE_LIGHT.sun };
  const change = (fields: Partial<Plate>) =>
    edit('Change plate', ({ shot }) => Object.assign(shot.plate ?? {}, fields));
  return (
    <>
      <Note warning={!!trouble}>
        {plate.file}:{' '}
        {trouble ?? `${plate.size.join(' × ')}${plate.frames ? `, ${counted(frameCountOf(plate), 'frame')}` : ''}`}.
      </Note>
      {plate.frames && (
        <NumberField
          label="Begins on"
          title="The frame of the shot that shows the plate's first."
          whole
          value={numberFrom + (plate.start ?? 0)}
          onChange={(to) => change({ start: to - numberFrom })}
        />
      )}
      <NumberField
        label="Shadows"
        min={0}
        max={1}
        step={0.05}
        value={shadows}
        onChange={(to) => change({ shadows: to })}
      />
      <NumberField
        label="Sun from"
        title="Clockwise from the top of the plan."
        unit="°"
        min={-360}
        max={360}
        step={5}
        value={sun[0]}
        onChange={(to) => change({ sun: [to, sun[1]] })}
      />
      <NumberField
        label="Sun height"
        unit="°"
        min={2}
        max={89}
        value={sun[1]}
        onChange={(to) => change({ sun: [sun[0], to] })}
      />
      <CheckField
        label="The set and obstacles hold out"
        title="They are not drawn, but hide the people behind them."
        value={!!plate.holdOut}
        onChange={(holdOut) => change({ holdOut })}
      />
      <CheckField label="Show the plate" value={!plate.hidden} onChange={(on) => change({ hidden: !on })} />
    </>
  );
}

function PlateSection({ scene: { shot } }: { scene: Scene }) {
  const { plate, numberFrom = 0 } = shot;
  return (
    <Section title="Plate">
      {plate ? (
        <PlateFields plate={plate} numberFrom={numberFrom} />
      ) : (
        <Note>A picture, all the pictures of a sequence, or a video, to draw the crowd on.</Note>
      )}
      <ButtonRow>
        <Button icon={ImageIcon} onClick={choosePlate}>
          Choose a plate…
        </Button>
        {plate && (
          <Button icon={Trash2} onClick={() => setShotFields('Remove plate', { plate: undefined })}>
            Remove
          </Button>
        )}
      </ButtonRow>
    </Section>
  );
}

function CameraSection({ scene }: { scene: Scene }) {
  const camera = shotCamera(scene);
  const options = scene.cameras.map(({ name }) => ({ value: name, label: name }));
  return (
    <Section title="Shot's camera">
      {options.length > 0 && (
        <SelectField
          label="Through"
          options={options}
          value={camera?.name ?? ''}
          mixed={!camera}
          onChange={lookThrough}
        />
      )}
      <ButtonRow>
        <Button icon={FileVideo} title="A .glb, .gltf, .fbx or .chan" onClick={chooseCameraFile}>
          Import a camera…
        </Button>
        {scene.shot.plate && (
          <Button icon={Ruler} title="Find a still camera from the plate's perspective" onClick={startMatching}>
            Match by lines
          </Button>
        )}
        <Button
          icon={Video}
          onClick={() => (camera ? inspect({ kind: 'camera', name: camera.name }) : addCameraFromView())}
        >
          Type its values
        </Button>
        {camera && (
          <Button icon={Eye} onClick={showShot}>
            Draw through it
          </Button>
        )}
      </ButtonRow>
    </Section>
  );
}

function FramesSection({ scene: { shot, duration, fps } }: { scene: Scene }) {
  const { numberFrom = 0, loop } = shot;
  const setFirst = (to?: number) => setShotFields('Number frames', { numberFrom: to || undefined });
  const setLast = (to?: number) =>
    setSceneField('Duration', 'duration', to === undefined ? to : (to - numberFrom + 1) / fps);
  return (
    <Section title="Frames">
      <NumberField
        label="Starts at"
        title="What the timeline and the exports call the first frame, such as 1001."
        whole
        min={-MOST_FRAME_NUMBER}
        max={MOST_FRAME_NUMBER}
        value={numberFrom}
        onChange={setFirst}
        onClear={setFirst}
      />
      {loop === undefined && (
        <NumberField
          label="Ends at"
          whole
          min={numberFrom}
          max={numberFrom + LIMITS.seconds * fps - 1}
          value={duration && numberFrom + Math.round(duration * fps) - 1}
          fallback={numberFrom + 119}
          placeholder="when all arrive"
          onChange={setLast}
          onClear={setLast}
        />
      )}
      <NumberField
        label="Loops every"
        title="The take is this long, and its last frame leads into its first."
        unit="s"
        min={1}
        max={LIMITS.seconds}
        value={loop}
        fallback={USUAL_LOOP}
        placeholder="no loop"
        onChange={setLoop}
        onClear={setLoop}
      />
    </Section>
  );
}

/** What a shot is handed over with: its plate, its camera and its frames. */
export function ShotPanel() {
  const scene = useScene();
  return (
    <>
      <FramesSection scene={scene} />
      <CameraSection scene={scene} />
      <PlateSection scene={scene} />
    </>
  );
}
