import { STEP } from '../../sim/clock.ts';
import { bakeInputs } from '../../take/bake-inputs.ts';
import { appendPiece, type Piece, type Recording } from '../../take/recording.ts';
import { makeTake } from '../../take/take.ts';
import { type Baked, useBaked } from '../state/baked.ts';
import { currentScene, useDocument } from '../state/document.ts';
import { usePlayback } from '../state/playback.ts';
import { useWorkspace } from '../state/workspace.ts';
import { BakeWorkerLink } from './bake-worker-link.ts';
import { forWorker } from './messages.ts';

/** Milliseconds for which the old take stays in view while the new one has yet to reach the playhead. */
const GRACE = 500;
const NO_TAKE = { baked: undefined, shown: undefined, progress: 0 };

let inputs = '';
let recording: Recording | undefined;
let startedAt = 0;

function soloed(baked: Baked | undefined): Baked | undefined {
  const { soloCrowds } = useWorkspace.getState();
  if (!baked || soloCrowds.length === 0) return baked;
  const tracks = baked.take.tracks.filter((track) => soloCrowds.includes(track.crowd));
  return { scene: baked.scene, take: { ...baked.take, tracks } };
}

function publish(): void {
  if (!recording) return;
  const scene = currentScene();
  const seconds = (recording.stepCount - 1) * STEP;
  const behind = !recording.complete && seconds * scene.fps < usePlayback.getState().frame;
  if (behind && performance.now() - startedAt < GRACE) return;
  const baked = { scene, take: makeTake(scene, recording) };
  const progress = Math.min(0.99, seconds / recording.expectedSeconds);
  useBaked.setState({ baked, shown: soloed(baked), status: recording.complete ? 'done' : 'baking', progress });
  if (recording.complete && usePlayback.getState().frame >= baked.take.frameCount) {
    usePlayback.setState({ frame: baked.take.frameCount - 1 });
  }
}

function onStart(): void {
  recording = undefined;
  startedAt = performance.now();
}

function onPiece(piece: Piece): void {
  const first = !recording;
  recording = appendPiece(recording, piece);
  publish();
  if (first) performance.mark('crowdsketch:first-frames');
}

function onFailure(reason: string): void {
  recording = undefined;
  useBaked.setState({ ...NO_TAKE, status: 'failed', failure: reason });
}

/** Keeps `useBaked` in step with the scene. */
export function startBaker(): void {
  const link = new BakeWorkerLink({ onStart, onPiece, onFailure });
  useDocument.subscribe(({ scene, identity }, before) => {
    if (scene === before.scene) return;
    const earlierInputs = inputs;
    inputs = bakeInputs(scene);
    if (identity === before.identity && scene.fps !== before.scene.fps) {
      usePlayback.setState(({ frame }) => ({ frame: Math.round((frame * scene.fps) / before.scene.fps) }));
    }
    if (inputs === earlierInputs) return publish();
    const empty = scene.crowds.length === 0;
    link.bake(empty ? undefined : forWorker(scene));
    const dropped = (empty || identity !== before.identity) && NO_TAKE;
    useBaked.setState({ ...dropped, status: empty ? 'empty' : 'baking', progress: 0, failure: undefined });
  });
  useWorkspace.subscribe(({ soloCrowds }, before) => {
    if (soloCrowds !== before.soloCrowds) useBaked.setState(({ baked }) => ({ shown: soloed(baked) }));
  });
}
