import type { Job } from '../proposals/model.js';
import { parameterNamed } from '../session/parameters.js';
import type { Publisher } from '../session/publisher.js';
import { lapseIn, locate, obstacleIn } from '../session/remarks.js';
import { isRefusal, orRefusal, type Refusal, type Script } from '../session/script.js';
import { count } from '../session/text.js';
import type { Source } from '../source/source.js';
import type { Failure, JobRequest } from '../spark/protocol.js';
import type { Pair } from './options.js';
import type { Output } from './output.js';
import { explainer } from './run-failure.js';

/** What became of one script. This is the line that `run --json` prints. */
export interface RunResult {
  readonly script: string;
  readonly status: 'ok' | 'failed' | 'refused';
  readonly message: string;
}

export interface RunnableJob {
  readonly script: string;
  readonly source: Source;
  readonly request: JobRequest;
  /** The message for a failure: where in the script, the cause, and the text of that line. */
  explain(failure: Failure): string;
}

/** Writes jobs and matches `--param` to their parameters. */
export class JobWriter {
  private readonly unused: Set<string>;

  constructor(
    private readonly publisher: Publisher,
    private readonly params: readonly Pair[],
    private readonly makesUpArguments: boolean,
    private readonly output: Output,
  ) {
    this.unused = new Set(params.map(([name]) => name));
  }

  /** The names in `--param` that no written job takes. */
  get unusedParams(): string[] {
    return [...this.unused];
  }

  write(script: Script | Refusal): RunnableJob | RunResult {
    const written = isRefusal(script) ? script : orRefusal(script.path, () => this.writeScript(script));
    return isRefusal(written) ? { script: written.path, status: 'refused', message: written.message } : written;
  }

  private writeScript(script: Script): RunnableJob | RunResult {
    const { source } = script.conversion;
    const { job, path, status, modules, changes } = this.publisher.publishJob(script);
    for (const lapse of changes.flatMap((change) => lapseIn(source, change) ?? [])) {
      this.output.warn(`${locate(script.path, lapse)}: warning: ${lapse.message}`);
    }
    const values = this.argumentsFor(job);
    const refuse = (message: string): RunResult => ({ script: script.path, status: 'refused', message });

    // The user's own version runs as it is: they may have filled in what was left, and its lines have moved.
    const isGenerated = status === 'current';
    const hasOwnModule = modules.some((module) => module.status !== 'current');
    const left = job.manual.filter(({ shared }) => !(shared && hasOwnModule));
    if (isGenerated && left[0]) {
      const { line, message } = obstacleIn(source, left[0]);
      return refuse(`${count(left.length, 'section')} left to a person; line ${line}: ${message}`);
    }
    const missing = job.parameters.filter(({ required, identifier }) => required && !Object.hasOwn(values, identifier));
    if (isGenerated && missing.length > 0 && !this.makesUpArguments) {
      return refuse(`Needs ${missing.map(({ name, usqlType }) => `--param ${name}=<${usqlType}>`).join(' ')}`);
    }
    const explain = explainer(script.conversion, path, isGenerated ? job : undefined);
    return { script: script.path, source, request: { path, arguments: values }, explain };
  }

  private argumentsFor(job: Job): Record<string, string> {
    const pairs = this.params.flatMap(([given, value]) => {
      const parameter = parameterNamed(job, given);
      if (parameter) this.unused.delete(given);
      return parameter ? [[parameter.identifier, value] as const] : [];
    });
    return Object.fromEntries(pairs);
  }
}
