// Gives the browser tests a Chromium: the system's, else Debian's package when run as root, else Playwright's own.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser } from './find-browser.mjs';

const succeeds = (command) => spawnSync(command, { stdio: 'inherit', shell: true }).status === 0;
const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');

const ready =
  findBrowser() ||
  (canUseApt && succeeds('apt-get update -qq && apt-get install -y -qq chromium-headless-shell')) ||
  succeeds('npx playwright install chromium');

if (!ready) {
  console.error('No Chromium was found or could be installed. Install one, or set CHROMIUM to its path.');
  process.exit(1);
}
