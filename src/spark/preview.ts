import { mkdtempSync, rmSync } from 'node:fs';
import { cp, mkdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Job } from '../proposals/model.js';
import { describeError } from '../session/fault.js';
import { assetPath } from '../source/assets.js';
import { LocalSpark } from './local-spark.js';
import { locateSpark, type SparkInstallation } from './locate.js';
import { type Failure, plainFailure, type PreviewRows } from './protocol.js';

export interface PreviewRequest {
  readonly job: Job;
  /** More files that the job imports, such as the path rules, by path from the jobs' folder. */
  readonly support: ReadonlyMap<string, string>;
  readonly arguments: Readonly<Record<string, string>>;
  /** Without it, the inputs are made up. */
  readonly dataRoot?: string;
  readonly limit: number;
  /** As in the settings. It takes effect when Spark starts. */
  readonly tableFormat?: string;
}

export type PreviewResult = PreviewRows | { failure: Failure };

const JOB_FILE = 'preview_job.py';
const CANCELLED = { failure: plainFailure('Cancelled.') };

/** Runs the wizard's previews on one Spark, which starts with the first and stays until `stop`. Nothing is kept. */
export class Previewer {
  private folder: string | undefined;
  private installation: SparkInstallation | undefined;
  private spark: LocalSpark | undefined;
  private readonly written = new Map<string, string>();
  /** A cancelled preview answers at once, but the next must wait until Spark has let go of it. */
  private queue: Promise<unknown> = Promise.resolve();
  private stopping = new AbortController();
  private activity = '';
  private report: (activity: string) => void = () => undefined;

  /** Never rejects: whatever goes wrong is a failure to show. */
  preview(
    request: PreviewRequest,
    signal: AbortSignal,
    onProgress: (activity: string) => void,
  ): Promise<PreviewResult> {
    const ended = AbortSignal.any([signal, this.stopping.signal]);
    if (ended.aborted) return Promise.resolve(CANCELLED);
    this.report = (activity) => (ended.aborted ? undefined : onProgress(activity));
    if (this.activity) this.report(this.activity);
    const result = this.queue.then(() => this.perform(request, ended)).catch(asFailure);
    this.queue = result.then(() => (this.activity = ''));
    return new Promise((settle) => {
      ended.addEventListener('abort', () => settle(CANCELLED), { once: true });
      void result.then(settle);
    });
  }

  /** Returns when no process and no file is left. A later preview starts afresh. */
  async stop(): Promise<void> {
    const { spark, folder } = this;
    this.stopping.abort();
    this.stopping = new AbortController();
    [this.spark, this.folder] = [undefined, undefined];
    await spark?.stop();
    // An install is not waited for. It ends with this process.
    if (folder === undefined) return;
    await this.queue;
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  private async perform(request: PreviewRequest, signal: AbortSignal): Promise<PreviewResult> {
    const { job, support, dataRoot, limit } = request;
    if (!this.installation) this.announce('Looking for Spark');
    this.installation ??= await locateSpark((activity) => this.announce(activity));
    if (signal.aborted) return CANCELLED;
    const folder = this.folder ?? (await this.makeFolder());
    await this.write(join(folder, 'jobs'), new Map([...support, ...job.modules, [JOB_FILE, job.code]]));
    if (signal.aborted) return CANCELLED;
    const spark = this.spark?.isAlive ? this.spark : await this.start(this.installation, folder, request);
    if (signal.aborted) return CANCELLED;

    this.announce(dataRoot === undefined ? 'Running on made-up rows' : `Running on ${dataRoot}`);
    const path = join(folder, 'jobs', JOB_FILE);
    const given = { path, arguments: request.arguments, dataRoot, limit };
    const answer = await spark.perform('preview', given, signal);
    return answer.failure ? { failure: answer.failure } : answer.result;
  }

  private async makeFolder(): Promise<string> {
    const folder = (this.folder = mkdtempSync(join(tmpdir(), 'usql2spark-')));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
    this.written.clear();
    const filter = (path: string): boolean => basename(path) !== '__pycache__';
    await cp(assetPath('src', 'runtime', 'usql'), join(folder, 'jobs', 'usql'), { recursive: true, filter });
    return folder;
  }

  private async write(jobs: string, files: ReadonlyMap<string, string>): Promise<void> {
    for (const [name, text] of files) {
      if (this.written.get(name) === text) continue;
      await mkdir(dirname(join(jobs, name)), { recursive: true });
      await writeFile(join(jobs, name), text);
      this.written.set(name, text);
    }
  }

  private async start(
    installation: SparkInstallation,
    folder: string,
    { tableFormat }: PreviewRequest,
  ): Promise<LocalSpark> {
    this.announce(`Starting Spark ${installation.version}`);
    const spark = new LocalSpark(installation, { jobs: join(folder, 'jobs'), scratch: folder, conf: {}, tableFormat });
    this.spark = spark;
    await spark.ready();
    return spark;
  }

  private announce(activity: string): void {
    if (activity !== this.activity) this.report((this.activity = activity));
  }
}

function asFailure(error: unknown): PreviewResult {
  return { failure: plainFailure(describeError(error)) };
}
