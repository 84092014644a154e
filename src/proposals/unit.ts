// The statements of one Python module, a job or a shared routine, cut into sections.
import type { BoundScript, BoundStatement } from '../bind/bound-statement.js';
import type { ParsedScript } from '../bind/catalog/history.js';
import { literal } from '../bind/csharp/bound.js';
import type { SharedRoutine } from '../bind/rowsets/bound-query.js';
import type { UserDefinition } from '../bind/user-code/bound-code.js';
import { STRING } from '../dotnet/types.js';
import { COMMON_IMPORTS, type Import } from '../emit/imports.js';
import type { Lowering } from '../plan/context.js';
import { lowerStatement } from '../plan/lower-statements.js';
import type { Step } from '../plan/relation.js';
import { BUILT_INS, Identifiers, pythonName } from '../printing/python-names.js';
import { Obstacle, finding } from '../source/findings.js';
import type { Source, Span } from '../source/source.js';
import { CodePart } from './code-part.js';
import { attachComments } from './comments.js';
import type { Choices, Section, Settings } from './model.js';
import { type Examined, type Part, partsOf } from './parts.js';
import { SectionHeads } from './sections.js';
import type { Translations } from './translations.js';

const functionOf = ({ module }: SharedRoutine): string => module.slice(module.lastIndexOf('.') + 1);

const isInside = (inner: Span, outer: Span): boolean => inner.start >= outer.start && inner.end <= outer.end;

export class Unit {
  readonly source: Source;
  readonly parts: readonly Part[];
  readonly lastComments: readonly string[];
  readonly identifiers = new Identifiers();
  private readonly heads: SectionHeads;
  private readonly userCode = new Map<UserDefinition, CodePart>();
  private readonly imported = new Map<SharedRoutine, Import>();

  constructor(
    script: ParsedScript,
    readonly body: BoundScript,
    readonly settings: Settings,
    readonly translations: Translations,
    readonly shared?: SharedRoutine,
  ) {
    const { statements } = body;
    this.source = script.source;
    this.heads = new SectionHeads(shared && { name: shared.definition.name.at(-1) ?? '', module: shared.module });
    // The comments inside a shared routine go to its own module.
    const defined = statements.flatMap(({ action }) =>
      action?.kind === 'define' ? action.routine.definition.statement.span : [],
    );
    const comments = script.comments.filter(
      ({ span }) =>
        (!shared || isInside(span, shared.definition.statement.span)) &&
        !defined.some((other) => isInside(span, other)),
    );
    const attached = attachComments(
      statements.map(({ span }) => span),
      comments,
      this.source,
    );
    this.lastComments = attached.at(-1) ?? [];
    // The script's own names come first, in its order, whatever is chosen later.
    for (const statement of statements) {
      for (const { name } of statement.implied) this.identifiers.of(name);
      this.defined(statement);
      if (statement.routine !== undefined)
        this.identifiers.of(
          statement.routine,
          'routine',
          shared && statement.depth === 0 ? functionOf(shared) : undefined,
        );
      if (statement.action?.kind === 'import') this.identifiers.of(statement.action.alias, 'package');
    }
    const examined = statements.map((statement, at) => this.examine(statement, attached[at] ?? []));
    this.parts = partsOf(examined, this.source, settings, this.heads);
  }

  /** The user code that converted statements call, in order of first use. */
  get codeParts(): CodePart[] {
    return [...new Set(this.parts.flatMap(({ members }) => members.flatMap(({ calls }) => calls)))];
  }

  get imports(): Import[] {
    return [...COMMON_IMPORTS, ...this.imported.values(), ...this.codeParts.flatMap(({ imports }) => imports)];
  }

  /** User code comes before the first statement that calls it. */
  sectionsOf({ members, section, hints }: Part): Section[] {
    const code = members.flatMap(({ calls }) => calls.flatMap((part) => [...part.gaps.keys(), part.section]));
    return [...code, ...(section ? [section] : []), ...hints.values()];
  }

  lowering(choices: Choices = new Map(), changes: Partial<Lowering> = {}): Lowering {
    return {
      source: this.source,
      switches: this.body.switches,
      guards: true,
      identifier: (name, kind) => this.identifiers.of(name, kind),
      nameOf: (definition) => ('module' in definition ? this.routineName(definition) : this.codePart(definition).name),
      isNative: (definition) => this.codePart(definition).isNative(choices),
      choiceFor: () => undefined,
      report: () => undefined,
      ...changes,
    };
  }

  defined({ kind, defines, action }: BoundStatement): string[] {
    const isVariable = (at: number): boolean =>
      action?.kind === 'routine' ? 'type' in (action.parameters[at] ?? {}) : kind === 'variables' || kind === 'control';
    return defines.map((name, at) => this.identifiers.of(name, isVariable(at) ? 'variable' : 'rowset'));
  }

  /** A rowset is often named after the function that gives it. */
  private spare(key: string, wanted: string, verb: string): string {
    return this.identifiers.of(
      key,
      'outside',
      this.identifiers.has(wanted) || BUILT_INS.has(wanted) ? `${verb}_${wanted}` : wanted,
    );
  }

  private routineName(routine: SharedRoutine): string {
    const name = functionOf(routine);
    if (routine === this.shared) return name;
    const local = this.spare(routine.module, name, 'get');
    this.imported.set(routine, { from: routine.module, name, alias: local === name ? undefined : local });
    return local;
  }

  private codePart(definition: UserDefinition): CodePart {
    const known = this.userCode.get(definition);
    if (known) return known;
    const wanted = pythonName(definition.name);
    const isRepeat = [...this.userCode.values()].some(({ name }) => name === wanted);
    const key = String(this.userCode.size);
    const name = isRepeat ? this.identifiers.of(key, 'outside', wanted) : this.spare(key, wanted, 'compute');
    const part = new CodePart(
      definition,
      name,
      this.lowering(undefined, { guards: this.settings.guards }),
      this.translations,
      this.heads,
    );
    this.userCode.set(definition, part);
    return part;
  }

  private examine(statement: BoundStatement, comments: readonly string[]): Examined {
    const diagnostics = [...statement.diagnostics];
    const calls = new Set<CodePart>();
    for (const routine of statement.routines) this.routineName(routine);
    const lowering = this.lowering(undefined, {
      report: (...found) => diagnostics.push(finding(...found)),
      nameOf: (definition) => {
        if (!('module' in definition)) calls.add(this.codePart(definition));
        return this.lowering().nameOf(definition);
      },
    });
    let steps: Step[] | undefined;
    try {
      steps = statement.action && lowerStatement(statement, lowering);
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      diagnostics.push(error.diagnostic(statement.span));
    }
    if (steps || !statement.unreachable || statement.opens)
      return { statement, comments, steps, diagnostics, calls: steps ? [...calls] : [] };
    // U-SQL did not compile this branch either. It must still not pass in silence if someone turns it on.
    const message = literal('This branch was never taken, and is not converted.', STRING, statement.span);
    const action = { kind: 'raise', level: 'error', message } as const;
    return this.examine({ ...statement, action, diagnostics: [finding('never-runs', statement.span)] }, comments);
  }
}
