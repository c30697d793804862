import type { Point } from '../../scene/schema/shapes.ts';
import type { Track } from '../../take/take.ts';
import type { Pixel } from '../state/pixels.ts';
import type { Tool, View } from '../tools/tool.ts';

/** A view, as the pointer needs it. */
export interface Surface {
  /** Undefined where the pointer is not over the ground. */
  groundAt(pixel: Pixel): { place: Point; metresPerPixel: number } | undefined;
  agentAt(pixel: Pixel, reachInPixels: number): Track | undefined;
  view: View;
  tool(): Tool;
  /** A tool has taken a press. */
  holdStill?(): void;
  /** A drag that no tool took. `pan` is set for the barrel and middle buttons and for two fingers. */
  drag(by: Pixel, pan: boolean): void;
  /** A press that no tool took has lifted without moving. */
  tap?(pixel: Pixel, reachInPixels: number, adds: boolean): void;
  zoom(factor: number, about: Pixel): void;
}
