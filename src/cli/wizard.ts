import { Session } from '../session/session.js';
import { commandLine } from '../session/text.js';
import { InputError } from '../source/errors.js';
import { loadHighlighter } from '../syntax/highlight.js';
import type { Terminal } from '../wizard/run.js';
import { loadCompiler, printPathRules } from './compiler.js';
import { EXIT, exitOnSignals, SIGNAL_STATUS, UsageError } from './exit.js';
import { requireSession, resolveInputs } from './inputs.js';
import { findOpenings } from './openings.js';
import { givenSettings, type WizardFlags } from './options.js';
import { canDraw, Output } from './output.js';

type Screens = typeof import('../wizard/run.js');

export function startWizard(paths: readonly string[], flags: WizardFlags): Promise<number> {
  if (!hasTerminal()) {
    resolveInputs(paths);
    throw needsTerminal(paths, flags.out);
  }
  return withTerminal((terminal, screens) => review(terminal, screens, paths, flags));
}

export function resumeWizard(flags: WizardFlags): Promise<number> {
  requireSession(flags.out);
  if (!hasTerminal()) {
    const paths = Session.borrow(flags.out).scriptPaths();
    throw needsTerminal(paths.length > 3 ? ['PATH...'] : paths, flags.out);
  }
  return withTerminal((terminal, screens) => review(terminal, screens, undefined, flags));
}

/** Lets the user choose among what is in the current folder. Undefined if there is nothing, or no terminal. */
export async function offerWizard(flags: WizardFlags): Promise<number | undefined> {
  if (!hasTerminal()) return undefined;
  const output = new Output();
  output.spin('Looking for scripts');
  const openings = findOpenings(flags.out);
  output.endProgress();
  if (openings.length === 0) return void output.warn('There are no .usql scripts and no session in this folder.\n');
  return withTerminal(async (terminal, screens) => {
    const opening = await screens.chooseOpening(terminal, openings);
    if (!opening) return EXIT.done;
    if (opening.kind === 'scripts') return review(terminal, screens, [opening.path], flags);
    return review(terminal, screens, undefined, { ...flags, out: opening.path });
  });
}

function hasTerminal(): boolean {
  return process.stdin.isTTY && canDraw(process.stdout);
}

function needsTerminal(paths: readonly string[], folder: string): UsageError {
  const instead = commandLine('convert', ...paths, '--out', folder);
  return new UsageError(`The wizard needs a terminal. To convert without questions, use: ${instead}`);
}

async function withTerminal(use: (terminal: Terminal, screens: Screens) => Promise<number>): Promise<number> {
  exitOnSignals();
  // Ink would end the process at a limit on file size. The write fails by itself, and the wizard says so.
  process.on('SIGXFSZ', () => undefined);
  // Ink ignores the terminal's size where it sees these, but there is a terminal here and someone at it.
  delete process.env.CI;
  delete process.env.CONTINUOUS_INTEGRATION;
  const screens = await import('../wizard/run.js');
  const terminal = new screens.Terminal();
  try {
    const status = await use(terminal, screens);
    return terminal.isInterrupted ? SIGNAL_STATUS.SIGINT : status;
  } finally {
    await terminal.release();
    // A preview may have begun to install Spark, which must not hold the user up.
    setTimeout(() => process.exit(), 100).unref();
  }
}

/** Without `given` paths, the session's own scripts are reviewed. */
async function review(
  terminal: Terminal,
  { Wizard, runWizard }: Screens,
  given: readonly string[] | undefined,
  flags: WizardFlags,
): Promise<number> {
  const named = given && resolveInputs(given);
  const session = Session.open(flags.out);
  const inputs = named ?? session.projectScripts();
  if (inputs.length === 0) {
    throw new InputError(
      `No script of the session in ${flags.out} is where it was; move the scripts and this folder together.`,
    );
  }
  session.configure(givenSettings(flags));
  const [convert, highlighter] = await Promise.all([loadCompiler(session.projectScripts(inputs)), loadHighlighter()]);
  const { dataRoot, param: params } = flags;
  const wizard = new Wizard({ session, inputs, given, convert, printPathRules, dataRoot, params });
  await runWizard(terminal, wizard, highlighter);
  return wizard.writing.outcomes.every(({ status }) => status === 'converted') ? EXIT.done : EXIT.unfinished;
}
