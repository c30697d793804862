import type { Scene } from '../../scene/schema/scene.ts';
import type { Piece } from '../../take/recording.ts';
import type { BakeReply, BakeRequest } from './messages.ts';
import { onDeathOfHolder } from './sign-of-life.ts';

export interface BakeListener {
  /** Also called when a crashed bake begins again: the pieces so far are then void. */
  onStart(): void;
  onPiece(piece: Piece): void;
  onFailure(reason: string): void;
}

/** Milliseconds after which a worker that has not taken a request is held to be hung or dead. */
const PATIENCE = 2000;
/** The same with a set, whose floors a worker finds without a pause, and would have to find again. */
const PATIENCE_ON_A_SET = 15_000;
const MOST_ATTEMPTS = 3;

/** Runs one bake at a time in a worker, and replaces a worker that crashes or hangs. */
export class BakeWorkerLink {
  private worker: Worker | undefined;
  private ready = false;
  private request: BakeRequest = { job: 0 };
  private attempts = 0;
  private watchdog: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly listener: BakeListener) {
    this.worker = this.spawn();
  }

  /** Drops the bake under way, and starts on `scene` if there is one. */
  bake(scene: Scene | undefined, wanted = 0): void {
    this.request = { job: this.request.job + 1, scene, wanted };
    this.attempts = 0;
    this.send();
  }

  private send(): void {
    this.attempts++;
    this.listener.onStart();
    this.worker ??= this.spawn();
    this.worker.postMessage(this.request);
    clearTimeout(this.watchdog);
    if (this.ready)
      this.watchdog = setTimeout(
        () => this.recover('it does not answer'),
        this.request.scene?.set ? PATIENCE_ON_A_SET : PATIENCE,
      );
  }

  private spawn(): Worker {
    const worker = new Worker(new URL('./bake.worker.ts', import.meta.url), { type: 'module', name: 'bake' });
    worker.onmessage = ({ data }: MessageEvent<BakeReply>) => {
      if (data.kind === 'alive')
        onDeathOfHolder(data.lock, () => this.worker === worker && this.recover('perhaps for want of memory'));
      else if (this.worker === worker) this.receive(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      if (this.worker === worker) this.recover(event.message ?? 'it could not be loaded');
    };
    return worker;
  }

  private receive(reply: Exclude<BakeReply, { kind: 'alive' }>): void {
    if (reply.kind === 'ready') this.ready = true;
    if (reply.kind === 'ready' || reply.job !== this.request.job) return;
    clearTimeout(this.watchdog);
    if (reply.kind === 'accepted') return;
    if (reply.kind === 'refused' || reply.piece.complete) this.request = { job: reply.job };
    if (reply.kind === 'refused') this.listener.onFailure(reply.reason);
    else this.listener.onPiece(reply.piece);
  }

  private recover(cause: string): void {
    clearTimeout(this.watchdog);
    this.worker?.terminate();
    this.worker = undefined;
    this.ready = false;
    if (!this.request.scene) return;
    if (this.attempts < MOST_ATTEMPTS) this.send();
    else this.listener.onFailure(`the simulation keeps stopping (${cause}). The scene is safe`);
  }
}
