import { type Choice, type Choices, DEFAULT_SETTINGS, type Section, type Settings } from '../proposals/model.js';
import type { Entry, EntryOf } from './entries.js';
import { presentIn, withTable } from './settings.js';

/** Stands in for the script of a section that scripts share. No path is empty. */
export const SHARED = '';

export type Decision = EntryOf<'decision'>;
export type Undoable = EntryOf<'decision' | 'note' | 'table'>;
export type Writing = EntryOf<'decision' | 'draft'>;

/** One action by a person. Undoing the step `id` takes it back, or for one that was taken back, restores it. */
export interface Step {
  readonly id: string;
  readonly entries: Undoable[];
}

/** The last entry of some type for each section. */
class Register<T extends EntryOf<'decision' | 'note' | 'draft' | 'retire'>> {
  private readonly byOwner = new Map<string, Map<string, T>>();

  of(owner: string): ReadonlyMap<string, T> {
    return this.byOwner.get(owner) ?? new Map();
  }

  get(script: string, section: Pick<Section, 'id' | 'shared'>): T | undefined {
    return this.byOwner.get(ownerOf(script, section))?.get(section.id);
  }

  set(entry: T): void {
    const owner = ownerOf(entry.script, entry);
    this.byOwner.set(owner, (this.byOwner.get(owner) ?? new Map<string, T>()).set(entry.section, entry));
  }
}

/** What a log amounts to. Scripts are keyed by their path from the session's folder, sections by their id. */
export class SessionState {
  settings: Settings = DEFAULT_SETTINGS;
  /** The settings that someone has chosen. The others hold their defaults, and the wizard asks for them. */
  chosen: Partial<Settings> = {};
  /** The last entry that set any. */
  settingsEntry: EntryOf<'settings'> | undefined;
  /** Every script, in the order met, with its job's file name. Without one, it lost the name in a merge. */
  readonly scripts = new Map<string, string | undefined>();
  readonly jobNames = new Set<string>();
  /** For each generated file, the hash of every text written to it, the latest last. */
  readonly fileHashes = new Map<string, string[]>();
  /** In both, the next to go is last. */
  readonly undoable: Step[] = [];
  readonly redoable: Step[] = [];
  private readonly tables: EntryOf<'table'>[] = [];
  private readonly decisions = new Register<Decision>();
  private readonly notes = new Register<EntryOf<'note'>>();
  private readonly writings = new Register<Writing>();
  private readonly retired = new Register<EntryOf<'retire'>>();
  private readonly latest = new Map<string, { readonly amount: number; readonly step: string }>();

  /** The same entries give the same state in whatever order a merge has left them. */
  static fold(entries: readonly Entry[]): SessionState {
    const ordered = entries.toSorted(inLogOrder);
    const undone = new Map<string, Undoable[]>();
    // Newest first, so that an undo which was itself undone has no effect.
    for (const entry of ordered.toReversed()) {
      if (entry.type === 'undo' && !undone.has(entry.step)) undone.set(entry.target, []);
    }
    const state = new SessionState();
    for (const entry of ordered) {
      const takenBack = undone.get(entry.step);
      if (takenBack) {
        if (isUndoable(entry)) takenBack.push(entry);
        if (entry.type === 'decision' && entry.code) state.writings.set(entry);
      } else if (entry.type === 'undo') {
        const entries = undone.get(entry.target);
        if (entries?.length) state.redoable.push({ id: entry.step, entries });
      } else state.apply(entry);
    }
    return state;
  }

  /** Adds the newest entry. An undo takes a new fold instead. */
  apply(entry: Entry): void {
    if (isUndoable(entry)) this.addToStep(entry);
    if ('section' in entry) {
      const owner = ownerOf(entry.script, entry);
      this.latest.set(owner, { amount: (this.latest.get(owner)?.amount ?? 0) + 1, step: entry.step });
    }
    switch (entry.type) {
      case 'script':
        return this.addScript(entry.script, entry.job);
      case 'settings':
        this.settingsEntry = entry;
        this.chosen = { ...this.chosen, ...presentIn(entry) };
        this.settings = this.tables.reduce<Settings>(withTable, { ...DEFAULT_SETTINGS, ...this.chosen });
        return;
      case 'table':
        this.tables.push(entry);
        this.settings = withTable(this.settings, entry);
        return;
      case 'decision':
        return this.addDecision(entry);
      case 'draft':
        return this.writings.set(entry);
      case 'note':
        return this.notes.set(entry);
      case 'retire':
        return this.retired.set(entry);
      case 'file':
        this.fileHashes.set(entry.file, [...(this.fileHashes.get(entry.file) ?? []), entry.sha256]);
    }
  }

  /** Changes whenever the entries that stand for the script's sections do, also from one fold to the next. */
  revisionOf(script: string): string {
    const [own, shared] = [this.latest.get(script), this.latest.get(SHARED)];
    return `${own?.amount} ${own?.step} ${shared?.amount} ${shared?.step}`;
  }

  decisionsOf(owner: string): ReadonlyMap<string, Decision> {
    return this.decisions.of(owner);
  }

  /** The last decision on a section, by a person or by default. */
  logged(script: string, section: Section): Decision | undefined {
    return this.decisions.get(script, section);
  }

  /** A person's decision that still applies. A section without one is open. */
  decided(script: string, section: Section): Decision | undefined {
    const decision = this.logged(script, section);
    const stands = decision?.by === 'person' && section.proposals.some(({ id }) => id === decision.choice);
    return stands ? decision : undefined;
  }

  /** The last code that a person wrote for a section, even if it was refused, undone or passed over since. */
  writtenFor(script: string, section: Section): Writing | undefined {
    return this.writings.get(script, section);
  }

  isRetired({ script, section, shared, seq }: Decision): boolean {
    return (this.retired.get(script, { id: section, shared })?.seq ?? 0) > seq;
  }

  noteOn(script: string, section: string): string | undefined {
    return (this.notes.of(script).get(section) ?? this.notes.of(SHARED).get(section))?.text || undefined;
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

  private addDecision(entry: Decision): void {
    const last = this.decisions.get(entry.script, { id: entry.section, shared: entry.shared });
    if (entry.by === 'person' || last?.by !== 'person') this.decisions.set(entry);
    if (entry.code) this.writings.set(entry);
  }

  private addToStep(entry: Undoable): void {
    const last = this.undoable.at(-1);
    if (last?.id === entry.step) last.entries.push(entry);
    else this.undoable.push({ id: entry.step, entries: [entry] });
    this.redoable.length = 0;
  }
}

/** Whose section it is: the script's, or everyone's. */
export function ownerOf(script: string, { shared }: { readonly shared?: boolean }): string {
  return shared ? SHARED : script;
}

function isUndoable(entry: Entry): entry is Undoable {
  return entry.by === 'person' && (entry.type === 'decision' || entry.type === 'note' || entry.type === 'table');
}

function inLogOrder(a: Entry, b: Entry): number {
  return a.seq - b.seq || compare(a.at, b.at) || compare(a.step, b.step);
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
