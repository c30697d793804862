import { readFileSync, writeFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { sharedIsMissing, sharedPath } from '../test/shared.ts';
import { expect, line, sceneOf, test } from './editor.ts';
import { bakedByCommand, download, openDialog } from './export-driver.ts';

const sample = (path) => sharedPath(`samples/${path}`);
const made = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });

async function choose({ page }, file) {
  const chooser = page.waitForEvent('filechooser');
  await page.keyboard.press('Control+i');
  await (await chooser).setFiles(file);
  return page.getByRole('dialog');
}

async function confirm(dialog) {
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(dialog).toBeHidden();
}

/** The colour that the plan's lowest layer has at a place. */
async function colorAt(editor, place) {
  const [[x, y]] = await editor.toPixels([place]);
  return editor.plan
    .locator('canvas')
    .first()
    .evaluate(
      (canvas, at) => {
        const { left, top } = canvas.getBoundingClientRect();
        return [...canvas.getContext('2d').getImageData(at.x - left, at.y - top, 1, 1).data];
      },
      { x, y },
    );
}

test.describe('with the sample files', () => {
  test.skip(sharedIsMissing());

  test('a crowd drawn up the stairs of a set has the height in its export', async ({ editor, page }, info) => {
    await editor.start({ scene: sceneOf() });
    const dialog = await choose(editor, sample('sets/nav_test.obj'));
    await expect(dialog.getByRole('status')).toHaveText(/triangles, 91.4 × 77.4 m and 21.9 m high/);
    expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
    await confirm(dialog);
    await expect.poll(async () => (await colorAt(editor, [-10, 25]))[3]).toBeGreaterThan(200);

    await editor.fill('People', 8);
    await editor.draw(line([-18.2, 25], [-20.5, 5], 14));
    await editor.baked();
    await page.getByRole('tab', { name: 'Report' }).click();
    await expect(page.getByRole('tabpanel')).toContainText(/meets steps of 1.\d+ m/);
    await page.getByRole('tab', { name: 'Set' }).click();
    await editor.fill('Highest step', 1.5);

    await openDialog(editor, 'Keyframe JSON');
    const file = readFileSync(await download(editor));
    for (const { position } of JSON.parse(file.toString()).agents) {
      expect(position[1]).toBeCloseTo(-2.37, 1);
      expect(position.at(-2)).toBeGreaterThan(5);
    }
    writeFileSync(info.outputPath('shot.json'), JSON.stringify(await editor.scene()));
    expect(file.equals(bakedByCommand(info.outputPath('shot.json'), info.outputPath('out.json')))).toBe(true);
  });

  test('a recording without a frame rate asks for one, and lies under the drawing', async ({ editor }) => {
    await editor.start({ scene: sceneOf() });
    const dialog = await choose(editor, sample('walks/corridor-oneway-high.txt.gz'));
    await expect(dialog.getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
    await expect(dialog.getByLabel('Unit').locator(':checked')).toHaveText('Centimetres');
    await editor.fill('Frame rate', 16);
    await expect(dialog.getByRole('status')).toContainText('220 people');
    await confirm(dialog);
    await expect.poll(async () => (await colorAt(editor, [1.3, -2]))[3]).toBeGreaterThan(60);
  });
});

test('a picture is scaled by a marked length, and outlasts a reload', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf() });
  const png = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 400, height: 200 });
    Object.assign(canvas.getContext('2d'), { fillStyle: '#ff0000' }).fillRect(0, 0, 200, 200);
    return canvas.toDataURL().split(',')[1];
  });
  const dialog = await choose(editor, made('plan.PNG', Buffer.from(png, 'base64')));
  // The preview shows the picture 476 pixels wide, so these marks span a quarter of it.
  for (const x of [100, 219]) await dialog.getByRole('img', { name: 'Preview' }).click({ position: { x, y: 190 } });
  await editor.fill('Marked length', 5);
  await confirm(dialog);
  await editor.autosaved();
  await page.reload();
  await editor.plan.waitFor();
  const { size, center } = (await editor.scene()).picture;
  expect(size.map(Math.round)).toEqual([20, 10]);
  await expect.poll(async () => (await colorAt(editor, [center[0] - 4.5, center[1] + 0.5]))[0]).toBeGreaterThan(200);
});

test('SVG lines become walls and CSV points a crowd; a bad file changes nothing, and none fetches or runs', async ({
  editor,
  page,
}) => {
  await editor.start({ scene: sceneOf() });
  const requests = [];
  page.on('request', (request) => request.url().includes('lure') && requests.push(request));
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="2000cm" height="1000cm" viewBox="0 0 20 10" onload="document.title='ran'">
    <script>document.title = 'ran'</script><image href="/lure.png"/><use href="/lure.svg#a"/>
    <g id="Walls"><path d="M0 0H20"/><path d="M0 10H20"/></g><g id="Notes"><circle cx="5" cy="5" r="2"/></g></svg>`;
  const dialog = await choose(editor, made('street.svg', svg));
  await dialog.getByLabel('Notes').uncheck();
  await confirm(dialog);
  await confirm(await choose(editor, made('route.csv', 'x;y;t\r\n-8,5;0;0\r\n8,5;1;2\r\n')));
  await editor.baked();
  const scene = await editor.scene();
  expect(scene.obstacles.map(({ points }) => points.flat())).toEqual([
    [-10, -5, 10, -5],
    [-10, 5, 10, 5],
  ]);
  expect(scene.crowds[0].main).toEqual([
    [-8.5, 0, 0],
    [8.5, 1, 2],
  ]);

  await choose(editor, made('broken.obj', 'v 0 0 0\nf 1 2 3'));
  await expect(editor.messages).toContainText('Could not import broken.obj: line 2');
  expect(await editor.scene()).toEqual(scene);
  expect([requests, await page.title()]).toEqual([[], 'shot – Crowdsketch']);
});
