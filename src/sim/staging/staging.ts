import { type Floor, floorOf } from '../../ground/floor.ts';
import { type MoverPath, moverPath } from '../../ground/mover.ts';
import { standsOnSteps } from '../../ground/rows.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Stroke } from '../../scene/schema/shapes.ts';
import { firstPlaces } from '../../scene/whereabouts.ts';
import type { Flow } from '../../sketch/flow.ts';
import { laneFinder } from '../../sketch/lane.ts';
import { sketchRoutes } from '../../sketch/routes.ts';
import { fitCourse } from '../space/course.ts';
import { lanePlanner } from '../space/lane-plans.ts';
import { Obstacles } from '../space/obstacles.ts';
import { outlineOf, outlineOfEdge, outlineOnSet } from '../space/outline.ts';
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
  /** Among the scene's obstacles, and the edges of the crowd's floor. */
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
  return { ...crowd, main, auxiliary: [], curves: undefined };
}

/** While a route has no way through on its floor, that is explored this many times as far again, up to a limit. */
const [WIDENING, WIDEST] = [4, 16];

/** A floor follows its route round the set's walls. A drawn wall, or a gap too narrow for a body, may send people further. */
function roadmapOnSet(scene: Scene, crowd: Crowd, flows: () => Flow[]): Roadmap {
  const drawn = scene.obstacles.map(outlineOnSet);
  for (let wider = 1; ; wider *= WIDENING) {
    const floor = floorOf(scene, crowd, wider) as Floor;
    const roadmap = new Roadmap(new Obstacles([...drawn, ...floor.edges.map(outlineOfEdge)], floor), crowd.bodyRadius);
    const isBarred = (route: number): boolean => {
      const flow = flows()[route];
      const course = fitCourse(flow, route, roadmap.obstacles, crowd.bodyRadius);
      return lanePlanner(course, roadmap)(laneFinder(flow)(0, 0.5)).deadEnd !== undefined;
    };
    const mayHelp = floor.goesOn && !crowd.locked && wider < WIDEST;
    if (!mayHelp || !floor.routes.some(({ isWhole }, route) => isWhole && isBarred(route))) return roadmap;
  }
}

export function stage(scene: Scene): Staging {
  const flowsOf = once((crowd: Crowd) => sketchRoutes(withTokenRoute(crowd)));
  const isPerched = once((crowd: Crowd) => standsOnSteps(scene, crowd));
  // On open ground, crowds of one radius share a roadmap.
  const inTheOpen = once((radius: number) => new Roadmap(new Obstacles(scene.obstacles.map(outlineOf)), radius));
  const roadmapOf = once((crowd: Crowd) =>
    scene.set && !isPerched(crowd) ? roadmapOnSet(scene, crowd, () => flowsOf(crowd)) : inTheOpen(crowd.bodyRadius),
  );
  return {
    scene,
    movers: (scene.movers ?? []).map((mover) => moverPath(mover, scene.set)),
    flowsOf,
    isPerched,
    floorOf: (crowd) => scene.set && roadmapOf(crowd).obstacles.floor,
    roadmapOf,
    motionsOf: once((crowd: Crowd) => {
      const field = `crowds[${scene.crowds.indexOf(crowd)}].locked`;
      return crowd.locked && decodeMotions(crowd.locked.motion, crowd.count, field);
    }),
  };
}
