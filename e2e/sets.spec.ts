import { readFileSync, writeFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { encode } from 'fast-png';
import { PerspectiveCamera, Vector3 } from 'three';
import { block } from '../test/made-buildings.ts';
import { setOf, slab, stairs } from '../test/made-set.ts';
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

/** Stairs from x = -8 to -2.6, and a bridge 3.06 m up from there to x = 10. */
const BRIDGE = slab([-16, 16], [-12, 12], 0) + stairs(-8, [-2, 2], 18) + block([-2.6, 10], [-2, 2], [3.06], 0.2);

test('a line lies on the picked storey, or in 3D on the surface under the pen', async ({ editor, page }) => {
  const camera = { name: 'High', position: [-4, 16, 18], target: [0, 0, 0], focalLength: 30, aspect: 1 };
  await editor.start({ scene: sceneOf({ set: setOf(BRIDGE), cameras: [camera], shot: { camera: 'High' } }) });
  await editor.fill('People', 2);
  await editor.button('3.1 m').click();
  await expect.poll(async () => (await colorAt(editor, [12.5, 8.5]))[3]).toBeLessThan(120);
  await editor.draw(line([0, 0], [9, 0]));
  await editor.baked();
  await editor.button('All').click();

  await page.keyboard.press('Escape');
  await page.keyboard.press('3');
  await editor.tool('Draw');
  const { x, y, width, height } = await editor.preview.boundingBox();
  const eye = new PerspectiveCamera((2 * Math.atan(18 / camera.focalLength) * 180) / Math.PI, width / height);
  eye.position.set(...camera.position);
  eye.lookAt(...camera.target);
  eye.updateMatrixWorld();
  async function drawThrough(placeAt) {
    const pixels = Array.from({ length: 31 }, (_, n) => {
      const seen = new Vector3(...placeAt(n / 30)).project(eye);
      return [x + (width * (1 + seen.x)) / 2, y + (height * (1 - seen.y)) / 2, n / 30];
    });
    await editor.drawPixels(pixels, { between: () => undefined });
    await editor.baked();
    await page.keyboard.press('Escape');
  }
  // Up the stairs; and along the ground, under the bridge, which hides a stretch of it.
  await drawThrough((t) => [20 * t - 12, Math.max(0, Math.min(3.06, (20 * t - 4) * 0.567 + 0.08)), 0]);
  await drawThrough((t) => [5, 0, 8 - 18 * t]);
  const { crowds } = await editor.scene();
  expect(crowds.map(({ level, endLevel }) => [level, endLevel])).toEqual([
    [3.06, undefined],
    [undefined, undefined],
    [undefined, undefined],
  ]);
  for (const [, z] of crowds[1].main) expect(Math.abs(z)).toBeLessThan(0.3);
  for (const [across] of crowds[2].main) expect(across).toBeCloseTo(5, 0);
  expect(crowds[1].main.at(-1)[0]).toBeCloseTo(8, 0);
});

test('a set shows its texture, and may stay in its own file, which the scene then asks for', async ({
  editor,
  page,
}) => {
  const files = [
    made(
      'yard.obj',
      'mtllib yard.mtl\nv -9 0 -9\nv -9 0 9\nv 9 0 9\nv 9 0 -9\nvt 0.5 0.5\nusemtl lawn\nf 1/1 2/1 3/1 4/1',
    ),
    made('yard.mtl', 'newmtl lawn\nmap_Kd textures/lawn.png'),
    made('Lawn.png', encode({ width: 1, height: 1, data: Uint8Array.of(0, 255, 0, 255) })),
  ];
  const isGreen = async () => {
    const [red, green] = await colorAt(editor, [2.5, 2.5]);
    return green > 3 * red + 30;
  };
  await editor.start({ scene: sceneOf() });
  await expect(await choose(editor, files.slice(0, 2))).toContainText('shown without textures/lawn.png');
  await editor.button('Cancel').click();
  const dialog = await choose(editor, files);
  await dialog.getByLabel('Keep it in its own file').check();
  await confirm(dialog);
  await expect.poll(isGreen).toBe(true);

  const saved = await editor.scene();
  expect([saved.set.file, saved.set.data]).toEqual(['yard.obj', undefined]);
  await editor.open({ ...saved, name: 'again' });
  const chooser = page.waitForEvent('filechooser');
  await editor.button('Choose the file…').click();
  await (await chooser).setFiles(files);
  await confirm(page.getByRole('dialog'));
  await expect.poll(isGreen).toBe(true);
  expect((await editor.scene()).set).toEqual(saved.set);
});

test('the reading of a set can be cancelled', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf() });
  // Its reader never loads, so the reading is still under way.
  await page.route('**/set.worker*', () => undefined);
  await choose(editor, made('city.obj', BRIDGE));
  await expect(page.getByRole('progressbar', { name: 'Reading the set' })).toBeVisible();
  await editor.button('Cancel').click();
  await expect(editor.messages).toHaveText('');
  expect((await editor.scene()).set).toBeUndefined();
});

test('a plan comes in by layer; a crowd that goes round is told of, a door lets it through, and the eraser spares it', async ({
  editor,
}) => {
  await editor.start({ scene: sceneOf() });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="2000cm" height="2000cm" viewBox="0 0 20 20" fill="none" stroke="black">
    <g id="Walls"><rect x="9.9" width="0.2" height="20"/><path d="M0 0H1M19 20H20"/></g>
    <g id="Furniture"><rect x="13" y="9.5" width="1" height="1"/><rect x="17" y="2" width="1" height="1"/></g>
    <g id="Dimensions"><path d="M0 10H20"/></g></svg>`;
  await confirm(await choose(editor, made('flat.svg', svg)));
  const groups = async () => (await editor.scene()).obstacles.map(({ group }) => group[0]).join('');
  expect(await groups()).toBe('WWWFF');

  await editor.fill('People', 4);
  await editor.draw(line([-6, 0], [7, 0]));
  await expect(editor.messages).toContainText('is outside its band');
  await editor.tool('Door');
  await editor.fill('Door width', 2);
  await editor.tap([0, 0]);
  const jambs = (await editor.scene()).obstacles.slice(-2).map(({ points }) => Math.abs(points[0][1]));
  expect(jambs).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
  await editor.baked();
  await expect(editor.messages).not.toContainText('is outside its band');

  await editor.tool('Erase');
  await editor.draw(line([3.5, -1.5], [3.5, 1.5]));
  expect([await groups(), (await editor.scene()).crowds.length]).toEqual(['WWWWFWW', 1]);
});
