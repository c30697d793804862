import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { listen } from '../src/cli/editor-server.ts';

const PATH = '/some%20studio/tools/crowds/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A plain static host, which has the editor under a deep path and sends no special header. Set `folder` to deploy. */
export async function startHost() {
  const host = { folder: 'dist/editor', served: [], missed: [] };
  const server = createServer(async ({ url }, response) => {
    const file = url.startsWith(PATH) && (url.slice(PATH.length) || 'index.html');
    const body = file && (await readFile(join(host.folder, file)).catch(() => undefined));
    (body ? host.served : host.missed).push(url);
    if (!body) return response.writeHead(404).end();
    response.writeHead(200, { 'Content-Type': TYPES[extname(file)] ?? '', 'Cache-Control': 'max-age=600' }).end(body);
  });
  const port = await listen(server, 0);
  return Object.assign(host, {
    url: `http://127.0.0.1:${port}${PATH}`,
    stop: () => server.close().closeAllConnections(),
  });
}
