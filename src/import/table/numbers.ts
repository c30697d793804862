import { InputError } from '../../scene/input-error.ts';
import { bare, isNumber } from './cells.ts';

type Mark = '.' | ',';

const WHOLE = /^-?\d+$/;
const PLAIN = /^-?\d+(\.\d+)?$/;
/** One mark with three digits after it, which may be a decimal mark or may group thousands. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The decimal mark that a number proves its file to have. */
function markShownBy(number: string): Mark | undefined {
  const [dots, commas] = [number.split('.').length - 1, number.split(',').length - 1];
  if (dots > 0 && commas > 0) return number.lastIndexOf('.') > number.lastIndexOf(',') ? '.' : ',';
  if (dots + commas === 0 || EITHER.test(number)) return undefined;
  return dots === 1 || commas > 1 ? '.' : ',';
}

/** Learns a file's decimal mark from all of its numbers, and then reads them. */
export class Numbers {
  private mark: Mark | undefined;
  private doubtful: { cell: string; line: number } | undefined;

  constructor(private readonly delimiter: string) {}

  get isSure(): boolean {
    return this.mark !== undefined;
  }

  learn(cell: string, line: number): void {
    if (this.mark || WHOLE.test(cell) || !isNumber(cell)) return;
    this.mark = markShownBy(bare(cell));
    if (EITHER.test(bare(cell))) this.doubtful ??= { cell, line };
  }

  /** Files with semicolons have decimal commas by custom, and others decimal points. Anything else must be proven. */
  private decimalMark(): Mark {
    const usual = this.delimiter === ';' ? ',' : '.';
    if (this.mark || !this.doubtful || this.doubtful.cell.includes(usual)) return this.mark ?? usual;
    const { cell, line } = this.doubtful;
    const [whole, part] = bare(cell).split(/[.,]/);
    throw new InputError(
      `line ${line}: ${cell} may mean ${whole}${part} or ${whole}.${part}0; write it as one of those`,
    );
  }

  read(cell: string | undefined, line: number, column: string): number {
    const mark = this.decimalMark();
    if (cell && mark === '.' && PLAIN.test(cell) && cell.length < 300) return Number(cell);
    if (!cell) throw new InputError(`line ${line}: ${column} is missing`);
    const number = bare(cell);
    const shown = JSON.stringify(cell.slice(0, 30));
    if (isNumber(number) && (markShownBy(number) ?? mark) !== mark) {
      throw new InputError(
        `line ${line}: ${column} is ${shown}, but the file's other numbers have "${mark}" as their decimal mark`,
      );
    }
    const value = isNumber(number)
      ? Number(number.replace(mark === '.' ? /[,']/g : /[.']/g, '').replace(',', '.'))
      : NaN;
    if (!Number.isFinite(value)) throw new InputError(`line ${line}: ${column} must be a number, not ${shown}`);
    return value;
  }
}
