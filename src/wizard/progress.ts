// How far a script's review has come, and which of its sections need judgement.
import type { Section } from '../proposals/model.js';
import { type Change, changesIn } from '../session/changes.js';
import type { Script } from '../session/script.js';
import type { SessionState } from '../session/state.js';

/** Every section is in one of these, and all but the first are open. */
const STAGES = ['decided', 'needsYou', 'changed', 'differs', 'exact'] as const;

export type Stage = (typeof STAGES)[number];

export type Tally = Readonly<Record<Stage | 'total', number>>;

export interface Progress extends Tally {
  /** One for each section. */
  readonly stages: readonly Stage[];
  readonly changes: readonly Change[];
}

/** Each frame sums up every script, and a key changes one. */
const known = new WeakMap<Script, { revision: string; progress: Progress }>();

export function progressOf(log: SessionState, script: Script): Progress {
  const [cached, revision] = [known.get(script), log.revisionOf(script.key)];
  if (cached?.revision === revision) return cached.progress;
  const changes = changesIn(log, script);
  const reopened = new Set(changes.flatMap(({ section, earlier }) => (earlier && section) ?? []));
  const stages = script.conversion.sections.map((section): Stage => {
    if (log.decided(script.key, section)) return 'decided';
    const nature = natureOf(section);
    if (nature === 'needsYou' || log.writtenFor(script.key, section)?.type === 'draft') return 'needsYou';
    return reopened.has(section) ? 'changed' : nature;
  });
  const progress = { ...tally((stage) => stages.filter((each) => each === stage).length), stages, changes };
  known.set(script, { revision, progress });
  return progress;
}

/** What the recommended proposal comes to, whatever was decided. */
export function natureOf({ proposals: [best], diagnostics, missingTable }: Section): 'needsYou' | 'differs' | 'exact' {
  if (best?.fidelity === 'manual' || missingTable !== undefined) return 'needsYou';
  return best?.fidelity === 'exact' && diagnostics.every(({ severity }) => severity === 'info') ? 'exact' : 'differs';
}

export function needsJudgement(stage: Stage | undefined): boolean {
  return stage !== undefined && stage !== 'decided' && stage !== 'exact';
}

export function sumOf(tallies: readonly Tally[]): Tally {
  return tally((stage) => tallies.reduce((sum, each) => sum + each[stage], 0));
}

function tally(amountIn: (stage: Stage) => number): Tally {
  const amounts = STAGES.map((stage) => [stage, amountIn(stage)] as const);
  const total = amounts.reduce((sum, [, amount]) => sum + amount, 0);
  return Object.fromEntries([...amounts, ['total', total]]) as Tally;
}
