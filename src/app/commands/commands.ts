import { existsAt } from '../../take/sample.ts';
import { placeAt, trackOf } from '../edits/agents.ts';
import { addCameraFromView, toggleThroughCamera } from '../edits/cameras.ts';
import { anotherTake } from '../edits/crowds.ts';
import { duplicateSelected } from '../edits/duplicate.ts';
import { clearRange, setRangeEnd } from '../edits/range.ts';
import {
  deleteSelected,
  reverseSelected,
  selectNextAgent,
  toggleHidden,
  transformSelected,
} from '../edits/selected.ts';
import { cancelGesture, gestureUnderWay } from '../input/pointer-input.ts';
import { chooseImport } from '../sets/import-files.ts';
import { useBaked } from '../state/baked.ts';
import { currentScene, currentSelection, redo, select, undo } from '../state/document.ts';
import { frameBothViews } from '../state/framing.ts';
import { dismissNotice } from '../state/notices.ts';
import { dollyBy } from '../state/orbit.ts';
import { zoomPlan } from '../state/plan-window.ts';
import { currentFrame, frameIn, playRange, seek, togglePlay, usePlayback } from '../state/playback.ts';
import { prefer, usePreferences } from '../state/preferences.ts';
import { padded, sceneBounds, selectionBounds } from '../state/scene-bounds.ts';
import { crowdOf } from '../state/selection.ts';
import { zoomTime } from '../state/time-window.ts';
import { type DialogId, useWorkspace } from '../state/workspace.ts';
import { newScene, saveFile } from '../storage/open.ts';
import { chooseScene } from '../storage/take-files.ts';
import { boundsOf } from '../strokes/line-geometry.ts';
import { dropCorners, finishCorners, tappingCorners } from '../tools/corner-run.ts';

export interface Command {
  label: string;
  /** As they are shown: "Ctrl+Shift+Z". Ctrl also means ⌘. */
  keys: readonly string[];
  run(): void;
}

const command = (label: string, keys: string, run: () => void): Command => ({
  label,
  keys: keys ? keys.split(' ') : [],
  run,
});

const TURN = Math.PI / 12;
const GROWTH = 1.1;
/** Metres. */
const MOVE = 0.25;

/** A large crowd stands far beyond its strokes, before it sets off and when it has gathered. */
function frameAll(): void {
  const take = useBaked.getState().shown?.take;
  const people = take?.tracks
    .filter((track) => existsAt(track, frameIn(take)))
    .map((track) => placeAt(take, track, frameIn(take)));
  frameBothViews(sceneBounds(currentScene(), people));
}

function frameSelection(): void {
  const selection = currentSelection();
  const take = useBaked.getState().baked?.take;
  const track = trackOf(take, selection);
  const bounds =
    take && track
      ? boundsOf([placeAt(take, track, frameIn(take))])
      : selection && selectionBounds(currentScene(), selection);
  frameBothViews(bounds && padded(bounds));
}

const zoom = (factor: number): void => (usePreferences.getState().layout === '3d' ? dollyBy : zoomPlan)(factor);

function backOut(): void {
  if (gestureUnderWay()) {
    cancelGesture();
    return;
  }
  if (dropCorners()) return;
  dismissNotice();
  select(undefined);
  useWorkspace.setState({ spot: undefined });
}

function reseedSelected(): void {
  const crowd = crowdOf(currentScene(), currentSelection());
  if (crowd) anotherTake(crowd.name);
}

const showing = (dialog: DialogId) => (): void => useWorkspace.setState({ dialog });

function offerTour(): void {
  useWorkspace.setState({ tourStep: undefined });
  prefer({ toured: false });
}

const file = {
  newScene: command('New scene', 'Alt+N', newScene),
  open: command('Open…', 'Ctrl+O', chooseScene),
  browse: command('Recent scenes…', 'Alt+O', showing('scenes')),
  gallery: command('Examples…', 'Shift+E', showing('gallery')),
  importFile: command('Import…', 'Ctrl+I', chooseImport),
  save: command('Save to a file', 'Ctrl+S', saveFile),
  exportTake: command('Export…', 'Ctrl+E', showing('export')),
  undo: command('Undo', 'Ctrl+Z', () => dropCorners() || undo()),
  redo: command('Redo', 'Ctrl+Shift+Z Ctrl+Y', redo),
  keys: command('Keys', '?', showing('keys')),
  tour: command('Tour', '', offerTour),
};

