import { type Floor, floorOf } from '../../ground/floor.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Obstacle } from '../../scene/schema/obstacle.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Flow } from '../../sketch/flow.ts';
import { sketchRoutes } from '../../sketch/routes.ts';
import { Obstacles } from '../space/obstacles.ts';
import { outlineOf } from '../space/outline.ts';
import { Roadmap } from '../space/roadmap.ts';
import { decodeMotions, type Motion } from '../state/motion.ts';

/** What one bake reads from its scene before anyone moves. Each answer is worked out once, when first asked for. */
export interface Staging {
  scene: Scene;
  /** One for each of the crowd's routes, the main stroke's first. */
  flowsOf(crowd: Crowd): Flow[];
  /** Only in a scene with a set. */
  floorOf(crowd: Crowd): Floor | undefined;
  /** The scene's obstacles, and the walls of the crowd's floor. */
  obstaclesOf(crowd: Crowd): Obstacle[];
  roadmapOf(crowd: Crowd): Roadmap;
  /** Only for a locked crowd. */
  motionsOf(crowd: Crowd): Motion[] | undefined;
}

function once<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}

export function stage(scene: Scene): Staging {
  const floors = once((crowd: Crowd) => floorOf(scene, crowd));
  const obstaclesOf = once((crowd: Crowd) => {
    const floor = floors(crowd);
    return floor ? scene.obstacles.concat(floor.walls) : scene.obstacles;
  });
  // Crowds of one radius among the same obstacles share a roadmap.
  const roadmaps = once((obstacles: Obstacle[]) =>
    once((radius: number) => new Roadmap(new Obstacles(obstacles.map(outlineOf)), radius)),
  );
  return {
    scene,
    flowsOf: once(sketchRoutes),
    floorOf: floors,
    obstaclesOf,
    roadmapOf: (crowd) => roadmaps(obstaclesOf(crowd))(crowd.bodyRadius),
    motionsOf: once((crowd: Crowd) => {
      const field = `crowds[${scene.crowds.indexOf(crowd)}].locked`;
      return crowd.locked && decodeMotions(crowd.locked.motion, crowd.count, field);
    }),
  };
}
