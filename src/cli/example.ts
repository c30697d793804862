import { constants, copyFile, readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../scene/input-error.ts';
import { fileError } from './file-error.ts';
import { addExamples } from './flags.ts';
import { packagePath } from './package-path.ts';

const FOLDER = packagePath('assets/examples');

async function copyExample(name: string | undefined): Promise<void> {
  const names = (await readdir(FOLDER)).flatMap((file) => (file.endsWith('.json') ? basename(file, '.json') : []));
  if (name === undefined) return console.log(names.join('\n'));
  const stem = name.toLowerCase().replace(/\.json$/, '');
  if (!names.includes(stem)) {
    throw new InputError(`there is no example named ${JSON.stringify(name)}: choose from ${names.join(', ')}`);
  }
  const file = `${stem}.json`;
  await copyFile(join(FOLDER, file), file, constants.COPYFILE_EXCL).catch((error) => {
    throw fileError(error, 'write', file);
  });
  console.log(`Wrote ${file}. Try: crowdsketch edit ${file}`);
}

export function addExampleCommand(program: Command): void {
  const command = program
    .command('example')
    .description('copy an example scene into this folder, or list them')
    .argument('[name]', 'such as parade, which writes parade.json')
    .action(copyExample);
  addExamples(command, 'example', 'example station');
}
