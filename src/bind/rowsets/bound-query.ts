import type { Type } from '../../dotnet/types.js';
import type { Span } from '../../source/source.js';
import type { JoinType } from '../../syntax/ast/query.js';
import type { BoundScript } from '../bound-statement.js';
import type { StoredRows } from '../catalog/bound-catalog.js';
import type { Change } from '../catalog/history.js';
import type { Bound, BoundSortKey, Column, Variable } from '../csharp/bound.js';
import type { UserOperator } from '../user-code/bound-code.js';

export interface Schema {
  readonly columns: readonly Column[];
  /** The branches of an IF gave it different columns, and `columns` lists them all. Or a server decides them. */
  readonly varies?: boolean | { readonly table: string };
}

/** A word of the script that steers the optimiser and changes no row. */
export interface Hint {
  readonly span: Span;
  readonly name: string;
  readonly place: 'join' | 'union' | 'option' | 'setting' | 'table';
  readonly joinType?: JoinType;
  readonly columns: readonly string[];
  readonly value?: Bound;
}

/** A built-in extractor or outputter. Options have U-SQL's names. */
export interface FileFormat {
  readonly name: 'Csv' | 'Tsv' | 'Text' | 'Parquet';
  readonly options: ReadonlyMap<string, Bound>;
}

export type RoutineParameter = { readonly name: string } & (
  { readonly type: Type; readonly fallback?: Bound } | { readonly columns: readonly Column[] }
);

/** A view, function, procedure or package of the catalog. It becomes a module that jobs share. */
export interface SharedRoutine {
  readonly definition: Change;
  /** Such as `catalog.sales.top_items`, whose one function is `top_items`. */
  readonly module: string;
  readonly body: BoundScript;
}

/** A function or procedure of the script, or a shared one. A result's columns are undefined where they are left to a person. */
export interface Routine {
  readonly name: string;
  readonly parameters: readonly RoutineParameter[];
  readonly results: readonly (Schema | undefined)[];
  /** For each result, the columns that some path gives it. */
  readonly guesses?: readonly (Schema | undefined)[];
  readonly exports?: { readonly variables: readonly Variable[]; readonly assemblies: readonly string[] };
  readonly shared?: SharedRoutine;
}

export interface RoutineCall {
  readonly routine: Routine;
  /** Undefined where the default is asked for. */
  readonly args: readonly (Bound | BoundQuery | undefined)[];
  readonly span: Span;
}

/** The columns of a query, or of a source in FROM, are its own: no other has their ids. */
export type BoundQuery = Schema & { readonly span: Span } & (
    | { readonly kind: 'rowset'; readonly name: string }
    | { readonly kind: 'call'; readonly call: RoutineCall }
    | { readonly kind: 'stored'; readonly rows: StoredRows }
    | { readonly kind: 'operator'; readonly operator: UserOperator; readonly inputs: readonly BoundQuery[] }
    | {
        readonly kind: 'extract';
        readonly paths: readonly Bound[];
        readonly format: FileFormat;
        readonly properties: ReadonlyMap<string, string>;
      }
    | { readonly kind: 'values'; readonly rows: readonly (readonly Bound[])[] }
    /** With `keys`, even none, it aggregates. `values` has one expression for each column. */
    | {
        readonly kind: 'select';
        readonly from: BoundFrom;
        readonly where?: Bound;
        readonly keys?: readonly Bound[];
        readonly having?: Bound;
        readonly values: readonly Bound[];
        readonly distinct: boolean;
      }
    /** Both sides have the result's columns, in its order. */
    | {
        readonly kind: 'set';
        readonly operator: 'union' | 'intersect' | 'except';
        readonly all: boolean;
        readonly left: BoundQuery;
        readonly right: BoundQuery;
      }
    | {
        readonly kind: 'ordered';
        readonly input: BoundQuery;
        readonly keys: readonly BoundSortKey[];
        readonly offset?: Bound;
        readonly fetch?: Bound;
      }
    /** `amount` is a number of rows for `any`, and else a fraction. A weight is one more column than the input has. */
    | {
        readonly kind: 'sample';
        readonly input: BoundQuery;
        readonly method: 'any' | 'uniform' | 'universe' | 'distinct';
        readonly amount: Bound;
        readonly on: readonly Column[];
        readonly minimum?: Bound;
      }
  );

export type BoundFrom =
  /** `columns` are the query's, under the names that FROM gives them. */
  | {
      readonly kind: 'source';
      readonly query: BoundQuery;
      readonly alias?: string;
      readonly columns: readonly Column[];
    }
  | {
      readonly kind: 'join';
      readonly type: JoinType;
      readonly hints: readonly Hint[];
      readonly left: BoundFrom;
      readonly right: BoundFrom;
      readonly on?: Bound;
    }
  | {
      readonly kind: 'explode';
      readonly left: BoundFrom;
      readonly outer: boolean;
      readonly columns: readonly Column[];
      readonly value: Bound;
    }
  /** Rows made from each row's own columns. With `skipNulls`, one whose last value is null is left out. */
  | {
      readonly kind: 'rows';
      readonly left: BoundFrom;
      readonly outer: boolean;
      readonly columns: readonly Column[];
      readonly rows: readonly (readonly Bound[])[];
      readonly skipNulls: boolean;
    };
