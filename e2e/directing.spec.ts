import { curve, expect, line, sceneOf, test, walk } from './editor.ts';
import { exported, placesOf } from './keyframes.ts';
import { moveIn } from './tutorial-steps.ts';

const agentsOf = async (editor) => JSON.parse(await exported(editor)).agents;

test('a whole shot: two crowds, a wall, a part redrawn, an arrival, a hidden person, a reload and an export', async ({
  editor,
  page,
}) => {
  await editor.start();
  await editor.button('File').click();
  await page.getByRole('menuitem', { name: 'New scene' }).click();
  await editor.fill('People', 10);
  await editor.draw(line([-14, -6], [14, -6]));
  await editor.fill('Name', 'Band');
  await editor.draw(line([-16, 12], [10, 12]));
  await editor.tool('Wall');
  await editor.draw(line([0, 9], [0, 14]));
  await editor.tool('Redraw');
  await editor.draw(curve((t) => [16 * t - 8, -6 - 6 * Math.sin(Math.PI * t)]));
  await editor.baked();
  await editor.drag(page.getByRole('slider', { name: 'Band arrives' }), [-90, 0]);
  await editor.baked();

  await page.keyboard.press('Home');
  const unedited = await agentsOf(editor);
  await editor.tool('Select');
  await editor.tap(placesOf(unedited.find(({ id }) => id === 'Crowd 2.3'))[0]);
  await expect(editor.field('Number')).toHaveValue('3');
  await editor.button('Hide').click();
  await editor.autosaved();
  const scene = await editor.scene();

  await page.reload();
  await editor.baked();
  expect(await editor.scene()).toEqual(scene);
  const agents = await agentsOf(editor);
  expect(agents).toEqual(unedited.filter(({ id }) => id !== 'Crowd 2.3'));
  expect(agents).toHaveLength(19);
  for (const agent of agents) {
    const places = placesOf(agent);
    if (agent.crowd === 'Band') expect(Math.min(...places.map(([, z]) => z))).toBeLessThan(-9);
    else expect(Math.abs(places.find(([x]) => x > 0)[1] - 11.5)).toBeGreaterThan(2.3);
  }

  const { arriveAt } = scene.crowds[0];
  expect(arriveAt).toBeLessThan(25);
  await page.getByRole('tab', { name: 'Report' }).click();
  const mean = await page.locator('.figures > div', { hasText: 'Mean arrival' }).first().locator('dd').textContent();
  expect(Math.abs(Number.parseFloat(mean) - arriveAt)).toBeLessThan(1);
});

test("a crowd's bar moves it in time, and an arrival that legs cannot make is said", async ({ editor, page }) => {
  await editor.start({ scene: sceneOf({ crowds: [walk({ arriveAt: 20 })] }) });
  await editor.drag(page.getByRole('slider', { name: 'Move walk in time' }), [100, 0]);
  const { delay, arriveAt } = await editor.crowd();
  expect(delay).toBeGreaterThan(1);
  expect(arriveAt - delay).toBeCloseTo(20);
  await page.keyboard.press('Control+z');
  expect(await editor.crowd()).toMatchObject({ delay: 0, arriveAt: 20 });
  await editor.fill('Arrives', 1);
  await expect(editor.messages).toContainText('walk');
  await expect(page.locator('.bar')).toHaveAttribute('data-trouble', 'true');
});

test('a drawn start area holds the crowd', async ({ editor }) => {
  await editor.start({ scene: sceneOf({ crowds: [walk()] }) });
  await editor.tool('Start area');
  await editor.draw(curve((t) => [-12 + 2.5 * Math.cos(6.2 * t), 3 + 2.5 * Math.sin(6.2 * t)]));
  for (const [[x, z]] of (await agentsOf(editor)).map(placesOf)) expect(Math.hypot(x + 12, z - 3)).toBeLessThan(2.6);
});

