import { AXES, type AxesName } from '../../export/axes.ts';
import { FORMATS } from '../../export/formats.ts';
import { shotCamera } from '../../take/camera.ts';
import { useScene } from '../state/document.ts';
import { CheckField, ChoiceField, type Option, SelectField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { Note } from '../ui/section.tsx';
import { type Settings, useSettings } from './settings.ts';

const FORMAT_OPTIONS: Option<Settings['format']>[] = [
  { value: 'glb', label: 'glTF', note: 'Walking characters for Blender, Godot, Unity, Unreal' },
  { value: 'json', label: 'Keyframe JSON', note: 'Paths for the Blender add-on or your own code' },
  { value: 'usda', label: 'USD text', note: 'One moving Xform for each person, with a stand-in body' },
  { value: 'usdz', label: 'USD package', note: 'The same, as a .usdz' },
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
  const reducesKeys = format === 'glb' ? rootsOnly : format !== 'csv' && format !== 'playblast';
  return (
    <>
      {format !== 'playblast' && FORMATS[format].options.includes('axes') && (
        <SelectField label="Axes" options={AXES_OPTIONS} {...bound('axes')} />
      )}
      {format === 'glb' && <CheckField label="Roots only, with no bodies" {...bound('rootsOnly')} />}
      {format === 'glb' && hasObstacles && (
        <CheckField label="With the walls, boxes and pillars" {...bound('obstacles')} />
      )}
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
        <Note>{camera ? `Through the camera ${camera.name}.` : 'As the 3D view now looks.'}</Note>
      )}
      {format === 'glb' && (
        <Note>
          {camera ? `${camera.name} goes with it. ` : "The shot has no camera: the 3D view's camera button saves one. "}
          {scene.set && 'The set is left out. '}
          In Blender, set the frame rate to {scene.fps} before you import it.
        </Note>
      )}
    </>
  );
}
