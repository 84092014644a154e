// The script's variables and rowsets at one point of it.
import {
  STRING,
  type Type,
  UNKNOWN,
  isValueType,
  mergeTypes,
  nullable,
  plain,
  sameType,
  showType,
} from '../dotnet/types.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { type FindingCode, Obstacle, finding } from '../source/findings.js';
import type { Source, Span } from '../source/source.js';
import type { Query } from '../syntax/ast/query.js';
import type { Column, Variable } from './csharp/bound.js';
import type { BoundQuery, Hint, Routine, Schema } from './rowsets/bound-query.js';
import { bindQuery } from './rowsets/queries.js';
import type { QueryContext } from './rowsets/row-scope.js';

export class Environment {
  constructor(
    readonly variables = new Map<string, Variable>(),
    /** Undefined for a rowset whose columns are not known. */
    readonly rowsets = new Map<string, Schema | undefined>(),
    readonly aliases = new Map<string, string>(),
    /** Variables that the script uses but never declares. They belong to the whole job. */
    readonly undeclared = new Map<string, Variable>(),
    readonly routines = new Map<string, Routine>(),
  ) {}

  fork(): Environment {
    return new Environment(
      new Map(this.variables),
      new Map(this.rowsets),
      this.aliases,
      this.undeclared,
      this.routines,
    );
  }

  /** The body of a function or procedure sees none of the script's variables. */
  enclosed(): Environment {
    return new Environment(new Map(), new Map(), this.aliases, this.undeclared, this.routines);
  }

  /** Takes on what holds after any one of these branches. */
  merge(branches: readonly Environment[]): void {
    const all = <T>(pick: (branch: Environment) => Map<string, T>): [string, T[]][] =>
      [...new Set(branches.flatMap((branch) => [...pick(branch).keys()]))].map((name) => [
        name,
        [...new Set(branches.filter((branch) => pick(branch).has(name)).map((branch) => pick(branch).get(name) as T))],
      ]);
    for (const [name, versions] of all((branch) => branch.variables))
      this.variables.set(name, versions.reduce(mergeVariables));
    for (const [name, versions] of all((branch) => branch.rowsets))
      this.rowsets.set(name, versions.reduce(mergeSchemas));
  }
}

const mergedType = (a: Type, b: Type): Type => (sameType(plain(a), plain(b)) ? mergeTypes(a, b) : UNKNOWN);

const mergeVariables = (a: Variable, b: Variable): Variable => ({
  name: a.name,
  type: mergedType(a.type, b.type),
  maybeNull: a.maybeNull || b.maybeNull,
});

function mergeSchemas(a: Schema | undefined, b: Schema | undefined): Schema | undefined {
  if (!a || !b) return undefined;
  const others = new Map(b.columns.map((column) => [column.name, column]));
  const columns = a.columns.map((column): Column => {
    const other = others.get(column.name) ?? column;
    others.delete(column.name);
    return {
      id: {},
      name: column.name,
      type: mergedType(column.type, other.type),
      maybeNull: column.maybeNull || other.maybeNull,
    };
  });
  const alike =
    a.columns.length === b.columns.length && a.columns.every(({ name }, at) => name === b.columns[at]?.name);
  return { columns: [...columns, ...others.values()], varies: a.varies || b.varies || !alike };
}

const describeType = (value: { type: Type; maybeNull: boolean }): string =>
  showType(nullable(value.type, value.maybeNull)) + (value.maybeNull ? '!' : '');

const describeSchema = ({ columns }: Schema): string =>
  columns.map((column) => `${column.name} ${describeType(column)}`).join();

/** Binds one statement, and gathers what comes up on the way. */
export class StatementContext implements QueryContext {
  readonly diagnostics: Diagnostic[] = [];
  readonly hints: Hint[] = [];
  /** The undeclared variables that this statement is the first to use. */
  readonly implied: Variable[] = [];
  /** The names that it reads, with their types. */
  readonly reads = new Map<string, string>();

  constructor(
    private readonly source: Source,
    readonly environment: Environment,
    private readonly emptyIsNull: boolean,
  ) {}

  get failed(): boolean {
    return this.diagnostics.some(({ severity }) => severity === 'error');
  }

  isDeclared(name: string): boolean {
    return this.environment.variables.has(name) || this.environment.undeclared.has(name);
  }

  variable(name: string, span: Span, guess: Type): Variable {
    const { variables, undeclared, rowsets } = this.environment;
    let variable = variables.get(name) ?? undeclared.get(name);
    if (!variable) {
      if (rowsets.has(name)) throw new Obstacle('type-mismatch', `@${name} is a rowset, not a value.`, span);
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

  routine(name: string, span: Span): Routine {
    const routine = this.environment.routines.get(name);
    if (!routine)
      throw new Obstacle('depends-on-manual', `@${name} is not a function or procedure that was converted.`, span);
    this.reads.set(name, routine.results.map((result) => result && describeSchema(result)).join(';'));
    return routine;
  }

  alias(name: string): string | undefined {
    return this.environment.aliases.get(name);
  }

  text(span: Span): string {
    return this.source.slice(span).replace(/\s+/g, ' ');
  }

  report(code: FindingCode, span: Span, ...subjects: string[]): void {
    this.diagnostics.push(finding(code, span, ...subjects));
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
          ? new Obstacle('not-supported', 'This statement is nested too deeply to convert.')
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
