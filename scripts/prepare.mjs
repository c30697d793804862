// npm runs this before it builds the package for `npm pack` or for an install from git.
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/vite')) {
  // npm would fetch no build tools, and then link the command to a temporary clone that it deletes.
  if (process.env.npm_config_global === 'true') {
    console.error(
      'npm cannot build Crowdsketch during a global install. Run "npm pack" with the same URL or folder,\n' +
        'and then "npm install --global" with the file that it makes.',
    );
    process.exit(1);
  }
  await import('./install-packages.mjs');
}
