import { readFileSync } from 'node:fs';
import { isInstalled, Scratch } from '../test/hosts.ts';
import { stepsBetween } from '../test/looped.ts';
import { skippedWithout } from '../test/shared.ts';
import { curve, expect, line, test } from './editor.ts';
import { download, keyframesIn, openDialog } from './export-driver.ts';

const scratch = new Scratch();
test.afterAll(() => scratch.remove());

test('a looping street is drawn on a blank page, and plays twice round in Godot', async ({ editor, page }) => {
  test.skip(skippedWithout('Godot', isInstalled('Godot')));
  await editor.start();
  await page.keyboard.press('Alt+n');
  await editor.draw(line([-12, 0], [12, 0]));
  await page.getByRole('tab', { name: 'Shot' }).click();
  await editor.fill('Loops every', 4);
  await expect(editor.messages).toContainText('"Crowd 1" cannot loop: it sets off as a group');
  await editor.button('Let it loop').click();
  await page.keyboard.press('Escape');
  await editor.draw(line([0, 12], [0, -12]));
  await editor.baked();
  await expect(page.locator('.crowd-row .bar')).toHaveText([/loops/, /loops/]);
  await expect(editor.messages).not.toContainText('loop');

  await openDialog(editor, 'Crowd package');
  const bytes = readFileSync(await download(editor));
  expect(keyframesIn(bytes)).toMatchObject({ frameCount: 96, loops: true });
  scratch.file('street.crowd', bytes);
  expect(await scratch.godotImport()).not.toMatch(/ERROR/);
  const tick = 1 / 60;
  const [{ moments }] = await scratch.godot([{ scene: 'res://street.crowd', seconds: Array(500).fill(0), tick }]);
  const looks = moments.map(({ people }) => Object.values(people).map(({ position }) => position));
  const { longest, shortest, count } = stepsBetween(looks, ([x, , z]) => Math.max(Math.abs(x), Math.abs(z)) > 10);
  expect(count).toBeGreaterThan(20_000);
  expect(longest / tick).toBeLessThan(2.6);
  expect(shortest / tick).toBeGreaterThan(0.1);
  expect(looks[490].flat()).toEqual(looks[10].flat().map((metres) => expect.closeTo(metres, 2)));
});

test('a closed route takes laps, and goes round for ever in a loop', async ({ editor, page }) => {
  await editor.start();
  await page.keyboard.press('Alt+n');
  await editor.draw(curve((t) => [9 * Math.cos(6.28 * t), 9 * Math.sin(6.28 * t)], 30, 1.5));
  await editor.fill('Laps', 2);
  await editor.baked();
  expect(await editor.crowd()).toMatchObject({ laps: 2 });
  await page.getByRole('tab', { name: 'Shot' }).click();
  await editor.fill('Loops every', 14);
  await editor.baked();
  await expect(page.locator('.crowd-row .bar')).toHaveText(/loops/);
});
