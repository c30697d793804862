import type { LucideIcon } from 'lucide-react';
import type { Point, Stroke, StrokePoint } from '../../scene/schema/shapes.ts';
import type { Track } from '../../take/take.ts';
import type { Pixel } from '../state/pixels.ts';

// Tools work in metres on the ground, so that each serves the plan and the 3D view alike.

/** How a view shows the ground. */
export interface View {
  name: 'plan' | '3d';
  /** Undefined for a place behind the eye. */
  pixelOf(place: Readonly<StrokePoint>): Pixel | undefined;
  metresPerPixelAt(place: Point): number;
}

export interface Press {
  /** [x, z, seconds], and the pressure of a pen. */
  at: Stroke[number];
  /** The size of a pixel there. */
  metresPerPixel: number;
  /** Metres within which a press hits a line or a handle: more for a pen or a finger. */
  reach: number;
  /** The person under the pointer. */
  agent(): Track | undefined;
  view: View;
  pixel: Pixel;
  /** Shift is held, which adds to the selection. */
  adds: boolean;
}

/** One press of a pointer, from down to up. */
export interface Gesture {
  /** `constrained` is set while Shift is held. */
  move(samples: Stroke, constrained: boolean): void;
  /** Where the pointer is in its view, over the ground or not. */
  point?(pixel: Pixel): void;
  end(): void;
  cancel(): void;
}

export interface Tool {
  label: string;
  key: string;
  icon: LucideIcon;
  /** One line that says what to do. */
  hint: string;
  cursor: string;
  /** Undefined leaves the drag to the view, which pans or orbits. */
  press(press: Press): Gesture | undefined;
  /** A press that is not over the ground. */
  pressSky?(view: View, pixel: Pixel, adds: boolean): Gesture | undefined;
  /** Gives the cursor, if it differs from the usual one. */
  hover?(press: Press, constrained: boolean): string | undefined;
}

export const offsetBetween = (from: Stroke[number], to: Stroke[number]): Point => [to[0] - from[0], to[1] - from[1]];

/** Something on the selection to drag. The views draw these, and the select tool works them. */
export interface Handle {
  kind: 'move' | 'scale' | 'rotate' | 'point' | 'insert';
  place: Point;
  drag(to: Point, constrained: boolean): void;
}
