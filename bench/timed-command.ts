import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Scene } from '../src/scene/schema/scene.ts';
import { writeScene } from '../src/scene/write.ts';

const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

/** Gives `use` a function that runs the built `bake` on the scene as a whole process, and a folder for scratch files. */
function withCommand<Result>(
  scene: Scene,
  use: (bake: (threads: number, ...nodeFlags: string[]) => string, folder: string) => Result,
): Result {
  const folder = mkdtempSync(join(tmpdir(), 'crowdsketch-bench-'));
  const [input, output] = [join(folder, 'scene.json'), join(folder, 'take.json')];
  writeFileSync(input, writeScene(scene));
  try {
    return use((threads, ...nodeFlags) => {
      const args = [...nodeFlags, 'dist/node/cli.js', 'bake', input, '-o', output, '--threads', `${threads}`];
      const run = spawnSync('node', args, { encoding: 'utf8' });
      if (run.status !== 0) throw new Error(run.stderr);
      return run.stdout;
    }, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export interface Timing {
  seconds: number;
  megabytes: number;
}

/** The median time and its peak memory, for each number of threads. They take turns, so that a slow spell hits all alike. */
export function timeBake(scene: Scene, threadCounts: readonly number[], runs: number): Timing[] {
  return withCommand(scene, (bake) => {
    const time = (threads: number): Timing => {
      const start = performance.now();
      const kilobytes = Number.parseInt(bake(threads, '--import', REPORT_MEMORY), 10);
      return { seconds: (performance.now() - start) / 1000, megabytes: kilobytes / 1024 };
    };
    const rounds = Array.from({ length: runs }, () => threadCounts.map(time));
    return threadCounts.map((_, n) => rounds.map((round) => round[n]).sort((a, b) => a.seconds - b.seconds)[runs >> 1]);
  });
}

export function profileBake(scene: Scene): Profiler.Profile {
  return withCommand(scene, (bake, folder) => {
    bake(1, '--cpu-prof', `--cpu-prof-dir=${folder}`, '--cpu-prof-name=profile');
    return JSON.parse(readFileSync(join(folder, 'profile'), 'utf8'));
  });
}
