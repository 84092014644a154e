// The script's variables and rowsets at one point of it.
import { type Type, UNKNOWN, mergeTypes, plain, sameType } from '../dotnet/types.js';
import type { ParsedScript } from './catalog/history.js';
import type { Namespace } from './catalog/names.js';
import type { Column, Variable } from './csharp/bound.js';
import type { Routine, Schema } from './rowsets/bound-query.js';
import type { ProjectNames } from './rowsets/row-scope.js';
import type { UserCode } from './user-code/user-code.js';

/** What stays the same through a script, or through the body of a shared routine. */
export interface Setting {
  readonly script: ParsedScript;
  readonly project: ProjectNames;
  readonly code: UserCode;
  readonly isShared: boolean;
}

export class Environment implements Setting {
  readonly script: ParsedScript;
  readonly project: ProjectNames;
  readonly code: UserCode;
  readonly isShared: boolean;

  constructor(
    setting: Setting,
    public within: Namespace,
    readonly variables = new Map<string, Variable>(),
    /** Undefined for a rowset whose columns are not known. */
    readonly rowsets = new Map<string, Schema | undefined>(),
    /** Variables that the script uses but never declares. They belong to the whole job. */
    readonly undeclared = new Map<string, Variable>(),
    readonly routines = new Map<string, Routine>(),
    /** The names of a package's exported variables. */
    readonly exported = new Set<string>(),
  ) {
    ({ script: this.script, project: this.project, code: this.code, isShared: this.isShared } = setting);
  }

  fork(): Environment {
    return this.with(new Map(this.variables), new Map(this.rowsets));
  }

  /** The body of a function or procedure sees none of the script's variables. */
  enclosed(): Environment {
    return this.with(new Map(), new Map());
  }

  private with(variables: Environment['variables'], rowsets: Environment['rowsets']): Environment {
    return new Environment(this, this.within, variables, rowsets, this.undeclared, this.routines, this.exported);
  }

  /** Takes on what holds after any one of these branches. */
  merge(branches: readonly Environment[]): void {
    const all = <T>(pick: (branch: Environment) => Map<string, T>): [string, T[]][] =>
      [...new Set(branches.flatMap((branch) => [...pick(branch).keys()]))].map((name) => [
        name,
        [...new Set(branches.filter((branch) => pick(branch).has(name)).map((branch) => pick(branch).get(name) as T))],
      ]);
    this.within = branches[0]?.within ?? this.within;
    for (const [name, versions] of all((branch) => branch.variables))
      this.variables.set(name, versions.reduce(mergeVariables));
    for (const [name, versions] of all((branch) => branch.rowsets))
      this.rowsets.set(name, versions.reduce(mergeSchemas));
  }
}

const mergedType = (a: Type, b: Type): Type => (sameType(plain(a), plain(b)) ? mergeTypes(a, b) : UNKNOWN);

const mergeVariables = (a: Variable, b: Variable): Variable => ({
  name: a.name,
  packages: a.packages,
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
