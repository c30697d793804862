import { readdirSync, readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect, line, sceneOf, test, walk } from './editor.ts';
import { download, keyframesIn } from './export-driver.ts';
import { TUTORIAL_STEPS } from './tutorial-steps.ts';

const tourOf = (page) => page.getByRole('region', { name: 'Tour' });

test("the tutorial's steps lead through the tour, to a package of walkers with a camera", async ({ editor, page }) => {
  await editor.start({ toured: false });
  const { route, sides, timing, camera, export: openExport } = TUTORIAL_STEPS;
  await editor.button('Take the tour').click();
  await page.keyboard.press('1');
  for (const [i, step] of [route, sides, timing, camera].entries()) {
    await expect(tourOf(page)).toContainText(`${i + 1} of 5`);
    if (step === camera) await page.keyboard.press('2');
    await step(editor);
  }
  await editor.button('Done').click();
  await expect(tourOf(page)).toBeHidden();

  await openExport(editor);
  const { agents, shotCamera, frameCount } = keyframesIn(readFileSync(await download(editor)));
  expect([agents.length, agents.filter((agent) => 'hero' in agent).length, shotCamera, frameCount]).toEqual([
    100, 12, 0, 121,
  ]);
});

test('the tour holds nobody up, stays skipped, and comes back from Help for the keyboard', async ({ editor, page }) => {
  await editor.start({ toured: false });
  // By then the plan has framed the first scene, so metres give the right pixels.
  await editor.baked();
  await editor.draw(line([-15, 18], [15, 18]));
  await expect(editor.field('Name')).toHaveValue('Crowd 1');
  expect((await new AxeBuilder({ page }).setLegacyMode().include('.tour').analyze()).violations).toEqual([]);
  await editor.button('Skip the tour').click();
  await editor.autosaved();
  await page.reload();
  await editor.baked();
  await expect(tourOf(page)).toBeHidden();

  await editor.button('Help').press('Enter');
  await expect(page.getByRole('menuitem', { name: 'Tour' })).toBeFocused();
  for (const title of ['New here?', 'Draw a route', 'Draw its sides']) {
    await page.keyboard.press('Enter');
    await expect(tourOf(page)).toContainText(title);
  }
  await page.keyboard.press('Control+z');
  await expect(tourOf(page)).toBeHidden();
  expect((await editor.scene()).crowds).toHaveLength(3);
});

test('the gallery shows a picture of each example, and a shot opens through its camera', async ({ editor, page }) => {
  await editor.start();
  await editor.button('Examples').click();
  const pictures = page.getByRole('dialog').locator('img');
  await expect(pictures).toHaveCount(readdirSync('assets/examples').filter((name) => name.endsWith('.json')).length);
  await expect.poll(() => pictures.evaluateAll((all) => all.every(({ naturalWidth }) => naturalWidth > 0))).toBe(true);
  await page.getByRole('button', { name: /^Plaza/ }).click();
  await expect(editor.button("Look through the shot's camera")).toHaveAttribute('aria-pressed', 'true');
  await expect(page.locator('[data-autosave]')).toHaveAttribute('data-autosave', 'untouched');
});

/** Words that outlast minifying, of each library, writer and reader that must wait until it is used. */
// fflate is not among them: the bake itself needs it, for locked crowds.
const LOADED_WHEN_USED = {
  'glTF-Transform': 'glTF-Transform',
  mediabunny: 'Mediabunny',
  papaparse: 'UndetectableDelimiter',
  'parse-xml': 'Root element is missing or invalid',
  svgpath: 'SvgPath:',
  'the USD writer': 'timeCodesPerSecond',
  'the glTF writer': 'inverseBindMatrices',
  'the keyframe writer': '"collisions":[',
  'the OBJ reader': 'usemtl',
};

test.describe('with no offline copy being made', () => {
  test.use({ serviceWorkers: 'block' });

  test('drawing and baking fetch no exporter, importer or picture of the gallery', async ({ editor, context }) => {
    const fetched = new Set();
    context.on('request', (request) => fetched.add(request.url().split('/').pop()));
    await editor.start({ scene: sceneOf({ crowds: [walk()] }), layout: 'both' });
    await editor.draw(line([-10, 6], [10, 6]));
    await editor.baked();

    const scripts = readdirSync('dist/editor/assets').filter((name) => name.endsWith('.js'));
    expect(scripts.filter((name) => fetched.has(name))).toContainEqual(expect.stringContaining('bake.worker'));
    for (const [what, words] of Object.entries(LOADED_WHEN_USED)) {
      const holders = scripts.filter((name) => readFileSync(`dist/editor/assets/${name}`, 'utf8').includes(words));
      expect(holders, `${what} is known by "${words}"`).not.toEqual([]);
      expect(
        holders.filter((name) => fetched.has(name)),
        what,
      ).toEqual([]);
    }
    expect([...fetched].filter((name) => name.endsWith('.jpg'))).toEqual([]);
  });
});
