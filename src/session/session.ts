import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join, relative, resolve, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '../proposals/model.js';
import { InputError } from '../source/errors.js';
import { writing } from './disk.js';
import { type Entry, LOG_VERSION, type LogEvent, type Stamp } from './entries.js';
import { freeJobName } from './job-names.js';
import { tryLock } from './lock.js';
import { LOG_NAME, LogFile } from './log-file.js';
import type { Refusal } from './script.js';
import { mapPaths, presentIn, SETTING_NAMES } from './settings.js';
import { SessionState } from './state.js';

const LOCK_NAME = '.usql2spark.lock';

/** Written once, into a new session's folder, so that it is fit to commit and to merge. */
const GIT_FILES = {
  '.gitattributes': `${LOG_NAME} merge=union\n`,
  '.gitignore': `${LOCK_NAME}\n__pycache__/\n*.tmp\n`,
};

/** A migration in progress: a folder of jobs, and the log that they come from. */
export class Session {
  private folded: SessionState;
  private readonly entries: Entry[];
  private lastSeq: number;
  private resolved: { readonly logged: Settings; readonly settings: Settings } | undefined;

  private constructor(
    readonly folder: string,
    private readonly log: Pick<LogFile, 'entries' | 'append'>,
    readonly close: () => void,
  ) {
    this.entries = [...log.entries];
    this.folded = SessionState.fold(this.entries);
    this.lastSeq = this.entries.reduce((highest, { seq }) => Math.max(highest, seq), 0);
  }

  static existsIn(folder: string): boolean {
    return existsSync(join(folder, LOG_NAME));
  }

  /** Opens the session in `folder`, or starts one, and keeps other writers out until `close`. */
  static open(folder: string): Session {
    writing(folder, () => mkdirSync(folder, { recursive: true }));
    const lock = tryLock(join(folder, LOCK_NAME));
    if ('holder' in lock) {
      const { pid, host } = lock.holder;
      throw new InputError(`${folder} is open in another usql2spark (process ${pid} on ${host}); quit that one first.`);
    }
    try {
      if (!Session.existsIn(folder)) writeGitFiles(folder);
      return new Session(folder, new LogFile(join(folder, LOG_NAME)), lock.release);
    } catch (error) {
      lock.release();
      throw error;
    }
  }

  /** The session in `folder` as it stands, if there is one. What is recorded in it stays in memory. */
  static borrow(folder: string): Session {
    const { entries } = new LogFile(join(folder, LOG_NAME));
    return new Session(folder, { entries, append: () => undefined }, () => undefined);
  }

  get state(): SessionState {
    return this.folded;
  }

  /** The state before anything was recorded. An entry that still stands is the same object in both. */
  asOpened(): SessionState {
    return SessionState.fold(this.log.entries);
  }

  /** The settings for the compiler, with paths from the current folder. It is the same object until they change. */
  get settings(): Settings {
    const logged = this.folded.settings;
    if (!this.resolved || !isDeepStrictEqual(this.resolved.logged, logged)) {
      this.resolved = { logged, settings: mapPaths(logged, (key) => this.pathOf(key)) };
    }
    return this.resolved.settings;
  }

  /** Logs the events as one step. They are on the disk before the state shows them. */
  record(by: Stamp['by'], events: readonly LogEvent[]): void {
    if (events.length === 0) return;
    const stamp: Stamp = {
      v: LOG_VERSION,
      seq: this.lastSeq + 1,
      step: randomBytes(6).toString('hex'),
      at: new Date().toISOString(),
      by,
      author: by === 'person' ? author() : undefined,
    };
    const entries = events.map((event): Entry => ({ ...stamp, ...event }));
    this.log.append(entries);
    this.lastSeq = stamp.seq;
    for (const entry of entries) this.entries.push(entry);
    if (events.some(({ type }) => type === 'undo')) this.folded = SessionState.fold(this.entries);
    else for (const entry of entries) this.folded.apply(entry);
  }

  /** Logs the settings that were given, unless the log already says so. Paths are from the current folder. */
  configure(given: Partial<Settings>): void {
    const { chosen } = this.state;
    const changes = presentIn(mapPaths(given, (path) => this.keyOf(path) || '.'));
    const isNews = SETTING_NAMES.some((name) => name in changes && !isDeepStrictEqual(changes[name], chosen[name]));
    if (isNews) this.record('person', [{ type: 'settings', ...changes }]);
  }

  /** The file name of a script's job. The first call chooses it, and the log keeps it. */
  jobNameOf(script: string): string {
    if (this.state.scripts.get(script) === undefined) this.enrol([script]);
    return this.state.scripts.get(script) as string;
  }

  /** Makes the scripts part of the session, with one write however many they are. */
  enrol(scripts: readonly string[]): void {
    const taken = new Set(this.state.jobNames);
    const nameless = scripts.filter((script) => this.state.scripts.get(script) === undefined);
    const events = nameless.map((script): LogEvent => {
      const job = freeJobName(script, taken);
      taken.add(job);
      return { type: 'script', script, job };
    });
    this.record('default', events);
  }

  /** The log's name for the script at `path`: the same on every system, and after the project has moved. */
  keyOf(path: string): string {
    return relative(this.folder, path).split(sep).join('/');
  }

  /** The way back from `keyOf`: a path from the current folder. */
  pathOf(key: string): string {
    return relative('.', resolve(this.folder, key)) || '.';
  }

  /** The paths of the session's scripts, from the current folder. */
  scriptPaths(): string[] {
    return [...this.state.scripts.keys()].map((key) => this.pathOf(key));
  }

  /** The scripts that may define what `inputs` use. The log's order goes first, so that a replay sees the same. */
  projectScripts(inputs: readonly (string | Refusal)[] = []): string[] {
    const known = this.scriptPaths().filter((path) => existsSync(path));
    const given = inputs.filter((input) => typeof input === 'string');
    return [...new Map([...known, ...given].map((path) => [this.keyOf(path), path])).values()];
  }
}

function writeGitFiles(folder: string): void {
  for (const [name, text] of Object.entries(GIT_FILES)) {
    const path = join(folder, name);
    if (!existsSync(path)) writing(path, () => writeFileSync(path, text));
  }
}

function author(): string | undefined {
  try {
    return process.env.USQL2SPARK_AUTHOR || userInfo().username;
  } catch {
    // A container's user may have no name.
    return undefined;
  }
}
