import { expect, line, sceneOf, test, walk } from './editor.ts';

const near = (...values) => values.map((value) => expect.closeTo(value, 0));
const along = (z) => [
  [-12, z],
  [12, z],
];
const crowds = [walk({ name: 'north', main: along(-6), pace: 1 }), walk({ name: 'south', main: along(6) })];

test('a marquee and Shift select several things, which move, change and paste into another scene together', async ({
  editor,
  page,
}) => {
  const plan = Array.from({ length: 800 }, (_, i) => ({
    kind: 'circle',
    center: [15 + (i % 20) / 4, (i - 400) / 80],
    radius: 0.1,
    group: 'Plan',
  }));
  await editor.start({ scene: sceneOf({ crowds, obstacles: plan }) });
  await expect(page.getByRole('region', { name: 'Outliner' }).getByRole('listitem')).toHaveCount(3);
  await editor.tool('Select');
  await editor.draw(line([0, -10], [4, 7]));
  await expect(editor.field('Pace')).toHaveAttribute('placeholder', 'mixed');
  await editor.fill('Pace', 2);
  await editor.button('Plan').click({ modifiers: ['Shift'] });
  await editor.draw(line([8, 6], [8, 8]));
  await page.keyboard.press('Control+c');
  const moved = await editor.scene();
  expect(moved.crowds.map(({ pace, main }) => [pace, main[0]])).toEqual([
    [2, near(-12, -4)],
    [2, near(-12, 8)],
  ]);
  expect(moved.obstacles[400].center).toEqual(near(15, 2));

  await page.keyboard.press('Alt+n');
  await page.keyboard.press('Control+v');
  await expect(editor.button('Plan')).toBeVisible();
  expect(await editor.scene()).toMatchObject({ crowds: moved.crowds, obstacles: moved.obstacles });

  await page.keyboard.press('Control+k');
  await page.keyboard.type('flip top');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText(['Mirror top and bottomSelectionAlt+Z']);
  await page.keyboard.press('Enter');
  expect((await editor.crowd()).main[0]).toEqual(near(-12, 8));
});

test('handles move and turn a crowd in the 3D view', async ({ editor, page }) => {
  const cameras = [{ name: 'Main', position: [0, 30, 30], target: [0, 0, 0], focalLength: 30 }];
  await editor.start({ scene: sceneOf({ crowds: [walk()], cameras, shot: { camera: 'Main' } }) });
  await page.keyboard.press('2');
  await editor.tool('Select');
  await editor.button('walk').first().click();
  const middleOf = async (handle) => {
    const { x, y, width, height } = await page.locator(`[data-handle=${handle}]`).boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const [x, y] = await middleOf('move');
  await editor.drawPixels(line(await middleOf('rotate'), [x + 80, y], 4));
  expect((await editor.crowd()).main).toEqual([near(0, -12), near(0, 12)]);
  // At 30 mm the frame is 1.2 times as wide as its subject is far.
  const { width } = await editor.preview.boundingBox();
  await editor.drawPixels(line([x, y], [x + width / 10, y], 4));
  expect((await editor.crowd()).main[0]).toEqual(near(0.12 * Math.hypot(30, 30), -12));
});

test('a line that crosses a route says how it was taken, and one tap takes it the other way', async ({
  editor,
  page,
}) => {
  await editor.start();
  await page.keyboard.press('Alt+n');
  await editor.draw(line([-12, 0], [12, 0]));
  await editor.draw(line([-12, -1], [12, 3]));
  await expect(editor.messages).toContainText(/That line is now (a new crowd|an edge)/);
  const shape = async () => (await editor.scene()).crowds.map(({ auxiliary = [] }) => auxiliary.length);
  const first = await shape();
  await editor.messages.getByRole('button', { name: /^Make it/ }).click();
  expect([first, await shape()].sort((a, b) => a.length - b.length)).toEqual([[1], [0, 0]]);
});
