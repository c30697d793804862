import { curve, expect, line, sceneOf, test, walk } from './editor.ts';

const near = (...values) => values.map((value) => expect.closeTo(value, 0));
const ends = ({ main }) => [main[0], main.at(-1)].map((point) => point.slice(0, 2));
const lowest = (stroke) => Math.max(...stroke.map(([, z]) => z));

test('a stroke is redrawn in part, extended from both ends, and retimed', async ({ editor }) => {
  await editor.start({ scene: sceneOf({ crowds: [walk()] }) });
  await editor.tool('Redraw');
  await editor.draw(curve((t) => [8 * t - 4, 3 * Math.sin(Math.PI * t)]));
  await editor.draw(line([12, 0], [14, -4]));
  await editor.draw(line([-15, -3], [-12, 0]));
  const crowd = await editor.crowd();
  expect(ends(crowd)).toEqual([near(-15, -3), near(14, -4)]);
  expect(lowest(crowd.main)).toBeCloseTo(3, 0);

  await editor.tool('Retime');
  await editor.draw(crowd.main.map(([x, z]) => [x, z, x < 0 ? (x + 15) / 10 : 1.5 + x / 40]));
  const { main } = await editor.crowd();
  expect(ends({ main })).toEqual(ends(crowd));
  expect(main.find(([x]) => x > 0)[2] / main.at(-1)[2]).toBeGreaterThan(0.75);
});

test('a soft drag takes the edges along, and is one undo step', async ({ editor, page }) => {
  await editor.start({
    scene: sceneOf({
      crowds: [
        walk({
          auxiliary: [
            [
              [-12, -2],
              [12, -2],
            ],
          ],
        }),
      ],
    }),
  });
  const before = await editor.scene();
  await editor.tool('Bend');
  const penUp = await editor.draw(line([0, 0], [0, 3]), { lift: false });
  await expect(page.getByText(/Along the route · 25 m/)).toBeVisible();
  await penUp();
  const crowd = await editor.crowd();
  expect(ends(crowd)).toEqual([
    [-12, 0],
    [12, 0],
  ]);
  expect([lowest(crowd.main), lowest(crowd.auxiliary[0])]).toEqual(near(3, 1));
  await page.keyboard.press('Control+z');
  expect(await editor.scene()).toEqual(before);
});

test('the pen alone rules, moves, scales, rotates, reverses, duplicates and erases a crowd', async ({ editor }) => {
  await editor.start({ scene: sceneOf() });
  await editor.tool('Ruler');
  await editor.draw(curve((t) => [12 * t - 4, 2 + Math.sin(Math.PI * t)]));
  await editor.button('Go to start').click();
  expect((await editor.crowd()).main).toEqual([near(-4, 2), near(8, 2)]);

  await editor.tool('Select');
  await editor.draw(line([5, 2], [3, 0]));
  const pixel = 1 / (await editor.planWindow()).scale;
  const corner = [6 + 20 * pixel, 20 * pixel];
  await editor.draw(
    line(
      corner,
      corner.map((value) => 1.5 * value),
    ),
  );
  expect(ends(await editor.crowd())).toEqual([near(-9, 0), near(9, 0)]);
  await editor.draw(line([0, -46 * pixel], [5, 0]));
  await editor.button('Reverse').click();
  expect(ends(await editor.crowd())).toEqual([near(0, 9), near(0, -9)]);

  await editor.button('Duplicate').click();
  await editor.tool('Erase');
  await editor.draw(line([-1, 0], [0.5, 0]));
  const { crowds } = await editor.scene();
  expect(crowds.map(ends)).toEqual([[near(2, 11), near(2, -7)]]);
});

test("a route is drawn on the 3D view's ground, through the shot's camera", async ({ editor, page }) => {
  const cameras = [{ name: 'Main', position: [5, 10, 10], target: [5, 0, 0], focalLength: 36 }];
  await editor.start({ scene: sceneOf({ cameras, shot: { camera: 'Main' } }) });
  await page.keyboard.press('2');
  await editor.button("Look through the shot's camera").click();
  await editor.button('Draw on the ground').click();
  const { x, y, width, height } = await page.locator('.frame-guide').boundingBox();
  expect(width / height).toBeCloseTo(16 / 9, 1);
  await editor.drawPixels(line([x + width / 2, y + height / 2], [x + 0.9 * width, y + height / 2], 5));
  // At 36 mm the frame is as wide as its subject is far.
  expect(ends(await editor.crowd())).toEqual([near(5, 0), near(5 + 0.4 * Math.hypot(10, 10), 0)]);
});

test('dragging a plot edits its curve there alone', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf({ crowds: [walk()] }) });
  await editor.button('walk').first().click();
  await editor.drag(editor.button('Add a width key'), [0, 12], [0.5, 0.4]);
  const { width } = (await editor.crowd()).curves;
  expect(width).toEqual([
    [expect.closeTo(0.25, 1), 1],
    [expect.closeTo(0.5, 1), expect.closeTo(0.5, 1)],
    [expect.closeTo(0.75, 1), 1],
  ]);
  await page.keyboard.press('Control+z');
  expect((await editor.crowd()).curves).toBeUndefined();
});
