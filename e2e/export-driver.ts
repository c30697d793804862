import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';

export async function openDialog(editor, format) {
  await editor.button('Export').click();
  const dialog = editor.page.getByRole('dialog');
  await dialog.getByRole('radio', { name: format }).check();
  return dialog;
}

/** Exports from the open dialog, and gives the path of the download. */
export async function download({ page }) {
  const click = page.getByRole('dialog').getByRole('button', { name: 'Export', exact: true }).click();
  const [file] = await Promise.all([page.waitForEvent('download', { timeout: 90_000 }), click]);
  return file.path();
}

export function bakedByCommand(scenePath, output, flags = []) {
  execFileSync(process.execPath, ['dist/node/cli.js', 'bake', scenePath, '-o', output, ...flags]);
  return readFileSync(output);
}

export const keyframesIn = (crowd) => JSON.parse(Buffer.from(unzipSync(crowd)['keyframes.json']).toString());
