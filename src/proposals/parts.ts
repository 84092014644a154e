// Cuts a bound script into the parts that a user decides on.
import { createHash } from 'node:crypto';
import type { BoundStatement } from '../bind/bound-statement.js';
import type { Hint } from '../bind/rowsets/bound-query.js';
import { showType, sparkType } from '../dotnet/types.js';
import { adviceFor } from '../plan/hints.js';
import type { Step } from '../plan/relation.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { finding, isSaidOnce } from '../source/findings.js';
import type { Source, Span } from '../source/source.js';
import { type Alternative, MANUAL, alternativesFor, hintProposals } from './alternatives.js';
import type { Section, Settings } from './model.js';

/** A statement after a first lowering, which shows what it needs and whether it can be converted. */
export interface Examined {
  readonly statement: BoundStatement;
  readonly comments: readonly string[];
  /** Undefined when it is left to a person. */
  readonly steps?: readonly Step[];
  readonly diagnostics: readonly Diagnostic[];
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

class SectionMaker {
  private readonly ids = new Map<string, number>();
  private readonly saidOnce = new Set<string>();

  constructor(
    private readonly source: Source,
    private readonly settings: Settings,
  ) {}

  part(members: Part['members']): Part {
    const [{ statement, steps }] = members;
    const span = { start: statement.span.start, end: members.at(-1)?.statement.span.end ?? statement.span.end };
    const hints = new Map((steps ? statement.hints : []).map((hint) => [hint, this.hintSection(hint, span)]));
    const diagnostics = this.distinct(
      members.flatMap((member) => member.diagnostics),
      steps === undefined,
    );
    const traits = {
      kind: statement.kind,
      steps: members.flatMap((member) => member.steps ?? []),
      canThrow: diagnostics.some(({ code }) => code === 'guard'),
      differs: diagnostics.some(({ severity }) => severity === 'warning'),
    };
    const alternatives = steps ? alternativesFor(traits, this.settings) : [];
    if (statement.isScaffolding || (steps && statement.action?.kind === 'setting'))
      return { members, alternatives, hints };

    const title = members.length > 1 ? 'variables' : statement.title;
    const section: Section = {
      id: this.id(title, span, members.map((member) => member.statement.reads).join()),
      kind: statement.kind,
      title,
      span,
      diagnostics,
      schema: statement.columns?.map(({ name, type }) => ({
        name,
        usqlType: showType(type),
        sparkType: sparkType(type),
      })),
      proposals: [
        ...alternatives.map(({ id, label, summary, fidelity }) => ({ id, label, summary, fidelity })),
        MANUAL,
      ],
    };
    return { members, section, alternatives, hints };
  }

  private hintSection(hint: Hint, statement: Span): Section {
    const advice = adviceFor(hint);
    const title = `hint ${hint.name}`;
    return {
      id: this.id(title, statement, ''),
      kind: 'hint',
      title,
      span: statement,
      diagnostics: [
        advice.documented
          ? finding('hint', hint.span, advice.reason)
          : finding('unknown-setting', hint.span, hint.name),
      ],
      proposals: [...hintProposals(advice), MANUAL],
    };
  }

  /** Neither its place nor its layout counts, so moving or indenting a statement keeps its decision. */
  private id(title: string, span: Span, reads: string): string {
    const text = this.source.slice(span).replace(/("(?:[^"\\]|\\.)*")|\s+/g, (_, quoted?: string) => quoted ?? ' ');
    const id = `${title}#${createHash('sha256').update(`${text}\0${reads}`).digest('hex').slice(0, 10)}`;
    const repeats = this.ids.get(id) ?? 0;
    this.ids.set(id, repeats + 1);
    return repeats === 0 ? id : `${id}-${repeats + 1}`;
  }

  /** Each message once, the gravest first. What is left to a person needs only its reasons. */
  private distinct(diagnostics: readonly Diagnostic[], isManual: boolean): Diagnostic[] {
    const seen = new Set<string>();
    const kept = diagnostics.filter(({ code, message, severity }) => {
      if ((isManual && severity !== 'error') || seen.has(message) || this.saidOnce.has(code)) return false;
      seen.add(message);
      if (isSaidOnce(code)) this.saidOnce.add(code);
      return true;
    });
    return ['error', 'warning', 'info'].flatMap((level) => kept.filter(({ severity }) => severity === level));
  }
}

export function partsOf(examined: readonly Examined[], source: Source, settings: Settings): Part[] {
  const maker = new SectionMaker(source, settings);
  return inRuns(examined).map((members) => maker.part(members));
}
