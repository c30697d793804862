import { expect, line, sceneOf, test, walk } from './editor.ts';
import { openDialog } from './export-driver.ts';

test('a mob that outgrows the plan is framed, and is told when it has no room to run', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf({ duration: 1 }) });
  await editor.draw(line([-15, 0], [15, 0]));
  await editor.fill('People', 3000);
  await editor.button('Change Crowd 1 too').click();
  const { count, width } = await editor.crowd();
  expect(count).toBe(3000);
  const box = await editor.plan.boundingBox();
  expect((await editor.planWindow()).scale * width).toBeLessThan(box.height);

  await editor.fill('Pace', 4);
  await expect(editor.messages).toContainText('Crowd 1 has little room to run');
  await editor.button('Leave at the end').click();
  await expect(editor.messages).not.toContainText('room to run');

  // The last rank stands about 100 m behind the start.
  await editor.baked();
  await page.keyboard.press('f');
  const [[rear]] = await editor.toPixels([[-100, 0]]);
  expect(rear).toBeGreaterThan(box.x);
});

test('a plan that the user has zoomed stays when a crowd grows', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf({ duration: 1 }) });
  await editor.draw(line([-15, 0], [15, 0]));
  const { scale } = await editor.planWindow();
  await page.keyboard.press('+');
  await editor.fill('Count', 3000);
  expect((await editor.planWindow()).scale).toBeCloseTo(1.25 * scale, 1);
});

test('a line drawn back along a route is a crowd that meets it', async ({ editor }) => {
  await editor.start({ scene: sceneOf() });
  await editor.draw(line([-12, 0], [12, 0]));
  await editor.draw(line([12, 1], [-12, 1]));
  // Drawn the way the second crowd goes, a line as near is its edge.
  await editor.draw(line([12, 2], [-12, 2]));
  expect((await editor.scene()).crowds.map(({ auxiliary }) => auxiliary.length)).toEqual([0, 1]);
});

test('the glTF export says that it has no camera, and when Blender would labour', async ({ editor }) => {
  await editor.start({ scene: sceneOf({ duration: 60, crowds: [walk({ count: 300, pace: 0.5 })] }) });
  const dialog = await openDialog(editor, /^glTF/);
  await expect(dialog).toContainText('The shot has no camera');
  await expect(dialog.getByRole('alert')).toContainText('gigabytes of memory');
  await editor.fill('Last frame', 120);
  await expect(dialog.getByRole('status')).toContainText('121 frames');
  await expect(dialog.getByRole('alert')).toBeEmpty();
});
