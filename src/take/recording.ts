import { NEVER } from '../sim/state/agents.ts';
import type { CollisionEvent, Series, Warning } from '../sim/state/events.ts';
import { STEPS_PER_BLOCK } from '../sim/state/samples.ts';

/** In a loop: a crowd's people as they are some loops on. Only the first round has samples, in the crowd's own slots. */
export interface Round {
  /** Its crowd's place in the scene, and its own among that crowd's rounds. */
  crowd: number;
  nth: number;
  firstSlot: number;
  count: number;
  /** Seconds of the recording that are behind them at frame 0. */
  ahead: number;
  /** The first slot of the round whose last frame leads into this one's first. */
  follows: number | undefined;
  /** For those who go round: the seconds after which each is back where it was. */
  period: number | undefined;
}

/** The simulation's output, step by step and before any edit. It knows no frame rate. Per-agent arrays go by slot. */
export interface Recording {
  /** The x and z, in whole metres, that each agent's samples count from. */
  origins: Float64Array;
  /** Each holds `STEPS_PER_BLOCK` steps, as [slot][step][channel]. */
  blocks: Int32Array[];
  stepCount: number;
  /** The step at which each agent appears, arrives and is last seen, or `NEVER`. */
  entered: Int32Array;
  arrived: Int32Array;
  left: Int32Array;
  /** Only where some are seated: the height of each one's seat in metres, or NaN. */
  seats?: Float32Array;
  /** Which of its crowd's routes each agent is on. */
  routes: Int32Array;
  /** Only for a loop. A crowd with no round plays once. */
  loop?: { seconds: number; rounds: Round[] };
  series: Series;
  collisions: CollisionEvent[];
  warnings: Warning[];
  /** Seconds that the whole bake is expected to last. */
  expectedSeconds: number;
  complete: boolean;
}

/** A stretch of a bake, as plain data that a worker can post: the latest state, with only the new blocks and collisions. */
export type Piece = Recording;

/** The recording so far with its next piece. Neither is changed, and no samples are copied. */
export function appendPiece(recording: Recording | undefined, piece: Piece): Recording {
  if (!recording) return piece;
  return {
    ...piece,
    blocks: recording.blocks.concat(piece.blocks),
    collisions: recording.collisions.concat(piece.collisions),
  };
}

export const blockOf = (recording: Recording, step: number): Int32Array =>
  recording.blocks[(step / STEPS_PER_BLOCK) | 0];

/** The last step recorded for an agent that has entered. */
export const lastStepOf = ({ left, stepCount }: Recording, slot: number): number =>
  left[slot] === NEVER ? stepCount - 1 : Math.min(left[slot], stepCount - 1);
