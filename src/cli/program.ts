import { Command } from 'commander';
import { description, version } from '../../package.json';
import { addBakeCommand } from './bake.ts';
import { addEditCommand } from './edit.ts';
import { addExampleCommand } from './example.ts';
import { addReportCommand } from './report.ts';
import { say } from './terminal.ts';

export function createProgram(): Command {
  const program = new Command('crowdsketch')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (message) => say(message.replace(/^error: /, '').trim()) });
  addEditCommand(program);
  addBakeCommand(program);
  addReportCommand(program);
  addExampleCommand(program);
  return program;
}
