import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Scene } from '../src/scene/schema/scene.ts';
import { writeScene } from '../src/scene/write.ts';

const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

/** Runs the built `bake` as a whole process, and gives the median of its times and its peak memory. */
export function timeBake(scene: Scene, threads: number, runs: number): { seconds: number; megabytes: number } {
  const folder = mkdtempSync(join(tmpdir(), 'crowdsketch-bench-'));
  const [input, output] = [join(folder, 'scene.json'), join(folder, 'take.json')];
  writeFileSync(input, writeScene(scene));
  const results = Array.from({ length: runs }, () => {
    const start = performance.now();
    const args = [
      '--import',
      REPORT_MEMORY,
      'dist/node/cli.js',
      'bake',
      input,
      '-o',
      output,
      '--threads',
      `${threads}`,
    ];
    const run = spawnSync('node', args, { encoding: 'utf8' });
    if (run.status !== 0) throw new Error(run.stderr);
    return { seconds: (performance.now() - start) / 1000, megabytes: Number.parseInt(run.stdout, 10) / 1024 };
  });
  rmSync(folder, { recursive: true });
  return results.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}
