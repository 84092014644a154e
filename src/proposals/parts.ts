// Cuts a bound script into the parts that a user decides on.
import type { BoundStatement } from '../bind/bound-statement.js';
import type { Hint } from '../bind/rowsets/bound-query.js';
import { adviceFor } from '../plan/hints.js';
import type { Step } from '../plan/relation.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { finding } from '../source/findings.js';
import type { Source, Span } from '../source/source.js';
import { type Alternative, MANUAL, alternativesFor, hintProposals } from './alternatives.js';
import type { CodePart } from './code-part.js';
import type { Section, Settings } from './model.js';
import { type SectionHeads, differs, schemaOf } from './sections.js';

/** A statement after a first lowering, which shows what it needs and whether it can be converted. */
export interface Examined {
  readonly statement: BoundStatement;
  readonly comments: readonly string[];
  /** Undefined when it is left to a person. */
  readonly steps?: readonly Step[];
  readonly diagnostics: readonly Diagnostic[];
  /** The user code that it calls. */
  readonly calls: readonly CodePart[];
}

/** Code of the job: one statement, or a run of declarations. */
export interface Part {
  readonly members: readonly [Examined, ...Examined[]];
  /** Undefined where there is nothing to decide: an ELSE, or a statement whose hints are all there is to it. */
  readonly section?: Section;
  readonly alternatives: readonly Alternative[];
  readonly hints: ReadonlyMap<Hint, Section>;
}

const isDeclaration = ({ statement, steps }: Examined): boolean =>
  statement.kind === 'variables' && steps !== undefined;

function inRuns(examined: readonly Examined[]): Part['members'][] {
  const runs: [Examined, ...Examined[]][] = [];
  for (const next of examined) {
    const run = runs.at(-1);
    if (run && isDeclaration(run[0]) && isDeclaration(next) && run[0].statement.depth === next.statement.depth)
      run.push(next);
    else runs.push([next]);
  }
  return runs;
}

function hintSection(hint: Hint, span: Span, source: Source, heads: SectionHeads): Section {
  const advice = adviceFor(hint);
  return {
    ...heads.of(`hint ${hint.name}`, source.slice(span), ''),
    kind: 'hint',
    span,
    diagnostics: [
      advice.documented ? finding('hint', hint.span, advice.reason) : finding('unknown-setting', hint.span, hint.name),
    ],
    proposals: [...hintProposals(advice), MANUAL],
  };
}

const isOnlyHints = ({ action }: BoundStatement): boolean =>
  action?.kind === 'setting' || (action?.kind === 'catalog' && action.operation.kind === 'analyze-table');

function partOf(members: Part['members'], source: Source, settings: Settings, heads: SectionHeads): Part {
  const [{ statement, steps }] = members;
  const span = { start: statement.span.start, end: members.at(-1)?.statement.span.end ?? statement.span.end };
  const hints = new Map((steps ? statement.hints : []).map((hint) => [hint, hintSection(hint, span, source, heads)]));
  const diagnostics = heads.distinct(
    members.flatMap((member) => member.diagnostics),
    steps === undefined,
  );
  const traits = {
    kind: statement.action?.kind === 'custom-output' ? 'user-code' : statement.kind,
    steps: members.flatMap((member) => member.steps ?? []),
    canThrow: diagnostics.some(({ code }) => code === 'guard'),
    differs: differs(diagnostics),
  };
  const alternatives = steps ? alternativesFor(traits, settings) : [];
  if (steps && (statement.isScaffolding || isOnlyHints(statement))) return { members, alternatives, hints };

  const reads = members.map((member) => JSON.stringify([...member.statement.reads])).join();
  const section: Section = {
    ...heads.of(members.length > 1 ? 'variables' : statement.title, source.slice(span), reads),
    kind: statement.kind,
    span,
    diagnostics,
    missingTable: diagnostics.find(({ code }) => code === 'missing-table')?.subject,
    schema: statement.columns && schemaOf(statement.columns),
    proposals: [...alternatives.map(({ id, label, summary, fidelity }) => ({ id, label, summary, fidelity })), MANUAL],
  };
  return { members, section, alternatives, hints };
}

export const partsOf = (
  examined: readonly Examined[],
  source: Source,
  settings: Settings,
  heads: SectionHeads,
): Part[] => inRuns(examined).map((members) => partOf(members, source, settings, heads));
