import { expect, line, sceneOf, test, walk } from './editor.ts';

const roughly = (points) => points.map((point) => point.map((value) => expect.closeTo(value, 1)));

test('walls are drawn as a line, a box and a closed shape, then moved, reshaped and deleted', async ({
  editor,
  page,
}) => {
  await editor.start({ scene: sceneOf() });
  await editor.tool('Wall');
  await editor.draw(line([-15, -10], [-15, 10]));
  for (const corner of [
    [6, -8],
    [14, -8],
    [10, 0],
    [6, -8],
  ])
    await editor.tap(corner);
  await editor.tool('Box');
  await editor.draw(line([-8, 2], [0, 8]));
  expect((await editor.scene()).obstacles).toEqual([
    {
      kind: 'wall',
      closed: false,
      points: roughly([
        [-15, -10],
        [-15, 10],
      ]),
    },
    {
      kind: 'wall',
      closed: true,
      points: roughly([
        [6, -8],
        [14, -8],
        [10, 0],
      ]),
    },
    {
      kind: 'wall',
      closed: true,
      points: roughly([
        [-8, 2],
        [0, 2],
        [0, 8],
        [-8, 8],
      ]),
    },
  ]);

  await editor.tool('Select');
  await editor.draw(line([-15, -5], [-13, -5]));
  await editor.draw(line([-13, 10], [-11, 12]));
  await editor.draw(line([-12, 1], [-18, 1]));
  await editor.tap([10, -5]);
  await page.keyboard.press('Delete');
  const { obstacles } = await editor.scene();
  expect(obstacles.map(({ points }) => points.length)).toEqual([3, 4]);
  expect(obstacles[0].points).toEqual(
    roughly([
      [-13, -10],
      [-18, 1],
      [-11, 12],
    ]),
  );
});

test('with no way through the editor says so, and a finding leads to its frame and place', async ({ editor, page }) => {
  const cell = {
    kind: 'wall',
    closed: true,
    points: [
      [-20, -5],
      [-4, -5],
      [-4, 5],
      [-20, 5],
    ],
  };
  await editor.start({ scene: sceneOf({ crowds: [walk()], obstacles: [cell] }) });
  await expect(editor.messages).toContainText('walk');
  await page.getByRole('tab', { name: 'Report' }).click();
  await expect(page.getByText('0 of 12').first()).toBeVisible();
  const finding = page.locator('.warning-finding').last();
  await page.keyboard.press('End');
  const { centre } = await editor.planWindow();
  await finding.click();
  await expect(finding.locator('small')).toHaveText(`Frame ${await editor.frame()}`);
  const [x] = (await editor.planWindow()).centre;
  expect(x).not.toBe(centre[0]);
  expect(x).toBeGreaterThan(-20);
  expect(x).toBeLessThan(0);
});

test('contact puts collisions on the timeline and in the report', async ({ editor, page }) => {
  const crowds = [
    walk({ width: 2, manner: 'assert' }),
    walk({
      name: 'other',
      width: 2,
      manner: 'assert',
      main: [
        [12, 0],
        [-12, 0],
      ],
    }),
  ];
  await editor.start({ scene: sceneOf({ crowds }) });
  await page.getByRole('tab', { name: 'Scene' }).click();
  await page.getByRole('radio', { name: /Brush and bump/ }).check();
  await editor.baked();
  const count = Number.parseInt(await page.getByRole('img', { name: /collisions/ }).getAttribute('aria-label'), 10);
  expect(count).toBeGreaterThan(0);
  await page.getByRole('tab', { name: 'Report' }).click();
  await expect(page.locator('.figures > div', { hasText: 'Collisions' })).toHaveText(`Collisions${count}`);
});

test('each overlay paints on the plan, and leaves it as it was', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf({ lookAhead: true, crowds: [walk()] }) });
  await editor.fill('Current frame', 100);
  const painted = () =>
    editor.plan.evaluate((plan) => [...plan.querySelectorAll('canvas')].map((it) => it.toDataURL()).join());
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  const plain = await painted();
  for (const name of ['Target paths', 'Density heat map', 'Look-ahead grid']) {
    for (const on of [true, false]) {
      await editor.button('Overlays').click();
      await page.getByRole('menuitemcheckbox', { name }).click();
      await expect.poll(async () => (await painted()) !== plain, name).toBe(on);
    }
  }
});