const time = {
  play: command('Play or pause', 'Space', togglePlay),
  stepBack: command('Previous frame', '←', () => seek(currentFrame() - 1)),
  stepForward: command('Next frame', '→', () => seek(currentFrame() + 1)),
  leapBack: command('Ten frames back', 'Shift+←', () => seek(currentFrame() - 10)),
  leapForward: command('Ten frames on', 'Shift+→', () => seek(currentFrame() + 10)),
  toStart: command('Go to start', 'Home', () => seek(playRange()[0])),
  toEnd: command('Go to end', 'End', () => seek(playRange()[1])),
  loop: command('Loop', 'Shift+L', () => usePlayback.setState(({ loop }) => ({ loop: !loop }))),
  setIn: command('Set in point', 'I', () => setRangeEnd('in', currentFrame())),
  setOut: command('Set out point', 'O', () => setRangeEnd('out', currentFrame())),
  clearRange: command('Clear in and out', 'Shift+X', clearRange),
  timeIn: command('Stretch the timeline', 'Z', () => zoomTime(2)),
  timeOut: command('Shrink the timeline', 'Shift+Z', () => zoomTime(0.5)),
};

const selection = {
  backOut: command('Cancel or deselect', 'Escape', backOut),
  finish: command('Finish a tapped line', 'Enter', () => tappingCorners() && finishCorners()),
  remove: command('Delete', 'Delete Backspace', deleteSelected),
  duplicate: command('Duplicate', 'Ctrl+D', duplicateSelected),
  hide: command('Hide or show', 'H', () => toggleHidden(currentSelection())),
  reverse: command('Reverse', 'Shift+R', reverseSelected),
  reseed: command('Another take', 'N', reseedSelected),
  moveLeft: command('Move left', 'Alt+←', () => transformSelected({ move: [-MOVE, 0] })),
  moveRight: command('Move right', 'Alt+→', () => transformSelected({ move: [MOVE, 0] })),
  moveUp: command('Move up', 'Alt+↑', () => transformSelected({ move: [0, -MOVE] })),
  moveDown: command('Move down', 'Alt+↓', () => transformSelected({ move: [0, MOVE] })),
  turnLeft: command('Rotate left', '[', () => transformSelected({ turn: -TURN })),
  turnRight: command('Rotate right', ']', () => transformSelected({ turn: TURN })),
  shrink: command('Scale down', '{', () => transformSelected({ scale: 1 / GROWTH })),
  grow: command('Scale up', '}', () => transformSelected({ scale: GROWTH })),
  nextAgent: command('Next person', '.', () => selectNextAgent(1)),
  previousAgent: command('Previous person', ',', () => selectNextAgent(-1)),
};

const view = {
  frameAll: command('Frame all', 'F', frameAll),
  frameSelection: command('Frame the selection', 'Shift+F', frameSelection),
  zoomIn: command('Zoom in', '+ =', () => zoom(1.25)),
  zoomOut: command('Zoom out', '-', () => zoom(0.8)),
  planOnly: command('Plan alone', '1', () => prefer({ layout: 'plan' })),
  bothViews: command('Both views', '2', () => prefer({ layout: 'both' })),
  previewOnly: command('3D alone', '3', () => prefer({ layout: '3d' })),
  throughCamera: command('Look through the camera', 'K', toggleThroughCamera),
  addCamera: command('Save the view as a camera', 'Shift+K', addCameraFromView),
};

export const COMMAND_GROUPS = { File: file, Time: time, Selection: selection, View: view };

/** All that a key, a menu or a button can set off. */
export const COMMANDS = { ...file, ...time, ...selection, ...view };

export type CommandId = keyof typeof COMMANDS;

export const shownKeys = (keys: string | undefined): string | undefined =>
  /Mac|iPad/.test(navigator.userAgent) ? keys?.replace('Ctrl+', '⌘').replace('Alt+', '⌥') : keys;
