import { withoutLook } from '../../ground/look.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Piece } from '../../take/recording.ts';

/** A request outdates every earlier one. Without a scene it only stops the bake. */
export interface BakeRequest {
  job: number;
  scene?: Scene;
  /** Seconds: where the playhead is. The piece that reaches it is posted at once. */
  wanted?: number;
}

export type BakeReply =
  | { kind: 'ready' }
  /** The worker, or one of its hands, holds this lock while it lives. */
  | { kind: 'alive'; lock: string }
  | { kind: 'accepted'; job: number }
  | { kind: 'piece'; job: number; piece: Piece }
  | { kind: 'refused'; job: number; reason: string };

/** Characters, textures and pictures can weigh tens of megabytes, and no worker needs them. */
export const forWorker = ({ picture, ...scene }: Scene): Scene => ({
  ...scene,
  characters: [],
  shot: { ...scene.shot, plate: undefined },
  ...(scene.set && { set: { ...scene.set, data: withoutLook(scene.set.data) } }),
});
