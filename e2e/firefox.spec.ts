import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { findFirefox } from '../scripts/find-browser.mjs';
import { skippedWithout } from '../test/shared.ts';
import { expect, sceneOf, test, walk } from './editor.ts';
import { bakedByCommand } from './export-driver.ts';
import { FirefoxEditor } from './firefox-editor.ts';
import { startHost } from './host.ts';

let host: Awaited<ReturnType<typeof startHost>>;
let firefox: FirefoxEditor;

test.beforeAll(async () => {
  test.skip(skippedWithout('Firefox', findFirefox() !== undefined));
  host = await startHost();
  firefox = await FirefoxEditor.open(host.url);
});

test.afterEach(() => expect(firefox.errors).toEqual([]));

test.afterAll(async () => {
  await firefox?.close();
  host?.stop();
});

const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');

function sceneFile(text) {
  const path = test.info().outputPath('shot.json');
  writeFileSync(path, text);
  return path;
}

async function expectSameBytes(path, label, extension) {
  const expected = bakedByCommand(path, test.info().outputPath(`out.${extension}`));
  expect(digest(await firefox.exported(label)), extension).toBe(digest(expected));
}

async function expectSameBake(scene) {
  const path = sceneFile(JSON.stringify(scene));
  await firefox.drop(scene);
  await expectSameBytes(path, 'Keyframe JSON', 'json');
}

test('in Firefox a drawn stroke makes a crowd, which exports as the command bakes it', async () => {
  await firefox.drop(sceneOf({ name: 'Drawn', duration: 4 }));
  await firefox.draw((t) => [0.2 + 0.6 * t, 0.5 + 0.15 * Math.sin(5 * t)]);
  await firefox.baked();
  await firefox.page.screenshot({ path: test.info().outputPath('firefox.png') });
  const saved = await firefox.saved();
  expect(JSON.parse(saved).crowds[0].main.length).toBeGreaterThan(10);
  const path = sceneFile(saved);
  await expectSameBytes(path, 'Keyframe JSON', 'json');
  await expectSameBytes(path, 'glTF', 'glb');
  await expectSameBytes(path, 'USD package', 'usdz');
  await expectSameBytes(path, 'Crowd package', 'crowd');
  await expectSameBytes(path, 'FBX', 'fbx');
});

test('Firefox bakes every kind of scene to the same bytes as Node', async () => {
  for (const name of ['procession', 'look-ahead', 'contact', 'force', 'ushers', 'marshals']) {
    await expectSameBake({ ...JSON.parse(readFileSync(`assets/examples/${name}.json`, 'utf8')), duration: 15 });
  }
});

test('Firefox bakes the same bytes on several threads, and with the host gone', async () => {
  await firefox.page.waitForFunction(() => navigator.serviceWorker.controller);
  host.stop();
  await firefox.page.reload();
  await firefox.baked();
  expect(await firefox.page.evaluate(() => crossOriginIsolated)).toBe(true);
  await expectSameBake(sceneOf({ name: 'Large', duration: 4, crowds: [walk({ count: 700, width: 30 })] }));
});
