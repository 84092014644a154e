import { LocalSpark, type SparkOptions } from '../spark/local-spark.js';
import { locateSpark, type SparkInstallation } from '../spark/locate.js';
import type { Answer, JobRequest, Tasks } from '../spark/protocol.js';
import type { Output } from './output.js';

/** Starts Spark when the first job needs it, and again if a job has brought the JVM down. */
export class Runner {
  private installation: SparkInstallation | undefined;
  private spark: LocalSpark | undefined;
  private hasFailure = false;
  private interrupted = false;

  constructor(
    private readonly options: SparkOptions,
    private readonly output: Output,
  ) {}

  /** Returns once Spark can take a job. */
  async ready(): Promise<LocalSpark> {
    if (this.spark?.isAlive) return this.spark;
    this.installation ??= await this.unlessInterrupted(locateSpark(this.output.progress));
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

  async perform<Name extends keyof Tasks>(
    task: Name,
    job: JobRequest & Tasks[Name]['given'],
    signal?: AbortSignal,
  ): Promise<Answer<Tasks[Name]['result']>> {
    const answer = await this.unlessInterrupted((await this.ready()).perform(task, job, signal));
    this.hasFailure ||= answer.failure !== null;
    return answer;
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

  /** After Ctrl-C the process is on its way out, and a cancelled job is not a result to report. */
  private unlessInterrupted<T>(work: Promise<T>): Promise<T> {
    return work.finally(() => (this.interrupted ? new Promise(() => undefined) : undefined));
  }
}
