import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function firstOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** The headless shell comes first: a whole browser spends over a second of each test on its own window. */
const CHROMIUMS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The Chromium that CHROMIUM names or the first on PATH; undefined leaves the choice to Playwright. */
export const findBrowser = () => process.env.CHROMIUM ?? firstOnPath(CHROMIUMS);

/** The Firefox that FIREFOX names, or the first on PATH. */
export const findFirefox = () => process.env.FIREFOX ?? firstOnPath(['firefox-esr', 'firefox']);
