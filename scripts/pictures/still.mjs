import { execFileSync } from 'node:child_process';

/** Milliseconds for a software renderer to draw the 3D view. */
const DRAWING_TIME = 2500;

export const ffmpeg = (flags, input) => execFileSync('ffmpeg', ['-v', 'error', '-y', ...flags], { input });

/** Saves the window as a PNG of 256 colours, which keeps text sharp at a third of the size. */
export async function saveStill({ page }, name) {
  await page.mouse.move(page.viewportSize().width / 2, 2);
  await page.waitForTimeout(DRAWING_TIME);
  const palette = 'split[a][b];[a]palettegen=reserve_transparent=0[p];[b][p]paletteuse=dither=none';
  ffmpeg(['-i', '-', '-vf', palette, `docs/images/${name}.png`], await page.screenshot());
}
