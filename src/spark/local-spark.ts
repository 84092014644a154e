import { type ChildProcessByStdio, spawn, spawnSync } from 'node:child_process';
import { closeSync, copyFileSync, mkdirSync, openSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { assetPath } from '../source/assets.js';
import { InputError } from '../source/errors.js';
import { cacheFolder } from './cache.js';
import type { SparkInstallation } from './locate.js';
import { localOptions } from './options.js';
import { IS_WINDOWS } from './probe.js';
import { type Answer, type Failure, type JobRequest, plainFailure, type Tasks } from './protocol.js';

export type { Failure };

const PATH_FIELDS = new Set(['path', 'dataRoot', 'archive']);
const KEPT_LOGS = 10;
/** How long a cancelled job may take to remove its unfinished files. */
const STOP_GRACE_MS = 5000;
/** A job that Spark cannot cancel is stuck in Python, and takes the JVM with it. */
const CANCEL_GRACE_MS = 15_000;

export interface SparkOptions {
  /** The folder of the jobs and their runtime. */
  readonly jobs: string;
  /** An empty folder for whatever Spark drops. The caller removes it. */
  readonly scratch: string;
  readonly conf: Readonly<Record<string, string>>;
  /** As in the settings. A format may need a library. */
  readonly tableFormat?: string;
}

/** One JVM that runs jobs one after another, through the Python in `driver/`. */
export class LocalSpark {
  private readonly driver: ChildProcessByStdio<Writable, Readable, null>;
  private readonly replies: AsyncIterator<string>;
  private readonly ended: Promise<void>;
  private readonly logPath: string;
  private alive = true;

  constructor(installation: SparkInstallation, { jobs, scratch, conf, tableFormat }: SparkOptions) {
    this.logPath = join(scratch, 'spark.log');
    const log = openSync(this.logPath, 'a');
    const inherited = { ...process.env, ...installation.env };
    this.driver = spawn(installation.python, [assetPath('src', 'spark', 'driver', 'usql2spark_driver.py')], {
      cwd: scratch,
      env: {
        ...inherited,
        // Python workers inherit this, so a UDF finds the runtime and the modules that jobs share.
        PYTHONPATH: [resolve(jobs), inherited.PYTHONPATH].filter(Boolean).join(delimiter),
        PYTHONDONTWRITEBYTECODE: '1',
        PYTHONUTF8: '1',
        SPARK_LOCAL_IP: '127.0.0.1',
        SPARK_LOCAL_HOSTNAME: 'localhost',
        SPARK_LOCAL_DIRS: scratch,
        SPARK_SUBMIT_OPTS: `"-Djava.io.tmpdir=${scratch.replaceAll('\\', '/')}"`,
        // Either would send the job to a cluster.
        SPARK_REMOTE: undefined,
        PYSPARK_SUBMIT_ARGS: undefined,
      },
      stdio: ['pipe', 'pipe', log],
      // A process group of its own, so that one signal ends both Python and the JVM.
      detached: !IS_WINDOWS,
      windowsHide: true,
    }) as ChildProcessByStdio<Writable, Readable, null>;
    closeSync(log);
    // Before the listener that removes the scratch folder, or the JVM could make it again.
    process.prependOnceListener('exit', this.kill);
    this.ended = new Promise((settle) => this.driver.once('exit', settle).once('error', settle)).then(this.kill);
    // A driver that died is noticed by its missing reply.
    this.driver.stdin.on('error', () => undefined);
    this.replies = createInterface(this.driver.stdout)[Symbol.asyncIterator]();
    this.send({ ...localOptions(installation.version, tableFormat), ...conf });
  }

  /** False once the JVM is gone, for example for lack of memory. */
  get isAlive(): boolean {
    return this.alive;
  }

  /** Waits until Spark can take jobs. */
  async ready(): Promise<void> {
    const { failure } = await this.receive();
    if (failure) throw new InputError(`Spark did not start: ${this.firstComplaint() ?? failure.cause}`);
  }

  /** Gives null if the job ran to its end. */
  async run(job: JobRequest & Tasks['run']['given']): Promise<Failure | null> {
    return (await this.perform('run', job)).failure;
  }

  /** One task at a time. On `signal` the job is cancelled, and the answer says so once it has ended. */
  async perform<Name extends keyof Tasks>(
    task: Name,
    job: JobRequest & Tasks[Name]['given'],
    signal?: AbortSignal,
  ): Promise<Answer<Tasks[Name]['result']>> {
    let deadline: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      this.send('cancel');
      deadline = setTimeout(this.kill, CANCEL_GRACE_MS);
    };
    // The driver has a working folder of its own.
    const places = Object.entries(job).filter(([key, value]) => PATH_FIELDS.has(key) && typeof value === 'string');
    const absolute = Object.fromEntries(places.map(([key, value]) => [key, resolve(value as string)]));
    this.send({ ...job, ...absolute, task });
    signal?.addEventListener('abort', cancel, { once: true });
    try {
      return await this.receive();
    } finally {
      signal?.removeEventListener('abort', cancel);
      clearTimeout(deadline);
    }
  }

  /** Cancels the running job, if any, and returns when no process is left. */
  async stop(): Promise<void> {
    this.driver.stdin.end();
    const deadline = setTimeout(this.kill, STOP_GRACE_MS);
    await this.ended;
    clearTimeout(deadline);
  }

  /** Copies Spark's own output out of the scratch folder, and gives its path if that worked. */
  keepLog(): string | undefined {
    const folder = join(cacheFolder(), 'logs');
    const path = join(folder, `spark-${new Date().toISOString().replace(/\D/g, '')}.log`);
    try {
      mkdirSync(folder, { recursive: true });
      copyFileSync(this.logPath, path);
      for (const name of readdirSync(folder).sort().slice(0, -KEPT_LOGS)) rmSync(join(folder, name), { force: true });
      return path;
    } catch {
      return undefined;
    }
  }

  private send(message: object | 'cancel'): void {
    this.driver.stdin.write(`${JSON.stringify(message)}\n`);
  }

  private async receive<Result>(): Promise<Answer<Result>> {
    const line = await this.replies.next();
    if (line.done) {
      this.kill();
      return { failure: plainFailure('Spark stopped without an answer.') };
    }
    // Whatever Python's start-up files print comes before the driver can silence it.
    if (!line.value.startsWith('{"failure"')) return this.receive();
    const reply = JSON.parse(line.value) as Answer<Result> & { alive: boolean };
    if (!reply.alive) this.kill();
    return reply;
  }

  /** When the JVM refuses to start, Python only learns that it exited. */
  private firstComplaint(): string | undefined {
    return /^(?:Error|Exception in thread|Invalid|Unrecognized).*/m.exec(readFileSync(this.logPath, 'utf8'))?.[0];
  }

  private readonly kill = (): void => {
    const { pid } = this.driver;
    const wasAlive = this.alive;
    this.alive = false;
    process.off('exit', this.kill);
    if (!wasAlive || pid === undefined) return;
    try {
      if (!IS_WINDOWS) process.kill(-pid, 'SIGKILL');
      else if (this.driver.exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    } catch {
      // The whole group has ended already.
    }
  };
}
