import { expect, line, sceneOf, test, walk } from './editor.ts';

const stream = { width: 5, entry: 'stream', rate: 2.5, arrival: 'leave' };

test('a branch is drawn and closed, and ushers keep the crowd off it', async ({ editor, page }) => {
  const main = [
    [-16, 0],
    [0, 0],
    [16, -10],
  ];
  const frame = { kind: 'circle', center: [20, 13], radius: 0.3 };
  await editor.start({ scene: sceneOf({ crowds: [walk({ ...stream, count: 50, main })], obstacles: [frame] }) });
  await editor.tool('Branch');
  await editor.draw(line([-10, 9], [0, 9]));
  await expect(editor.messages).toContainText('Begin on a route');
  await editor.draw(line([0, 0.3], [16, 10]));
  const share = page.locator('.exit[aria-busy="false"] > span').nth(1);
  await expect(share).toHaveText(/^[2-7]\d%$/);

  await editor.field('Close route 2').check();
  await editor.button('Add ushers').click();
  await expect(page.getByRole('img', { name: 'Cost over time' })).toBeVisible();
  await expect(share).toHaveText(/^\d%$/);
  await editor.fill('Route 2 from', 5);

  await editor.baked();
  await page.keyboard.press('Home');
  await editor.button('Usher 2').click();
  await editor.button('Pin where it stands').click();
  await editor.fill('Pin X', -6);
  await editor.fill('Pin Z', 7);
  await editor.baked();
  await page.keyboard.press('Escape');
  await editor.tool('Select');
  await editor.draw(line([-6, 7], [-2, 5]));
  await editor.fill('Points at', 90);
  const { crowds, guides } = await editor.scene();
  expect(crowds[0]).toMatchObject({ routes: [main, expect.anything()], closed: [{ route: 1, from: 5 }] });
  expect(crowds[0].edits ?? []).toEqual([]);
  expect(guides[0].pins).toEqual([{ usher: 1, place: [expect.closeTo(-2, 0), expect.closeTo(5, 0)], yaw: 1.5708 }]);

  await editor.tap([12, 7.6]);
  await page.keyboard.press('Delete');
  const crowd = await editor.crowd();
  expect([crowd.main, crowd.routes, crowd.closed]).toEqual([main, undefined, undefined]);
});

test('marshals are offered at a crossing, forecast, and measured against none', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf({ crowds: [walk({ count: 30 })] }) });
  await editor.draw(line([2, -7], [-2, 7]));
  await editor.button('Add marshals there').click();
  const cells = (name) => page.getByRole('table', { name }).getByRole('cell');
  const speed = /^[01]\.\d\d$/;
  await expect(cells('Measured')).toHaveText([speed, speed]);
  await expect(page.getByText(/^In this take/)).toBeVisible();

  await editor.field('Rhythm').selectOption('Fixed');
  await editor.fill('Frequency', 0.15);
  await editor.baked();
  await page.keyboard.press('End');
  const before = await editor.plan.screenshot();
  await editor.field('Forecast heat map').check();
  await expect(cells('Forecast')).toHaveText([speed, speed, speed, speed]);
  expect((await editor.plan.screenshot()).equals(before)).toBe(false);
  expect((await editor.scene()).guides).toEqual([{ kind: 'marshal', crowds: ['walk', 'Crowd 1'], frequency: 0.15 }]);
});
