import type { Scene } from '../scene/schema/scene.ts';
import { STEP } from '../sim/clock.ts';
import { isOver, unhinderedSeconds } from '../sim/ending.ts';
import { index, step } from '../sim/step.ts';
import { closingWarnings } from '../sim/warnings.ts';
import { createWorld } from '../sim/world.ts';
import { checkBudget } from './budget.ts';
import { Recorder } from './recorder.ts';
import { appendPiece, type Piece, type Recording } from './recording.ts';
import { makeTake, type Take } from './take.ts';

/** Simulates a scene, and yields the recording a block at a time. Throws an `InputError` for a take past a limit. */
export function* bakePieces(scene: Scene): Generator<Piece> {
  const world = createWorld(scene);
  index(world);
  const expectedSeconds = scene.duration ?? unhinderedSeconds(world);
  checkBudget(world.agents.count, expectedSeconds);
  const recorder = new Recorder(world, expectedSeconds);
  recorder.record();
  while (!isOver(world)) {
    if (recorder.isBlockFull) {
      checkBudget(world.agents.count, world.step * STEP);
      yield recorder.cut(false);
    }
    step(world);
    recorder.record();
  }
  world.warnings.push(...closingWarnings(world));
  yield recorder.cut(true);
}

/** Simulates a whole scene. The same scene gives the same take, to the last bit, on every machine. */
export function bake(scene: Scene): Take {
  let recording: Recording | undefined;
  for (const piece of bakePieces(scene)) recording = appendPiece(recording, piece);
  return makeTake(scene, recording as Recording);
}
