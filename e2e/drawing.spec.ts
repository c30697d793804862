import { readdirSync, readFileSync } from 'node:fs';
import { sharedIsMissing } from '../test/shared.ts';
import { curve, expect, line, sceneOf, test, walk } from './editor.ts';
import { openDialog } from './export-driver.ts';
import { exported, keyframesByCommand } from './keyframes.ts';
import { recordedStroke } from './pen-samples.ts';

test('opens on an example that plays, and a first stroke makes a crowd that walks', async ({ editor, page }) => {
  await editor.start();
  await expect(page.getByText('Draw a line and a crowd walks it.')).toBeVisible();
  const first = await editor.frame();
  await expect.poll(() => editor.frame()).toBeGreaterThan(first);
  const before = (await editor.scene()).crowds.length;

  await editor.draw(line([-15, 18], [15, 18]));
  await expect(editor.field('Name')).toHaveValue('Crowd 1');
  await expect(editor.button('Pause')).toBeVisible();
  expect((await editor.scene()).crowds).toHaveLength(before + 1);
});

test('a real pen stroke with edges moves in both views, and exports as the command bakes it', async ({
  editor,
  page,
}) => {
  test.skip(sharedIsMissing());
  await editor.start({ scene: sceneOf() });
  const ink = recordedStroke('ink.csv', 2, { metres: 22 });
  await editor.draw(ink);
  await page.keyboard.press('e');
  for (const shift of [-2, 2])
    await editor.draw(
      ink
        .slice(0, 80)
        .filter((_, i) => i % 4 === 0)
        .map(([x, z, t]) => [x + shift, z + shift, t]),
    );

  const { main, auxiliary } = await editor.crowd();
  expect(auxiliary).toHaveLength(2);
  for (const [i, [x, z, seconds, pressure]] of ink.entries()) {
    expect(Math.hypot(main[i][0] - x, main[i][1] - z)).toBeLessThan(0.01);
    expect(main[i][2]).toBeCloseTo(seconds, 2);
    expect(main[i][3]).toBeCloseTo(pressure, 2);
  }

  await editor.baked();
  await page.keyboard.press('Home');
  await page.keyboard.press('2');
  await page.keyboard.press('Escape');
  const look = async () => {
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    return [await editor.plan.screenshot(), await editor.preview.screenshot()];
  };
  const differences = async (from) => (await look()).map((picture, i) => !picture.equals(from[i]));
  let atStart = await look();
  await expect(async () => {
    const earlier = atStart;
    atStart = await look();
    expect(await differences(earlier)).toEqual([false, false]);
  }).toPass();
  await editor.fill('Current frame', 200);
  await expect.poll(() => differences(atStart)).toEqual([true, true]);
  await page.keyboard.press('Home');
  await expect.poll(() => differences(atStart)).toEqual([false, false]);

  await page.keyboard.press('1');
  const saved = await editor.downloaded(() => page.keyboard.press('Control+s'));
  expect(await exported(editor)).toBe(keyframesByCommand(saved));
});

test('every example bakes to the same bytes in the browser and in Node', async ({ editor }) => {
  await editor.start();
  for (const file of readdirSync('assets/examples').filter((name) => name.endsWith('.json'))) {
    const scene = { ...JSON.parse(readFileSync(`assets/examples/${file}`, 'utf8')), name: file, duration: 15 };
    await editor.open(scene);
    expect(await exported(editor), file).toBe(keyframesByCommand(JSON.stringify(scene)));
  }
});

test('a large bake gives the same bytes on several threads, and on a page without shared memory', async ({
  editor,
}) => {
  const { page } = editor;
  const scene = sceneOf({ duration: 4, crowds: [walk({ count: 700, width: 30 })] });
  const expected = keyframesByCommand(JSON.stringify(scene));
  await editor.start();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  await editor.baked();
  await editor.open(scene);
  expect(await exported(editor)).toBe(expected);

  await page.route('/', async (route) =>
    route.fulfill({ contentType: 'text/html', body: await (await route.fetch()).text() }),
  );
  await editor.start({ scene });
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  expect(await exported(editor)).toBe(expected);
});

