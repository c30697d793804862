// The flags that several commands have.
import { type Command, InvalidArgumentError } from 'commander';
import { MOST_BY_DEFAULT } from './hands.ts';

const MOST_THREADS = 64;

export interface SceneFlags {
  seed?: number;
  fps?: number;
  encoding?: string;
  threads?: number;
}

export function parseNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError('It must be a number, such as 24 or 0.5.');
  return Number(text);
}

/** A script's unset variable arrives as an empty argument. */
export function parsePath(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must name a file.');
  return text;
}

export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    const number = text.trim() === '' ? NaN : Number(text);
    if (Number.isInteger(number) && number >= least && number <= most) return number;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };

function parseSeed(text: string): number {
  if (text.trim() !== '' && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}

export const addEncodingFlag = (command: Command): Command =>
  command.option('--encoding <name>', 'the code page of a scene that is not Unicode, such as windows-1250');

/** For a command that simulates. */
export const addSceneFlags = (command: Command): Command =>
  addEncodingFlag(
    command
      .option('--seed <n>', "replace the scene's seed", parseSeed)
      .option('--fps <n>', "replace the scene's frames a second", parseNumber)
      .option(
        '--threads <n>',
        `threads to use; the result is the same (default: one a core, up to ${MOST_BY_DEFAULT})`,
        wholeNumber(1, MOST_THREADS),
      ),
  );

export const addExamples = (command: Command, ...lines: string[]): Command =>
  command.addHelpText('after', `\nExamples:\n${lines.map((line) => `  crowdsketch ${line}`).join('\n')}`);
