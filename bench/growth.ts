import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';

export const machine = (): string => `${cpus()[0].model}, Node ${process.version}`;

export const peakMegabytes = (): number => process.resourceUsage().maxRSS / 1000;

/**
 * Runs this script again with a case's name and each of two sizes, so that each peak is that process's own. The script
 * prints a list of figures; this gives a table's cell for each, with how much it grew.
 */
export function growth(name: string, sizes: readonly number[]): string[] {
  const [small, large] = sizes.map((size): number[] => {
    const command = [...process.execArgv, process.argv[1], name, String(size)];
    return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }));
  });
  const shown = (value: number): number => Number(value.toPrecision(value < 10 ? 2 : 3));
  return small.map((value, i) => `${shown(value)} → ${shown(large[i])} (${(large[i] / value).toFixed(1)}×)`);
}
