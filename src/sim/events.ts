import type { Point } from '../scene/schema/shapes.ts';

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
  kind: 'stuck' | 'no-way' | 'no-room' | 'floor' | 'timing' | 'cut-short' | 'idle-guides';
  /** A whole sentence that says who and where. */
  message: string;
  crowd?: string;
  /** Agent ids. */
  agents?: string[];
  place?: Point;
  /** Seconds. */
  time: number;
}
