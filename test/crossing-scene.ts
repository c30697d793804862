import { createScene } from '../src/scene/parse.ts';
import { type Crossing, findCrossing } from '../src/sketch/crossing.ts';
import { sketchCrowd } from '../src/sketch/sketch.ts';

/** Two streams, 4 m wide, that cross at the origin. Without a `frequency` there are no marshals. */
export function crossingScene({
  degrees = 90,
  frequency = 0 as number | 'auto',
  crowd = {},
  seed = 1,
  obstacles = [],
} = {}) {
  const stream = (name: string, angle: number) => {
    const main = [-16, 16].map((metres) => [metres * Math.cos(angle), metres * Math.sin(angle)]);
    return { name, count: 60, main, width: 4, entry: 'stream', rate: 3, arrival: 'leave', ...crowd };
  };
  const crowds = [stream('a', 0), stream('b', (degrees * Math.PI) / 180)];
  const guides = frequency ? [{ kind: 'marshal', crowds: ['a', 'b'], frequency }] : [];
  const scene = createScene({ crowds, guides, seed, obstacles });
  const flows = new Map(scene.crowds.map((each) => [each.name, sketchCrowd(each)]));
  const [first, second] = flows.values();
  return { scene, flows, crossing: findCrossing(first, second) as Crossing };
}
