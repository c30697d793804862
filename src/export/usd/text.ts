// Values as a USD text layer spells them.
import type { Matrix4 } from 'three';

export const ROOT = '/Crowdsketch';

/** Gives each name a prim name of its own: an identifier, as USD demands. */
export function primNames(...reserved: string[]): (name: string) => string {
  const taken = new Set(reserved);
  return (name) => {
    const plain = name.normalize('NFKD').replace(/\p{M}/gu, '');
    const stem = plain.replace(/[^A-Za-z0-9_]/g, '_').replace(/^\d/, '_$&');
    let unique = stem;
    for (let n = 2; !unique || taken.has(unique); n++) unique = `${stem}_${n}`;
    taken.add(unique);
    return unique;
  };
}

export const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, ' ')}"`;
export const tuple = (values: readonly number[]): string => `(${values.join(', ')})`;

/** To five decimals, and never -0. */
export const fine = (value: number): number => Math.round(value * 1e5) / 1e5 + 0;

export function tuples(values: ArrayLike<number>, width: number): string {
  const row = (_: unknown, n: number): string =>
    tuple(Array.from({ length: width }, (_, i) => fine(values[n * width + i])));
  return `[${Array.from({ length: values.length / width }, row).join(', ')}]`;
}

export function matrix({ elements }: Matrix4): string {
  const rows = [0, 4, 8, 12].map((at) => [...elements.slice(at, at + 3), at === 12 ? 1 : 0]);
  return `(${rows.map((row) => tuple(row.map((value) => Math.round(value * 1e8) / 1e8 + 0))).join(', ')})`;
}

export const timeSamples = (times: readonly number[], value: (key: number) => number | string): string =>
  `timeSamples = { ${times.map((time, key) => `${time}: ${value(key)}`).join(', ')} }`;

const indented = (lines: readonly string[]): string => lines.join('\n').replace(/^(?=.)/gm, '    ');

/** A prim, from its first line, its metadata and its contents. */
export function prim(head: string, metadata: readonly string[], contents: readonly string[]): string {
  const about = metadata.length > 0 ? ` (\n${indented(metadata)}\n)` : '';
  return `${head}${about}\n{\n${contents.length > 0 ? `${indented(contents)}\n` : ''}}`;
}

/** A prim for its place so many levels below the layer. */
export const nested = (text: string, levels: number): string => `${text.replace(/^(?=.)/gm, '    '.repeat(levels))}\n`;
