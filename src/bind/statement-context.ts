import { STRING, type Type, isValueType, nullable, plain, showType } from '../dotnet/types.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { type FindingCode, Obstacle, finding } from '../source/findings.js';
import type { Span } from '../source/source.js';
import type { Expression } from '../syntax/ast/expression.js';
import type { ObjectName, Query } from '../syntax/ast/query.js';
import type { Touch } from './catalog/bound-catalog.js';
import { type Change, type Found, kindOf, placeOf } from './catalog/history.js';
import { type Family, type Namespace, fullName, packagedName, showName } from './catalog/names.js';
import type { Column, Variable } from './csharp/bound.js';
import type { Environment } from './environment.js';
import type { BoundQuery, Hint, Routine, Schema, SharedRoutine } from './rowsets/bound-query.js';
import { bindQuery } from './rowsets/queries.js';
import type { ProjectNames, QueryContext } from './rowsets/row-scope.js';
import type { UserCode } from './user-code/user-code.js';

type VariableSyntax = Expression & { kind: 'variable' };

const keyOf = ({ name, package: alias }: VariableSyntax): string =>
  alias === undefined ? name : packagedName(alias, name);

const describeType = (value: { type: Type; maybeNull: boolean }): string =>
  showType(nullable(value.type, value.maybeNull)) + (value.maybeNull ? '!' : '');

const describeSchema = ({ columns }: Schema): string =>
  columns.map((column) => `${column.name} ${describeType(column)}`).join();

/** Binds one statement, and gathers what comes up on the way. */
export class StatementContext implements QueryContext {
  diagnostics: Diagnostic[] = [];
  readonly hints: Hint[] = [];
  /** The undeclared variables that this statement is the first to use. */
  readonly implied: Variable[] = [];
  /** The names that it reads, with their types. */
  readonly reads = new Map<string, string>();
  readonly touches: Touch[] = [];
  readonly routines = new Set<SharedRoutine>();
  readonly operators: { kind: string; name: string }[] = [];
  readonly project: ProjectNames;
  readonly code: UserCode;

  constructor(
    readonly environment: Environment,
    private readonly offset: number,
    private readonly emptyIsNull: boolean,
  ) {
    ({ project: this.project, code: this.code } = environment);
  }

  get within(): Namespace {
    return this.environment.within;
  }

  get failed(): boolean {
    return this.diagnostics.some(({ severity }) => severity === 'error');
  }

  isDeclared(syntax: VariableSyntax): boolean {
    return this.environment.variables.has(keyOf(syntax)) || this.environment.undeclared.has(keyOf(syntax));
  }

  variable(syntax: VariableSyntax, guess: Type): Variable {
    const { variables, undeclared, rowsets, isShared } = this.environment;
    const [name, { span }] = [keyOf(syntax), syntax];
    let variable = variables.get(name) ?? undeclared.get(name);
    if (!variable) {
      if (rowsets.has(name)) throw new Obstacle('type-mismatch', `@${name} is a rowset, not a value.`, span);
      if (isShared || syntax.package !== undefined)
        throw new Obstacle('unknown-name', `${this.text(span)} is not declared here.`, span);
      const fitsCommandLine = isValueType(guess) && guess.args.length === 0;
      variable = { name, type: fitsCommandLine ? plain(guess) : STRING, maybeNull: false };
      undeclared.set(name, variable);
      this.implied.push(variable);
      this.report('undeclared-variable', span, `@${name}`, showType(variable.type));
    }
    this.reads.set(name, describeType(variable));
    return variable;
  }

  rowset(name: string, span: Span): Schema {
    const schema = this.environment.rowsets.get(name);
    if (schema) {
      this.reads.set(name, describeSchema(schema));
      return schema;
    }
    if (!this.environment.rowsets.has(name))
      throw new Obstacle('unknown-name', `The rowset @${name} is not defined.`, span);
    throw new Obstacle(
      'depends-on-manual',
      `The columns of @${name} come from a section that is left to a person.`,
      span,
    );
  }

