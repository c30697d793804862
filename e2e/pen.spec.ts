import { sharedIsMissing } from '../test/shared.ts';
import { curve, expect, line, sceneOf, test, walk } from './editor.ts';
import { recordedStroke } from './pen-samples.ts';

const ROUTE = line([-12, 0], [12, 0], 30);

/** The lowest and the highest value that a plot's caption gives. */
async function plotted(page, name) {
  const caption = await page.getByRole('figure', { name }).locator('figcaption span').textContent();
  const values = caption.match(/[\d.]+/g).map(Number);
  return [values[0], values.at(-1)];
}

async function touch(editor, type, places) {
  const touchPoints = (await editor.toPixels(places)).map(([x, y], id) => ({ x, y, id }));
  await (await editor.devTools()).send('Input.dispatchTouchEvent', { type, touchPoints });
}

async function swipe(editor, places, ending = 'touchEnd') {
  for (const [i, place] of places.entries()) await touch(editor, i === 0 ? 'touchStart' : 'touchMove', [place]);
  await touch(editor, ending, []);
}

/** Pen events that the DevTools protocol cannot send. They borrow the mouse's id, so that it can be captured. */
async function dispatch(editor, events) {
  const pixels = await editor.toPixels(events.map(({ at }) => at));
  const all = events.map((event, i) => ({ ...event, clientX: pixels[i][0], clientY: pixels[i][1] }));
  await editor.plan.evaluate((plan, list) => {
    for (const { type, ...init } of list)
      plan.dispatchEvent(new PointerEvent(type, { pointerId: 1, pointerType: 'pen', bubbles: true, ...init }));
  }, all);
}

test('every coalesced sample is kept, with its own time', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf() });
  await page.evaluate(() => {
    window.moves = 0;
    addEventListener('pointermove', () => window.moves++);
  });
  const stroke = curve((t) => [24 * t * t - 12, 0], 120, 2);
  await editor.draw(stroke);
  const { main } = await editor.crowd();
  expect(await page.evaluate(() => window.moves)).toBeLessThan(119);
  for (const [i, [, , seconds]] of stroke.entries()) expect(main[i][2]).toBeCloseTo(seconds, 2);
  const [slowest, fastest] = await plotted(page, 'Speed');
  expect(fastest).toBeGreaterThan(1.5 * slowest);
});

test('a browser without coalesced events still draws', async ({ editor, page }) => {
  await page.addInitScript(() => delete PointerEvent.prototype.getCoalescedEvents);
  await editor.start({ scene: sceneOf() });
  await editor.draw(ROUTE);
  expect((await editor.crowd()).main.at(-1)[0]).toBeCloseTo(12, 1);
});

test('a coarse clock, repeated points and a rest after pen-down leave an even stroke even', async ({
  editor,
  page,
}) => {
  await editor.start({ scene: sceneOf() });
  const coarse = curve((t) => [24 * t - 12, 0], 60, 1.5).map(([x, z, t]) => [x, z, 2 + Math.floor(10 * t) / 10]);
  await editor.draw([[-12, 0, 0], ...coarse.flatMap((point, i) => (i % 4 ? [point] : [point, point]))]);
  const [slowest, fastest] = await plotted(page, 'Speed');
  expect(slowest).toBeGreaterThan(1.1);
  expect(fastest).toBeLessThan(1.65);
});

test('a stroke recorded in Firefox makes a crowd that arrives', async ({ editor, page }) => {
  test.skip(sharedIsMissing());
  await editor.start({ scene: sceneOf() });
  await editor.draw(recordedStroke('firefox-pen.csv', 0, { metres: 24, clockUnit: 0.001 }));
  await page.getByRole('tab', { name: 'Report' }).click();
  await expect(page.getByText('40 of 40').first()).toBeVisible();
});

test("pressure sets the width, but a mouse's 0.5 and a pen's 0 mean no thin crowd", async ({ editor, page }) => {
  await editor.start({ scene: sceneOf() });
  await editor.field('Pressure').check();
  for (const [pointerType, pressure] of [
    ['mouse', 0.5],
    ['pen', 0],
  ]) {
    await editor.draw(
      ROUTE.map((point) => [...point, pressure]),
      { pointerType },
    );
    expect(await plotted(page, 'Width')).toEqual([4, 4]);
    await page.keyboard.press('Control+z');
  }
  await editor.draw(ROUTE.map((point, i) => [...point, i < 15 ? 0.2 : 0.9]));
  const [narrowest, widest] = await plotted(page, 'Width');
  expect(widest).toBeGreaterThan(2 * narrowest);
});