test('a line beside the selected crowd is its edge, unless the user says otherwise', async ({ editor }) => {
  await editor.start({ scene: sceneOf() });
  await editor.draw(line([-12, 0], [12, 0]));
  await editor.draw(line([12, -4], [-12, -4]));
  await editor.draw(curve((t) => [24 * t - 12, 4 + 0.5 * Math.sin(90 * t)], 90));
  expect((await editor.crowd()).auxiliary).toHaveLength(2);
  expect(Number(await editor.field('Width').inputValue())).toBeCloseTo(8, 0);

  await editor.button('Make it a crowd').click();
  await editor.draw(line([0, -10], [0, 10]));
  expect((await editor.scene()).crowds.map(({ auxiliary }) => auxiliary.length)).toEqual([1, 0, 0]);
});

test('a tap, a bad file and a bad number each say why, and leave the work as it was', async ({ editor }) => {
  await editor.start({ scene: sceneOf({ crowds: [walk()] }) });
  const before = await editor.scene();
  await editor.tap([0, 3]);
  await expect(editor.messages).toContainText('That was a tap');
  await editor.chooseFile('broken.json', JSON.stringify(sceneOf({ crowds: [walk({ count: -3 })] })));
  await expect(editor.messages).toContainText('Could not open broken.json: crowds[0].count must be at least 1');
  await editor.chooseFile('<b>notes.json', 'not a scene');
  await expect(editor.messages).toContainText('Could not open <b>notes.json');
  await editor.button('walk').first().click();
  await editor.fill('Count', 1e9);
  await expect(editor.messages).toContainText('Count must be at most 200,000');
  expect(await editor.scene()).toEqual(before);
});

test('select, delete, place a pillar, undo and redo; pan and zoom', async ({ editor, page }) => {
  await editor.start({
    scene: sceneOf({
      crowds: [
        walk({
          auxiliary: [
            [
              [-12, 3],
              [12, 3],
            ],
          ],
        }),
      ],
    }),
  });
  await editor.tool('Pillar');
  await editor.draw(line([4, -2], [5.5, -2], 3));
  expect((await editor.scene()).obstacles[0].radius).toBeCloseTo(1.5, 1);
  await editor.tool('Select');
  await editor.tap([8, 3]);
  await page.keyboard.press('Delete');
  expect((await editor.crowd()).auxiliary).toEqual([]);
  await page.keyboard.press('Delete');
  expect((await editor.scene()).crowds).toEqual([]);
  for (const key of ['Control+z', 'Control+z', 'Control+z', 'Control+Shift+z']) await page.keyboard.press(key);
  expect(await editor.scene()).toMatchObject({
    crowds: [
      {
        auxiliary: [
          [
            [-12, 3],
            [12, 3],
          ],
        ],
      },
    ],
    obstacles: [{ kind: 'circle' }],
  });

  const [pixel] = await editor.toPixels([[6, 2]]);
  const { scale } = await editor.planWindow();
  await page.mouse.move(...pixel);
  await page.mouse.wheel(0, -300);
  await expect.poll(async () => (await editor.planWindow()).scale).toBeGreaterThan(1.3 * scale);
  const [after] = await editor.toPixels([[6, 2]]);
  expect(Math.hypot(after[0] - pixel[0], after[1] - pixel[1])).toBeLessThan(2);
  await page.keyboard.press('f');
  await expect.poll(async () => (await editor.planWindow()).scale).toBeCloseTo(scale, 0);
});

test('without WebGL the plan still works, and a line says why 3D does not', async ({ editor, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await editor.start({ scene: sceneOf(), layout: 'both' });
  await expect(page.getByText('The 3D view needs WebGL 2')).toBeVisible();
  await editor.draw(line([-10, 0], [10, 0]));
  await editor.baked();
  await expect(page.getByText('40 people')).toBeVisible();
  await expect(await openDialog(editor, 'Playblast')).toContainText('A playblast needs WebGL 2');
});

test('a crowd drawn out of sight of the 3D view brings that view round', async ({ editor, page }) => {
  const cameras = [{ name: 'Away', position: [0, 5, 30], target: [0, 0, 60] }];
  await editor.start({ scene: sceneOf({ cameras, shot: { camera: 'Away' } }) });
  await editor.draw(line([-10, 0], [10, 0]));
  await page.keyboard.press('Shift+K');
  expect(Math.abs((await editor.scene()).cameras[1].target[2])).toBeLessThan(1);
});
