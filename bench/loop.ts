// What a loop costs, and what it does to the walking, beside the same streets unlooped: npx tsx bench/loop.ts
import { createScene } from '../src/scene/parse.ts';
import { bake } from '../src/take/bake.ts';
import { reportOn } from '../src/take/report.ts';
import { existsAt, newPlacement, samplePlacement } from '../src/take/sample.ts';
import type { Take } from '../src/take/take.ts';
import { machine } from './growth.ts';

const SECONDS = 20;

/** m/s²: the root of the mean square, over a fifth of a second to either side. */
function usualAcceleration(take: Take): number {
  const span = take.fps / 5;
  let [sum, count] = [0, 0];
  for (const track of take.tracks) {
    for (let frame = track.first + span; frame + span < track.last; frame += span, count++) {
      const [a, b, c] = [frame - span, frame, frame + span].map((at) =>
        samplePlacement(take, track, at, newPlacement()),
      );
      sum += (25 * Math.hypot(a.x - 2 * b.x + c.x, a.z - 2 * b.z + c.z)) ** 2;
    }
  }
  return Math.sqrt(sum / count);
}

console.log(machine());
console.log('| People | Take | Bake, s | Deepest overlap, cm | Acceleration, m/s² |\n| --- | --- | --- | --- | --- |');
for (const [long, width, rate] of [
  [40, 6, 1.6],
  [100, 30, 7],
]) {
  const crowds = [-1, 1].map((way) => ({
    name: `way ${way}`,
    main: [-way, way].map((end) => [(end * long) / 2, 0]),
    ...{ width, rate, count: Math.ceil(rate * (long + SECONDS)), entry: 'stream', arrival: 'leave', independence: 0.6 },
  }));
  for (const [name, fields] of Object.entries({
    'pre-rolled': { preroll: long, duration: SECONDS },
    looped: { shot: { loop: SECONDS } },
  })) {
    const scene = createScene({ crowds, ...fields });
    const began = performance.now();
    const take = bake(scene);
    const seconds = (performance.now() - began) / 1000;
    const people = take.tracks.filter((track) => existsAt(track, 0)).length;
    const figures = [seconds.toFixed(1), (100 * reportOn(scene, take).deepestOverlap).toFixed(1)];
    console.log(`| ${people} | ${name} | ${figures.join(' | ')} | ${usualAcceleration(take).toFixed(2)} |`);
  }
}
