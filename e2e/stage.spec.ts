import { writeFileSync } from 'node:fs';
import { curve, expect, line, sceneOf, test, walk } from './editor.ts';
import { bakedByCommand } from './export-driver.ts';
import { exported } from './keyframes.ts';

// A gesture is a key, a tap, a stroke or a typed value.

const keyframesOf = async (editor) => JSON.parse(await exported(editor));
const arc = (radius, from, to, seconds = 1, [x, z] = [0, 0]) =>
  curve(
    (t) => [x + radius * Math.cos(from + t * (to - from)), z + radius * Math.sin(from + t * (to - from))],
    24,
    seconds,
  );
/** As a hand draws a loop: a little past its start, and so across itself. */
const lasso = (radius, centre) => arc(radius, 0, 6.6, 1, centre).map(([x, z, t]) => [x - 0.3 * t, z, t]);

test('a stadium with a wave takes five gestures', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf() });
  await page.keyboard.press('Shift+S');
  await editor.fill('Rows deep', 6);
  await editor.draw(arc(10, 3.5, 5.9));
  await page.keyboard.press('q');
  await editor.draw(arc(12, 3.5, 5.9, 4));
  await editor.baked();

  const { rows, count, rise } = await editor.crowd();
  expect([rows.length, rise]).toEqual([6, 0.4]);
  const { agents, actions, fps } = await keyframesOf(editor);
  expect(count).toBeGreaterThan(250);
  expect([agents.length, actions.length]).toEqual([count, count]);
  for (const [n, { position, yaw, seat }] of agents.entries()) {
    const [x, y, z] = position;
    expect(seat).toBe(0.45);
    expect(Math.cos(Math.atan2(-x, -z) - yaw[0])).toBeGreaterThan(0.95);
    expect(y / 0.4).toBeCloseTo(Math.round((Math.hypot(x, z) - 9.6) / 0.9), 2);
    const share = (Math.atan2(z, x) + 2 * Math.PI - 3.5) / 2.4;
    expect(Math.abs(actions[n].first / fps - 1.08 - 4 * share)).toBeLessThan(0.2);
  }
});

test('a concert takes nine', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf() });
  await page.keyboard.press('s');
  await editor.draw(lasso(7, [0, 2]));
  await page.keyboard.press('j');
  await editor.draw(line([0, 2], [0, -9]));
  await page.keyboard.press('q');
  await editor.tap([1, 3]);
  await editor.field('Cue').selectOption('clap');
  await editor.tap([1, 3]);
  await page.getByRole('group', { name: 'Cue 2' }).getByLabel('At', { exact: true }).fill('6');
  await page.keyboard.press('Enter');
  await editor.baked();

  const { agents, actions, fps } = await keyframesOf(editor);
  expect(agents.length).toBeGreaterThan(150);
  for (const { position, yaw } of agents)
    expect(Math.cos(Math.atan2(-position[0], -9 - position[2]) - yaw[0])).toBeGreaterThan(0.95);
  const claps = actions.filter(({ action }) => action === 'clap');
  expect([claps.length, actions.length]).toEqual([agents.length, 2 * agents.length]);
  expect(Math.min(...claps.map(({ first }) => first))).toBe(6 * fps);
});

test('a crossing with lights and a car takes five, and its parts are moved, timed and undone', async ({
  editor,
  page,
}) => {
  await editor.start({ scene: sceneOf() });
  await editor.draw(line([0, -12], [0, 12]));
  await page.keyboard.press('u');
  await editor.draw(line([-5, -3], [5, -3]));
  await page.keyboard.press('m');
  await editor.draw(line([-18, 0], [18, 0]));
  await editor.baked();

  const { stops } = await editor.scene();
  const { agents, movers, fps } = await keyframesOf(editor);
  const crossed = agents.map(
    ({ frames, position }) => frames[frames.findIndex((_, key) => position[3 * key + 2] > -3)],
  );
  expect(Math.min(...crossed) / fps).toBeGreaterThan(stops[0].closed[0][1]);
  expect(movers).toMatchObject([{ id: 'Car 1', length: 4.5, width: 1.8 }]);
  expect(movers[0].frames.at(-1) / fps).toBeCloseTo(9, 0);

  await editor.drag(page.getByRole('slider', { name: 'Move Car 1 in time' }), [120, 0]);
  expect((await editor.scene()).movers[0].path[0][2]).toBeGreaterThan(1);
  await editor.tool('Select');
  await editor.tap([4, -3]);
  await editor.button('Close again').click();
  await editor.draw(line([5, -3], [7, -4]));
  const [stop] = (await editor.scene()).stops;
  expect([stop.closed.length, ...stop.line[1].map(Math.round)]).toEqual([2, 7, -4]);
  for (let n = 0; n < 2; n++) await page.keyboard.press('Control+z');
  expect((await editor.scene()).stops).toEqual(stops);
});

test('a pen that rests writes a wait, and an outline at the end is filled', async ({ editor }) => {
  await editor.start({ scene: sceneOf() });
  await editor.draw(curve((t) => [-14 + 16 * t, 0], 21, 1).map(([x, z, t]) => [x, z, t > 0.52 ? t + 2 : t]));
  await expect(editor.messages).toContainText('It waits 2 s where the pen rested');
  await editor.tool('End area');
  await editor.draw(lasso(4, [7, 0]));
  await editor.baked();
  const { waits } = await editor.crowd();
  expect(waits).toEqual([{ along: expect.closeTo(0.5, 1), for: 2 }]);
  const { agents } = await keyframesOf(editor);
  for (const { position } of agents) expect(Math.hypot(position.at(-3) - 6.85, position.at(-1))).toBeLessThan(4.3);
});

test("a mover takes its path from a file's animated node", async ({ editor, page }) => {
  const path = [
    [-8, 5, 1],
    [0, 5, 2],
    [0, 13, 3],
  ];
  const [layout, fbx] = ['layout.json', 'layout.fbx'].map((name) => test.info().outputPath(name));
  writeFileSync(
    layout,
    JSON.stringify(sceneOf({ duration: 4, crowds: [walk({ count: 1 })], movers: [{ name: 'car', path }] })),
  );
  bakedByCommand(layout, fbx);
  await editor.start({ scene: sceneOf() });
  await editor.tool('Mover');
  const chooser = page.waitForEvent('filechooser');
  await editor.button('From a file…').click();
  await (await chooser).setFiles(fbx);
  await editor.field('Node').selectOption('car');
  await editor.button('Add mover').click();
  await expect(editor.field('Name')).toHaveValue('car 1');
  expect((await editor.scene()).movers[0].path).toEqual(expect.arrayContaining(path));
});

test('watchers follow a mover through a new name, and let go of one that is deleted', async ({ editor, page }) => {
  const area = [
    [-4, 4],
    [4, 4],
    [4, 8],
    [-4, 8],
  ];
  const movers = [
    {
      name: 'float',
      path: [
        [-12, -6, 0],
        [12, -6, 10],
      ],
    },
  ];
  await editor.start({ scene: sceneOf({ crowds: [walk(), { name: 'kerb', count: 20, area }], movers }) });
  await editor.tool('Watch');
  await editor.draw(line([0, 6], [3, -6]));
  await editor.tool('Select');
  await editor.tap([6, -6]);
  await editor.fill('Name', 'king');
  expect((await editor.crowd(1)).watch).toBe('king');
  await page.keyboard.press('Delete');
  expect(await editor.crowd(1)).not.toHaveProperty('watch');

  await editor.button('kerb').first().click();
  await editor.fill('Count', 500);
  await expect(editor.messages).toContainText('is too small for the 500 of "kerb"');
});
