import { findBrowser } from '../scripts/find-browser.mjs';

/** WebGL in software, so that no graphics card is needed; the page itself is faster without that detour. */
export const launchOptions = {
  executablePath: findBrowser(),
  args: [
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
    '--disable-gpu-compositing',
    '--disable-accelerated-2d-canvas',
  ],
};