test('the eraser end erases, and the barrel button pans', async ({ editor }) => {
  await editor.start({
    scene: sceneOf({
      crowds: [walk({ auxiliary: [line([-12, 3], [12, 3])] })],
    }),
  });
  await dispatch(editor, [
    { type: 'pointerdown', at: [0, 4], button: 5, buttons: 32 },
    { type: 'pointermove', at: [0, 2], buttons: 32 },
    { type: 'pointerup', at: [0, 2], button: 5 },
  ]);
  const { centre } = await editor.planWindow();
  await editor.draw(line([0, -3], [5, -3]), { button: 'right' });
  await expect.poll(async () => (await editor.planWindow()).centre[0]).toBeCloseTo(centre[0] - 5, 1);
  expect((await editor.scene()).crowds).toMatchObject([{ auxiliary: [] }]);
});

test('a finger draws and two pinch, without scrolling the page; a long press opens no menu', async ({
  editor,
  page,
}) => {
  await editor.start({ scene: sceneOf() });
  await swipe(editor, line([0, 10], [0, -10], 6));
  const { scale } = await editor.planWindow();
  await touch(editor, 'touchStart', [
    [-3, 0],
    [3, 0],
  ]);
  await touch(editor, 'touchMove', [
    [-6, 0],
    [6, 0],
  ]);
  await touch(editor, 'touchEnd', []);
  await expect.poll(async () => (await editor.planWindow()).scale).toBeCloseTo(2 * scale, 0);
  expect((await editor.scene()).crowds).toHaveLength(1);
  expect(await page.evaluate(() => [scrollY, visualViewport.scale])).toEqual([0, 1]);
  const opens = await editor.plan.evaluate((plan) =>
    plan.dispatchEvent(new MouseEvent('contextmenu', { cancelable: true })),
  );
  expect(opens).toBe(false);
});

test('a palm draws nothing while a pen is near, even if it lands first', async ({ editor }) => {
  await editor.start({ scene: sceneOf() });
  const palm = line([-8, 8], [8, 8], 3).map((at, i) => ({
    type: ['pointerdown', 'pointermove', 'pointerup'][i],
    at,
    pointerType: 'touch',
    buttons: 1,
  }));
  await dispatch(editor, [{ type: 'pointermove', at: [0, 0] }, ...palm]);
  expect((await editor.scene()).crowds).toEqual([]);
  // A new page has seen no pen.
  await editor.page.reload();
  await editor.plan.waitFor();

  await touch(editor, 'touchStart', [[-8, 8]]);
  await touch(editor, 'touchMove', [[8, 8]]);
  await editor.draw(ROUTE);
  await touch(editor, 'touchEnd', []);
  const { crowds } = await editor.scene();
  expect(crowds).toHaveLength(1);
  expect(crowds[0].main[0][1]).toBeCloseTo(0, 1);
});

test('a cancelled stroke is dropped, and one that leaves the plan is followed', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf() });
  await swipe(editor, line([-10, 5], [10, 5], 4), 'touchCancel');
  const penUp = await editor.draw(ROUTE, { lift: false });
  await page.keyboard.press('Escape');
  await penUp();
  expect((await editor.scene()).crowds).toEqual([]);

  const { scale } = await editor.planWindow();
  const beyond = ((await editor.plan.boundingBox()).width / 2 + 100) / scale;
  await editor.draw(line([0, 0], [beyond, 0]));
  expect((await editor.crowd()).main.at(-1)[0]).toBeCloseTo(beyond, 1);
});

test('both views follow the pixel ratio to another display', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf(), layout: 'both' });
  const ratios = () =>
    page.locator('.surface canvas').evaluateAll((all) => all.map((it) => Math.round(it.width / it.clientWidth)));
  await expect.poll(ratios).toEqual([1, 1, 1, 1]);
  await (await editor.devTools()).send('Emulation.setDeviceMetricsOverride', {
    width: 1280,
    height: 721,
    deviceScaleFactor: 2,
    mobile: false,
  });
  await expect.poll(ratios).toEqual([2, 2, 2, 2]);
  await editor.draw(ROUTE);
  expect((await editor.crowd()).main[0][0]).toBeCloseTo(-12, 1);
});
