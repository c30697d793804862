/** The line, from 1, that holds a place in a text. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

export const STOP = Symbol('stop');

/** Visits a text's lines, numbered from 1, without holding them all, until `visit` gives `STOP`. */
export function eachLine(text: string, visit: (line: string, number: number) => unknown): void {
  for (let [start, number] = [0, 1]; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    if (visit(text.slice(start, end), number) === STOP) return;
    start = end + 1;
  }
}
