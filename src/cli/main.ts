import { CommanderError } from 'commander';
import { describeFault } from '../session/fault.js';
import { printable } from '../session/text.js';
import { InputError } from '../source/errors.js';
import { EXIT, UsageError } from './exit.js';
import { buildProgram } from './program.js';

function fail(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  const isExpected = error instanceof InputError || error instanceof UsageError;
  process.stderr.write(`error: ${printable(isExpected ? error.message : describeFault(error))}\n`);
  return error instanceof UsageError ? EXIT.usage : EXIT.unfinished;
}

// A reader that has seen enough, such as `head`, is no reason to stop writing jobs.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
process.on('uncaughtException', (error) => {
  // Last of all, so that the wizard has given the screen back and the words stay on it.
  process.on('exit', () => fail(error));
  process.exit(EXIT.unfinished);
});

try {
  await buildProgram((status) => (process.exitCode = status)).parseAsync();
} catch (error) {
  process.exitCode = fail(error);
}
