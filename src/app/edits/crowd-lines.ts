import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Stroke } from '../../scene/schema/shapes.ts';
import type { Part } from '../state/selection.ts';
import { placeOf } from './line-geometry.ts';

// The tools and the views reach a crowd's drawn lines through this file.

export interface CrowdLine {
  part: Part;
  points: Stroke;
  closed: boolean;
}

export function linesOf(crowd: Crowd): CrowdLine[] {
  const lines: CrowdLine[] = crowd.auxiliary.map((points, part) => ({ part, points, closed: false }));
  if (crowd.startArea) lines.push({ part: 'startArea', points: crowd.startArea, closed: true });
  return [{ part: 'main', points: crowd.main, closed: false }, ...lines];
}

/** A part's own line; for the main stroke, all the crowd's lines, since they move with it. */
export const linesMovedWith = (crowd: Crowd, part: Part): CrowdLine[] =>
  linesOf(crowd).filter((line) => part === 'main' || line.part === part);

/** The stroke that says where a crowd goes, and how fast. */
export const routeOf = (crowd: Crowd): Stroke => crowd.main;

export function setLine(crowd: Crowd, part: Part, points: Stroke): void {
  if (part === 'main') crowd.main = points;
  else if (part === 'startArea') crowd.startArea = points.map(placeOf);
  else crowd.auxiliary[part] = points;
}

export const addEdge = (crowd: Crowd, points: Stroke): void => void crowd.auxiliary.push(points);

export function removeLine(crowd: Crowd, part: Exclude<Part, 'main'>): void {
  if (part === 'startArea') delete crowd.startArea;
  else crowd.auxiliary.splice(part, 1);
}

export const partName = (part: Part): string =>
  part === 'main' ? 'Route' : part === 'startArea' ? 'Start area' : `Edge ${part + 1}`;
