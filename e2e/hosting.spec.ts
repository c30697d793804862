import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { test as base, Editor, expect, sceneOf, walk } from './editor.ts';
import { bakedByCommand, download, openDialog } from './export-driver.ts';
import { startHost } from './host.ts';

const test = base.extend({
  serviceWorkers: 'allow',
  host: async ({ context }, use) => {
    const host = await startHost();
    const asked = [];
    context.on('request', (request) => asked.push(request.url()));
    await context.addInitScript(() => {
      localStorage['crowdsketch-preferences'] ??= JSON.stringify({ state: { layout: 'plan' }, version: 1 });
    });
    await use(host);
    host.stop();
    expect(asked.filter((url) => !url.startsWith(host.url) && !/^(blob|data):/.test(url))).toEqual([]);
  },
});

const scene = sceneOf({ name: 'shot', duration: 2, crowds: [walk({ count: 3 })] });
const FORMATS = {
  crowd: 'Crowd package',
  json: 'Keyframe JSON',
  glb: /^glTF/,
  usda: 'USD text',
  usdz: 'USD package',
  csv: 'CSV',
};

async function visit(editor, host) {
  await editor.page.goto(host.url);
  await editor.baked();
}

const kept = ({ page }) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
const programOf = ({ page }) => page.locator('script[type=module]').getAttribute('src');

async function expectExport(editor, format) {
  const [scenePath, output] = ['shot.json', `out.${format}`].map((name) => test.info().outputPath(name));
  writeFileSync(scenePath, JSON.stringify(scene));
  await openDialog(editor, FORMATS[format]);
  expect(readFileSync(await download(editor)).equals(bakedByCommand(scenePath, output)), format).toBe(true);
}

test('under any path it asks no other host, and after one visit it works with the host gone', async ({
  editor,
  page,
  host,
}) => {
  await visit(editor, host);
  await editor.open(scene);
  await kept(editor);
  expect(host.missed).toEqual([]);
  host.stop();
  // Only the service worker's copy may answer.
  await (await editor.devTools()).send('Network.clearBrowserCache');
  await page.reload();
  await editor.baked();
  await expect(page).toHaveTitle(/^shot/);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  for (const format of Object.keys(FORMATS)) await expectExport(editor, format);
  await editor.button('Examples').click();
  const card = page.getByRole('button', { name: /^Doorway/ });
  await card.scrollIntoViewIfNeeded();
  await expect(card.locator('img')).toHaveJSProperty('naturalWidth', 640);
  await card.click();
  await expect(page).toHaveTitle(/^Doorway/);
});

test('a new release shows at the first reload and replaces the copy, and an open tab goes on working', async ({
  editor,
  context,
  host,
}, info) => {
  const outDir = info.outputPath('next');
  await build({ logLevel: 'error', build: { outDir, rolldownOptions: { output: { hashCharacters: 'hex' } } } });
  await visit(editor, host);
  await editor.open(scene);
  await kept(editor);

  host.folder = outDir;
  await editor.page.evaluate(() => {
    navigator.serviceWorker.oncontrollerchange = () => Object.assign(window, { replaced: true });
  });
  const later = new Editor(await context.newPage());
  await visit(later, host);
  const next = await programOf(later);
  expect(next).not.toBe(await programOf(editor));
  await editor.page.waitForFunction('window.replaced');

  host.stop();
  await (await later.devTools()).send('Network.clearBrowserCache');
  await visit(later, host);
  expect(await programOf(later)).toBe(next);
  await editor.page.bringToFront();
  await expectExport(editor, 'glb');
});

test('its copy is dropped when another site takes the address', async ({ editor, page, host }, info) => {
  await visit(editor, host);
  await kept(editor);
  host.folder = info.outputPath('other');
  mkdirSync(host.folder);
  writeFileSync(join(host.folder, 'index.html'), '<title>Other</title>');
  await page.reload();
  await expect(page).toHaveTitle('Other');
  const left = async () => [crossOriginIsolated, await caches.keys(), await navigator.serviceWorker.getRegistrations()];
  expect(await page.evaluate(left)).toEqual([false, [], []]);
});

test('opened as a file, it says what it needs', async ({ page }) => {
  await page.goto(pathToFileURL(resolve('dist/editor/index.html')).href);
  await expect(page.getByText('needs a web server')).toBeVisible();
});
