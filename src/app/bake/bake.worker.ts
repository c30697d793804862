import { InputError } from '../../scene/input-error.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { bakePieces } from '../../take/bake.ts';
import { BakeCache } from '../../take/bake-cache.ts';
import { appendPiece, type Piece } from '../../take/recording.ts';
import { startHands } from './hands.ts';
import type { BakeReply, BakeRequest } from './messages.ts';
import { nextTask } from './next-task.ts';

/** Milliseconds between looks for a newer request, and between pieces after the first. */
const LISTEN_INTERVAL = 6;
const POST_INTERVAL = 80;

const hands = startHands();
const cache = new BakeCache();
let latestJob = 0;

const reply = (message: BakeReply, transfer: Transferable[] = []): void => self.postMessage(message, { transfer });

async function stream(job: number, scene: Scene): Promise<void> {
  await nextTask();
  if (job !== latestJob) return;
  let unsent: Piece | undefined;
  let listened = performance.now();
  let posted = -Infinity;
  for (const piece of bakePieces(scene, { hands: hands.slice(), cache })) {
    unsent = appendPiece(unsent, piece);
    const now = performance.now();
    if (unsent.complete || (unsent.blocks.length > 0 && now - posted > POST_INTERVAL)) {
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

self.onmessage = ({ data: { job, scene } }: MessageEvent<BakeRequest>) => {
  latestJob = job;
  reply({ kind: 'accepted', job });
  if (!scene) return;
  stream(job, scene).catch((error) => {
    if (error instanceof InputError) reply({ kind: 'refused', job, reason: error.message });
    else reportError(error);
  });
};

reply({ kind: 'ready' });
