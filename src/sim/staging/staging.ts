import { type Floor, floorOf } from '../../ground/floor.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Obstacle } from '../../scene/schema/obstacle.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Stroke } from '../../scene/schema/shapes.ts';
import { firstPlaces } from '../../scene/whereabouts.ts';
import type { Flow } from '../../sketch/flow.ts';
import { MoverPath } from '../../sketch/mover.ts';
import { sketchRoutes } from '../../sketch/routes.ts';
import { standsOnSteps } from '../../sketch/rows.ts';
import { Obstacles } from '../space/obstacles.ts';
import { outlineOf } from '../space/outline.ts';
import { Roadmap } from '../space/roadmap.ts';
import { decodeMotions, type Motion } from '../state/motion.ts';

/** What one bake reads from its scene before anyone moves. Each answer is worked out once, when first asked for. */
export interface Staging {
  scene: Scene;
  movers: MoverPath[];
  /** One for each of the crowd's routes, the main stroke's first. One that stands has a token one, which gives its pace. */
  flowsOf(crowd: Crowd): Flow[];
  /** Whether it sits in rows or stands on steps, and so keeps to its very places and needs no floor. */
  isPerched(crowd: Crowd): boolean;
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

function withTokenRoute(crowd: Crowd): Crowd {
  if (!stands(crowd)) return crowd;
  const places = firstPlaces(crowd);
  const [x, z] = places[places.length >> 1];
  const main: Stroke = [
    [x, z],
    [x + 0.5, z],
  ];
  return { ...crowd, main, auxiliary: [], curves: undefined, startArea: crowd.area ?? places };
}

export function stage(scene: Scene): Staging {
  const isPerched = once((crowd: Crowd) => standsOnSteps(scene, crowd));
  const floors = once((crowd: Crowd) => (isPerched(crowd) ? undefined : floorOf(scene, withTokenRoute(crowd))));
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
    movers: (scene.movers ?? []).map((mover) => new MoverPath(mover, scene.set)),
    flowsOf: once((crowd: Crowd) => sketchRoutes(withTokenRoute(crowd))),
    isPerched,
    floorOf: floors,
    obstaclesOf,
    roadmapOf: (crowd) => roadmaps(obstaclesOf(crowd))(crowd.bodyRadius),
    motionsOf: once((crowd: Crowd) => {
      const field = `crowds[${scene.crowds.indexOf(crowd)}].locked`;
      return crowd.locked && decodeMotions(crowd.locked.motion, crowd.count, field);
    }),
  };
}
