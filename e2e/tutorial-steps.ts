import { curve, line } from './editor.ts';
import { openDialog } from './export-driver.ts';

const middle = (share) => [-13 + 29 * share, 3.5 * Math.sin(5 * share)];

/** A side of the route: smooth at first, then wider and scribbled. */
const side = (sign) =>
  curve(
    (share) => {
      const [x, z] = middle(share);
      const late = Math.min(1, Math.max(0, 4 * share - 1.8));
      return [x, z + sign * (2.6 + 2 * late + 0.6 * late * Math.sin(130 * share + sign))];
    },
    120,
    1.5,
  );

export const STROKES = { route: curve(middle, 40, 1.5), sides: [side(-1), side(1)] };

/** Turns the wheel over a share of the way across and down the 3D view. */
export async function moveIn({ page, preview }, [across, down], pixels) {
  const { x, y, width, height } = await preview.boundingBox();
  await page.mouse.move(x + across * width, y + down * height);
  await page.mouse.wheel(0, -pixels);
}

async function stopAt(editor, frame) {
  await editor.baked();
  await editor.fill('Current frame', frame);
}

/** docs/tutorial.md, step by step from an empty page. A test runs them, and its pictures are taken after each. */
export const TUTORIAL_STEPS = {
  async route(editor) {
    await editor.draw(STROKES.route);
    await stopAt(editor, 240);
  },
  async sides(editor) {
    for (const stroke of STROKES.sides) await editor.draw(stroke);
    await editor.fill('Count', 100);
    await stopAt(editor, 480);
  },
  async timing(editor) {
    await editor.tool('Box');
    await editor.draw(line([-12, -9], [0, -4]));
    await editor.drag(editor.page.getByRole('slider', { name: 'Crowd 1 arrives' }), [-50, 0]);
    await stopAt(editor, 330);
    await editor.page.keyboard.press('i');
    await stopAt(editor, 450);
    await editor.page.keyboard.press('o');
  },
  async camera(editor) {
    await editor.page.keyboard.press('Escape');
    await moveIn(editor, [0.62, 0.5], 600);
    await editor.drag(editor.preview, [-200, -45]);
    await editor.button('Save this view as a camera').click();
  },
  async thousands(editor) {
    await moveIn({ page: editor.page, preview: editor.plan }, [0.5, 0.8], -1000);
    await editor.tool('Draw');
    await editor.draw(
      curve((share) => [-80 + 125 * share, 20 - 115 * share + 12 * Math.sin(Math.PI * share)], 40, 1.5),
    );
    await editor.fill('Width', 36);
    await editor.field('Entry').selectOption({ index: 2 });
    await editor.fill('Count', 5000);
    await stopAt(editor, 450);
  },
  async export(editor) {
    const dialog = await openDialog(editor, 'Crowd package');
    await editor.fill('Heroes', 12);
    await dialog.getByText('of .crowd').waitFor();
  },
};
