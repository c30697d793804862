import { isCharacterFile } from '../../import/character/entry.ts';
import { addCharacterFiles } from '../figures/add-character.ts';
import { complain, complainOf, dismissNotice, notify } from '../state/notices.ts';
import { openFile } from '../storage/open.ts';
import { bytesOf, chooseFiles } from './files.ts';
import { usePending } from './pending.ts';
import { findImport, IMPORT_EXTENSIONS } from './read-import.ts';

/** Reads a file and opens its dialog. The scene is not touched until that is confirmed. */
async function importFiles(files: readonly File[]): Promise<void> {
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

export const chooseImport = (): void => chooseFiles([...IMPORT_EXTENSIONS, '.mtl', '.bin'], importFiles);

/** A glTF without animation can be no character. One that cannot be read is left to say so as a character. */
async function isCharacter(file: File): Promise<boolean> {
  const { isAnimated } = await import('../../import/gltf/gltf-file.ts');
  return bytesOf(file, 'set')
    .then(isAnimated)
    .catch(() => true);
}

/** Takes dropped files as a character, an import or a scene, by what they are. */
export async function takeFiles(files: readonly File[]): Promise<void> {
  const model = files.find(({ name }) => isCharacterFile(name));
  if (model && (await isCharacter(model))) await addCharacterFiles(files);
  else if (findImport(files)) await importFiles(files);
  else await openFile(files[0]);
}
