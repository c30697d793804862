import type { Scene } from '../scene/schema/scene.ts';
import { STEP } from '../sim/clock.ts';
import { bakePieces } from '../take/bake.ts';
import { appendPiece, type Recording } from '../take/recording.ts';
import { makeTake, type Take } from '../take/take.ts';
import { clearProgress, showProgress } from './terminal.ts';

/** Bakes, with progress on a terminal. */
export function runBake(scene: Scene): Take {
  let recording: Recording | undefined;
  for (const piece of bakePieces(scene)) {
    recording = appendPiece(recording, piece);
    showProgress('Baking', (recording.stepCount * STEP) / recording.expectedSeconds);
  }
  clearProgress();
  if (!recording) throw new Error('the bake gave no frames');
  return makeTake(scene, recording);
}
