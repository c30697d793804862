import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';

/** Runs the script with stand-ins for a cluster whose MaxArraySize is 1001. */
function submit(seeds) {
  const folder = mkdtempSync(join(tmpdir(), 'crowdsketch-slurm-'));
  const programs = { scontrol: "echo 'MaxArraySize            = 1001'", sbatch: 'echo 7', crowdsketch: 'true' };
  for (const [name, text] of Object.entries(programs))
    writeFileSync(join(folder, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  const env = { ...process.env, PATH: `${folder}:${process.env.PATH}` };
  const args = ['integrations/slurm/submit.sh', 'test/fixtures/scene-v1.json', seeds, join(folder, 'crowd.glb')];
  return { ...spawnSync('bash', args, { env, encoding: 'utf8' }), files: readdirSync(folder).length };
}

test.runIf(process.platform === 'linux')('a seed past MaxArraySize − 1 is refused, and nothing is submitted', () => {
  for (const seeds of ['1-1001', '5000,3', '1-99999999999999999999%4'])
    expect(submit(seeds)).toMatchObject({
      status: 2,
      stdout: '',
      files: 3,
      stderr: expect.stringContaining('largest seed is 1000'),
    });
  for (const seeds of ['1-1000', '1-10%2000', '0-900:5000', '008'])
    expect(submit(seeds)).toMatchObject({ status: 0, stdout: '7\n' });
});
