import { type Choice, type Choices, DEFAULT_SETTINGS, type Section, type Settings } from '../proposals/model.js';
import type { Entry, EntryOf } from './entries.js';
import { SETTING_NAMES, withChanges } from './settings.js';

/** Stands in for the script of a section that scripts share. No path is empty. */
export const SHARED = '';

export type Decision = EntryOf<'decision'>;
export type Note = EntryOf<'note'>;

/** The entries of one action by a person. */
export interface Step {
  readonly id: string;
  readonly entries: (Decision | Note)[];
}

/** What a log amounts to. Scripts are keyed by their path from the session's folder, sections by their id. */
export class SessionState {
  settings: Settings = DEFAULT_SETTINGS;
  /** The settings that someone has chosen. The others hold their defaults, and the wizard asks for them. */
  readonly chosenSettings = new Set<keyof Settings>();
  /** The last entry that set any. */
  settingsEntry: EntryOf<'settings'> | undefined;
  /** Every script, in the order met, with its job's file name. Without one, it lost the name in a merge. */
  readonly scripts = new Map<string, string | undefined>();
  readonly jobNames = new Set<string>();
  /** For each generated file, the hash of every text written to it, the latest last. */
  readonly fileHashes = new Map<string, string[]>();
  /** Oldest first. */
  readonly undoable: Step[] = [];
  private readonly decisions = new Map<string, Map<string, Decision>>();
  private readonly notes = new Map<string, Map<string, Note>>();

  /** The same entries give the same state in whatever order a merge has left them. */
  static fold(entries: readonly Entry[]): SessionState {
    const undone = new Set<string>();
    const standing: Entry[] = [];
    // Newest first, so that an undo which was itself undone has no effect.
    for (const entry of entries.toSorted(inLogOrder).reverse()) {
      if (undone.has(entry.step)) continue;
      if (entry.type === 'undo') undone.add(entry.target);
      else standing.push(entry);
    }
    const state = new SessionState();
    for (const entry of standing.reverse()) state.apply(entry);
    return state;
  }

  /** Adds the newest entry. An undo takes a new fold instead. */
  apply(entry: Entry): void {
    switch (entry.type) {
      case 'script':
        return this.addScript(entry.script, entry.job);
      case 'settings':
        this.settingsEntry = entry;
        for (const name of SETTING_NAMES) if (entry[name] !== undefined) this.chosenSettings.add(name);
        this.settings = withChanges(this.settings, entry);
        return;
      case 'decision':
        if (
          entry.by === 'default' &&
          this.decisionsOf(ownerOf(entry.script, entry)).get(entry.section)?.by === 'person'
        )
          return;
        return this.file(this.decisions, entry);
      case 'note':
        return this.file(this.notes, entry);
      case 'file':
        this.fileHashes.set(entry.file, [...(this.fileHashes.get(entry.file) ?? []), entry.sha256]);
    }
  }

  decisionsOf(script: string): ReadonlyMap<string, Decision> {
    return this.decisions.get(script) ?? new Map();
  }

  /** The last decision on a section, by a person or by default. */
  logged(script: string, section: Section): Decision | undefined {
    return this.decisions.get(ownerOf(script, section))?.get(section.id);
  }

  /** A person's decision that still applies. A section without one is open. */
  decided(script: string, section: Section): Decision | undefined {
    const decision = this.logged(script, section);
    const stands = decision?.by === 'person' && section.proposals.some(({ id }) => id === decision.choice);
    return stands ? decision : undefined;
  }

  noteOn(script: string, section: string): string | undefined {
    return (this.notes.get(script)?.get(section) ?? this.notes.get(SHARED)?.get(section))?.text || undefined;
  }

  /** Only people bind the compiler: a default is a record of what was taken, and follows the settings. */
  choicesOf(script: string): Choices {
    const choices = new Map<string, Choice>();
    for (const [section, { by, choice, code }] of [...this.decisionsOf(SHARED), ...this.decisionsOf(script)]) {
      if (by === 'person') choices.set(section, { proposal: choice, code });
    }
    return choices;
  }

  private addScript(script: string, job: string): void {
    if (this.scripts.get(script) !== undefined) return;
    this.scripts.set(script, this.jobNames.has(job) ? undefined : job);
    this.jobNames.add(job);
  }

  private file<T extends Decision | Note>(byScript: Map<string, Map<string, T>>, entry: T): void {
    const owner = ownerOf(entry.script, entry);
    const bySection = byScript.get(owner) ?? new Map<string, T>();
    byScript.set(owner, bySection.set(entry.section, entry));
    if (entry.by !== 'person') return;
    const last = this.undoable.at(-1);
    if (last?.id === entry.step) last.entries.push(entry);
    else this.undoable.push({ id: entry.step, entries: [entry] });
  }
}

/** Whose section it is: the script's, or everyone's. */
export function ownerOf(script: string, { shared }: { readonly shared?: boolean }): string {
  return shared ? SHARED : script;
}

/** How an entry of the log names a section. */
export function about(script: string, { id, title, shared }: Section) {
  return { script, section: id, title, shared: shared || undefined };
}

function inLogOrder(a: Entry, b: Entry): number {
  return a.seq - b.seq || compare(a.at, b.at) || compare(a.step, b.step);
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
