import { placeAt, trackOf } from '../edits/agents.ts';
import { setKeyAtPlayhead } from '../edits/camera-keys.ts';
import { addCameraFromView, toggleThroughCamera } from '../edits/cameras.ts';
import { anotherTake } from '../edits/crowds.ts';
import { duplicateSelected } from '../edits/duplicate.ts';
import { addUshers } from '../edits/guides.ts';
import { KINDS, setKind } from '../edits/kinds.ts';
import { toggleLock } from '../edits/lock.ts';
import { setLoop, USUAL_LOOP } from '../edits/loop.ts';
import { groupSelected, setObstacleFields, ungroupSelected } from '../edits/obstacles.ts';
import { clearRange, setRangeEnd } from '../edits/range.ts';
import {
  deleteSelected,
  reverseSelected,
  selectAll,
  selectNextAgent,
  toggleHidden,
  transformSelected,
} from '../edits/selected.ts';
import { chooseCharacterFiles } from '../figures/add-character.ts';
import { cancelGesture, gestureUnderWay } from '../input/pointer-input.ts';
import { chooseCameraFile } from '../sets/camera-files.ts';
import { choosePlate } from '../shot/add-plate.ts';
import { startMatching } from '../shot/matching.ts';
import { useBaked } from '../state/baked.ts';
import { allSelected, currentScene, editTogether, redo, select, undo, useDocument } from '../state/document.ts';
import { allInView, frameBothViews } from '../state/framing.ts';
import { dismissNotice } from '../state/notices.ts';
import { dollyBy } from '../state/orbit.ts';
import { zoomPlan } from '../state/plan-window.ts';
import { currentFrame, frameIn, playRange, seek, togglePlay, usePlayback } from '../state/playback.ts';
import { type Preferences, prefer, usePreferences } from '../state/preferences.ts';
import { padded } from '../state/scene-bounds.ts';
import { crowdsOf } from '../state/selection.ts';
import { zoomTime } from '../state/time-window.ts';
import { chooseTool, type DialogId, type ToolId, useWorkspace } from '../state/workspace.ts';
import { EXAMPLES } from '../storage/examples.ts';
import { newScene, openExample, saveFile } from '../storage/open.ts';
import { chooseAnyImport, chooseScene } from '../storage/take-files.ts';
import { boundsOf } from '../strokes/line-geometry.ts';
import { cameraNamed } from '../things/cameras.ts';
import { obstacleIndices } from '../things/obstacles.ts';
import { linesOfThing } from '../things/things.ts';
import { dropCorners, finishCorners, tappingCorners } from '../tools/corner-run.ts';
import { TOOLS } from '../tools/tools.ts';
import { copySelected, cutSelected, pasteFromClipboard } from './clipboard.ts';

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

function frameSelection(): void {
  const [scene, take] = [currentScene(), useBaked.getState().baked?.take];
  const places = allSelected().flatMap((it) => {
    const track = trackOf(take, it);
    return take && track ? [placeAt(take, track, frameIn(take))] : linesOfThing(scene, it).flat();
  });
  const bounds = boundsOf(places);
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
  useWorkspace.setState({ spot: undefined, matching: false });
}

const eachCrowd = (change: (name: string) => unknown) => (): void =>
  void editTogether(undefined, () => {
    for (const { name } of crowdsOf(currentScene(), allSelected())) change(name);
  });

function lockSelected(): void {
  const [scene, selected] = [currentScene(), allSelected()];
  const [crowds, indices] = [crowdsOf(scene, selected), obstacleIndices(scene, selected)];
  const locked = !indices.some((index) => scene.obstacles[index].locked);
  if (indices.length > 0) setObstacleFields('Lock or unlock obstacle', indices, { locked });
  if (crowds.length > 0) toggleLock(...crowds);
}

function soloSelected(): void {
  const [scene, { soloCrowds, soloObstacles }] = [currentScene(), useWorkspace.getState()];
  const selected = soloCrowds.length + soloObstacles.length > 0 ? [] : allSelected();
  useWorkspace.setState({
    soloCrowds: crowdsOf(scene, selected).map(({ name }) => name),
    soloObstacles: obstacleIndices(scene, selected),
  });
}

function keyCamera(): void {
  const { scene, selection } = useDocument.getState();
  const camera = cameraNamed(scene, selection?.kind === 'camera' ? selection.name : scene.shot.camera);
  if (camera) setKeyAtPlayhead(camera);
}

type Switch = { [Key in keyof Preferences]: Preferences[Key] extends boolean ? Key : never }[keyof Preferences];

const flipping = (key: Switch) => (): void => prefer({ [key]: !usePreferences.getState()[key] });

const turningTo = (tab: ReturnType<typeof useWorkspace.getState>['tab']) => (): void => useWorkspace.setState({ tab });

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
  importFile: command('Import…', 'Ctrl+I', chooseAnyImport),
  choosePlate: command('Choose a plate…', '', choosePlate),
  importCamera: command('Import a camera…', '', chooseCameraFile),
  save: command('Save to a file', 'Ctrl+S', saveFile),
  exportTake: command('Export…', 'Ctrl+E', showing('export')),
  undo: command('Undo', 'Ctrl+Z', () => dropCorners() || undo()),
  redo: command('Redo', 'Ctrl+Shift+Z Ctrl+Y', redo),
  addCharacter: command('Add a character…', '', () => chooseCharacterFiles()),
  search: command('Search the commands…', 'Ctrl+K /', showing('search')),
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
  timecode: command('Show frames or timecode', '', flipping('timecode')),
  timeIn: command('Stretch the timeline', 'Z', () => zoomTime(2)),
  timeOut: command('Shrink the timeline', 'Shift+Z', () => zoomTime(0.5)),
};