test('playback keys, timecode and the in and out range', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf({ crowds: [walk()] }) });
  for (const key of [
    'Shift+ArrowRight',
    'ArrowRight',
    'ArrowRight',
    'ArrowLeft',
    'i',
    'Shift+ArrowRight',
    'o',
    'Home',
    'Shift+L',
  ])
    await page.keyboard.press(key);
  expect(await editor.frame()).toBe(11);
  expect((await editor.scene()).shot.range).toEqual([11, 21]);
  await page.keyboard.press('Space');
  await expect.poll(() => editor.frame()).toBe(21);
  await expect(editor.button('Play')).toBeVisible();
  await page.getByTitle('Show timecode').click();
  await editor.fill('Current frame', '2:05');
  await expect(editor.field('Current frame')).toHaveValue('00:00:02:05');
  expect(await editor.frame()).toBe(53);
});

test('a person is picked in 3D and nudged on the plan; the edit outlasts a bake, and its overlap is flagged', async ({
  editor,
  page,
}) => {
  const pair = walk({
    count: 2,
    irregularity: 0,
    starts: [
      [-12, -1],
      [-12, 1],
    ],
  });
  const cameras = [{ name: 'Close', position: [-6, 1, 1], target: [-12, 1, 1] }];
  await editor.start({ scene: sceneOf({ crowds: [pair], cameras, shot: { camera: 'Close' } }) });
  await page.keyboard.press('2');
  await editor.preview.click();
  await expect(editor.field('Number')).toHaveValue('1');
  await page.keyboard.press('1');
  await editor.field('Colour').fill('#ff00aa');
  await editor.tool('Select');
  await editor.draw(line([-12, 1], [-12, -1]));
  await page.getByRole('tab', { name: 'Scene' }).click();
  await editor.fill('Seed', 5);
  expect((await editor.crowd()).edits).toEqual([
    { agent: 1, color: '#ff00aa', nudges: [{ time: 0, falloff: 3, offset: [0, expect.closeTo(-2, 1)] }] },
  ]);
  await page.getByRole('tab', { name: 'Report' }).click();
  await expect(page.locator('.warning-finding', { hasText: /edit/i })).toBeVisible();
});

test('a locked crowd keeps its motion, while another take reseeds its neighbour', async ({ editor, page }) => {
  await editor.start({
    scene: sceneOf({
      crowds: [
        walk(),
        walk({
          name: 'other',
          main: [
            [0, -12],
            [0, 12],
          ],
        }),
      ],
    }),
  });
  const before = await agentsOf(editor);
  await editor.button('Lock walk').click();
  await expect(editor.button('Lock walk')).toHaveAttribute('aria-pressed', 'true');
  await editor.tool('Bend');
  await editor.draw(line([6, 0], [6, 3]));
  await expect(editor.messages).toContainText('walk is locked');
  await editor.button('other').first().click();
  await editor.button('Another take').click();
  const after = await agentsOf(editor);
  const motion = (agents, crowd) => agents.filter((it) => it.crowd === crowd).map((it) => placesOf(it).slice(0, 8));
  expect(motion(after, 'walk')).toEqual(motion(before, 'walk'));
  expect(motion(after, 'other')).not.toEqual(motion(before, 'other'));

  await page.getByRole('region', { name: 'Outliner' }).getByText('walk').dblclick();
  await page.keyboard.type('heroes\n');
  await editor.button('Hide other').click();
  await editor.button('Solo other').click();
  const renamed = await agentsOf(editor);
  expect(renamed).toHaveLength(12);
  expect(motion(renamed, 'heroes')).toEqual(motion(before, 'walk'));
});

test('a view is saved as a camera that follows a crowd, through a rename and until it is deleted', async ({
  editor,
  page,
}) => {
  await editor.start({ scene: sceneOf({ crowds: [walk()] }) });
  await page.keyboard.press('Shift+K');
  await editor.fill('Focal length', 85);
  await editor.field('Follows').selectOption({ label: 'walk' });
  await editor.button('walk').first().click();
  await editor.fill('Name', 'runners');
  expect(await editor.scene()).toMatchObject({
    shot: { camera: 'Camera 1' },
    cameras: [{ focalLength: 85, follow: 'runners' }],
  });
  await page.keyboard.press('Delete');
  expect((await editor.scene()).cameras[0].follow).toBeUndefined();
});

