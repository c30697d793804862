// The page's own work for one frame of animated figures, GPU time aside: npx tsx bench/figures.ts
import { PerspectiveCamera } from 'three';
import { CrowdFigures } from '../src/app/figures/crowd-figures.ts';
import { createScene } from '../src/scene/parse.ts';
import { bake } from '../src/take/bake.ts';

const VIEWS: Record<string, [number, number, number]> = { 'from above': [0, 150, 150], 'at eye level': [0, 1.7, 6] };

console.log('| Agents | View | Median ms a frame |\n| --- | --- | --- |');
for (const count of [200, 1000, 10_000]) {
  const side = Math.sqrt(count);
  const main = [-side, side].map((x) => [x, 0]);
  const scene = createScene({ duration: 8, crowds: [{ name: 'walk', count, main, width: side, entry: 'fill' }] });
  const take = bake(scene);
  const figures = new CrowdFigures(() => undefined);
  figures.setTake(scene, take);
  for (const [view, position] of Object.entries(VIEWS)) {
    const camera = new PerspectiveCamera(35, 16 / 9, 0.1, 2000);
    camera.position.set(...position);
    camera.lookAt(0, 1, 0);
    const times = Array.from({ length: take.frameCount }, (_, frame) => {
      const start = performance.now();
      figures.update(frame, camera);
      return performance.now() - start;
    });
    console.log(`| ${count} | ${view} | ${times.sort((a, b) => a - b)[times.length >> 1].toFixed(2)} |`);
  }
}
