import Papa from 'papaparse';
import { InputError } from '../../scene/input-error.ts';
import { eachLine, STOP } from '../../scene/lines.ts';
import { decodeText } from '../../scene/text.ts';

/** A space stands for any run of blanks. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
/** Lines that are looked at to find the delimiter. */
const SAMPLED = 200;
const LONGEST_LINE = 100_000;
/** These begin like a comment, but stand for a lost value. */
const SPREADSHEET_ERROR = /^(#N\/A|#[A-Z/0]+[!?]|#{3,})[,;\t]/;
const ROW = /^(?!\s*(#|\/\/))\D*\d/;
const NUMBER = /^[+-]?(\d[\d.,']*|[.,]\d+)(e[+-]?\d+)?$/i;

/** Takes off what spreadsheets and typists put round a number. */
export const bare = (cell: string): string =>
  cell
    .normalize('NFKC')
    .replace(/[\s\u200b-\u200f\ufeff]/g, '')
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(/^[−–]/, '-')
    .replaceAll('’', "'");

export const isNumber = (cell: string): boolean => NUMBER.test(cell) || NUMBER.test(bare(cell));

function split(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return line.trim().split(/\s+/);
  const cells = line.includes('"')
    ? Papa.parse<string[]>(line, { delimiter, newline: '\n' }).data[0]
    : line.split(delimiter);
  return cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
}

/** The one that gives most lines two numbers or more. A comma may be a decimal mark, so the others go before it. */
function delimiterOf(lines: readonly string[]): string {
  const stated = /^"?sep=(.)/i.exec(lines[0] ?? '')?.[1];
  if (stated) return stated;
  const isWhole = (cells: string[]): boolean =>
    cells.every((cell) => !/\d\s+[-\d]/.test(cell) || /^-?\d{1,3}(\s\d{3})+([.,]\d+)?$/.test(cell));
  const scores = DELIMITERS.map(
    (delimiter) =>
      lines
        .map((line) => split(line, delimiter))
        .filter((cells) => isWhole(cells) && cells.filter(isNumber).length >= 2).length,
  );
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

/** Whether a line ends inside a quoted cell, as it does where a spreadsheet's cell has a line break. */
function endsInQuotes(line: string, delimiter: string): boolean {
  if (!line.includes('"') || line.split('"').length % 2 === 1) return false;
  return Papa.parse(line, { delimiter, newline: '\n' }).errors[0]?.code === 'MissingQuotes';
}

type Visit = (cells: string[], line: number, isComment: boolean) => unknown;

function eachRecord(text: string, delimiter: string, visit: Visit): void {
  let [begun, first] = ['', 0];
  const unclosed = (): InputError => new InputError(`line ${first} has a quote that is never closed`);
  eachLine(text, (rest, number) => {
    if (!begun) first = number;
    const line = begun + rest;
    if (line.length > LONGEST_LINE)
      throw begun ? unclosed() : new InputError(`line ${number} is past the limit of 100,000 characters`);
    const mark = SPREADSHEET_ERROR.test(line) ? '' : (/^\s*(#+|\/\/)/.exec(line)?.[0] ?? '');
    const goesOn = (begun && !rest.includes('"')) || (!mark && endsInQuotes(line, delimiter));
    begun = goesOn ? `${line} ` : '';
    if (goesOn) return;
    const cells = split(line.slice(mark.length), delimiter);
    return cells.some((cell) => cell !== '') && visit(cells, first, mark !== '');
  });
  if (begun) throw unclosed();
}

export interface Cells {
  delimiter: string;
  /** The file is not Unicode, and was read as Western European. */
  guessed: boolean;
  /**
   * Visits each line that is not empty, until `visit` gives `STOP`. A comment begins with # or //, which its first cell
   * no longer has.
   */
  each(visit: Visit): void;
  /** How many lines from this one on have a digit and are no comment. It stops counting past `most`. */
  countRows(from: number, most: number): number;
}

export function readCells(file: Uint8Array): Cells {
  const { text, guessed } = decodeText(file);
  if (text.trim() === '') throw new InputError('the file is empty');
  const sample = text.slice(0, 2 * LONGEST_LINE).split('\n');
  const delimiter = delimiterOf(sample.filter((line) => line.trim() && !line.startsWith('#')).slice(0, SAMPLED));
  return {
    delimiter,
    guessed,
    each: (visit) => eachRecord(text, delimiter, visit),
    countRows(from, most) {
      let rows = 0;
      eachLine(text, (line, number) => number >= from && ROW.test(line) && ++rows > most && STOP);
      return rows;
    },
  };
}
