// What each kind of section is offered, and what each offer means for lowering and printing.
import type { HintAdvice } from '../plan/hints.js';
import type { Step } from '../plan/relation.js';
import type { Fidelity, Proposal, Settings, Style } from './model.js';

export interface Alternative extends Proposal {
  readonly style: Style;
  readonly guards: boolean;
  readonly asFolder: boolean;
}

export const MANUAL: Proposal = {
  id: 'manual',
  label: 'Write it myself',
  summary: 'the job stops here until you do',
  fidelity: 'manual',
};

const STYLE_LABELS = { dsl: 'DataFrame DSL', sql: 'SparkSQL' } as const;

const PLAIN_LABELS: Readonly<Record<string, string | undefined>> = { extract: 'Read as U-SQL did', output: 'One file' };

/** Whether the two styles print these steps differently. */
function holdsQuery(steps: readonly Step[]): boolean {
  const relations = steps.flatMap((step) =>
    step.kind === 'frame'
      ? [step.relation]
      : step.kind === 'call'
        ? step.call.args.flatMap((arg) => (arg.kind === 'relation' ? [arg.relation] : []))
        : [],
  );
  return relations.some(({ kind }) => kind !== 'frame' && kind !== 'read');
}

export interface Traits {
  readonly kind: string;
  readonly steps: readonly Step[];
  readonly canThrow: boolean;
  readonly differs: boolean;
}

export function alternativesFor({ kind, steps, canThrow, differs }: Traits, settings: Settings): Alternative[] {
  const styles: Style[] = holdsQuery(steps) ? [settings.style, settings.style === 'dsl' ? 'sql' : 'dsl'] : [];
  const fidelity: Fidelity = differs ? 'differs' : 'exact';
  const common = {
    summary: differs ? 'same result, with the caveats shown' : 'same result',
    fidelity,
    guards: true,
    asFolder: false,
  };
  const exact: Alternative[] =
    styles.length > 0
      ? styles.map((style) => ({ ...common, id: style, label: STYLE_LABELS[style], style }))
      : [{ ...common, id: 'python', label: PLAIN_LABELS[kind] ?? 'Python', style: settings.style }];
  const unguarded = exact.map((one): Alternative => ({
    ...one,
    id: `${one.id}-unguarded`,
    label: `${one.label}, no guards`,
    summary: 'goes on where C# throws',
    fidelity: 'differs',
    guards: false,
  }));
  const offered = !canThrow ? exact : settings.guards ? [...exact, ...unguarded] : [...unguarded, ...exact];
  const [best] = offered;
  if (kind !== 'output' || !best) return offered;
  return [
    ...offered,
    {
      ...best,
      id: 'folder',
      label: 'Folder of parts',
      summary: "Spark's usual output; saves joining the parts",
      fidelity: 'differs',
      asFolder: true,
    },
  ];
}

export const hintProposals = ({ translations, documented }: HintAdvice): Proposal[] =>
  translations.map(({ id, label, summary }) => ({ id, label, summary, fidelity: documented ? 'exact' : 'differs' }));
