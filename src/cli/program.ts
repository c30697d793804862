import { Command } from 'commander';
import { description, version } from '../../package.json';
import { addBakeCommand } from './bake.ts';
import { addEditCommand } from './edit.ts';
import { addExampleCommand } from './example.ts';
import { addExamples } from './flags.ts';
import { addReportCommand } from './report.ts';
import { say } from './terminal.ts';

/** For a line that could not be made sense of, and for which commander has no guess. */
const withAdvice = (message: string): string =>
  /^(unknown|missing|required|too many)/.test(message) && !message.includes('Did you mean')
    ? `${message} (see --help)`
    : message;

export function createProgram(): Command {
  const program = new Command('crowdsketch')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (message) => say(withAdvice(message.replace(/^error: /, '').trim())) });
  addExamples(program, 'example parade', 'edit parade.json', 'bake parade.json -o crowd.glb');
  addEditCommand(program);
  addBakeCommand(program);
  addReportCommand(program);
  addExampleCommand(program);
  return program;
}
