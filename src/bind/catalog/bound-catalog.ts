import type { Bound, Column } from '../csharp/bound.js';
import type { BoundQuery, Hint } from '../rowsets/bound-query.js';

/** A file's path, with `{*}` for what is not known while converting, or a catalog object's full name. */
export interface Resource {
  readonly kind: 'file' | 'table' | 'view' | 'function' | 'procedure' | 'package' | 'type' | 'schema' | 'database';
  readonly name: string;
}

export interface Touch extends Resource {
  readonly role: 'reads' | 'writes' | 'creates' | 'drops';
}

/** How a table is stored. A key is a column's name, and then `DESC` if it is sorted so. */
export interface Layout {
  readonly index?: { readonly name: string; readonly keys: readonly string[] };
  readonly distribution?: { readonly scheme: string; readonly keys: readonly string[]; readonly buckets?: Bound };
  readonly partitionedBy: readonly string[];
  readonly hint?: Hint;
}

export type Partition = readonly Bound[];

/** A change to the catalog. `name` is the object's full name, and `lenient` is IF EXISTS or IF NOT EXISTS. */
export type CatalogOperation = { readonly name: string } & (
  | {
      readonly kind: 'create' | 'drop';
      readonly object: Resource['kind'] | 'external table';
      readonly columns?: readonly Column[];
      readonly lenient: boolean;
    }
  | {
      readonly kind: 'create-table';
      readonly columns: readonly Column[];
      readonly query?: BoundQuery;
      readonly layout: Layout;
      readonly lenient: boolean;
    }
  | { readonly kind: 'create-index'; readonly layout: Layout }
  | {
      readonly kind: 'insert';
      readonly query: BoundQuery;
      readonly columns?: readonly string[];
      readonly partition?: Partition;
      readonly onViolation?: 'ignore' | Partition;
    }
  | { readonly kind: 'rename-table'; readonly to: string }
  | { readonly kind: 'rebuild-table' }
  | { readonly kind: 'add-columns'; readonly columns: readonly Column[] }
  | { readonly kind: 'drop-columns'; readonly columns: readonly string[] }
  | {
      readonly kind: 'analyze-table';
      readonly statistics: string;
      readonly columns: readonly string[];
      readonly hint: Hint;
    }
  | {
      readonly kind: 'add-partitions' | 'drop-partitions' | 'truncate-table';
      readonly partitions: readonly Partition[];
      readonly lenient: boolean;
    }
);

/** Where rows come from, other than files. */
export type StoredRows =
  | { readonly kind: 'table'; readonly name: string }
  | { readonly kind: 'catalog-view'; readonly database: string; readonly view: string }
  | {
      readonly kind: 'external';
      readonly source: string;
      readonly mode: 'location' | 'execute';
      readonly text: Bound;
      readonly provider?: string;
    };
