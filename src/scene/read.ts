import { InputError } from './input-error.ts';
import { parseJson } from './json.ts';
import { inOwnCase } from './letter-case.ts';
import { LIMITS } from './limits.ts';
import { lineAt } from './lines.ts';
import { checkListsOfPoints } from './long-lists.ts';
import { parseScene } from './parse.ts';
import type { Scene } from './schema/scene.ts';
import { decodeText } from './text.ts';

/** Call with a file's size before reading it. */
export function checkSceneSize(bytes: number): void {
  if (bytes <= LIMITS.sceneBytes) return;
  throw new InputError(`the file is past the limit of ${LIMITS.sceneBytes / 1e6} MB for a scene`);
}

export interface ReadOptions {
  /** The code page of a file that is not Unicode, such as "windows-1250" or "shift_jis". */
  encoding?: string;
  /** Is told when a file is not Unicode and was taken for Western European. */
  onWarning?: (message: string) => void;
}

/** What no Western word has: three accented letters in a row, or a sign that is a letter in another code page. */
const NOT_WESTERN = /[^\0-\x7f]{3}|[\x80-\x9f¡-¯±-¿×÷ƒ†‡ˆ‰˜]/;

/** Names seed the random numbers, so a guess at their letters is made only where it is likely, and is told. */
function checkGuess(text: string, onWarning: ReadOptions['onWarning']): void {
  const advice = 'save it as UTF-8, or give the command its --encoding';
  const strange = text.search(NOT_WESTERN);
  if (strange >= 0)
    throw new InputError(`line ${lineAt(text, strange)} is not UTF-8, and its code page is unclear: ${advice}`);
  const at = text.search(/[^\0-\x7f]/);
  const [word] = text.slice(text.lastIndexOf('"', at) + 1, at + 30).split('"');
  onWarning?.(
    `the file is not UTF-8, so line ${lineAt(text, at)} was read as Western European, "${word}"; if that is wrong, ${advice}`,
  );
}

/** A scene from a file's bytes or text. Throws an `InputError` that names what is wrong. */
export function readScene(file: Uint8Array | string, { encoding, onWarning }: ReadOptions = {}): Scene {
  checkSceneSize(file.length);
  const { text, guessed } = decodeText(file, encoding);
  if (text.slice(0, 1000).includes('\0')) throw new InputError('this is not a Crowdsketch scene, which is JSON text');
  if (guessed) checkGuess(text, onWarning);
  checkListsOfPoints(text);
  const data = parseJson(text);
  try {
    return parseScene(data);
  } catch (error) {
    if (!(error instanceof InputError) || error.message.includes('past the limit')) throw error;
    return parseScene(inOwnCase(data));
  }
}
