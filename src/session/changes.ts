// What has happened to a script since its sections were decided.
import type { Section } from '../proposals/model.js';
import { digestOf } from './events.js';
import { lineOf, type Script } from './script.js';
import { type Decision, type SessionState, SHARED } from './state.js';

export const CHANGE_WORDS = {
  edited: 'was edited',
  affected: 'depends on something that changed',
  added: 'is new',
  removed: 'is gone',
} as const;

export interface Change {
  readonly kind: keyof typeof CHANGE_WORDS;
  readonly title: string;
  /** The section that is open because of it; none if it was removed. */
  readonly section?: Section;
  /** The person's decision that no longer applies; none if the section was added. */
  readonly earlier?: Decision;
}

/** In the script's order, with what was removed last. */
export function changesIn(state: SessionState, script: Script): Change[] {
  const { key, conversion } = script;
  const decisions = [...state.decisionsOf(key).values(), ...state.decisionsOf(SHARED).values()];
  if (decisions.length === 0) return [];
  const open = new Set(conversion.sections.filter((section) => !state.decided(key, section)));
  const standing = new Set(conversion.sections.flatMap((section) => (open.has(section) ? [] : section.id)));
  const lapsed = decisions.filter(
    (each) => each.by === 'person' && !standing.has(each.section) && !state.isRetired(each),
  );

  const bySection = new Map<Section, Change>();
  const removed: Change[] = [];
  for (const earlier of lapsed.sort((a, b) => b.seq - a.seq)) {
    const change = successorOf(earlier, script, [...open]);
    if (change) {
      bySection.set(change.section, change);
      open.delete(change.section);
    } else if (!earlier.shared) removed.push({ kind: 'removed', title: earlier.title, earlier });
  }
  // Writing a job logs something for every section, so one that has nothing came later.
  const hasJob = state.fileHashes.has(state.scripts.get(key) ?? '');
  for (const section of open) {
    if (hasJob && !state.logged(key, section)) bySection.set(section, { kind: 'added', title: section.title, section });
  }
  return [...conversion.sections.flatMap((section) => bySection.get(section) ?? []), ...removed];
}

/** Of the open sections with the decision's title: the one with its text, or else the nearest. */
function successorOf(earlier: Decision, script: Script, open: readonly Section[]): Required<Change> | undefined {
  const { title, digest, line = 0, shared = false } = earlier;
  const distance = (section: Section): number => Math.abs(lineOf(script, section) - line);
  const namesakes = open
    .filter((section) => section.title === title && Boolean(section.shared) === shared)
    .sort((a, b) => distance(a) - distance(b));
  const unedited = namesakes.find((section) => digestOf(script, section) === digest);
  // Code-behind files reuse names, so a shared decision is only followed in the script where it was made.
  const section = unedited ?? (earlier.script === script.key ? namesakes[0] : undefined);
  return section && { kind: unedited ? 'affected' : 'edited', title, section, earlier };
}
