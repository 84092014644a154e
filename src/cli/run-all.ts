import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { count } from '../session/text.js';
import { reading } from '../source/errors.js';
import type { RunFlags } from './estate-commands.js';
import { EXIT, exitOnSignals, UsageError } from './exit.js';
import { type Pair, splitPair } from './options.js';
import { Output } from './output.js';
import type { RunnableJob, RunResult } from './run-job.js';
import { planRun, type Step } from './run-plan.js';
import { progressBar } from './run-progress.js';
import { Runner } from './runner.js';

const MARKS = {
  ok: ['✓', 'good'],
  failed: ['✗', 'bad'],
  unverified: ['?', 'warning'],
  refused: ['!', 'warning'],
} as const;

export interface Result extends Omit<RunResult, 'status'> {
  readonly status: keyof typeof MARKS;
}

/** What `run`, `run --dry-run` and `verify` each do with a job. */
export interface Errand<Done extends Result> {
  /** For the progress line: `Running`. */
  readonly verb: string;
  perform(job: RunnableJob, runner: Runner): Promise<Done>;
  /** Whether later scripts may now lack their input. */
  leavesGap(result: Done | RunResult): boolean;
  /** The last words, below the totals. */
  closing?(): string | undefined;
}

/** Converts the scripts, does the errand for each on one local Spark, and gives the exit status. */
export async function runAll<Done extends Result>(
  paths: readonly string[],
  flags: RunFlags,
  errand: Errand<Done>,
): Promise<number> {
  const conf = Object.fromEntries([...confFromEnvironment(), ...(flags.conf ?? [])]);
  const output = new Output(flags.json);
  const scratch = mkdtempSync(join(tmpdir(), 'usql2spark-'));
  process.on('exit', () => {
    output.endProgress();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  });
  const jobs = flags.out ?? join(scratch, 'jobs');
  const stopping = { runner: undefined as Runner | undefined };
  exitOnSignals(() => stopping.runner?.interrupt());

  const { steps: plan, tableFormat } = await planRun(paths, flags, jobs, output);
  // A dry run makes no table, and so needs no library for one.
  const runner = new Runner({ jobs, scratch, conf, tableFormat: flags.dryRun ? '' : tableFormat }, output);
  stopping.runner = runner;
  const totals = { ok: 0, failed: 0, unverified: 0, refused: 0 };
  let stoppedAt: string | undefined;
  const take = async (step: Step, at: number): Promise<Done | RunResult> => {
    if ('status' in step) return step;
    const { script } = step;
    if (stoppedAt) return { script, status: 'refused', message: `Not run after ${stoppedAt}; --keep-going runs it.` };
    await runner.ready();
    output.spin(`${errand.verb} ${script}`, plan.length > 1 ? progressBar(at, plan.length) : '');
    return errand.perform(step, runner);
  };
  try {
    for (const [at, step] of plan.entries()) {
      const result = await take(step, at);
      totals[result.status]++;
      if (!flags.keepGoing && errand.leavesGap(result)) stoppedAt ??= result.script;
      printResult(output, result);
    }
  } finally {
    await runner.finish();
  }
  const tally = Object.entries(totals).flatMap(([status, amount]) => (amount > 0 ? `${amount} ${status}` : []));
  output.say(`\n${count(plan.length, 'script')}: ${tally.join(', ')}.`);
  const closing = errand.closing?.();
  if (closing) output.say(closing, 'quiet');
  return totals.ok === plan.length ? EXIT.done : EXIT.unfinished;
}

export function requireFolder(path: string, role: string): void {
  if (reading(path, () => statSync(path, { throwIfNoEntry: false }))?.isDirectory()) return;
  throw new UsageError(`The ${role} ${path} is not a folder.`);
}

function printResult(output: Output, result: Result): void {
  const [mark, tone] = MARKS[result.status];
  output.emit(result);
  output.say(`${mark} ${result.script}`, tone);
  if (result.message) output.say(result.message.replace(/^/gm, '    '), result.status === 'ok' ? 'quiet' : 'plain');
}

function confFromEnvironment(): Pair[] {
  const items = (process.env.USQL2SPARK_CONF ?? '').split(';').filter((item) => item.trim() !== '');
  return items.map((item) => {
    const pair = splitPair(item.trim());
    if (!pair) throw new UsageError(`USQL2SPARK_CONF holds "${item}"; write KEY=VALUE pairs with ; between them.`);
    return pair;
  });
}
