import { Download } from 'lucide-react';
import { AXES, type AxesName } from '../../export/axes.ts';
import { FORMATS, type FormatOption } from '../../export/formats.ts';
import { LIMITS } from '../../scene/limits.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { shotCamera } from '../../take/camera.ts';
import { useScene } from '../state/document.ts';
import { complainOf } from '../state/notices.ts';
import { Button } from '../ui/buttons.tsx';
import { download } from '../ui/download.ts';
import { CheckField, ChoiceField, type Option, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note } from '../ui/section.tsx';
import type { Host } from './add-ons.ts';
import { type Settings, useSettings } from './settings.ts';

const FORMAT_OPTIONS: Option<Settings['format']>[] = [
  { value: 'crowd', label: 'Crowd package', note: 'Thousands of walking people for Blender, Godot and three.js' },
  { value: 'glb', label: 'glTF', note: 'Up to a few hundred walking characters, for any tool' },
  { value: 'fbx', label: 'FBX', note: 'The same for Maya, Unity and Unreal' },
  { value: 'usdz', label: 'USD package', note: 'For film pipelines, with skeletons or with stand-ins' },
  { value: 'usda', label: 'USD text', note: 'The same, as a layer that can be read and edited' },
  { value: 'json', label: 'Keyframe JSON', note: 'Paths for your own characters or code' },
  { value: 'csv', label: 'CSV', note: 'One row for each person and frame' },
  { value: 'playblast', label: 'Playblast', note: 'The 3D view as a video, frame for frame' },
];
const AXES_OPTIONS = Object.entries(AXES).map(([value, { label }]) => ({ value: value as AxesName, label }));
const WIDTH_OPTIONS = [640, 1280, 1920, 3840].map((value) => ({ value, label: `${value} pixels` }));

export function FormatChoice() {
  const format = useSettings((settings) => settings.format);
  return (
    <ChoiceField
      label="Format"
      value={format}
      options={FORMAT_OPTIONS}
      onChange={(next) => useSettings.setState({ format: next })}
    />
  );
}

async function downloadAddOn(host: Host): Promise<void> {
  try {
    download(`crowdsketch-${host}.zip`, (await import('./add-ons.ts')).addOnZip(host));
  } catch (error) {
    complainOf('Could not get the add-on', error);
  }
}

function AddOns() {
  return (
    <>
      <Note>Open it in Blender or Godot with the add-on, which installs from its zip.</Note>
      <ButtonRow>
        <Button icon={Download} onClick={() => downloadAddOn('blender')}>
          Blender add-on
        </Button>
        <Button icon={Download} onClick={() => downloadAddOn('godot')}>
          Godot add-on
        </Button>
      </ButtonRow>
    </>
  );
}

function HeroesNote({ scene }: { scene: Scene }) {
  const camera = shotCamera(scene);
  const marked = scene.crowds.flatMap(({ edits }) => edits.filter(({ hero }) => hero)).length;
  return (
    <Note>
      Heroes keep the full pose that a close-up needs, and the others share clips. They are{' '}
      {camera ? `the most visible to ${camera.name}` : 'chosen evenly'}
      {marked > 0 ? `, and the ${marked} that you marked.` : '. To mark one, select that person.'}
    </Note>
  );
}

/** The settings that the chosen format has. */
export function FormatFields() {
  const settings = useSettings();
  const { format, rootsOnly } = settings;
  const scene = useScene();
  const camera = shotCamera(scene);
  const hasObstacles = scene.obstacles.some(({ hidden }) => !hidden);
  const bound = <Key extends keyof Settings>(key: Key) => ({
    value: settings[key],
    onChange: (value: Settings[Key]) => useSettings.setState({ [key]: value }),
  });
  const has = (option: FormatOption): boolean => format !== 'playblast' && FORMATS[format].options.includes(option);
  const sharesClips = has('heroes') && (settings.skeletons || !has('skeletons'));
  const hasCamera = sharesClips || has('rootsOnly');
  const reducesKeys = has('rootsOnly') ? rootsOnly : format !== 'csv' && format !== 'playblast';
  return (
    <>
      {has('axes') && <SelectField label="Axes" options={AXES_OPTIONS} {...bound('axes')} />}
      {has('rootsOnly') && <CheckField label="Roots only, with no bodies" {...bound('rootsOnly')} />}
      {has('obstacles') && hasObstacles && (
        <CheckField label="With the walls, boxes and pillars" {...bound('obstacles')} />
      )}
      {has('skeletons') && <CheckField label="Walking characters, with skeletons" {...bound('skeletons')} />}
      {has('instancing') && sharesClips && (
        <CheckField
          label="Instanced"
          title="Turn it off for tools that do not skin instances, such as Blender."
          {...bound('instancing')}
        />
      )}
      {sharesClips && <NumberField label="Heroes" whole min={0} max={LIMITS.agents} {...bound('heroes')} />}
      {sharesClips && <HeroesNote scene={scene} />}
      {reducesKeys && (
        <NumberField
          label="Tolerance"
          title="Keys are dropped while every frame stays this near. 0 keeps every frame."
          unit="m"
          min={0}
          step={0.005}
          {...bound('tolerance')}
        />
      )}
      {format === 'playblast' && <SelectField label="Long side" options={WIDTH_OPTIONS} {...bound('width')} />}
      {format === 'playblast' && (
        <Note>
          {camera
            ? `Through the camera ${camera.name}${scene.shot.plate && !scene.shot.plate.hidden ? ', over its plate' : ''}.`
            : 'As the 3D view now looks.'}
        </Note>
      )}
      {hasCamera && (
        <Note>
          {camera ? `${camera.name} goes with it. ` : "The shot has no camera: the 3D view's camera button saves one. "}
          {scene.set && 'The set is left out. '}
          {format === 'usda' && 'The layer needs files beside it, so all come in one zip.'}
        </Note>
      )}
      {(format === 'crowd' || format === 'glb') && <AddOns />}
    </>
  );
}
