import type { CatalogStatement } from './catalog.js';
import type { Expression, Name, Node, TypeSyntax } from './expression.js';
import type { Ordering, Query } from './query.js';

/** One item of `OPTION(…)`: `ROWCOUNT = 5`, `SKEWFACTOR(a) = 0.5` or `PARTITION(a) = (PARTITIONCOUNT = 8)`. */
export interface QueryOption extends Node {
  readonly name: string;
  readonly columns: readonly Name[];
  readonly value?: Expression;
  readonly settings: readonly QueryOption[];
}

/** A statement's span takes in its semicolon. Empty statements leave no node. */
export type Statement = Node &
  /** What did not parse. `at` is where it went wrong, and `assigns` the variable or rowset that it seems to define. */
  (
    | { readonly kind: 'invalid'; readonly at: Node['span']; readonly message: string; readonly assigns?: string }
    /** `@a = query;`, or `(@a, @b) = f(…);`. */
    | {
        readonly kind: 'assign';
        readonly targets: readonly Name[];
        readonly query: Query;
        readonly options: readonly QueryOption[];
      }
    | {
        readonly kind: 'output';
        readonly query: Query;
        readonly path: Expression;
        readonly expiration?: Expression;
        readonly ordering?: Ordering;
        readonly using?: Expression;
        readonly options: readonly QueryOption[];
      }
    | {
        readonly kind: 'declare';
        readonly modifier?: 'const' | 'external';
        readonly name: Name;
        readonly type?: TypeSyntax;
        readonly value: Expression;
      }
    | { readonly kind: 'set'; readonly name: Name; readonly value: Expression }
    | { readonly kind: 'set-system'; readonly name: Name; readonly value: Expression }
    | {
        readonly kind: 'if';
        readonly branches: readonly { readonly condition: Expression; readonly body: readonly Statement[] }[];
        readonly otherwise?: readonly Statement[];
      }
    | { readonly kind: 'raise'; readonly level: 'error' | 'warning'; readonly message: Expression }
    /** `USING Name.Space;` or `USING alias = Name.Space.Type;`. */
    | { readonly kind: 'using'; readonly alias?: Name; readonly target: TypeSyntax }
    | CatalogStatement
  );

export interface Comment extends Node {
  /** Without its `//` or block marks. */
  readonly text: string;
}

export interface Script {
  readonly statements: readonly Statement[];
  /** Every comment of the script, in order. */
  readonly comments: readonly Comment[];
}
