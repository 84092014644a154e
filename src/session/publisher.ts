import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Job, PathRule } from '../proposals/model.js';
import { assetPath } from '../source/assets.js';
import { type Change, changesIn } from './changes.js';
import { readIfPresent, replaceFile, writing } from './disk.js';
import type { LogEvent } from './entries.js';
import { decisionOn } from './events.js';
import type { Script } from './script.js';
import type { Session } from './session.js';

const RUNTIME = 'usql';
export const PATH_RULES = 'path_rules.py';
/** Ruff's settings for the layout that the jobs have, and the files in which a user may have their own. */
const RUFF_SETTINGS = 'line-length = 120\ntarget-version = "py39"\n';
const RUFF_FILES = ['ruff.toml', '.ruff.toml', 'pyproject.toml'] as const;

/**
 * - `current`: the file holds the generated text.
 * - `edited`: the user changed the file, and there is nothing new to put in it.
 * - `conflict`: the user changed the file, so the new text was not written.
 */
export type FileStatus = 'current' | 'edited' | 'conflict';

export interface PublishedFile {
  readonly path: string;
  readonly status: FileStatus;
  /** Where the user's version is now, if they asked to have it replaced. */
  readonly keptAs?: string;
}

export interface PublishedJob extends PublishedFile {
  readonly job: Job;
  /** The shared Python that the job imports. */
  readonly modules: readonly PublishedFile[];
  readonly changes: readonly Change[];
}

/** Writes a session's files into `folder`, and never over one that the user edited. */
export class Publisher {
  /** The modules that it has dealt with, however many jobs import them. */
  private readonly modules = new Map<string, PublishedFile>();
  /** The files whose new version was held back by the user's edits. */
  readonly conflicts: string[] = [];

  constructor(
    private readonly session: Session,
    readonly folder = session.folder,
    /** Whether the user agreed that their versions be moved aside where there is a new one. */
    private readonly replacesEdited = false,
  ) {}

  /** Writes the script's job and its modules, and logs the proposal that was taken wherever no person has chosen. */
  publishJob(script: Script): PublishedJob {
    const job = script.conversion.job(this.session.state.choicesOf(script.key));
    const name = this.session.jobNameOf(script.key);
    const changes = changesIn(this.session.state, script);
    const fresh = [...job.modules].filter(([module]) => !this.modules.has(module));
    // The job goes last, so that it is never there without what it imports.
    const files = this.write(new Map([...fresh, [name, job.code]]), this.defaultsTaken(script));
    fresh.forEach(([module], index) => this.modules.set(module, files[index] as PublishedFile));
    const modules = [...job.modules.keys()].flatMap((module) => this.modules.get(module) ?? []);
    return { ...(files.at(-1) as PublishedFile), job, modules, changes };
  }

  /** Writes what every job imports: the runtime package and the project's path rules. */
  publishSupport(printPathRules: (rules: readonly PathRule[]) => string): PublishedFile[] {
    const { settings, fileHashes } = this.session.state;
    const texts = runtimeFiles();
    if (settings.pathRules.length > 0) texts.set(PATH_RULES, printPathRules(settings.pathRules));
    const leftOver = [...fileHashes.keys()].filter(
      (name) => (name === PATH_RULES || name.startsWith(`${RUNTIME}/`)) && !texts.has(name),
    );
    for (const name of leftOver) this.removeUnlessEdited(name);
    const hasRuffSettings = RUFF_FILES.some((name) => existsSync(join(this.folder, name)));
    if (!hasRuffSettings) replaceFile(join(this.folder, RUFF_FILES[0]), RUFF_SETTINGS);
    return this.write(texts, []);
  }

  /** Whether the file is there with a text that was never generated. */
  isEdited(name: string): boolean {
    const found = this.hashOnDisk(name);
    return found !== undefined && !this.session.state.fileHashes.get(name)?.includes(found);
  }

  private defaultsTaken(script: Script): LogEvent[] {
    return script.conversion.sections.flatMap((section): LogEvent[] => {
      const [choice, last] = [section.proposals[0]?.id, this.session.state.logged(script.key, section)];
      const isNews = choice !== undefined && last?.by !== 'person' && last?.choice !== choice;
      return isNews ? [decisionOn(script, section, { proposal: choice })] : [];
    });
  }

  private write(texts: ReadonlyMap<string, string>, events: LogEvent[]): PublishedFile[] {
    const toWrite = new Map<string, string>();
    const files = [...texts].map(([name, text]): PublishedFile => {
      const [path, sha256, found] = [join(this.folder, name), hash(text), this.hashOnDisk(name)];
      const generated = this.session.state.fileHashes.get(name) ?? [];
      const isNews = generated.at(-1) !== sha256;
      const isEdited = found !== undefined && found !== sha256 && !generated.includes(found);
      if (isEdited && !(isNews && this.replacesEdited)) return { path, status: isNews ? 'conflict' : 'edited' };
      if (isNews) events.push({ type: 'file', file: name, sha256 });
      if (found !== sha256) toWrite.set(path, text);
      return { path, status: 'current', keptAs: isEdited ? moveAside(path) : undefined };
    });
    this.conflicts.push(...files.flatMap(({ path, status }) => (status === 'conflict' ? path : [])));
    // The log goes first: after a crash, a file that it does not know would pass for the user's.
    this.session.record('default', events);
    for (const [path, text] of toWrite) replaceFile(path, text);
    return files;
  }

  private removeUnlessEdited(name: string): void {
    const path = join(this.folder, name);
    if (!this.isEdited(name)) writing(path, () => rmSync(path, { force: true }));
  }

  private hashOnDisk(name: string): string | undefined {
    const bytes = readIfPresent(join(this.folder, name));
    return bytes && hash(bytes.toString('utf8'));
  }
}

function moveAside(path: string): string {
  let copy = `${path}.edited`;
  for (let number = 2; existsSync(copy); number++) copy = `${path}.edited-${number}`;
  writing(copy, () => renameSync(path, copy));
  return copy;
}

/** Git on Windows changes line ends at checkout, and that is no edit. */
function hash(text: string): string {
  return createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex');
}

function runtimeFiles(): Map<string, string> {
  const root = assetPath('src', 'runtime', RUNTIME);
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /(?:\.py|\.sql|\bpy\.typed)$/.test(name),
  );
  return new Map(
    names.sort().map((name) => [`${RUNTIME}/${name.split(sep).join('/')}`, readFileSync(join(root, name), 'utf8')]),
  );
}
