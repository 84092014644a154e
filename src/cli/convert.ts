import { describeKeptFile, locate } from '../session/remarks.js';
import { type Outcome, publishScript } from '../session/outcome.js';
import { Publisher } from '../session/publisher.js';
import { isRefusal, loadScript } from '../session/script.js';
import { Session } from '../session/session.js';
import { commandLine, count } from '../session/text.js';
import { loadCompiler, printPathRules } from './compiler.js';
import { EXIT } from './exit.js';
import { resolveInputs } from './inputs.js';
import { type ConvertFlags, givenSettings } from './options.js';
import { Output } from './output.js';

const MARKS = { converted: ['✓', 'good'], partial: ['!', 'warning'], refused: ['✗', 'bad'] } as const;

export async function convert(paths: readonly string[], flags: ConvertFlags): Promise<number> {
  const inputs = resolveInputs(paths);
  const output = new Output(flags.json);
  const session = Session.open(flags.out);
  session.configure(givenSettings(flags));
  const compile = await loadCompiler(session.projectScripts(inputs));
  const publisher = new Publisher(session, session.folder, flags.replaceEdited);
  session.enrol(inputs.flatMap((input) => (isRefusal(input) ? [] : session.keyOf(input))));
  const supportIsCurrent = publishSupport(publisher, output);

  // One script at a time, so that memory does not grow with the project.
  const totals = { converted: 0, partial: 0, refused: 0 };
  for (const input of inputs) {
    const outcome = publishScript(publisher, isRefusal(input) ? input : loadScript(session, compile, input));
    totals[outcome.status]++;
    output.emit(outcome);
    printOutcome(output, outcome);
  }

  const tally = Object.entries(totals).flatMap(([status, amount]) => (amount > 0 ? `${amount} ${status}` : []));
  output.say(`\n${count(inputs.length, 'script')}: ${tally.join(', ')}.`);
  if (totals.partial > 0) output.say(`Write what is left with: ${commandLine('resume', flags.out)}`);
  return totals.converted === inputs.length && supportIsCurrent ? EXIT.done : EXIT.unfinished;
}

/** False if a new version of a file was held back by the user's edits. */
export function publishSupport(publisher: Publisher, output: Output): boolean {
  const files = publisher
    .publishSupport(printPathRules)
    .filter(({ status, keptAs }) => status === 'conflict' || keptAs);
  for (const file of files) output.warn(`warning: ${describeKeptFile(file)}`);
  return files.every(({ status }) => status !== 'conflict');
}

function printOutcome(output: Output, { script, status, job, sections, manual, diagnostics }: Outcome): void {
  const [mark, tone] = MARKS[status];
  const left = manual > 0 ? ` (${manual} of ${count(sections, 'section')} left to a person)` : '';
  output.say(status === 'refused' ? `${mark} ${script}` : `${mark} ${script} → ${job}${left}`, tone);
  for (const remark of diagnostics) {
    const { code, severity, message } = remark;
    const isAboutFile = ['input', 'internal', 'job-edited'].includes(code);
    if (isAboutFile) output.say(`    ${message}`);
    else if (severity !== 'info') output.say(`    ${locate(script, remark)}: ${severity}: ${message}`);
  }
}
