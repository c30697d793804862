import { STEP } from '../../sim/clock.ts';
import { bakeInputs } from '../../take/bake-inputs.ts';
import { judgedTake } from '../../take/haste.ts';
import { appendPiece, type Piece, type Recording } from '../../take/recording.ts';
import { currentScene, useDocument } from '../state/document.ts';
import { usePlayback } from '../state/playback.ts';
import { awaitTake, showTake } from '../state/showing.ts';
import { BakeWorkerLink } from './bake-worker-link.ts';
import { KeptTakes } from './kept-takes.ts';
import { forWorker } from './messages.ts';

const kept = new KeptTakes();
let inputs = '';
let recording: Recording | undefined;
/** Whether the scene has changed, and its take has not yet reached the playhead. */
let isAwaited = false;

const playheadSeconds = (): number => usePlayback.getState().frame / currentScene().fps;

function publish(): void {
  if (!recording) return;
  const scene = currentScene();
  const seconds = (recording.stepCount - 1) * STEP;
  showTake({ scene, take: judgedTake(scene, recording) }, Math.min(0.99, seconds / recording.expectedSeconds));
  if (!isAwaited || !(recording.complete || seconds >= playheadSeconds())) return;
  isAwaited = false;
  performance.mark('crowdsketch:at-playhead');
}

function onStart(): void {
  recording = undefined;
}

function onPiece(piece: Piece): void {
  const first = !recording;
  recording = appendPiece(recording, piece);
  if (recording.complete) kept.keep(inputs, recording);
  publish();
  if (first) performance.mark('crowdsketch:first-frames');
}

function onFailure(reason: string): void {
  recording = undefined;
  awaitTake('failed', false, reason);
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
    const known = kept.get(inputs);
    performance.mark('crowdsketch:edit');
    isAwaited = true;
    link.bake(empty || known ? undefined : forWorker(scene), playheadSeconds());
    recording = known;
    if (known) return publish();
    awaitTake(empty ? 'empty' : 'baking', !empty && identity === before.identity);
  });
}