  locate(
    family: Family,
    written: ObjectName,
    within = this.within,
    isOptional = false,
  ): { name: readonly string[]; found?: Found } {
    const { script, isShared } = this.environment;
    if (written.parts.length > 3) this.report('other-account', written.span);
    // A routine runs after the whole script that creates it.
    for (const offset of isShared ? [this.offset, Infinity] : [this.offset]) {
      for (const namespace of within.otherwise ? [within, within.otherwise] : [within]) {
        const name = fullName(family, written, namespace);
        const found = this.project.find(family, name, { script, offset }, isOptional);
        if (found?.rival && !isOptional)
          this.report(
            'conflicting-definitions',
            written.span,
            showName(name),
            placeOf(found.creation, script),
            placeOf(found.rival, script),
          );
        if (found) return { name, found };
      }
    }
    return { name: fullName(family, written, within) };
  }

  tableName(parts: readonly string[], span: Span): string {
    const name = showName(this.locate('rowset', { parts, span }, this.within, true).name);
    this.touch('reads', 'table', name);
    return name;
  }

  routine(family: 'function' | 'procedure' | 'package', written: ObjectName): Routine {
    const { span } = written;
    if (written.local) {
      const name = written.parts.join();
      const routine = this.environment.routines.get(name);
      if (!routine) throw new Obstacle('depends-on-manual', `@${name} is not a ${family} that was converted.`, span);
      return this.reading(routine);
    }
    const { name, found } = this.locate(family, written);
    if (found) return this.sharedRoutine(found.creation, span);
    this.touch('reads', family, showName(name));
    throw new Obstacle('missing-object', `No script defines the ${family} ${showName(name)}.`, span, showName(name));
  }

  sharedRoutine(definition: Change, span: Span): Routine {
    const name = showName(definition.name);
    this.touch('reads', kindOf(definition), name);
    const routine = this.project.routine(definition);
    if (routine.shared?.body.statements[0]?.action === undefined)
      throw new Obstacle('depends-on-manual', `The parameters of ${name} are left to a person.`, span);
    this.routines.add(routine.shared);
    return this.reading(routine);
  }

  private reading(routine: Routine): Routine {
    this.reads.set(routine.name, routine.results.map((result) => result && describeSchema(result)).join(';'));
    return routine;
  }

  noteColumns(name: string, columns: readonly Column[]): void {
    this.reads.set(name, describeSchema({ columns }));
  }

  noteOperator(kind: string, name: string): void {
    this.operators.push({ kind, name });
  }

  touch(role: Touch['role'], kind: Touch['kind'], name: string): void {
    this.touches.push({ role, kind, name });
  }

  alias(name: string): string | undefined {
    return this.code.alias(name);
  }

  text(span: Span): string {
    return this.environment.script.source.slice(span).replace(/\s+/g, ' ');
  }

  report(code: FindingCode, span: Span, ...subjects: string[]): void {
    this.diagnostics.push(finding(code, span, ...subjects));
  }

  forget({ start, end }: Span): void {
    const stands = ({ span, severity, code }: Diagnostic): boolean =>
      span.start < start || span.end > end || severity === 'error' || code === 'undeclared-variable';
    this.diagnostics = this.diagnostics.filter(stands);
  }

  repeat(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
  }

  hint(hint: Hint): void {
    this.hints.push(hint);
  }

  tolerate<T>(span: Span, attempt: () => T): T | undefined {
    try {
      return attempt();
    } catch (error) {
      const obstacle =
        error instanceof RangeError
          ? new Obstacle('too-large', 'This statement is nested too deeply to convert.')
          : error;
      if (!(obstacle instanceof Obstacle)) throw error;
      this.diagnostics.push(obstacle.diagnostic(span));
      return undefined;
    }
  }

  bindQuery(query: Query): BoundQuery {
    return bindQuery(query, this, this.emptyIsNull);
  }
}
