const CLEAR_LINE = '\r\x1b[K';
let shownProgress = '';

export function clearProgress(): void {
  if (shownProgress) process.stderr.write(CLEAR_LINE);
  shownProgress = '';
}

/** One line that rewrites itself, and only on a terminal. */
export function showProgress(doing: string, share: number): void {
  const line = `${doing} ${Math.floor(100 * Math.min(share, 1))}%`;
  if (!process.stderr.isTTY || line === shownProgress) return;
  process.stderr.write(CLEAR_LINE + line);
  shownProgress = line;
}

/** A name from a file may hold control characters, which must not reach the terminal. */
export const printable = (line: string): string => line.replace(/\p{Cc}+/gu, ' ');

/** One line on standard error. */
export function say(message: string): void {
  clearProgress();
  process.stderr.write(`crowdsketch: ${printable(message)}\n`);
}

/** For a person who is watching. A script's log gets only what went wrong. */
export function sayOnTerminal(message: string): void {
  if (process.stderr.isTTY) say(message);
}

export const warn = (message: string): void => say(`warning: ${message}`);
