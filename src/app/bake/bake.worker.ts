import { InputError } from '../../scene/input-error.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { STEP } from '../../sim/clock.ts';
import { bakePieces } from '../../take/bake.ts';
import { BakeCache } from '../../take/bake-cache.ts';
import { appendPiece, type Piece } from '../../take/recording.ts';
import { startHands } from './hands.ts';
import type { BakeReply, BakeRequest } from './messages.ts';
import { nextTask } from './next-task.ts';
import { rehearsals } from './rehearsal.ts';
import { holdLock } from './sign-of-life.ts';

/** Milliseconds between looks for a newer request, and between pieces after the first. */
const LISTEN_INTERVAL = 6;
const POST_INTERVAL = 80;

const reply = (message: BakeReply, transfer: Transferable[] = []): void => self.postMessage(message, { transfer });
const tellOfLock = (lock: string | undefined): void => void (lock && reply({ kind: 'alive', lock }));

const hands = startHands(tellOfLock);
const cache = new BakeCache();
const unrehearsed = rehearsals();
let latestJob = 0;

async function stream(job: number, scene: Scene, wanted: number): Promise<void> {
  let unsent: Piece | undefined;
  let listened = performance.now();
  let posted = -Infinity;
  let hasReached = false;
  for (const piece of bakePieces(scene, { hands: hands.slice(), cache })) {
    unsent = appendPiece(unsent, piece);
    const now = performance.now();
    const reaches: boolean = !hasReached && (piece.stepCount - 1) * STEP >= wanted;
    hasReached ||= reaches;
    if (unsent.complete || reaches || (unsent.blocks.length > 0 && now - posted > POST_INTERVAL)) {
      reply({ kind: 'piece', job, piece: unsent }, [...new Set(unsent.blocks.map((block) => block.buffer))]);
      unsent = undefined;
      posted = now;
    }
    if (now - listened < LISTEN_INTERVAL) continue;
    await nextTask();
    if (job !== latestJob) return;
    listened = performance.now();
  }
}

async function rehearse(job: number): Promise<void> {
  for (; unrehearsed.length > 0 && job === latestJob; unrehearsed.pop()) {
    for (const _ of bakePieces(unrehearsed[unrehearsed.length - 1], { hands: hands.slice(), cache: new BakeCache() })) {
      await nextTask();
      if (job !== latestJob) return;
    }
  }
}

async function work({ job, scene, wanted = 0 }: BakeRequest): Promise<void> {
  // A bake that this one outdates must first let go of the hands.
  await nextTask();
  if (scene && job === latestJob) await stream(job, scene, wanted);
  await rehearse(job);
}

self.onmessage = ({ data }: MessageEvent<BakeRequest>) => {
  const { job } = data;
  latestJob = job;
  reply({ kind: 'accepted', job });
  work(data).catch((error) => {
    if (error instanceof InputError) reply({ kind: 'refused', job, reason: error.message });
    else reportError(error);
  });
};

reply({ kind: 'ready' });
holdLock().then(tellOfLock);
