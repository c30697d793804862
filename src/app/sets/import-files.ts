import { complain, complainOf, dismissNotice, notify } from '../state/notices.ts';
import { chooseFiles } from '../ui/choose-files.ts';
import { takeCameras } from './camera-files.ts';
import { usePending } from './pending.ts';
import { COMPANION_EXTENSIONS, findImport, IMPORT_EXTENSIONS } from './read-import.ts';

/** Reads a file and opens its dialog. The scene is not touched until that is confirmed. */
export async function importFiles(files: readonly File[]): Promise<void> {
  if ((await takeCameras(files)) === 'taken') return;
  const found = findImport(files);
  if (!found) return complain(`Could not import ${files[0]?.name}: it must end in ${IMPORT_EXTENSIONS.join(', ')}.`);
  const { file, read } = found;
  notify(`Reading ${file.name}…`);
  try {
    const name =
      file.name
        .replace(/\.gz$/i, '')
        .replace(/\.[^.]*$/, '')
        .slice(0, 180) || 'import';
    usePending.setState({ pending: { name, ...(await read()) } });
    dismissNotice();
  } catch (error) {
    complainOf(`Could not import ${file.name}`, error);
  }
}

export const chooseImport = (): void => chooseFiles([...IMPORT_EXTENSIONS, ...COMPANION_EXTENSIONS], importFiles);