const selection = {
  backOut: command('Cancel or deselect', 'Escape', backOut),
  finish: command('Finish a tapped line', 'Enter', () => tappingCorners() && finishCorners()),
  selectAll: command('Select all', 'Ctrl+A', selectAll),
  copy: command('Copy', 'Ctrl+C', copySelected),
  cut: command('Cut', 'Ctrl+X', cutSelected),
  paste: command('Paste', 'Ctrl+V', pasteFromClipboard),
  remove: command('Delete', 'Delete Backspace', deleteSelected),
  duplicate: command('Duplicate', 'Ctrl+D', duplicateSelected),
  hide: command('Hide or show', 'H', () => toggleHidden(...allSelected())),
  lock: command('Lock or unlock', 'Shift+H', lockSelected),
  solo: command('Solo, or show all', 'Alt+H', soloSelected),
  group: command('Group obstacles', 'Ctrl+G', groupSelected),
  ungroup: command('Ungroup obstacles', 'Ctrl+Shift+G', ungroupSelected),
  addUshers: command('Add ushers', '', eachCrowd(addUshers)),
  reverse: command('Reverse', 'Shift+R', reverseSelected),
  reseed: command('Another take', 'N', eachCrowd(anotherTake)),
  moveLeft: command('Move left', 'Alt+←', () => transformSelected({ move: [-MOVE, 0] })),
  moveRight: command('Move right', 'Alt+→', () => transformSelected({ move: [MOVE, 0] })),
  moveUp: command('Move up', 'Alt+↑', () => transformSelected({ move: [0, -MOVE] })),
  moveDown: command('Move down', 'Alt+↓', () => transformSelected({ move: [0, MOVE] })),
  turnLeft: command('Rotate left', '[', () => transformSelected({ turn: -TURN })),
  turnRight: command('Rotate right', ']', () => transformSelected({ turn: TURN })),
  shrink: command('Scale down', '{', () => transformSelected({ scale: 1 / GROWTH })),
  grow: command('Scale up', '}', () => transformSelected({ scale: GROWTH })),
  mirrorX: command('Mirror left and right', 'Alt+X', () => transformSelected({ mirror: 'x' })),
  mirrorZ: command('Mirror top and bottom', 'Alt+Z', () => transformSelected({ mirror: 'z' })),
  nextAgent: command('Next person', '.', () => selectNextAgent(1)),
  previousAgent: command('Previous person', ',', () => selectNextAgent(-1)),
};

const view = {
  frameAll: command('Frame all', 'F', () => frameBothViews(allInView())),
  frameSelection: command('Frame the selection', 'Shift+F', frameSelection),
  zoomIn: command('Zoom in', '+ =', () => zoom(1.25)),
  zoomOut: command('Zoom out', '-', () => zoom(0.8)),
  planOnly: command('Plan alone', '1', () => prefer({ layout: 'plan' })),
  bothViews: command('Both views', '2', () => prefer({ layout: 'both' })),
  previewOnly: command('3D alone', '3', () => prefer({ layout: '3d' })),
  throughCamera: command('Look through the camera', 'K', toggleThroughCamera),
  addCamera: command('Save the view as a camera', 'Shift+K', addCameraFromView),
  keyCamera: command('Set a camera key', 'Alt+K', keyCamera),
  match: command('Match a camera to the plate by lines', '', startMatching),
  drawIn3d: command('Draw on the ground in 3D', '', () =>
    useWorkspace.setState(({ drawIn3d }) => ({ drawIn3d: !drawIn3d })),
  ),
  strokesIn3d: command('Show strokes in 3D', '', flipping('strokesIn3d')),
  targetPaths: command('Overlay: target paths', '', flipping('targetPaths')),
  density: command('Overlay: density heat map', '', flipping('density')),
  routeFields: command('Overlay: route fields', '', flipping('routeFields')),
  lookAheadGrid: command('Overlay: look-ahead grid', '', flipping('lookAheadGrid')),
  inspectorTab: command('Show the inspector', '', turningTo('inspector')),
  sceneTab: command('Show the scene: frame rate, seed, duration, avoidance', '', turningTo('scene')),
  makeLoop: command('Make the shot a loop', '', () => {
    if (currentScene().shot.loop === undefined) setLoop(USUAL_LOOP);
    turningTo('shot')();
  }),
  shotTab: command('Show the shot: plate, camera, frame numbers, loop', '', turningTo('shot')),
  setTab: command('Show the set', '', turningTo('set')),
  reportTab: command('Show the report', '', turningTo('report')),
};

const kinds = KINDS.map((kind) =>
  command(
    kind.label,
    '',
    eachCrowd((name) => setKind(name, kind)),
  ),
);
const examples = EXAMPLES.map((example) => command(example.title, '', () => openExample(example)));
const tools = Object.entries(TOOLS).map(([id, { label, key }]) => command(label, key, () => chooseTool(id as ToolId)));

/** Every action, under its heading: what the keys, their list and the search are made from. */
export const COMMAND_GROUPS: Record<string, Command[]> = {
  Tools: tools,
  File: Object.values(file),
  Time: Object.values(time),
  Selection: Object.values(selection),
  View: Object.values(view),
  'Kind of crowd': kinds,
  Example: examples,
};

/** Those that a menu or a button sets off. */
export const COMMANDS = { ...file, ...time, ...selection, ...view };

export type CommandId = keyof typeof COMMANDS;

export const shownKeys = (keys: string | undefined): string | undefined =>
  /Mac|iPad/.test(navigator.userAgent) ? keys?.replace('Ctrl+', '⌘').replace('Alt+', '⌥') : keys;
