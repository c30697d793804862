// What it costs to deliver 10,000 and 100,000 walking people for 30 s: npx tsx bench/delivery.ts [PEOPLE...]
// It needs `npm run build` and scripts/install-hosts.sh. Each step runs once, in a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { blenderFlags, HOST_ENV, HOSTS } from '../scripts/hosts.ts';
import { machine, peakMegabytes } from './growth.ts';
import { counterflow } from './scenes.ts';

const SECONDS = 30;

async function bakeAndWrite(people: number, file: string): Promise<number[]> {
  const built: typeof import('../src/index.ts') = await import(pathToFileURL(resolve('dist/node/index.js')).href);
  const scene = counterflow(people, SECONDS);
  const began = performance.now();
  const take = built.bake(scene);
  const baked = performance.now();
  await writeFile(file, built.exportTake(scene, take, file.endsWith('.usdz') ? 'usdz' : 'crowd', { skeletons: true }));
  return [(baked - began) / 1000, (performance.now() - baked) / 1000, statSync(file).size / 1e6, peakMegabytes()];
}

function figuresOf(program: string, flags: string[]): number[] {
  const said = execFileSync(program, flags, { encoding: 'utf8', env: HOST_ENV });
  return JSON.parse(/^FIGURES (.*)/m.exec(said)?.[1] ?? said);
}

function measure(people: number, folder: string): [string, number][] {
  const [crowd, usdz] = ['crowd', 'usdz'].map((format) => join(folder, `shot.${format}`));
  const write = (file: string) =>
    figuresOf(process.execPath, [...process.execArgv, process.argv[1], file, String(people)]);
  const named = (what: string, names: string[], figures: number[]) =>
    names.map((name, n): [string, number] => [`${what}: ${name}`, figures[n]]);
  const writing = ['the bake, s', 'writing, s', 'file, MB', 'peak of both, MB'];
  const inBlender = (host: 'Blender 5' | "Debian's Blender") =>
    named(
      host,
      ['opening, s', 'a frame, s', 'peak, MB'],
      figuresOf(HOSTS[host], blenderFlags('bench/hosts/open_in_blender.py', crowd)),
    );
  return [
    ...named('`.crowd`', writing, write(crowd)),
    ...inBlender('Blender 5'),
    ...inBlender("Debian's Blender"),
    ...named('`.usdz --skeletons`', writing, write(usdz)).slice(1),
    ...named("Pixar's USD", ['opening, s', 'peak, MB'], figuresOf(HOSTS.USD, ['bench/hosts/open_in_usd.py', usdz])),
  ];
}

function printTable(counts: number[]): void {
  const folder = mkdtempSync(join(tmpdir(), 'crowdsketch-bench-'));
  try {
    const columns = counts.map((people) => measure(people, folder));
    console.log(`${machine()}\n\n| People | ${counts.join(' | ')} | Growth |\n|${' --- |'.repeat(counts.length + 2)}`);
    for (const [row, [name, first]] of columns[0].entries()) {
      const figures = columns.map((column) => column[row][1]);
      const shown = figures.map((figure) => Number(figure.toPrecision(figure < 10 ? 2 : 3)));
      console.log(`| ${name} | ${shown.join(' | ')} | ${(figures[figures.length - 1] / first).toFixed(1)}× |`);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const given = process.argv.slice(2);
if (Number.isNaN(Number(given[0] ?? 0))) console.log(JSON.stringify(await bakeAndWrite(Number(given[1]), given[0])));
else printTable(given.length > 0 ? given.map(Number) : [10_000, 100_000]);
