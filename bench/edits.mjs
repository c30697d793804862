// How soon an edit late in a shot shows in the editor, and its undo: npx tsx bench/edits.mjs [people]
import { cpus } from 'node:os';
import { sceneOf } from '../e2e/editor.ts';
import { withEditor } from '../scripts/with-editor.mjs';
import { createScene } from '../src/scene/parse.ts';
import { STEP } from '../src/sim/clock.ts';
import { STEPS_PER_BLOCK } from '../src/sim/state/samples.ts';
import { bake } from '../src/take/bake.ts';

const PEOPLE = Number(process.argv[2] ?? 5000);
const [MATTERS_AT, DURATION, FPS, TRIES] = [40, 45, 24, 3];

const march = {
  name: 'march',
  count: PEOPLE,
  width: 50,
  arrival: 'leave',
  main: [
    [0, 0],
    [150, 0],
  ],
};
const plain = sceneOf({ duration: DURATION, crowds: [march] });

/** Each is placed by a number, which makes it matter later as it grows. */
const EDITS = {
  Cue: (at) => ({ crowds: [{ ...march, cues: [{ action: 'cower', at }] }] }),
  Stop: (x) => ({
    stops: [
      {
        line: [
          [x, -26],
          [x, 26],
        ],
        closed: [[0, 60]],
      },
    ],
  }),
  Mover: (at) => ({
    movers: [
      {
        name: 'car',
        path: [
          [20, -45, at],
          [20, 45, at + 18],
        ],
      },
    ],
  }),
  Obstacle: (x) => ({ obstacles: [{ kind: 'circle', center: [x, 0], radius: 1.5 }] }),
};
const FIRST_GUESS = { Cue: [40, 1], Stop: [57, 1.35], Mover: [40, 1], Obstacle: [60, 1.35] };

const blocksOf = (scene) => bake(createScene(scene)).recording.blocks;
const before = blocksOf(plain);

/** Seconds at which anyone first moves otherwise. */
function firstEffect(scene) {
  const differs = (block, n) => !Buffer.from(block.buffer).equals(Buffer.from(before[n].buffer));
  return blocksOf(scene).findIndex(differs) * STEPS_PER_BLOCK * STEP;
}

/** Milliseconds from a change of the scene to when its take has the frame at the playhead. */
async function waitFor({ page }, change) {
  await page.evaluate(() => performance.clearMarks());
  await change();
  await page.waitForFunction(() => performance.getEntriesByName('crowdsketch:at-playhead').length > 0, null, {
    polling: 1000,
  });
  return page.evaluate(() => performance.measure('wait', 'crowdsketch:edit', 'crowdsketch:at-playhead').duration);
}

const median = (values) => Math.round(values.toSorted((a, b) => a - b)[values.length >> 1]);

console.log(`${cpus().length} × ${cpus()[0].model}; ${PEOPLE} people; the median of ${TRIES}`);
await withEditor(async (open) => {
  const rows = [];
  for (const [name, edit] of Object.entries(EDITS)) {
    const [guess, perSecond] = FIRST_GUESS[name];
    const place = guess + perSecond * (MATTERS_AT - firstEffect({ ...plain, ...edit(guess) }));
    const editor = await open({ viewport: { width: 1280, height: 720 } });
    const { page } = editor;
    await editor.start();
    await editor.baked();
    const [edits, undos] = [[], []];
    for (let n = 0; n < TRIES; n++) {
      // Undoing the second opening makes the edit. A take that has been baked whole is kept, so each try has its own length.
      const own = { ...plain, duration: DURATION + n };
      await editor.chooseFile('edited.json', JSON.stringify({ ...own, ...edit(place), name: `edited ${n}` }));
      await page.waitForFunction((title) => document.title.startsWith(title), `edited ${n}`);
      await editor.open({ ...own, name: `plain ${n}` });
      await editor.fill('Current frame', MATTERS_AT * FPS);
      edits.push(await waitFor(editor, () => page.keyboard.press('Control+z')));
      if ((await editor.frame()) !== MATTERS_AT * FPS) throw new Error('the playhead has moved');
      await editor.baked();
      undos.push(await waitFor(editor, () => page.keyboard.press('Control+Shift+z')));
    }
    const matters = firstEffect({ ...plain, ...edit(place) }).toFixed(1);
    rows.push({
      edit: name,
      'first matters at, s': matters,
      'shows after, ms': median(edits),
      'undo, ms': median(undos),
    });
    await page.context().close();
  }
  console.table(rows);
});
