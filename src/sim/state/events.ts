import type { Point } from '../../scene/schema/shapes.ts';
import type { Memory } from './memory.ts';

export const COLLISION_KINDS = ['rear-end', 'side', 'head-on'] as const;
export type CollisionKind = (typeof COLLISION_KINDS)[number];

/** Agents are named by slot: their place in the scene, crowd after crowd. */
export interface CollisionEvent {
  step: number;
  hitter: number;
  hit: number;
  kind: CollisionKind;
  /** The closing speed, in m/s. */
  strength: number;
}

/** Something about a bake that the animator should know. */
export interface Warning {
  kind: 'stuck' | 'no-way' | 'no-room' | 'floor' | 'timing' | 'cut-short' | 'idle-guides' | 'never-opens' | 'loop';
  /** A whole sentence that says who and where. */
  message: string;
  crowd?: string;
  /** Agent ids. */
  agents?: string[];
  place?: Point;
  /** Seconds. */
  time: number;
}

/** Each agent's last collision as the hitter: whom it hit, at which step (0 for none), its kind and its strength. */
export function createHits(count: number, memory: Memory) {
  return {
    hit: memory.ints(count),
    hitAt: memory.ints(count),
    kind: memory.ints(count),
    strength: memory.floats(count),
  };
}

export type Hits = ReturnType<typeof createHits>;

/** Values over time that a bake keeps for plots. */
export type Series = Record<string, { time: number[]; value: number[] }>;
