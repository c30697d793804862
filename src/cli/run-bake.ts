import type { Scene } from '../scene/schema/scene.ts';
import { STEP } from '../sim/clock.ts';
import { sharedMemory } from '../sim/memory.ts';
import { bakePieces } from '../take/bake.ts';
import { appendPiece, type Recording } from '../take/recording.ts';
import { makeTake, type Take } from '../take/take.ts';
import type { Hand } from '../take/threads.ts';
import { clearProgress, showProgress } from './terminal.ts';

/** Bakes, with progress on a terminal. With hands, the samples are in memory that they can read. */
export function runBake(scene: Scene, hands: readonly Hand[]): Take {
  let recording: Recording | undefined;
  for (const piece of bakePieces(scene, { hands, memory: hands.length > 0 ? sharedMemory([]) : undefined })) {
    recording = appendPiece(recording, piece);
    showProgress('Baking', (recording.stepCount * STEP) / recording.expectedSeconds);
  }
  clearProgress();
  if (!recording) throw new Error('the bake gave no frames');
  return makeTake(scene, recording);
}
