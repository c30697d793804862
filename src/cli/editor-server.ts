import { readdir, readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, relative, sep } from 'node:path';

export const LOOPBACK = '127.0.0.1';
const SCENE_PATH = 'scene.json';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.md': 'text/plain; charset=utf-8',
  '.woff2': 'font/woff2',
};

const HEADERS = {
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
  'Cross-Origin-Resource-Policy': 'same-origin',
  // These two let the page share memory with its workers.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

type Content = () => Promise<string | Uint8Array>;

/** Every path that is served. No path is ever made from a request, so none can lead elsewhere. */
async function listContents(folder: string, sceneText: Content | undefined): Promise<Map<string, Content>> {
  const contents = new Map<string, Content>();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    if (entry.isFile()) contents.set(encodeURI(relative(folder, file).replaceAll(sep, '/')), () => readFile(file));
  }
  // A copy in the browser would outlive the command, and then open without the scene.
  const page = (await readFile(join(folder, 'index.html'), 'utf8')).replace(/<link rel="crowdsketch-offline".*?>/, '');
  const meta = sceneText ? `<meta name="crowdsketch-scene" content="${SCENE_PATH}">` : '';
  contents.set('index.html', async () => page.replace('</head>', `${meta}</head>`));
  return sceneText ? contents.set(SCENE_PATH, sceneText) : contents;
}

/** Another site can point its own name at 127.0.0.1, but its requests then carry that name. */
function isForUs({ headers, socket }: IncomingMessage): boolean {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  return [LOOPBACK, 'localhost'].some((name) => headers.host?.toLowerCase() === name + port);
}

async function answer(request: IncomingMessage, contents: Map<string, Content>) {
  const refusal = (status: number, body: string) => ({ status, body, type: 'text/plain; charset=utf-8' });
  if (!isForUs(request)) return refusal(403, `The editor answers only as ${LOOPBACK} or localhost.`);
  if (request.method !== 'GET' && request.method !== 'HEAD') return refusal(405, 'The editor can only be read.');
  const path = (request.url ?? '').split('?')[0].slice(1) || 'index.html';
  const content = contents.get(path);
  if (!content) return refusal(404, 'Not found.');
  try {
    return { status: 200, body: await content(), type: MEDIA_TYPES[extname(path)] ?? 'application/octet-stream' };
  } catch (error) {
    return refusal(500, (error as Error).message);
  }
}

/** A server, not yet listening, for the built editor in `folder` and, if given, one scene. */
export async function createEditorServer(folder: string, sceneText?: Content): Promise<Server> {
  const contents = await listContents(folder, sceneText);
  return createServer(async (request, response) => {
    const { status, body, type } = await answer(request, contents);
    response.writeHead(status, { ...HEADERS, 'Content-Type': type }).end(body);
  });
}

/** Resolves to the port, which the system picks if it is given as 0. */
export function listen(server: Server, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, LOOPBACK, () => resolve((server.address() as AddressInfo).port));
  });
}
