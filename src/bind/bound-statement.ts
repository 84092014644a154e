import type { Diagnostic } from '../source/diagnostic.js';
import type { Span } from '../source/source.js';
import type { CatalogOperation, Touch } from './catalog/bound-catalog.js';
import type { Bound, Column, Variable } from './csharp/bound.js';
import type {
  BoundQuery,
  FileFormat,
  Hint,
  RoutineCall,
  RoutineParameter,
  SharedRoutine,
} from './rowsets/bound-query.js';
import type { UserOperator } from './user-code/bound-code.js';

export type Action =
  /** Only a function's call assigns several names. */
  | { readonly kind: 'assign'; readonly names: readonly string[]; readonly query: BoundQuery }
  | {
      readonly kind: 'routine';
      readonly name: string;
      readonly parameters: readonly RoutineParameter[];
      /** How many rowsets it gives, or that it gives a package's variables. */
      readonly results: number | 'variables';
      readonly isShared: boolean;
    }
  | { readonly kind: 'return'; readonly results: readonly BoundQuery[] }
  | { readonly kind: 'export'; readonly variables: readonly Variable[] }
  | { readonly kind: 'import'; readonly alias: string; readonly call: RoutineCall }
  /** The statement that creates a shared routine. */
  | { readonly kind: 'define'; readonly routine: SharedRoutine }
  | { readonly kind: 'catalog'; readonly operation: CatalogOperation }
  | { readonly kind: 'deploy'; readonly paths: readonly Bound[] }
  | { readonly kind: 'custom-output'; readonly query: BoundQuery; readonly operator: UserOperator }
  | { readonly kind: 'call'; readonly call: RoutineCall }
  | { readonly kind: 'output'; readonly query: BoundQuery; readonly path: Bound; readonly format: FileFormat }
  /** An `external` variable is a job argument, and `value` its default. */
  | { readonly kind: 'declare'; readonly variable: Variable; readonly value: Bound; readonly external: boolean }
  | { readonly kind: 'raise'; readonly level: 'error' | 'warning'; readonly message: Bound }
  | { readonly kind: 'branch'; readonly keyword: 'if' | 'elif' | 'else'; readonly condition?: Bound }
  /** `SET @@…`, whose switches are the statement's hints. */
  | { readonly kind: 'setting' }
  /** A statement that needs no code in Spark, and why. */
  | { readonly kind: 'nothing'; readonly reason?: string };

export type StatementKind = 'variables' | 'extract' | 'query' | 'output' | 'hint' | 'control' | 'catalog' | 'other';

/** What kind of statement it is, and what it defines, even if it cannot be converted. */
export interface Outline {
  readonly kind: StatementKind;
  readonly title: string;
  readonly span: Span;
  readonly defines: readonly string[];
  /** It opens a block, which holds the deeper statements that follow. */
  readonly opens?: 'if' | 'elif' | 'else' | 'def';
  /** For a `def`, its name. Its parameters are in `defines`. */
  readonly routine?: string;
  /** It is only part of the job's syntax, and leaves nothing to decide. */
  readonly isScaffolding?: boolean;
}

export interface BoundStatement extends Outline {
  readonly depth: number;
  /** Undefined when it is left to a person. */
  readonly action?: Action;
  /** It is in a branch that is never taken. */
  readonly unreachable: boolean;
  readonly columns?: readonly Column[];
  readonly diagnostics: readonly Diagnostic[];
  readonly hints: readonly Hint[];
  /** Undeclared variables that it is the first to use. */
  readonly implied: readonly Variable[];
  /** The names and types of what it reads. */
  readonly reads: ReadonlyMap<string, string>;
  readonly touches: readonly Touch[];
  readonly routines: readonly SharedRoutine[];
  readonly operators: readonly { readonly kind: string; readonly name: string }[];
}

export interface BoundScript {
  readonly statements: readonly BoundStatement[];
  /** The `@@` switches that are on, in lower case. They hold for the whole script. */
  readonly switches: ReadonlySet<string>;
  readonly assemblies: readonly string[];
}
