import { currentScene } from './document.ts';
import { frameOrbit } from './orbit.ts';
import { framePlan } from './plan-window.ts';
import { sceneBounds } from './scene-bounds.ts';

export function frameBothViews(bounds = sceneBounds(currentScene())): void {
  framePlan(bounds);
  frameOrbit(bounds);
}
