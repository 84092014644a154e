import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Publisher } from '../session/publisher.js';
import { isRefusal, loadScript, type Refusal } from '../session/script.js';
import { Session } from '../session/session.js';
import { count } from '../session/text.js';
import { LocalSpark, type SparkOptions } from '../spark/local-spark.js';
import { locateSpark, type SparkInstallation } from '../spark/locate.js';
import { loadCompiler } from './compiler.js';
import { publishSupport } from './convert.js';
import type { RunFlags } from './estate-commands.js';
import { EXIT, exitOnSignals, UsageError } from './exit.js';
import { resolveInputs } from './inputs.js';
import { DEFAULT_FOLDER, givenSettings, type Pair, splitPair } from './options.js';
import { Output } from './output.js';
import { type RunnableJob, RunPlanner, type RunResult } from './run-plan.js';

const MARKS = { ok: ['✓', 'good'], failed: ['✗', 'bad'], refused: ['!', 'warning'] } as const;

export async function run(paths: readonly string[], flags: RunFlags): Promise<number> {
  const inputs = resolveInputs(paths);
  if (flags.dataRoot === undefined) throw new UsageError('Give --data-root DIR.');
  if (!statSync(flags.dataRoot, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`The data root ${flags.dataRoot} is not a folder.`);
  }
  const conf = Object.fromEntries([...confFromEnvironment(), ...(flags.conf ?? [])]);
  const output = new Output(flags.json);
  const scratch = mkdtempSync(join(tmpdir(), 'usql2spark-'));
  process.on('exit', () => {
    output.endProgress();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  });
  const jobs = flags.out ?? join(scratch, 'jobs');
  const runner = new Runner({ jobs, scratch, conf }, flags.dataRoot, output);
  exitOnSignals(() => runner.interrupt());

  const plan = await planRun(inputs, flags, jobs, output);
  const totals = { ok: 0, failed: 0, refused: 0 };
  let stoppedAt: string | undefined;
  try {
    for (const step of plan) {
      const result = stoppedAt ? notRun(step, stoppedAt) : 'status' in step ? step : await runner.run(step);
      totals[result.status]++;
      if (result.status !== 'ok' && !flags.keepGoing) stoppedAt ??= result.script;
      printResult(output, result);
    }
  } finally {
    await runner.finish();
  }
  const tally = Object.entries(totals).flatMap(([status, amount]) => (amount > 0 ? `${amount} ${status}` : []));
  output.say(`\n${count(plan.length, 'script')}: ${tally.join(', ')}.`);
  return totals.ok === plan.length ? EXIT.done : EXIT.unfinished;
}

async function planRun(
  inputs: readonly (string | Refusal)[],
  flags: RunFlags,
  jobs: string,
  output: Output,
): Promise<(RunnableJob | RunResult)[]> {
  const session = flags.out === undefined ? Session.borrow(DEFAULT_FOLDER) : Session.open(flags.out);
  session.configure(givenSettings(flags));
  const compile = await loadCompiler(session.projectScripts(inputs));
  for (const input of inputs) {
    const job = isRefusal(input) ? undefined : session.state.scripts.get(session.keyOf(input));
    if (!job || !new Publisher(session).isEdited(job)) continue;
    const advice = flags.out === undefined ? `add --out ${DEFAULT_FOLDER} to run that version` : 'it runs as it is';
    output.warn(`note: ${join(session.folder, job)} has your edits; ${advice}.`);
  }

  const publisher = new Publisher(session, jobs);
  publishSupport(publisher, output);
  const planner = new RunPlanner(publisher, flags.param ?? []);
  const plan = inputs.map((input) => planner.plan(isRefusal(input) ? input : loadScript(session, compile, input)));
  session.close();

  // A misspelt name would run the job on its default. But a refused script may be the one that takes it.
  const unused = planner.unusedParams;
  if (unused.length > 0 && !plan.some((step) => 'status' in step)) {
    throw new UsageError(`No script has a parameter named ${unused.join(' or ')}.`);
  }
  return plan;
}

/** Starts Spark when the first job needs it, and again if a job has brought the JVM down. */
class Runner {
  private installation: SparkInstallation | undefined;
  private spark: LocalSpark | undefined;
  private hasFailure = false;
  private interrupted = false;

  constructor(
    private readonly options: SparkOptions,
    private readonly dataRoot: string,
    private readonly output: Output,
  ) {}

  async run(job: RunnableJob): Promise<RunResult> {
    const spark = this.spark?.isAlive ? this.spark : await this.start();
    this.output.spin(`Running ${job.script}`);
    const failure = await this.unlessInterrupted(spark.run({ ...job, dataRoot: this.dataRoot }));
    this.hasFailure ||= failure !== null;
    return { script: job.script, status: failure ? 'failed' : 'ok', message: failure ? job.explain(failure) : '' };
  }

  async interrupt(): Promise<void> {
    this.interrupted = true;
    this.output.spin('Stopping');
    await this.spark?.stop();
  }

  async finish(): Promise<void> {
    this.output.endProgress();
    await this.spark?.stop();
    const log = this.hasFailure ? this.spark?.keepLog() : undefined;
    if (log) this.output.warn(`Spark's own log is in ${log}`);
  }

  private async start(): Promise<LocalSpark> {
    this.installation ??= await locateSpark(this.output.progress);
    this.output.spin(`Starting Spark ${this.installation.version}`);
    this.spark = new LocalSpark(this.installation, this.options);
    try {
      await this.unlessInterrupted(this.spark.ready());
    } catch (error) {
      this.hasFailure = true;
      throw error;
    }
    return this.spark;
  }

  /** After Ctrl-C the process is on its way out, and a cancelled job is not a result to report. */
  private unlessInterrupted<T>(work: Promise<T>): Promise<T> {
    return work.finally(() => (this.interrupted ? new Promise(() => undefined) : undefined));
  }
}

function notRun(step: RunnableJob | RunResult, stoppedAt: string): RunResult {
  if ('status' in step) return step;
  return { script: step.script, status: 'refused', message: `Not run after ${stoppedAt}; --keep-going runs it.` };
}

function printResult(output: Output, result: RunResult): void {
  const [mark, tone] = MARKS[result.status];
  output.emit(result);
  output.say(`${mark} ${result.script}`, tone);
  if (result.message) output.say(result.message.replace(/^/gm, '    '));
}

function confFromEnvironment(): Pair[] {
  const items = (process.env.USQL2SPARK_CONF ?? '').split(';').filter((item) => item.trim() !== '');
  return items.map((item) => {
    const pair = splitPair(item.trim());
    if (!pair) throw new UsageError(`USQL2SPARK_CONF holds "${item}"; write KEY=VALUE pairs with ; between them.`);
    return pair;
  });
}
