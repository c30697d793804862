import type { Camera } from '../../scene/schema/camera.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { cameraAt } from '../../take/camera.ts';
import { useBaked } from '../state/baked.ts';
import { currentScene, edit } from '../state/document.ts';
import { complain } from '../state/notices.ts';
import { currentViewpoint } from '../state/orbit.ts';
import { frameIn } from '../state/playback.ts';
import { prefer, usePreferences } from '../state/preferences.ts';
import type { Selection } from '../state/selection.ts';
import { useWorkspace } from '../state/workspace.ts';
import { rounded } from '../strokes/line-geometry.ts';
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

export function addCameraFromView(): void {
  const name = freshName(
    'Camera',
    currentScene().cameras.map((camera) => camera.name),
  );
  const view = currentViewpoint();
  const add = (scene: Scene): void => {
    scene.cameras.push({ name, ...view, position: tidy(view.position), target: tidy(view.target) });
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
  editCamera('Move camera', name, (camera, scene) => {
    Object.assign(camera, { position: tidy(position), target: tidy(target) });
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
