import type { Camera, CameraKey } from '../../scene/schema/camera.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { cameraAt, GATE_WIDTH } from '../../take/camera.ts';
import { useBaked } from '../state/baked.ts';
import { currentScene, edit, useDocument } from '../state/document.ts';
import { complain } from '../state/notices.ts';
import { currentViewpoint, viewThrough } from '../state/orbit.ts';
import { currentFrame, frameIn } from '../state/playback.ts';
import { prefer, usePreferences } from '../state/preferences.ts';
import type { Selection } from '../state/selection.ts';
import { useWorkspace } from '../state/workspace.ts';
import { rounded } from '../strokes/line-geometry.ts';
import { cameraNamed, withPlaces } from '../things/cameras.ts';
import { freshName } from '../things/kind.ts';

const tidy = ([x, y, z]: Camera['position']): Camera['position'] => [rounded(x), rounded(y), rounded(z)];

export function editCamera(
  label: string,
  name: string,
  change: (camera: Camera, scene: Scene) => void,
  selection?: Selection,
): void {
  const changeScene = (scene: Scene): void => {
    const camera = scene.cameras.find((it) => it.name === name);
    if (camera) change(camera, scene);
  };
  edit(label, changeScene, selection);
}

/** Makes a camera the shot's, and looks through it. */
export function lookThrough(name: string): void {
  edit('Choose camera', (scene) => Object.assign(scene.shot, { camera: name }));
  useWorkspace.setState({ throughCamera: true });
  if (usePreferences.getState().layout === 'plan') prefer({ layout: 'both' });
}

/** Looks through the shot's camera, with the tools at work on the ground that it sees. */
export function showShot(): void {
  useWorkspace.setState({ throughCamera: true, drawIn3d: true });
  if (usePreferences.getState().layout === 'plan') prefer({ layout: 'both' });
}

type Pose = Partial<Omit<CameraKey, 'time'>>;

/** Changes `camera`, which is a draft of `original`. One that has keys gets a key at the playhead. */
export function poseAtPlayhead(camera: Camera, original: Camera, pose: Pose): void {
  if (!camera.keys) {
    Object.assign(camera, pose);
    return;
  }
  const [frame, { fps }] = [currentFrame(), currentScene()];
  const { position, target, roll, focalLength } = { ...viewThrough(original, frame), ...pose };
  const own = { roll: rounded(roll), focalLength: rounded(focalLength) };
  const key = { time: frame / fps, position: tidy(position), target: tidy(target), ...own };
  const others = (original.keys ?? []).filter(({ time }) => Math.round(time * fps) !== frame);
  camera.keys = [...others, key].sort((a, b) => a.time - b.time);
  Object.assign(camera, { position: camera.keys[0].position, target: camera.keys[0].target });
}

const unchanged = (name: string): Camera | undefined =>
  cameraNamed(useDocument.getState().drag?.scene ?? currentScene(), name);

export function poseCamera(label: string, name: string, pose: Pose): void {
  const original = unchanged(name);
  if (original) editCamera(label, name, (camera) => poseAtPlayhead(camera, original, pose));
}

/** Lifts a camera with all its keys, until the first is at a height. */
export function raiseCamera(name: string, height: number): void {
  const original = unchanged(name);
  if (!original) return;
  const rise = height - (original.keys?.[0] ?? original).position[1];
  const raised = withPlaces(original, ([x, y, z]) => [x, rounded(y + rise), z]);
  editCamera('Raise camera', name, (camera) => Object.assign(camera, raised));
}

export function addCameraFromView(): void {
  const name = freshName(
    'Camera',
    currentScene().cameras.map((camera) => camera.name),
  );
  const { roll, sensor, ...view } = currentViewpoint();
  const rare = { ...(roll !== 0 && { roll }), ...(sensor !== GATE_WIDTH && { sensor }) };
  const add = (scene: Scene): void => {
    scene.cameras.push({ name, ...view, ...rare, position: tidy(view.position), target: tidy(view.target) });
    scene.shot.camera = name;
  };
  if (edit('Add camera', add, { kind: 'camera', name }))
    useWorkspace.setState({ throughCamera: true, tab: 'inspector' });
}

export function toggleThroughCamera(): void {
  const { shot, cameras } = currentScene();
  if (cameras.length === 0) addCameraFromView();
  else if (useWorkspace.getState().throughCamera && shot.camera !== undefined)
    useWorkspace.setState({ throughCamera: false });
  else lookThrough(shot.camera ?? cameras[0].name);
}

export function moveCameraToView(name: string): void {
  const { position, target } = currentViewpoint();
  const original = unchanged(name) as Camera;
  editCamera('Move camera', name, (camera, scene) => {
    poseAtPlayhead(camera, original, { position: tidy(position), target: tidy(target) });
    scene.shot.camera = name;
  });
  useWorkspace.setState({ throughCamera: true });
}

export function renameCamera(from: string, to: string): void {
  if (currentScene().cameras.some(({ name }) => name === to)) {
    complain(`There is already a camera named ${to}.`);
    return;
  }
  const rename = (camera: Camera, scene: Scene): void => {
    camera.name = to;
    if (scene.shot.camera === from) scene.shot.camera = to;
  };
  editCamera('Rename camera', from, rename, { kind: 'camera', name: to });
}

/** The camera is set down where the playhead then finds it, so that letting go of a crowd makes no jump. */
export function setFollow(original: Camera, follow: string | undefined): void {
  const take = useBaked.getState().baked?.take;
  const pose = take ? cameraAt(take, { ...original, follow: follow ?? original.follow }, frameIn(take)) : original;
  editCamera('Follow', original.name, (camera) => {
    Object.assign(camera, { position: tidy(pose.position), target: tidy(pose.target), follow });
    if (follow === undefined) delete camera.follow;
  });
}
