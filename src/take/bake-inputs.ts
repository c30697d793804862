import { setInputs } from '../ground/set-inputs.ts';
import type { Scene } from '../scene/schema/scene.ts';

/** Text that is equal for two scenes only if they give the same recording: what an editor compares to skip a bake. */
export function bakeInputs(scene: Scene): string {
  const { seed, duration, avoidance, horizon, lookAhead, guides } = scene;
  const crowds = scene.crowds.map(({ edits, hidden, look, ...rest }) => ({ ...rest, heights: look.heights }));
  const obstacles = scene.obstacles.map(({ name, hidden, locked, group, height, ...shape }) => shape);
  return JSON.stringify({
    seed,
    duration,
    avoidance,
    horizon,
    lookAhead,
    guides,
    crowds,
    obstacles,
    set: setInputs(scene),
  });
}
