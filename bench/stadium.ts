// What 50,000 seated people with a wave cost, for 30 s: npx tsx bench/stadium.ts [PEOPLE]
// It needs `npm run build` and scripts/install-hosts.sh. Each step runs once, in a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { blenderFlags, HOST_ENV, HOSTS } from '../scripts/hosts.ts';
import { writeScene } from '../src/scene/write.ts';
import { machine } from './growth.ts';
import { stadium } from './scenes.ts';

const folder = mkdtempSync(join(tmpdir(), 'crowdsketch-bench-'));
try {
  const scene = join(folder, 'scene.json');
  writeFileSync(scene, writeScene(stadium(Number(process.argv[2] ?? 50_000), 30)));
  console.log(machine());
  for (const name of ['keys.json', 'shot.crowd']) {
    const began = performance.now();
    execFileSync(process.execPath, ['dist/node/cli.js', 'bake', scene, '-o', join(folder, name), '--threads', '1']);
    const megabytes = statSync(join(folder, name)).size / 1e6;
    console.log(`${name}: ${((performance.now() - began) / 1000).toFixed(1)} s, ${megabytes.toFixed(0)} MB`);
  }
  for (const host of ['Blender 5', "Debian's Blender"] as const) {
    const flags = blenderFlags('bench/hosts/open_in_blender.py', join(folder, 'shot.crowd'));
    const said = execFileSync(HOSTS[host], flags, { encoding: 'utf8', env: HOST_ENV });
    const [opening, frame, peak]: number[] = JSON.parse(/^FIGURES (.*)/m.exec(said)?.[1] ?? said);
    console.log(
      `${host}: opens in ${opening.toFixed(1)} s and ${(peak / 1000).toFixed(1)} GB; ${frame.toFixed(2)} s a frame`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
