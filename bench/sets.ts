// A set of a million triangles: seconds to read it and to find a crowd's floor, and a bake on it against one on open ground.
// npx tsx bench/sets.ts [FOLDER]; with a folder, the set and its scene are also written there.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { floorOf } from '../src/ground/floor.ts';
import { encodeMesh } from '../src/ground/mesh.ts';
import { readSet } from '../src/import/set/read-set.ts';
import { createScene } from '../src/scene/parse.ts';
import type { Scene } from '../src/scene/schema/scene.ts';
import { writeScene } from '../src/scene/write.ts';
import { bake } from '../src/take/bake.ts';

const [SIDE, CELLS] = [200, 700];
const heightAt = (x: number, z: number): number =>
  0.6 * Math.sin(x / 13) * Math.cos(z / 17) + 0.01 * Math.sin(7 * x + 5 * z);

/** Rolling cobbles, with posts and houses on them, and a footbridge over the crowds' street. */
function town(): string {
  const lines: string[] = [];
  const at = (n: number): number => SIDE * (n / CELLS - 0.5);
  for (let row = 0; row <= CELLS; row++)
    for (let column = 0; column <= CELLS; column++)
      lines.push(`v ${at(column).toFixed(4)} ${heightAt(at(column), at(row)).toFixed(4)} ${at(row).toFixed(4)}`);
  for (let row = 0; row < CELLS; row++) {
    for (let n = row * (CELLS + 1) + 1, end = n + CELLS; n < end; n++)
      lines.push(`f ${n} ${n + CELLS + 1} ${n + CELLS + 2}`, `f ${n} ${n + CELLS + 2} ${n + 1}`);
  }
  const face = (...corners: number[][]) =>
    lines.push(...corners.map((corner) => `v ${corner.join(' ')}`), 'f -4 -3 -2 -1');
  const tower = (x: number, z: number, radius: number, sides: number): void => {
    const rim = (n: number, y: number) => [
      x + radius * Math.cos((2 * Math.PI * n) / sides),
      y,
      z + radius * Math.sin((2 * Math.PI * n) / sides),
    ];
    for (let n = 0; n < sides; n++) face(rim(n, -1), rim(n, 6), rim(n + 1, 6), rim(n + 1, -1));
  };
  for (let x = -90; x <= 90; x += 12) {
    for (const z of [-21, 21]) tower(x, z, 0.15, 64);
    for (const z of [-80, -60, -40, 40, 60, 80]) tower(x, z, 4, 96);
  }
  const deck = ([z0, y0]: number[], [z1, y1]: number[]) => face([-2, y0, z0], [-2, y1, z1], [2, y1, z1], [2, y0, z0]);
  deck([-34, -0.2], [-22, 4]);
  deck([-22, 4], [22, 4]);
  deck([22, 4], [34, -0.2]);
  return lines.join('\n');
}

async function timed<Result>(what: string, work: () => Result | Promise<Result>): Promise<Result> {
  const start = performance.now();
  const result = await work();
  console.log(`${what}: ${((performance.now() - start) / 1000).toFixed(2)} s`);
  return result;
}

const file = Buffer.from(town());
const stream = (name: string, hand: number) => ({
  name,
  count: 1500,
  width: 16,
  entry: 'fill',
  arrival: 'leave',
  main: [-90, 90].map((x) => [hand * x, 9 * hand]),
});
const open = createScene({ duration: 60, crowds: [stream('east', 1), stream('west', -1)] });
const mesh = await timed('Read the .obj', () => readSet('town.obj', file, async () => undefined));
console.log(`${mesh.indices.length / 3} triangles, ${(file.length / 1e6).toFixed(0)} MB`);
const onSet = await timed('Pack it into a scene', () => createScene({ ...open, set: { data: encodeMesh(mesh) } }));
await timed('Find both floors', () => onSet.crowds.map((crowd) => floorOf(onSet, crowd)));

function secondsToBake(scene: Scene): number {
  const before = process.cpuUsage();
  bake(scene);
  return process.cpuUsage(before).user / 1e6;
}

// They take turns, so that a slow spell hits both alike.
const turns = Array.from({ length: 5 }, () => [open, onSet].map(secondsToBake));
const [flat, walked] = [0, 1].map((n) => Math.min(...turns.map((turn) => turn[n])));
console.log(
  `Bake 3,000 people for 60 s: ${flat.toFixed(2)} s on open ground, ${walked.toFixed(2)} s on the set, ${(walked / flat).toFixed(2)} times`,
);

const [folder] = process.argv.slice(2);
if (folder) {
  writeFileSync(join(folder, 'town.obj'), file);
  writeFileSync(join(folder, 'town.json'), writeScene(createScene({ ...open, set: { file: 'town.obj' } })));
}
