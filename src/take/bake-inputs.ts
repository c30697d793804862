import { setInputs } from '../ground/set-inputs.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { isStance } from '../scene/schema/stage.ts';
import { loopSeconds } from './loop/clock.ts';

/** Text that is equal for two scenes only if they give the same recording: what an editor compares to skip a bake. */
export function bakeInputs(scene: Scene): string {
  const { seed, duration, avoidance, horizon, lookAhead, guides, stops, preroll } = scene;
  const crowds = scene.crowds.map(({ edits, hidden, look, cues = [], ...rest }) => ({
    ...rest,
    heights: look.heights,
    // What arms do moves nobody.
    stances: rest.seated ? [] : cues.filter(({ action }) => isStance(action)),
  }));
  const movers = scene.movers?.map(({ height, color, ...rest }) => rest);
  const obstacles = scene.obstacles.map(({ name, hidden, locked, group, height, ...shape }) => shape);
  return JSON.stringify({
    seed,
    duration,
    avoidance,
    horizon,
    lookAhead,
    guides,
    stops,
    movers,
    preroll,
    loop: loopSeconds(scene),
    crowds,
    obstacles,
    set: setInputs(scene),
  });
}
