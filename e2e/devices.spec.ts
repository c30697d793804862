import { expect, line, test } from './editor.ts';

test('the browser is asked to keep the autosave, and a refusal is shown', async ({ editor, page }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => !!localStorage.getItem('promised');
  });
  await editor.start();
  await editor.draw(line([-8, 12], [8, 12]));
  await expect(page.getByText('the browser may clear it')).toBeVisible();
  await page.evaluate(() => localStorage.setItem('promised', 'yes'));
  await page.reload();
  await editor.baked();
  await editor.draw(line([-8, -12], [8, -12]));
  await editor.autosaved();
  await expect(page.getByText('the browser may clear it')).toBeHidden();
});

test('on what calls itself a Mac with a touch screen, no file is greyed out, and Scribble gets no stroke', async ({
  editor,
  page,
}) => {
  await page.addInitScript(() => {
    Object.defineProperties(navigator, {
      userAgent: { value: 'Mozilla/5.0 (Macintosh)' },
      maxTouchPoints: { value: 5 },
    });
  });
  await editor.start();
  await page.getByRole('tab', { name: 'Shot' }).click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), editor.button('Import a camera…').click()]);
  expect(await chooser.element().evaluate(({ accept }) => accept)).toBe('');
  const touch = (canvas) => !canvas.dispatchEvent(new Event('touchmove', { bubbles: true, cancelable: true }));
  expect(await page.locator('canvas').first().evaluate(touch)).toBe(true);
});
