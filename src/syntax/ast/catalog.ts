import type { Argument, Expression, Name, Node, SortKey, TypeSyntax } from './expression.js';
import type { ColumnDefinition, ObjectName, Query } from './query.js';
import type { QueryOption, Statement } from './statement.js';

/** `TABLE(…)`. An `open` one accepts further columns. */
export interface TableType extends Node {
  readonly kind: 'table';
  readonly columns: readonly ColumnDefinition[];
  readonly open: boolean;
}

/** A type of the catalog reads as a `named` type; `local` is one made by `DECLARE TYPE @name`. */
export type ParameterType = TypeSyntax | TableType | (Node & { readonly kind: 'local'; readonly name: string });

export interface Parameter extends Node {
  readonly name: Name;
  readonly type: ParameterType;
  readonly default?: Expression;
}

export interface FunctionResult extends Node {
  readonly name: Name;
  readonly type?: ParameterType;
}

export interface TableIndex extends Node {
  readonly name: Name;
  readonly keys: readonly SortKey[];
}

export interface Distribution extends Node {
  readonly scheme: 'hash' | 'direct-hash' | 'range' | 'round-robin';
  readonly keys: readonly SortKey[];
  readonly buckets?: Expression;
}

/** How a table is stored. The spellings of 2016 read as today's. */
export interface TableLayout {
  readonly index?: TableIndex;
  readonly partitionedBy: readonly Name[];
  readonly distribution?: Distribution;
}

/** `PARTITION (v, …)`. */
export interface PartitionLabel extends Node {
  readonly values: readonly Expression[];
}

export type TableChange =
  | { readonly kind: 'rebuild' }
  | { readonly kind: 'add-columns'; readonly columns: readonly ColumnDefinition[] }
  | { readonly kind: 'drop-columns'; readonly columns: readonly Name[] }
  | { readonly kind: 'add-partitions'; readonly ifNotExists: boolean; readonly partitions: readonly PartitionLabel[] }
  | { readonly kind: 'drop-partitions'; readonly ifExists: boolean; readonly partitions: readonly PartitionLabel[] };

/** One `NAME = value` of a data source or a credential. */
export type Setting = Node &
  (
    | { readonly kind: 'credential'; readonly credential: ObjectName }
    | { readonly kind: 'remotable-types'; readonly types: readonly TypeSyntax[] }
    | { readonly kind: 'value'; readonly name: string; readonly value: Expression }
  );

// prettier-ignore
export type ObjectKind =
  | 'assembly' | 'credential' | 'data-source' | 'database' | 'function' | 'package' | 'procedure' | 'schema'
  | 'statistics' | 'table' | 'type' | 'view';

/** `DECLARE VIEW @v …` and its like read as `CREATE`, with a `local` name. */
export interface Creation {
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
}

export interface Routine extends Creation {
  readonly parameters: readonly Parameter[];
  readonly body: readonly Statement[];
}

/** Statements that use or change the catalog, and those that belong in its code objects. */
export type CatalogStatement = Node &
  (
    | { readonly kind: 'use'; readonly scope: 'database' | 'schema'; readonly name: ObjectName }
    | { readonly kind: 'reference-assembly' | 'export-assembly'; readonly system: boolean; readonly name: ObjectName }
    | { readonly kind: 'deploy-resource'; readonly paths: readonly Expression[] }
    | {
        readonly kind: 'import-package';
        readonly name: ObjectName;
        readonly arguments: readonly Argument[];
        readonly alias?: Name;
      }
    | {
        readonly kind: 'export-variable';
        readonly modifier?: 'const';
        readonly name: Name;
        readonly type?: TypeSyntax;
        readonly value: Expression;
      }
    | {
        readonly kind: 'call';
        readonly name: ObjectName;
        readonly arguments: readonly Argument[];
        readonly options: readonly QueryOption[];
      }
    | { readonly kind: 'return' }
    /** `onViolation` is what ON INTEGRITY VIOLATION does with a row that has no partition: drop it, or move it there. */
    | {
        readonly kind: 'insert';
        readonly table: ObjectName;
        readonly columns?: readonly Name[];
        readonly partition?: PartitionLabel;
        readonly onViolation?: 'ignore' | PartitionLabel;
        readonly query: Query;
        readonly options: readonly QueryOption[];
      }
    | ({ readonly kind: 'create-database' | 'create-schema' } & Creation)
    /** With `columns`, or from a `query`. */
    | ({
        readonly kind: 'create-table';
        readonly columns: readonly ColumnDefinition[];
        readonly query?: Query;
        readonly options: readonly QueryOption[];
      } & Creation &
        TableLayout)
    | ({
        readonly kind: 'create-external-table';
        readonly columns: readonly ColumnDefinition[];
        readonly source: ObjectName;
        readonly location: Expression;
      } & Creation)
    | ({ readonly kind: 'create-index'; readonly table: ObjectName; readonly index: TableIndex } & TableLayout)
    | ({ readonly kind: 'create-view'; readonly query: Query; readonly options: readonly QueryOption[] } & Creation)
    | ({ readonly kind: 'create-type'; readonly type: TableType } & Creation)
    | ({ readonly kind: 'create-function'; readonly results: readonly FunctionResult[] } & Routine)
    | ({ readonly kind: 'create-procedure' | 'create-package' } & Routine)
    /** A source is a path, or the file's bytes as a hexadecimal number. */
    | ({
        readonly kind: 'create-assembly';
        readonly source: Expression;
        readonly additionalFiles: readonly { readonly source: Expression; readonly name?: Expression }[];
      } & Creation)
    /** `provider` is AZURESQLDB, AZURESQLDW or SQLSERVER. */
    | ({
        readonly kind: 'create-data-source';
        readonly provider: Name;
        readonly settings: readonly Setting[];
      } & Creation)
    | ({ readonly kind: 'create-credential'; readonly settings: readonly Setting[] } & Creation)
    | {
        readonly kind: 'alter-data-source' | 'alter-credential';
        readonly name: ObjectName;
        readonly settings: readonly Setting[];
      }
    | ({ readonly kind: 'create-statistics'; readonly table: ObjectName; readonly columns: readonly Name[] } & Creation)
    | {
        readonly kind: 'update-statistics';
        readonly name: ObjectName;
        readonly ifExists: boolean;
        readonly table: ObjectName;
      }
    | { readonly kind: 'alter-table'; readonly table: ObjectName; readonly change: TableChange }
    /** No `partitions` means the whole table. */
    | { readonly kind: 'truncate-table'; readonly table: ObjectName; readonly partitions: readonly PartitionLabel[] }
    | { readonly kind: 'rename-table'; readonly table: ObjectName; readonly to: ObjectName }
    /** `table` is the one that dropped statistics are ON. */
    | {
        readonly kind: 'drop';
        readonly object: ObjectKind;
        readonly name: ObjectName;
        readonly ifExists: boolean;
        readonly table?: ObjectName;
      }
  );
