import { useState } from 'react';
import { shotThrough } from '../../import/camera/camera-file.ts';
import { type ChanSettings, chanCamera } from '../../import/camera/chan.ts';
import { ROTATION_ORDERS } from '../../import/camera/rotation-orders.ts';
import type { Placing, Tracked } from '../../import/camera/tracked.ts';
import type { Camera } from '../../scene/schema/camera.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { showShot } from '../edits/cameras.ts';
import { type PendingCameras, usePendingCameras } from '../sets/camera-files.ts';
import { currentScene, edit, useScene } from '../state/document.ts';
import { messageOf } from '../state/notices.ts';
import { framePlan } from '../state/plan-window.ts';
import { seek } from '../state/playback.ts';
import { sceneBounds } from '../state/scene-bounds.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button } from '../ui/buttons.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { CheckField, type Option, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { Note } from '../ui/section.tsx';
import { counted } from '../ui/words.ts';
import { isStandIn } from './add-plate.ts';

const UPS: Option<Placing['up']>[] = [
  { value: 'Y', label: 'Y' },
  { value: 'Z', label: 'Z' },
];
const ORDERS = ROTATION_ORDERS.map((value, n) => ({
  value,
  label: value + ([", as Nuke's", ", as Blender's"][n] ?? ''),
}));
const LENSES: Option<ChanSettings['lens']>[] = [
  { value: 'angle', label: 'Vertical field of view' },
  { value: 'focalLength', label: 'Focal length' },
];

const close = (): void => usePendingCameras.setState({ pending: undefined });

function ChanFields({
  settings,
  hasLens,
  onChange,
}: {
  settings: ChanSettings;
  hasLens: boolean;
  onChange(to: ChanSettings): void;
}) {
  const bound = <Key extends keyof ChanSettings>(key: Key) => ({
    value: settings[key],
    onChange: (value: ChanSettings[Key]) => onChange({ ...settings, [key]: value }),
  });
  const { sensor, aspect } = settings;
  const millimetres = { unit: 'mm', min: 1, max: 500 };
  return (
    <>
      <SelectField label="Rotation order" options={ORDERS} {...bound('order')} />
      {hasLens && <SelectField label="Last column" options={LENSES} {...bound('lens')} />}
      {!hasLens && <NumberField label="Focal length" {...millimetres} max={5000} {...bound('focalLength')} />}
      <NumberField label="Sensor width" {...millimetres} {...bound('sensor')} />
      <NumberField
        label="Sensor height"
        {...millimetres}
        value={sensor / aspect}
        onChange={(to) => onChange({ ...settings, aspect: sensor / to })}
      />
      <Note>A .chan does not give its sensor. If the camera's has another shape than the plate, type both sides.</Note>
    </>
  );
}

function rangeText(values: number[], unit: string): string {
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)).toFixed(1));
  return `${least === most ? least : `${least} to ${most}`} ${unit}`;
}

function summaryOf({ first, frames, fps }: Tracked, camera: Camera): string {
  const poses = camera.keys ?? [camera];
  const time =
    frames.length > 1
      ? `${counted(frames.length, 'frame')}, ${first} to ${first + frames.length - 1}${fps ? ` at ${Number(fps.toFixed(3))} fps` : ''}`
      : 'It stands still';
  const lens = rangeText(
    poses.map(({ focalLength = camera.focalLength }) => focalLength),
    'mm',
  );
  return `${time}; ${lens} on a sensor of ${camera.sensor?.toFixed(1)} mm; ${rangeText(
    poses.map(({ position }) => position[1]),
    'm',
  )} above the ground.`;
}

/** The stand-in that a plate was given makes way for its own camera. */
const withoutStandIn = (scene: Scene): Scene => ({
  ...scene,
  cameras: scene.cameras.filter((camera) => camera.name !== scene.shot.camera || !isStandIn(camera)),
});

export function CameraDialog({ pending: { fileName, cameras, chan, placing: ofSet } }: { pending: PendingCameras }) {
  const scene = useScene();
  const [chosen, setChosen] = useState(0);
  const [settings, setSettings] = useState(chan?.settings);
  const [placing, setPlacing] = useState<Placing>(ofSet ?? { unit: cameras[0].unit, up: cameras[0].up });
  const [setsTime, setSetsTime] = useState(!scene.shot.plate?.frames && scene.shot.numberFrom === undefined);
  const [x, y, z] = placing.position ?? [0, 0, 0];

  function resultOf() {
    try {
      const tracked = chan && settings ? chanCamera(cameras[0].name, chan.rows, settings) : cameras[chosen];
      const bare = withoutStandIn(
        setsTime && tracked.frames.length > 1
          ? { ...scene, duration: undefined, shot: { ...scene.shot, numberFrom: undefined } }
          : scene,
      );
      const fields = shotThrough(bare, tracked, placing, setsTime || !!scene.shot.plate?.frames);
      if (ofSet && fields.shot.plate) fields.shot.plate = { ...fields.shot.plate, holdOut: true };
      return { tracked, fields, camera: fields.cameras[fields.cameras.length - 1] };
    } catch (error) {
      return { problem: `This cannot be imported: ${messageOf(error)}.` };
    }
  }

  const { tracked, fields, camera, problem } = resultOf();
  function confirm(): void {
    if (
      !camera ||
      !edit('Import camera', (draft) => Object.assign(draft, fields), { kind: 'camera', name: camera.name })
    )
      return;
    close();
    seek(0);
    showShot();
    useWorkspace.setState({ tab: 'shot' });
    framePlan(sceneBounds(currentScene()));
  }
  const footer = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button primary disabled={!camera} onClick={confirm}>
        Import
      </Button>
    </>
  );
  const isSunk = camera && (camera.keys ?? [camera]).some(({ position }) => position[1] < 0.05) && !scene.set;
  const alerts = [
    problem,
    tracked?.caution && `Mind that ${tracked.caution}.`,
    isSunk && 'The camera is not above the ground, where people walk. Raise it, or try the other up axis.',
  ];
  return (
    <Dialog
      title={`Shoot through the camera of ${fileName}`}
      onClose={close}
      footer={footer}
      alerts={alerts.filter((text) => typeof text === 'string')}
    >
      {cameras.length > 1 && (
        <SelectField
          label="Camera"
          options={cameras.map(({ name }, value) => ({ value, label: name }))}
          value={chosen}
          onChange={setChosen}
        />
      )}
      {chan && settings && <ChanFields settings={settings} hasLens={chan.rows[0].length > 7} onChange={setSettings} />}
      {ofSet ? (
        <Note>It is placed as the set is.</Note>
      ) : (
        <>
          <NumberField
            label="One unit is"
            unit="m"
            min={1e-6}
            max={1e6}
            step={0.01}
            value={placing.unit}
            onChange={(unit) => setPlacing({ ...placing, unit })}
          />
          <SelectField
            label="Up axis"
            options={UPS}
            value={placing.up}
            onChange={(up) => setPlacing({ ...placing, up })}
          />
          <NumberField
            label="Raise by"
            title="A track often begins at the height of the lens."
            unit="m"
            step={0.1}
            value={y}
            onChange={(to) => setPlacing({ ...placing, position: [x, to, z] })}
          />
        </>
      )}
      {(tracked?.frames.length ?? 0) > 1 && !scene.shot.plate?.frames && (
        <CheckField label="Give the shot its frame numbers, rate and length" value={setsTime} onChange={setSetsTime} />
      )}
      <p role="status">{tracked && camera && summaryOf(tracked, camera)}</p>
    </Dialog>
  );
}
