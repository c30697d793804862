import { chmodSync, copyFileSync, existsSync, readFileSync } from 'node:fs';
import { type } from 'node:os';
import { run } from './hosts.ts';
import { skippedWithout } from './shared.ts';

const SDK = `node_modules/fbx2gltf/bin/${type()}/FBX2glTF`;

export const lacksSdk = () => skippedWithout('fbx2gltf for this system', existsSync(SDK) && process.arch === 'x64');

/** An FBX as Autodesk's SDK reads it: the bytes of a .glb. */
export async function convertedBySdk(scratch, file) {
  // The package's own copy may not be run.
  const program = scratch.file('.sdk');
  copyFileSync(SDK, program);
  chmodSync(program, 0o755);
  await run(program, ['--binary', '--input', file, '--output', `${file}.out`]);
  return readFileSync(`${file}.out.glb`);
}
