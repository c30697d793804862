import { moveIn, STROKES } from '../../e2e/tutorial-steps.ts';
import { ffmpeg } from './still.mjs';

const PICTURES_A_SECOND = 12.5;
const PICTURES_A_STROKE = 13;

/** Runs in the page. Its time moves only when told, so that the film is even however slowly it is drawn. */
function holdClock() {
  const request = requestAnimationFrame;
  window.filmTime = 0;
  performance.now = () => window.filmTime;
  window.requestAnimationFrame = (draw) => request(() => draw(window.filmTime));
}

/** Runs in the page. The playhead, the plan and the 3D view each need a turn. */
async function passTime(milliseconds) {
  window.filmTime += milliseconds;
  for (let turn = 0; turn < 4; turn++) await new Promise(requestAnimationFrame);
}

/** The README's film: a route is drawn, its sides shape it, and the crowd walks. */
export async function movingPicture(open) {
  const editor = await open({ viewport: { width: 1120, height: 640 } });
  const { page } = editor;
  await page.addInitScript(holdClock);
  await editor.start({ layout: 'both' });
  await page.keyboard.press('Alt+n');
  await editor.fill('People', 80);
  await editor.field('Playback speed').selectOption('2');

  const pictures = [];
  async function film(count) {
    for (let i = 0; i < count; i++) {
      await page.evaluate(passTime, 1000 / PICTURES_A_SECOND);
      pictures.push(await page.screenshot());
    }
  }
  async function draw(stroke) {
    let sent = 0;
    await editor.draw(stroke, { between: () => film(++sent % Math.round(stroke.length / PICTURES_A_STROKE) ? 0 : 1) });
    await editor.baked();
  }

  await film(5);
  await draw(STROKES.route);
  await moveIn(editor, [0.5, 0.5], 200);
  await film(14);
  await page.keyboard.press('e');
  for (const side of STROKES.sides) {
    await draw(side);
    await film(4);
  }
  await film(12);

  await editor.field('Playback speed').selectOption('1');
  await editor.field('Playback speed').blur();
  await moveIn(editor, [0.5, 0.52], 660);
  await editor.drag(editor.preview, [-230, -35]);
  await film(36);

  const palette = 'split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none:diff_mode=rectangle';
  const input = ['-f', 'image2pipe', '-framerate', String(PICTURES_A_SECOND), '-i', '-'];
  ffmpeg([...input, '-vf', palette, 'docs/images/editor.gif'], Buffer.concat(pictures));
}
