#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../scene/input-error.ts';
import { lacksAddressSpace, runSparingly } from './address-space.ts';
import { fileError } from './file-error.ts';
import { createProgram } from './program.ts';
import { say } from './terminal.ts';

const FAILED = 1;
const BAD_INPUT = 2;

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(0);
  say((fileError(error, 'write', 'the output') as Error).message);
  process.exit(FAILED);
});
// A log that is closed or full must not cost the bake, nor change the exit code.
process.stderr.on('error', () => undefined);

try {
  if (lacksAddressSpace()) process.exitCode = await runSparingly();
  else await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else {
    say(error instanceof Error ? error.message : String(error));
    process.exitCode = error instanceof InputError ? BAD_INPUT : FAILED;
  }
}
