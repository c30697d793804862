import { fieldName } from './explain.ts';
import { InputError } from './input-error.ts';
import { LIMITS } from './limits.ts';
import { TOO_MANY_POINTS } from './schema/shapes.ts';

/** Characters. A shorter text is parsed in a moment, and the schema then says the same. */
const WORTH_A_LOOK = 4_000_000;

const [QUOTE, COMMA, SLASH, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN, CLOSE] = [...'",/\\[]{}'].map((c) =>
  c.charCodeAt(0),
);

function stringEnd(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((end - before) % 2 === 1) return end;
  }
  return text.length;
}

/**
 * Refuses a list of too many points as soon as a scene's text reaches it, where parsing millions of them would take
 * seconds. It gives up at a comment, and leaves all other faults to the parser.
 */
export function checkListsOfPoints(text: string): void {
  if (text.length < WORTH_A_LOOK) return;
  /** An index for each open list; for each open object its present key, or '' before one. */
  const path: (number | string)[] = [];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const last = path.length - 1;
    if (code === COMMA && last >= 0) {
      path[last] = typeof path[last] === 'number' ? path[last] + 1 : '';
    } else if (code === OPEN_LIST) {
      if (path[last] === LIMITS.strokePoints && /^\s*[-\d]/.test(text.slice(at + 1, at + 99))) {
        throw new InputError(`${fieldName(path.slice(0, Math.min(last, 8)))} ${TOO_MANY_POINTS}`);
      }
      path.push(0);
    } else if (code === QUOTE) {
      const start = at;
      at = stringEnd(text, start);
      if (path[last] === '') path[last] = text.slice(start + 1, Math.min(at, start + 40));
    } else if (code === OPEN) path.push('');
    else if (code === CLOSE || code === CLOSE_LIST) path.pop();
    else if (code === SLASH) return;
    if (last > 100) return;
  }
}
