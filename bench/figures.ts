// The page's own work for one frame of animated figures, GPU time aside: npx tsx bench/figures.ts [CHARACTER.glb]
import { readFileSync } from 'node:fs';
import { PerspectiveCamera } from 'three';
import { CrowdFigures } from '../src/app/figures/crowd-figures.ts';
import { createScene } from '../src/scene/parse.ts';
import { bake } from '../src/take/bake.ts';

const VIEWS: Record<string, [number, number, number]> = { 'from above': [0, 150, 150], 'at eye level': [0, 1.7, 6] };

/** The frames that are shown in turn: from the start, and with the playhead dragged to and fro over the whole take. */
const PLAYHEADS: Record<string, (n: number, frames: number) => number> = {
  playing: (n) => n,
  scrubbing: (n, frames) => Math.round((frames - 1) * Math.sin(n / 40) ** 2),
};

const characters = process.argv
  .slice(2)
  .map((file) => ({ name: file.slice(-100), data: readFileSync(file, 'base64') }));
const look = characters.length > 0 ? { characters: characters.map(({ name }) => name) } : {};

console.log('| Agents | View | Playhead | Median ms a frame | 95th percentile |\n| --- | --- | --- | --- | --- |');
for (const count of [1000, 10_000]) {
  const side = Math.sqrt(count);
  const main = [-side, side].map((x) => [x, 0]);
  const scene = createScene({
    duration: 30,
    characters,
    crowds: [{ name: 'walk', count, main, width: side, entry: 'fill', look }],
  });
  const take = bake(scene);
  const figures = new CrowdFigures(() => undefined);
  for (const [view, position] of Object.entries(VIEWS)) {
    const camera = new PerspectiveCamera(35, 16 / 9, 0.1, 2000);
    camera.position.set(...position);
    camera.lookAt(0, 1, 0);
    for (const [name, playhead] of Object.entries(PLAYHEADS)) {
      figures.setTake(scene, take);
      await figures.ready();
      const times = Array.from({ length: take.frameCount }, (_, n) => {
        const start = performance.now();
        figures.update(playhead(n, take.frameCount), camera);
        return performance.now() - start;
      }).sort((a, b) => a - b);
      const at = (share: number): string => times[Math.floor(share * times.length)].toFixed(1);
      console.log(`| ${count} | ${view} | ${name} | ${at(0.5)} | ${at(0.95)} |`);
    }
  }
}