test('a zoomed timeline keeps the frame under the pointer, edits to the frame, and follows the playhead', async ({
  editor,
  page,
}) => {
  await editor.start({ scene: sceneOf({ crowds: [walk({ delay: 5 })] }) });
  const ruler = await page.getByRole('slider', { name: 'Playhead' }).boundingBox();
  const frameAt = async (x) => {
    await page.mouse.click(x, ruler.y + 10);
    return editor.frame();
  };
  const start = page.getByRole('slider', { name: 'walk sets off' });
  const x = Math.round((await start.boundingBox()).x + 9);
  const frame = await frameAt(x);
  await page.mouse.wheel(0, -5000);
  const scrollBar = page.getByRole('slider', { name: 'First frame shown' });
  await scrollBar.waitFor();
  const pixelsAFrame = ruler.width / 20;
  expect([await frameAt(x), await frameAt(x + 4 * pixelsAFrame)]).toEqual([frame, frame + 4]);
  await editor.drag(start, [3 * pixelsAFrame, 0]);
  expect((await editor.crowd()).delay).toBe(123 / 24);
  await editor.baked();
  await editor.fill('Current frame', 400);
  await expect(scrollBar).toHaveAttribute('aria-valuenow', '399');
  for (let i = 0; i < 6; i++) await page.keyboard.press('Shift+Z');
  await expect(scrollBar).toBeHidden();
});

test('a take that is too long to bake says so until it is mended, and offers its first minute', async ({ editor }) => {
  await editor.start({
    scene: sceneOf({
      crowds: [
        walk({
          main: [
            [0, 0],
            [400, 0],
          ],
          pace: 10,
          count: 1,
        }),
      ],
    }),
  });
  await editor.button('walk').first().click();
  await editor.fill('Pace', 0.05);
  await expect(editor.messages).toContainText(/Could not bake: the take would last 2\.\d hours/);
  await editor.fill('Name', 'crawl');
  await editor.button('Bake one minute').click();
  await editor.baked();
  await expect(editor.button('/ 1439 frames')).toBeVisible();
});

test('a selected camera is moved in on a place with the wheel, and one button', async ({ editor, page }) => {
  const cameras = [{ name: 'Main', position: [0, 20, 20], target: [0, 0, 0] }];
  await editor.start({ scene: sceneOf({ cameras, shot: { camera: 'Main' } }), layout: '3d' });
  await editor.button('Main').click();
  await moveIn(editor, [0.8, 0.5], Math.log(2) / 0.0015);
  await editor.button('Move Main here').click();
  const [{ position, target }] = (await editor.scene()).cameras;
  expect(position[1]).toBeCloseTo(10, 1);
  expect(target[0]).toBeGreaterThan(3);
  await expect(page.getByRole('heading', { name: 'Main · 35 mm' })).toBeVisible();
});

test('the panels keep their size and folds, and Enter in a clicked field gives the keys back', async ({
  editor,
  page,
}) => {
  await editor.start({ scene: sceneOf({ crowds: [walk()] }) });
  await editor.button('Rename shot').click();
  await page.keyboard.type('Take two\n');
  await editor.field('Current frame').click();
  await page.keyboard.type('30\ni');
  expect(await editor.scene()).toMatchObject({ name: 'Take two', shot: { range: [30, expect.any(Number)] } });

  const timelineTop = async () => (await page.getByRole('region', { name: 'Timeline' }).boundingBox()).y;
  const top = await timelineTop();
  await editor.drag(page.getByRole('separator', { name: 'Height of the timeline' }), [0, -100]);
  await editor.button('walk').first().click();
  await page.locator('summary', { hasText: 'Along the route' }).click();
  await expect.poll(() => page.evaluate(() => localStorage['crowdsketch-preferences'])).toContain('Along the route');
  await editor.autosaved();
  await page.reload();
  await editor.button('walk').first().click();
  await expect(editor.field('Count')).toBeVisible();
  await expect(editor.field('Speed along the route')).toBeHidden();
  expect(await timelineTop()).toBeCloseTo(top - 100, 0);
});
