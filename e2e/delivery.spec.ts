import { readFileSync, writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { build, preview } from 'vite';
import { isInstalled, Scratch } from '../test/hosts.ts';
import { skippedWithout } from '../test/shared.ts';
import { expect, sceneOf, test, walk } from './editor.ts';
import { bakedByCommand, download, keyframesIn, openDialog } from './export-driver.ts';

const scene = sceneOf({
  name: 'shot',
  duration: 2,
  crowds: [walk({ count: 6, starts: [0, 1, 2, 3, 4, 5].map((n) => [-12 - 2 * n, 0]) })],
  cameras: [{ name: 'Near', position: [-6, 1.6, 1], target: [-14, 1, 0] }],
  shot: { camera: 'Near' },
});

async function savedBy(editor, button) {
  const [file] = await Promise.all([editor.page.waitForEvent('download'), editor.button(button).click()]);
  return readFileSync(await file.path());
}

test('the dialog starts on a crowd package, whose heroes are the marked and the most visible', async ({
  editor,
  page,
}, info) => {
  await editor.start({ scene });
  await editor.tool('Select');
  await editor.tap([-22, 0]);
  await editor.field('Hero').check();
  expect((await editor.crowd()).edits).toEqual([{ agent: 5, hero: true }]);
  await page.getByRole('button', { name: /^Undo/ }).click();
  await expect(editor.field('Hero')).not.toBeChecked();
  await editor.field('Hero').check();
  const scenePath = info.outputPath('shot.json');
  writeFileSync(scenePath, JSON.stringify(await editor.scene()));

  await editor.button('Export').click();
  await expect(page.getByRole('radio').first()).toBeChecked();
  await editor.fill('Heroes', 2);
  await expect(page.getByRole('dialog')).toContainText('the most visible to Near, and the 1 that you marked');
  const file = readFileSync(await download(editor));
  expect(keyframesIn(file).agents.flatMap(({ id, hero }) => (hero === undefined ? [] : id))).toEqual([
    'walk.0',
    'walk.1',
    'walk.5',
  ]);
  expect(file.equals(bakedByCommand(scenePath, info.outputPath('out.crowd'), ['--heroes', '2']))).toBe(true);

  await openDialog(editor, 'USD text');
  await editor.field('Walking characters, with skeletons').check();
  await editor.field('Instanced').uncheck();
  const zipped = unzipSync(readFileSync(await download(editor)));
  const layer = bakedByCommand(scenePath, info.outputPath('crowd.usda'), [
    '--skeletons',
    '--no-instancing',
    '--heroes',
    '2',
  ]);
  expect(layer.equals(zipped['crowd.usda'])).toBe(true);
  expect(readFileSync(info.outputPath('crowd.assets/clips.usda')).equals(zipped['crowd.assets/clips.usda'])).toBe(true);
});

test('the add-ons install from the zips that the dialog offers', async ({ editor }) => {
  const blenders = ['Blender 5', "Debian's Blender"];
  test.skip(skippedWithout('Blender 5 and 3.4', blenders.every(isInstalled)));
  await editor.start({ scene });
  await openDialog(editor, 'Crowd package');
  const scratch = new Scratch();
  try {
    const zip = scratch.file('crowdsketch-blender.zip', await savedBy(editor, 'Blender add-on'));
    const forGodot = Object.entries(unzipSync(await savedBy(editor, 'Godot add-on')));
    expect(forGodot.length).toBeGreaterThan(10);
    for (const [name, bytes] of forGodot) {
      expect(
        readFileSync(name.endsWith('LICENSE') ? 'LICENSE' : `integrations/godot/${name}`).equals(bytes),
        name,
      ).toBe(true);
    }
    const file = scratch.file('shot.crowd', readFileSync(await download(editor)));
    for (const host of blenders) {
      const [{ moments }] = await scratch.blender(host, [{ zip, file, frames: [9] }]);
      expect(Object.keys(moments[0].people), host).toHaveLength(6);
    }
  } finally {
    scratch.remove();
  }
});

test('a file of 2 GB is streamed where the browser can, and else refused beforehand', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf({ duration: 600, crowds: [walk({ count: 400, width: 12 })] }) });
  await page.evaluate(() => {
    window.showSaveFilePicker = undefined;
  });
  const dialog = await openDialog(editor, /^glTF/);
  const start = dialog.getByRole('button', { name: 'Export', exact: true });
  await expect(dialog.getByRole('alert')).toContainText('cannot save a file of 2 GB');
  await expect(start).toBeDisabled();

  // A disk that fills up, which also shows where an error appears.
  await page.evaluate(() => {
    window.disk = { bytes: 0, aborted: false };
    const write = async ({ size }) => {
      disk.bytes += size;
      if (disk.bytes > 5e6) throw new Error('the disk is full');
    };
    const abort = async () => Object.assign(disk, { aborted: true });
    window.showSaveFilePicker = async () => ({ createWritable: async () => ({ write, abort }) });
  });
  await editor.fill('First frame', 1);
  await start.click();
  const error = dialog.getByText('The export failed: the disk is full.');
  await expect(error).toBeInViewport({ ratio: 1 });
  await error.click({ trial: true });
  expect(await page.evaluate(() => disk.aborted)).toBe(true);
  await expect(editor.messages).not.toContainText('Exported');
});

test('the three.js page draws a package, and keeps it when the next file is cut off', async ({ page }, info) => {
  const scenePath = info.outputPath('shot.json');
  writeFileSync(scenePath, JSON.stringify(scene));
  const buffer = bakedByCommand(scenePath, info.outputPath('shot.crowd'), ['--heroes', '1']);
  const project = {
    root: 'integrations/three',
    configFile: false,
    logLevel: 'error',
    build: { outDir: info.outputPath('page') },
  };
  await build(project);
  const server = await preview({ ...project, preview: { host: '127.0.0.1', port: 0 } });
  const errors = [];
  page.on(
    'console',
    (message) => /WebGL|shader/i.test(message.text()) && message.type() === 'error' && errors.push(message.text()),
  );
  // The share of the canvas that is drawn on, read in the same turn as the drawing.
  const covered = () =>
    page.evaluate(async () => {
      await new Promise(requestAnimationFrame);
      const copy = new OffscreenCanvas(200, 200).getContext('2d');
      copy.drawImage(document.querySelector('canvas'), 0, 0, 200, 200);
      return copy.getImageData(0, 0, 200, 200).data.filter((value, i) => i % 4 === 3 && value > 0).length / 200 ** 2;
    });
  try {
    await page.goto(server.resolvedUrls.local[0]);
    await page.locator('input').setInputFiles({ name: 'shot.crowd', mimeType: '', buffer });
    await expect.poll(covered).toBeGreaterThan(0.003);
    await page.locator('input').setInputFiles({ name: 'cut.crowd', mimeType: '', buffer: buffer.subarray(0, 9000) });
    await expect(page.locator('output')).toHaveText('the file is cut short');
    expect(await covered()).toBeGreaterThan(0.003);
    expect(errors).toEqual([]);
  } finally {
    await server.close();
  }
});
