import { expect, sceneOf, test, walk } from './editor.ts';

const WINDOWS = [
  [960, 1000],
  [850, 560],
  [768, 1024],
  [600, 800],
  [390, 780],
];

test('in a narrow window no control leaves its part of the page, and there is room to draw', async ({
  editor,
  page,
}) => {
  await editor.start({ scene: sceneOf({ crowds: [walk()], shot: { range: [10, 200] } }) });
  await editor.button('walk').first().click();
  await page.getByTitle('Show timecode').click();
  await editor.fill('Count', 13);
  await editor.autosaved();
  await page.keyboard.press('2');
  await editor.preview.waitFor();
  for (const [width, height] of WINDOWS) {
    await page.setViewportSize({ width, height });
    const misfits = await page.locator('button, select, .entry').evaluateAll((controls) =>
      controls.flatMap((control) => {
        const box = control.getBoundingClientRect();
        const room = control.closest('.view, main, aside, nav, header').getBoundingClientRect();
        const outside = box.left < room.left || box.right > Math.min(room.right, innerWidth);
        return control.checkVisibility() && (outside || box.width < 24) ? [control.outerHTML.slice(0, 160)] : [];
      }),
    );
    expect(misfits, `${width} pixels`).toEqual([]);
    const views = await page.locator('.views').boundingBox();
    expect(Math.min(views.width, views.height), `${width} pixels`).toBeGreaterThan(280);
  }
});
