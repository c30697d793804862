// Time, peak memory and size of each export, at 100 and 1,000 agents for 30 s: npx tsx bench/exports.ts
// Each runs in a process of its own, so that the peaks are its own. The bake is not timed.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { replaceFile } from '../src/cli/replace-file.ts';
import { FORMATS, isFormatName } from '../src/export/formats.ts';
import { createScene } from '../src/scene/parse.ts';
import { bake } from '../src/take/bake.ts';
import { growth, machine, peakMegabytes } from './growth.ts';

const COUNTS = [100, 1000];
const CASES = [...Object.keys(FORMATS), 'glb --roots-only', 'fbx --roots-only'];

/** A winding route, as wide as keeps the crowd equally dense. */
function sceneOf(count: number) {
  const main = Array.from({ length: 41 }, (_, i) => [2 * i, 6 * Math.sin(i / 6)]);
  return createScene({ duration: 30, crowds: [{ name: 'walk', count, main, width: 0.8 * Math.sqrt(count) }] });
}

async function measure(name: string, count: number): Promise<number[]> {
  const [format, flag] = name.split(' ');
  if (!isFormatName(format)) throw new Error(`no format ${format}`);
  const scene = sceneOf(count);
  const job = { scene, take: bake(scene), rootsOnly: flag !== undefined };
  const writer = await FORMATS[format].load();
  const folder = mkdtempSync(join(tmpdir(), 'crowdsketch-bench-'));
  try {
    const file = join(folder, `crowd.${format}`);
    const start = performance.now();
    await replaceFile(file, writer.write(job));
    const seconds = (performance.now() - start) / 1000;
    return [seconds, peakMegabytes(), statSync(file).size / 1e6];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function printTable(): void {
  console.log(`${machine()}; ${COUNTS.join(' → ')} agents\n`);
  console.log('| Format | Seconds | Peak memory, MB | File, MB |\n| --- | --- | --- | --- |');
  for (const name of CASES) console.log(`| \`.${name}\` | ${growth(name, COUNTS).join(' | ')} |`);
}

const [name, count] = process.argv.slice(2);
if (name) console.log(JSON.stringify(await measure(name, Number(count))));
else printTable();
