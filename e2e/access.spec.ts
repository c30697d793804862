import AxeBuilder from '@axe-core/playwright';
import { expect, sceneOf, test, walk } from './editor.ts';

const SCENE = sceneOf({
  crowds: [walk({ curves: { speed: [[0.5, 1.2]] }, edits: [{ agent: 0, nudges: [{ time: 2, offset: [0, 0.1] }] }] })],
  obstacles: [
    {
      kind: 'wall',
      points: [
        [0, 4],
        [6, 4],
      ],
    },
  ],
  cameras: [{ name: 'Main', position: [0, 5, 15], target: [0, 0, 0] }],
  shot: { camera: 'Main', range: [10, 200] },
});

test('an accessibility check finds nothing serious in any panel or dialog', async ({ editor, page }) => {
  await editor.start({ scene: SCENE });
  await page.keyboard.press('2');
  const check = async (part) => {
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(part).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
  };
  await editor.button('walk').first().click();
  await check('html');
  await page.keyboard.press('1');
  await page.keyboard.press('.');
  await check('aside');
  for (const name of ['Wall 1', 'Main']) {
    await editor.button(name).click();
    await check('aside');
  }
  for (const [name, text] of [
    ['Scene', 'Frame rate'],
    ['Report', 'Whole take'],
  ]) {
    await page.getByRole('tab', { name }).click();
    await page.getByText(text).waitFor();
    await check('aside');
  }
  for (const key of ['?', 'Alt+o', 'Shift+E', 'Control+e']) {
    await page.keyboard.press(key);
    await page.getByRole('dialog').waitFor();
    await check('dialog');
    await page.keyboard.press('Escape');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
  }
});

test('the keyboard alone selects, moves, times, shapes and hides', async ({ editor, page }) => {
  await editor.start({ scene: sceneOf({ crowds: [walk({ arriveAt: 20 })] }) });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (locator) => {
    const target = await locator.elementHandle();
    for (let presses = 0; !(await target.evaluate((it) => it === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(150);
      await press('Tab');
    }
  };
  await tabTo(editor.button('walk').first());
  await press('Enter', 'Alt+ArrowDown', 'Shift+R');
  await tabTo(page.getByRole('slider', { name: 'walk arrives' }));
  await press('PageUp', 'ArrowRight', 'ArrowRight');
  await tabTo(editor.button('Add a speed key'));
  await press('Enter', 'Tab', 'Tab', 'ArrowUp', '.', '.', 'h');
  const crowd = await editor.crowd();
  expect(crowd).toMatchObject({
    main: [
      [12, 0.25],
      [-12, 0.25],
    ],
    arriveAt: 20.5,
    edits: [{ agent: 1, hidden: true }],
  });
  expect(crowd.curves.speed[1][1]).toBeGreaterThan(1);
  await press('?');
  await expect(page.getByRole('dialog')).toContainText('Another take');
});

test.describe('on a small, dense screen', () => {
  test.use({ viewport: { width: 1024, height: 600 }, deviceScaleFactor: 2 });

  test('every control is in view, and large enough for a pen', async ({ editor, page }) => {
    await editor.start({ scene: SCENE });
    await editor.button('walk').first().click();
    await page.getByTitle('Show timecode').click();
    await page.keyboard.press('2');
    await editor.preview.waitFor();
    const misfits = await page.locator('button, select, [role=slider], .entry').evaluateAll((controls) =>
      controls.flatMap((control) => {
        const { left, right, bottom, width, height } = control.getBoundingClientRect();
        const room = control.closest('main, aside, nav, header').getBoundingClientRect();
        const outside =
          left < room.left || right > room.right || (bottom > innerHeight && !control.closest('.tab-panel'));
        return control.checkVisibility() && (outside || Math.min(width, height) < 24)
          ? [control.outerHTML.slice(0, 160)]
          : [];
      }),
    );
    expect(misfits).toEqual([]);
    for (const view of [editor.plan, editor.preview]) expect((await view.boundingBox()).width).toBeGreaterThan(320);
  });
});
