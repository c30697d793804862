import { shotCamera } from '../../take/camera.ts';
import { showShot } from '../edits/cameras.ts';
import { currentScene, edit } from '../state/document.ts';
import { dismissNotice, notify } from '../state/notices.ts';
import { pause } from '../state/playback.ts';
import { useWorkspace } from '../state/workspace.ts';
import { type Match, matchCamera } from './perspective.ts';

/** A street that runs off to the left, seen from a little above eye level. */
export const FIRST_MATCH: Match = {
  lines: [
    [0.42, 0.92, 0.3, 0.62],
    [0.9, 0.85, 0.55, 0.6],
    [0.12, 0.9, 0.7, 0.78],
    [0.15, 0.62, 0.7, 0.565],
    [0.8, 0.7, 0.8, 0.42],
  ],
  height: 1.75,
};

export function startMatching(): void {
  const scene = currentScene();
  if (!scene.shot.plate || !shotCamera(scene)) {
    notify('Choose a plate first, on the Shot tab.');
    return;
  }
  dismissNotice();
  pause();
  showShot();
  useWorkspace.setState({ matching: true, tab: 'shot' });
}

/** Keeps the lines, and gives the shot's camera their perspective if they have one. It then stands still. */
export function setMatch(match: Match): void {
  edit('Match perspective', (scene) => {
    const camera = shotCamera(scene);
    if (!scene.shot.plate || !camera) return;
    scene.shot.plate.match = match;
    const matched = matchCamera(match, camera);
    if (typeof matched === 'string') return;
    Object.assign(camera, matched.fields);
    delete camera.keys;
    delete camera.follow;
  });
}
