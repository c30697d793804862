import { ok, strictEqual } from 'node:assert';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, preview } from 'vite';
import { run } from './steps.mjs';

const NODE_PROGRAM = `
import { readFile, writeFile } from 'node:fs/promises';
import { bake, exportTake, readScene, type Take } from 'crowdsketch';

const scene = readScene(await readFile('doorway.json'));
const take: Take = bake(scene);
await writeFile('library.glb', exportTake(scene, take, 'glb', { frames: [0, 47] }));
// @ts-expect-error The types must be real ones, and not \`any\`.
scene.crowds[0].count.length;
`;

const PAGE_PROGRAM = `
import { bake, exportTake, parseScene } from 'crowdsketch';
import data from './doorway.json';

const scene = parseScene(data);
const pieces: BlobPart[] = [];
for await (const piece of exportTake(scene, bake(scene), 'glb', { frames: [0, 47] })) pieces.push(piece);
const digest = await crypto.subtle.digest('SHA-256', await new Blob(pieces).arrayBuffer());
document.title = btoa(String.fromCharCode(...new Uint8Array(digest)));
`;

/** Strictly, and with the package's own declarations checked too. */
function compile(folder, file, program, flags) {
  writeFileSync(join(folder, file), program);
  const always = ['--strict', '--skipLibCheck', 'false', '--target', 'es2022'];
  run(resolve('node_modules/.bin/tsc'), [...always, ...flags, file], folder);
}

const commandsGlb = (folder) => readFileSync(join(folder, 'out.glb'));

export function tryInNode(folder) {
  const nodeTypes = ['--lib', 'es2022', '--typeRoots', resolve('node_modules/@types'), '--types', 'node'];
  compile(folder, 'program.mts', NODE_PROGRAM, ['--module', 'nodenext', ...nodeTypes]);
  run(process.execPath, ['program.mjs'], folder);
  ok(readFileSync(join(folder, 'library.glb')).equals(commandsGlb(folder)), "its .glb differs from the command's");
}

export async function tryInVite(folder, browser) {
  compile(folder, 'page.ts', PAGE_PROGRAM, ['--module', 'preserve', '--moduleResolution', 'bundler', '--noEmit']);
  writeFileSync(join(folder, 'index.html'), '<script type="module" src="./page.ts"></script>');
  const project = { root: folder, configFile: false, logLevel: 'error' };
  await build(project);
  const server = await preview({ ...project, preview: { host: '127.0.0.1', port: 0 } });
  try {
    const page = await browser.newPage();
    const failed = new Promise((_, reject) => page.on('pageerror', reject));
    await Promise.race([
      failed,
      page.goto(server.resolvedUrls.local[0]).then(() => page.waitForFunction('document.title')),
    ]);
    strictEqual(await page.title(), createHash('sha256').update(commandsGlb(folder)).digest('base64'));
    await page.close();
  } finally {
    await server.close();
  }
}
