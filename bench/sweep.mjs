// Bakes random scenes, and names each in which anyone is stuck or goes into a wall: npx tsx bench/sweep.mjs [scenes] [first seed]
import { bake } from '../src/take/bake.ts';
import { FAMILIES, randomScene } from '../test/random-scenes.ts';
import { arrivals, wallDepth } from '../test/watch.ts';

const [count = 1000, first = 0] = process.argv.slice(2).map(Number);
const families = Object.keys(FAMILIES);
const AVOIDANCE = ['orca', 'orca', 'orca', 'force', 'contact'];
/** Metres. */
const INTO_A_WALL = 0.03;

let [people, faulty, deepest] = [0, 0, 0];
for (let seed = first; seed < first + count; seed++) {
  const [family, avoidance] = [families[seed % families.length], AVOIDANCE[seed % AVOIDANCE.length]];
  // At the rate of the steps, each of which is then looked at.
  const scene = { ...randomScene(family, seed, avoidance), fps: 10 };
  const take = bake(scene);
  const cast = scene.crowds.reduce((sum, crowd) => sum + crowd.count, 0);
  const stuck = cast - arrivals(take).filter(Number.isFinite).length;
  const depth = wallDepth({ scene, take });
  people += cast;
  deepest = Math.max(deepest, depth);
  if (stuck === 0 && depth < INTO_A_WALL) continue;
  faulty++;
  console.log(
    `${family}:${seed}:${avoidance}: ${stuck} of ${cast} stuck, ${Math.max(0, depth).toFixed(3)} m into a wall`,
  );
}
console.log(`${count} scenes, ${people} people: ${faulty} with a fault; at most ${deepest.toFixed(3)} m into a wall`);
process.exitCode = faulty > 0 ? 1 : 0;
