import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { createEditorServer, LOOPBACK, listen } from './editor-server.ts';

const folder = mkdtempSync(join(tmpdir(), 'crowdsketch-edit-'));
mkdirSync(join(folder, 'editor/assets'), { recursive: true });
writeFileSync(join(folder, 'editor/index.html'), '<head><link rel="crowdsketch-offline" href="worker.js"></head>');
writeFileSync(join(folder, 'editor/assets/app.js'), 'app');
writeFileSync(join(folder, 'private.txt'), 'private');
const server = await createEditorServer(join(folder, 'editor'), async () => 'the scene');
const port = await listen(server, 0);

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

const ask = (path, options) =>
  new Promise((resolve) => {
    const answered = async (response) => resolve([response.statusCode, await text(response)]);
    request({ host: LOOPBACK, port, path, agent: false, ...options }, answered).end();
  });

test('serves the editor and the scene, on loopback alone', async () => {
  expect(server.address().address).toBe('127.0.0.1');
  expect(await ask('/?a=1')).toEqual([200, '<head><meta name="crowdsketch-scene" content="scene.json"></head>']);
  expect(await ask('/assets/app.js', { headers: { host: `localhost:${port}` } })).toEqual([200, 'app']);
  expect(await ask('/scene.json')).toEqual([200, 'the scene']);
});

test.each(['/../private.txt', '/%2e%2e/private.txt', `/${join(folder, 'private.txt')}`, '/assets', '/%'])(
  'serves nothing at %s',
  async (path) => expect((await ask(path))[0]).toBe(404),
);

test('answers to no other name, and takes no writes', async () => {
  expect((await ask('/scene.json', { headers: { host: `example.invalid:${port}` } }))[0]).toBe(403);
  expect((await ask('/scene.json', { method: 'PUT' }))[0]).toBe(405);
});
