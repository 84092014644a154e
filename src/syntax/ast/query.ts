import type { Argument, Expression, Name, Node, SortKey, TypeSyntax } from './expression.js';

/** A catalog name, one part per dot. The gap in `Db..T` is an empty string. */
export interface ObjectName extends Node {
  readonly parts: readonly string[];
  /** Written `@name`: an object that the script declares for itself. */
  readonly local?: true;
}

export interface ColumnDefinition extends Node {
  readonly name: Name;
  readonly type?: TypeSyntax;
  /** `src = FILE.URI()` in an EXTRACT. */
  readonly value?: Expression;
}

export type SelectItem = Node &
  (
    | { readonly kind: 'star'; /** An alias, or a rowset without its `@`. */ readonly qualifier?: string }
    | { readonly kind: 'value'; readonly value: Expression; readonly alias?: Name }
  );

export interface Ordering extends Node {
  readonly keys: readonly SortKey[];
  readonly offset?: Expression;
  readonly fetch?: Expression;
}

export type JoinType =
  'inner' | 'left' | 'right' | 'full' | 'cross' | 'left-semi' | 'right-semi' | 'left-anti' | 'right-anti';

export type Sample = Node &
  (
    | { readonly kind: 'any'; readonly rows: Expression }
    | { readonly kind: 'uniform'; readonly fraction: Expression; readonly weight?: Name }
    | { readonly kind: 'universe'; readonly on: readonly Name[]; readonly fraction: Expression; readonly weight?: Name }
    | {
        readonly kind: 'distinct';
        readonly on: readonly Name[];
        readonly fraction: Expression;
        readonly minimum: Expression;
        readonly weight?: Name;
      }
  );

export type Applied = Node &
  (
    | { readonly kind: 'explode'; readonly value: Expression }
    | { readonly kind: 'values'; readonly rows: readonly (readonly Expression[])[] }
    | {
        readonly kind: 'applier';
        readonly using: Expression;
        readonly readonly: readonly ReadonlyColumn[];
        readonly required?: readonly RequiredColumn[];
      }
  );

/** What follows FROM. */
export type From = Node &
  /** Any query: a rowset variable, a table, VALUES, a function call or one in parentheses. */
  (
    | { readonly kind: 'source'; readonly query: Query; readonly alias?: Name; readonly columns?: readonly Name[] }
    /** `hints` are the words as written, such as BROADCASTLEFT and HASH. */
    | {
        readonly kind: 'join';
        readonly type: JoinType;
        readonly hints: readonly Name[];
        readonly left: From;
        readonly right: From;
        readonly on?: Expression;
      }
    | {
        readonly kind: 'apply';
        readonly outer: boolean;
        readonly left: From;
        readonly applied: Applied;
        readonly alias?: Name;
        readonly columns: readonly ColumnDefinition[];
      }
    | {
        readonly kind: 'pivot';
        readonly left: From;
        readonly aggregate: Expression;
        readonly column: Expression;
        readonly cases: readonly { readonly value: Expression; readonly alias: Name }[];
        readonly alias?: Name;
      }
    | {
        readonly kind: 'unpivot';
        readonly left: From;
        readonly includeNulls: boolean;
        readonly valueColumn: Name;
        readonly nameColumn: Name;
        readonly columns: readonly Expression[];
        readonly alias?: Name;
      }
    | { readonly kind: 'sample'; readonly left: From; readonly sample: Sample }
  );

/** `READONLY a(b)`; the name `*` stands for every column. */
export interface ReadonlyColumn {
  readonly name: Name;
  /** The `l` of `l.a` in a COMBINE. */
  readonly qualifier?: Name;
  readonly outputs: readonly Name[];
}
export type RequiredColumn = ReadonlyColumn;

/** The clauses that PROCESS, REDUCE and COMBINE share. `produce` holds the name `*` for a star. */
export interface OperatorClauses {
  readonly produce: readonly ColumnDefinition[];
  readonly sortedBy?: readonly SortKey[];
  readonly readonly: readonly ReadonlyColumn[];
  readonly required?: readonly RequiredColumn[];
  readonly using: Expression;
}

/** Parentheses leave no node. */
export type Query = Node &
  (
    | { readonly kind: 'rowset'; readonly name: string }
    | { readonly kind: 'table'; readonly name: ObjectName }
    /** `local` is a call of a script's own function, `@f(…)`. */
    | {
        readonly kind: 'function';
        readonly name: ObjectName;
        readonly local: boolean;
        readonly arguments: readonly Argument[];
      }
    | {
        readonly kind: 'external';
        readonly source: ObjectName;
        readonly mode: 'location' | 'execute';
        readonly text: Expression;
      }
    | { readonly kind: 'values'; readonly rows: readonly (readonly Expression[])[] }
    | {
        readonly kind: 'select';
        readonly distinct: boolean;
        readonly items: readonly SelectItem[];
        readonly from: From;
        readonly where?: Expression;
        readonly groupBy: readonly Expression[];
        readonly having?: Expression;
      }
    | {
        readonly kind: 'extract';
        readonly columns: readonly ColumnDefinition[];
        /** Every `t.*` of the list, each with the number of `columns` written before it. */
        readonly rowTypes?: readonly { readonly name: ObjectName; readonly position: number }[];
        readonly required?: readonly RequiredColumn[];
        readonly paths: readonly Expression[];
        readonly sortedBy: readonly SortKey[];
        readonly using: Expression;
      }
    /** `byName` lists the names after ON, with `*` for a star; it is empty for a bare BY NAME. */
    | {
        readonly kind: 'set';
        readonly operator: 'union' | 'outer-union' | 'intersect' | 'except';
        readonly all: boolean;
        readonly byName?: readonly Name[];
        readonly disjoint?: Node & { readonly columns: readonly Name[] };
        readonly left: Query;
        readonly right: Query;
      }
    /** ORDER BY, OFFSET and FETCH around any query. */
    | { readonly kind: 'ordered'; readonly query: Query; readonly ordering: Ordering }
    | ({ readonly kind: 'process'; readonly input: From } & OperatorClauses)
    /** No `on` columns means `ALL`. */
    | ({
        readonly kind: 'reduce';
        readonly input: From;
        readonly presort: readonly SortKey[];
        readonly on: readonly Name[];
      } & OperatorClauses)
    | ({
        readonly kind: 'combine';
        readonly left: From;
        readonly right: From;
        readonly presort: readonly SortKey[];
        readonly on: Expression;
      } & OperatorClauses)
  );
