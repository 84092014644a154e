import type { Job } from '../proposals/model.js';
import { obstacleIn } from '../session/remarks.js';
import type { Publisher } from '../session/publisher.js';
import { isRefusal, orRefusal, type Refusal, type Script } from '../session/script.js';
import { count } from '../session/text.js';
import type { Failure } from '../spark/local-spark.js';
import type { Pair } from './options.js';

/** What became of one script. This is the line that `run --json` prints. */
export interface RunResult {
  readonly script: string;
  readonly status: 'ok' | 'failed' | 'refused';
  readonly message: string;
}

export interface RunnableJob {
  readonly script: string;
  readonly path: string;
  readonly arguments: Readonly<Record<string, string>>;
  /** The message for a failure: where in the script, the cause, and the text of that line. */
  explain(failure: Failure): string;
}

/** Writes jobs and matches `--param` to their parameters. */
export class RunPlanner {
  private readonly unused: Set<string>;

  constructor(
    private readonly publisher: Publisher,
    private readonly params: readonly Pair[],
  ) {
    this.unused = new Set(params.map(([name]) => name));
  }

  /** The names in `--param` that no planned script takes. */
  get unusedParams(): string[] {
    return [...this.unused];
  }

  plan(script: Script | Refusal): RunnableJob | RunResult {
    const planned = isRefusal(script) ? script : orRefusal(script.path, () => this.planScript(script));
    return isRefusal(planned) ? { script: planned.path, status: 'refused', message: planned.message } : planned;
  }

  private planScript(script: Script): RunnableJob | RunResult {
    const { source } = script.conversion;
    const { job, path, status } = this.publisher.publishJob(script);
    const values = this.argumentsFor(job);
    const refuse = (message: string): RunResult => ({ script: script.path, status: 'refused', message });

    // The user's own version runs as it is: they may have filled in what was left, and its lines have moved.
    const isGenerated = status === 'current';
    const [firstManual] = job.manual;
    if (isGenerated && firstManual) {
      const { line, message } = obstacleIn(source, firstManual);
      return refuse(`${count(job.manual.length, 'section')} left to a person; line ${line}: ${message}`);
    }
    const missing = job.parameters.filter(({ required, identifier }) => required && !Object.hasOwn(values, identifier));
    if (isGenerated && missing.length > 0) {
      return refuse(`Needs ${missing.map(({ name, usqlType }) => `--param ${name}=<${usqlType}>`).join(' ')}`);
    }

    const explain = ({ cause, usqlLine, jobLines }: Failure): string => {
      const mapped = isGenerated ? jobLines.map((line) => job.sourceLines[line - 1]).find(Boolean) : undefined;
      const line = usqlLine ?? mapped;
      if (!line) return jobLines[0] ? `${path}:${jobLines[0]}: ${cause}` : cause;
      return `line ${line}: ${cause}\n${line} | ${source.text.split('\n')[line - 1]?.trim() ?? ''}`;
    };
    return { script: script.path, path, arguments: values, explain };
  }

  private argumentsFor({ parameters }: Job): Record<string, string> {
    const pairs = this.params.flatMap(([given, value]) => {
      const bare = given.replace(/^@/, '');
      const parameter =
        parameters.find(({ name }) => name === bare) ??
        parameters.find(({ identifier }) => identifier === bare.replaceAll('-', '_'));
      if (parameter) this.unused.delete(given);
      return parameter ? [[parameter.identifier, value] as const] : [];
    });
    return Object.fromEntries(pairs);
  }
}
