// From pen-up to the first baked frames in the page: npx tsx bench/pen-up.mjs [COUNT...]
import { cpus } from 'node:os';
import { curve, sceneOf } from '../e2e/editor.ts';
import { withEditor } from '../scripts/with-editor.mjs';

const STROKES = 15;
const counts = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [200];

/** A 50 m wave of 200 samples, a little different each time. */
const wave = (n) => curve((t) => [36 * t - 18, 8 * Math.sin(2 * Math.PI * t + n)], 200, 1.5);

async function measure(editor, n) {
  const { page } = editor;
  const pixels = await editor.toPixels(wave(n));
  await editor.drawPixels(pixels, { lift: false });
  await page.evaluate(() => {
    performance.clearMarks();
    addEventListener('pointerup', (event) => performance.mark('pen-up', { startTime: event.timeStamp }), {
      once: true,
      capture: true,
    });
  });
  // With no timestamp of ours, the browser stamps the event as it comes in, so that any wait in its queue counts.
  const [x, y] = pixels.at(-1);
  await editor.session.send('Input.dispatchMouseEvent', {
    type: 'mouseReleased',
    pointerType: 'pen',
    button: 'left',
    x,
    y,
  });
  await page.waitForFunction(() => performance.getEntriesByName('crowdsketch:first-frames').length > 0, null, {
    polling: 250,
  });
  const milliseconds = await page.evaluate(
    () => performance.measure('wait', 'pen-up', 'crowdsketch:first-frames').duration,
  );
  await page.keyboard.press('Control+z');
  await page.waitForTimeout(700);
  return milliseconds;
}

console.log(`${cpus().length} × ${cpus()[0].model}, WebGL in software; ${STROKES} strokes each`);
await withEditor(async (open) => {
  const rows = [];
  for (const count of counts) {
    for (const layout of ['plan', 'both']) {
      const editor = await open({ viewport: { width: 1280, height: 720 } });
      await editor.start({ layout });
      await editor.baked();
      await editor.open(sceneOf());
      await editor.fill('People', count);
      // As long as it takes to pick up the pen.
      await editor.page.waitForTimeout(1000);
      const times = [];
      for (let n = 0; n < STROKES; n++) times.push(Math.round(await measure(editor, n)));
      const sorted = times.toSorted((a, b) => a - b);
      rows.push({
        agents: count,
        views: layout,
        'first, ms': times[0],
        'median, ms': sorted[STROKES >> 1],
        'worst, ms': sorted.at(-1),
      });
      await editor.page.context().close();
    }
  }
  console.table(rows);
});
