import { InputError } from '../../scene/input-error.ts';
import { STOP } from '../../scene/lines.ts';
import { checkFileSize, IMPORT_LIMITS, limitsOf } from '../limits.ts';
import { isNumber, readCells } from './cells.ts';
import { Numbers } from './numbers.ts';

export interface Column {
  /** As the file has it, or "column 2". */
  name: string;
  /** The words of its name in lower case, such as "pos", "x" and "cm"; none without a header. */
  words: string[];
  index: number;
}

export interface Row {
  line: number;
  text(column: Column): string;
  number(column: Column): number;
}

/** A table as people save it: in any delimiter and encoding, with or without a title, a header and comments. */
export interface Table {
  columns: Column[];
  hasHeader: boolean;
  /** The file is not Unicode, and was read as Western European. */
  guessed: boolean;
  /** What stands above the first row. */
  preamble: string;
  firstRow: string[];
  each(visit: (row: Row) => void): void;
}

const wordsOf = (name: string): string[] =>
  name
    .normalize('NFKC')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/[\p{L}\d]+/gu) ?? [];

const isData = (cells: readonly string[]): boolean => {
  const numbers = cells.filter(isNumber).length;
  const lost = cells.filter((cell) => /^(#|nan$|n\/a$|-?inf)/i.test(cell)).length;
  return numbers >= 1 && numbers + lost >= 2 && 3 * numbers >= cells.filter(Boolean).length;
};

const namesPlace = (words: string[][]): boolean =>
  words.some((cell) => cell.includes('x')) &&
  words.some((cell) => !cell.includes('x') && (cell.includes('y') || cell.includes('z')));

interface Line {
  cells: string[];
  isComment: boolean;
}

/** The last of the lines above the rows that names a place. `width` is the first row's count of cells. */
function headerAmong(above: readonly Line[], width: number): string[] | undefined {
  // A comment or a line of one cell is more often prose, so it must have a word for each column.
  const candidates = above.flatMap(({ cells, isComment }) => {
    if (cells.length > 1 && !isComment) return [cells];
    const words = cells.length === 1 ? cells[0].split(/\s+/) : cells;
    return words.length === width ? [words] : [];
  });
  const header = candidates.findLast((cells) => namesPlace(cells.map(wordsOf)));
  const last = above.at(-1);
  if (header || !last || last.isComment || last.cells.filter(Boolean).length < width) return header;
  const shown = last.cells.slice(0, 12).map((cell) => JSON.stringify(cell.slice(0, 30)));
  throw new InputError(`its header names no x and y: it has ${shown.join(', ')}`);
}

export function readTable(file: Uint8Array, kind: 'CSV of points' | 'recording'): Table {
  checkFileSize(kind, file.length);
  const checkLimit = limitsOf(kind);
  const { delimiter, guessed, each, countRows } = readCells(file);
  const numbers = new Numbers(delimiter);
  const above: Line[] = [];
  let firstLine = 0;
  let firstRow: string[] = [];
  each((cells, line, isComment) => {
    checkLimit(cells.length, 'columns');
    if (firstLine === 0 && (isComment || !isData(cells))) {
      if (above.push({ cells, isComment }) > 1000) above.shift();
    } else if (!isComment) {
      if (firstLine === 0) {
        [firstLine, firstRow] = [line, cells];
        checkLimit(countRows(line, IMPORT_LIMITS[kind].rows), 'rows');
      }
      for (const cell of cells) numbers.learn(cell, line);
    }
    return numbers.isSure && STOP;
  });
  if (firstLine === 0) throw new InputError('it has no row of numbers');

  const width = firstRow.findLastIndex(Boolean) + 1;
  const header = headerAmong(above, width);
  const repeated = header?.join().toLowerCase();
  const names = header ?? Array.from({ length: width }, (_, i) => `column ${i + 1}`);
  return {
    columns: names.map((name, index) => ({ name, index, words: header ? wordsOf(name) : [] })),
    firstRow,
    guessed,
    hasHeader: header !== undefined,
    preamble: above.map(({ cells }) => cells.join(' ')).join('\n'),
    each: (visit) =>
      each((cells, line, isComment) => {
        if (isComment || line < firstLine || (!isNumber(cells[0]) && cells.join().toLowerCase() === repeated)) return;
        if (cells.findLastIndex(Boolean) >= names.length) {
          throw new InputError(`line ${line} has ${cells.length} cells, but the table has ${names.length} columns`);
        }
        visit({
          line,
          text: ({ index }) => cells[index] ?? '',
          number: ({ index, name }) => numbers.read(cells[index], line, name),
        });
      }),
  };
}

/** The column that is named by one of the words: by that word alone, or else with the fewest others. */
export function columnNamed(columns: readonly Column[], ...words: string[]): Column | undefined {
  const named = columns.filter((column) => column.words.some((word) => words.includes(word)));
  const [best, second] = named.sort((a, b) => a.words.length - b.words.length);
  if (second?.words.join() !== (best?.words.join() ?? '')) return best;
  throw new InputError(`two of its columns are named ${JSON.stringify(best.name)}`);
}
