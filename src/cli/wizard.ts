import { Session } from '../session/session.js';
import type { Refusal } from '../session/script.js';
import { commandLine } from '../session/text.js';
import { loadHighlighter } from '../syntax/highlight.js';
import { Wizard } from '../wizard/wizard.js';
import { loadCompiler, printPathRules } from './compiler.js';
import { EXIT, exitOnSignals, SIGNAL_STATUS, UsageError } from './exit.js';
import { requireSession, resolveInputs } from './inputs.js';
import { givenSettings, type WizardFlags } from './options.js';
import { canDraw, CLEAR_LINE } from './output.js';

export function startWizard(paths: readonly string[], flags: WizardFlags): Promise<number> {
  const inputs = resolveInputs(paths);
  requireTerminal(paths, flags.out);
  return openWizard(Session.open(flags.out), inputs, flags);
}

export function resumeWizard(flags: WizardFlags): Promise<number> {
  requireSession(flags.out);
  const paths = Session.borrow(flags.out).scriptPaths();
  requireTerminal(paths.length > 3 ? ['PATH...'] : paths, flags.out);
  return openWizard(Session.open(flags.out), paths, flags);
}

function requireTerminal(paths: readonly string[], folder: string): void {
  if (process.stdin.isTTY && canDraw(process.stdout)) return;
  const instead = commandLine('convert', ...paths, '--out', folder);
  throw new UsageError(`The wizard needs a terminal. To convert without questions, use: ${instead}`);
}

function onConverting(done: number, total: number): void {
  process.stdout.write(`${CLEAR_LINE}${done < total ? ` Converting script ${done + 1} of ${total}` : ''}`);
}

async function openWizard(session: Session, inputs: (string | Refusal)[], flags: WizardFlags): Promise<number> {
  exitOnSignals();
  session.configure(givenSettings(flags));
  // Ink ignores the terminal's size where it sees these, but there is a terminal here and someone at it.
  delete process.env.CI;
  delete process.env.CONTINUOUS_INTEGRATION;
  const [convert, highlighter, { runInTerminal }] = await Promise.all([
    loadCompiler(session.projectScripts(inputs)),
    loadHighlighter(),
    import('../wizard/terminal.js'),
  ]);
  const wizard = new Wizard({ session, inputs, convert, printPathRules, onConverting });
  const ending = await runInTerminal(wizard, highlighter);
  if (ending === 'interrupted') return SIGNAL_STATUS.SIGINT;
  return wizard.published.outcomes.every(({ status }) => status === 'converted') ? EXIT.done : EXIT.unfinished;
}
