import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import { basename, extname, join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../scene/input-error.ts';
import type { CharacterEntry } from '../scene/schema/look.ts';
import { writeScene } from '../scene/write.ts';
import { createEditorServer, LOOPBACK, listen } from './editor-server.ts';
import { addEncodingFlag, addExamples, parsePath, wholeNumber } from './flags.ts';
import { withData, withProps } from './load-characters.ts';
import { readSceneFile, withSet } from './load-scene.ts';
import { packagePath } from './package-path.ts';
import { warn } from './terminal.ts';

/** The browser keeps autosaves by port, so the same one is used whenever it is free. */
const USUAL_PORT = 4747;
const PORTS_TRIED = 20;

/** The scene with the files of its set and characters inside it. The editor asks for one that cannot be read. */
async function sceneText(
  path: string,
  encoding: string | undefined,
  onMissing?: (message: string) => void,
): Promise<string> {
  const saved = await withProps(await readSceneFile(path, { encoding }), path, onMissing);
  const scene = await withSet(saved, path, 'editor').catch((error) => {
    onMissing?.(error.message);
    return saved;
  });
  const complete = (entry: CharacterEntry): Promise<CharacterEntry> =>
    withData(entry, path).catch((error) => {
      onMissing?.(error.message);
      return entry;
    });
  const name = scene.name ?? (basename(path, extname(path)).slice(0, 200) || undefined);
  return writeScene({ ...scene, name, characters: await Promise.all(scene.characters.map(complete)) });
}

async function listenOnFreePort(server: Server, asked: number | undefined): Promise<number> {
  const ports = asked === undefined ? Array.from({ length: PORTS_TRIED }, (_, i) => USUAL_PORT + i) : [asked];
  for (const port of ports) {
    try {
      return await listen(server, port);
    } catch (error) {
      if (!['EADDRINUSE', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
  }
  throw new InputError(`port ${ports[0]} is in use or not allowed: give another with --port`);
}

function openBrowser(url: string): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  // The address is printed too, so a machine without a browser needs no complaint.
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

async function serve(
  scenePath: string | undefined,
  flags: { port?: number; open: boolean; encoding?: string },
): Promise<void> {
  if (scenePath !== undefined) await sceneText(scenePath, flags.encoding, warn);
  const folder = packagePath('dist/editor');
  if (!existsSync(join(folder, 'index.html'))) throw new Error('the editor is not built: run npm run build');
  const server = await createEditorServer(
    folder,
    scenePath === undefined ? undefined : () => sceneText(scenePath, flags.encoding),
  );
  const url = `http://${LOOPBACK}:${await listenOnFreePort(server, flags.port)}/`;
  console.log(`The editor is at ${url} (Ctrl+C stops it)`);
  if (flags.open && process.stdout.isTTY) openBrowser(url);
}

export function addEditCommand(program: Command): void {
  const command = program
    .command('edit')
    .description('open the editor in a browser; it is served to this machine alone')
    .argument('[scene]', 'a scene file to open; it is never written to', parsePath)
    .option('--port <n>', `0 for any (default: the first free one from ${USUAL_PORT})`, wholeNumber(0, 65535))
    .option('--no-open', 'do not open a browser')
    .action(serve);
  addExamples(addEncodingFlag(command), 'edit', 'edit shot.json');
}
