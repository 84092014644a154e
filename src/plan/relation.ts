import type { Type } from '../dotnet/types.js';
import type { Doc } from '../printing/layout.js';
import type { Python } from '../printing/python.js';
import type { TranslatedExpression } from '../usercode/model.js';
import type { Expr, JobFunction, SortKey } from './expression.js';

/** A column of a result, or every column of the input. */
export type Item = { readonly name: string; readonly value: Expr } | '*';

/** What a driver-side call takes: a value, a list or table of them, or a relation. */
export type HostArgument =
  | Expr
  | { readonly kind: 'spark' }
  | { readonly kind: 'list' | 'tuple'; readonly items: readonly HostArgument[] }
  | { readonly kind: 'table'; readonly entries: readonly (readonly [string, HostArgument])[] }
  | { readonly kind: 'relation'; readonly relation: Relation }
  | { readonly kind: 'runtime'; readonly call: RuntimeCall }
  /** Translated C#. What is deferred is evaluated on the workers. */
  | { readonly kind: 'python'; readonly code: Python; readonly isDeferred?: boolean };

export type Option = readonly [string, HostArgument];

/** A call of a function of the runtime, such as a reader or a writer, or of one that the job defines. */
export interface RuntimeCall {
  readonly name: string;
  readonly isOwn?: boolean;
  readonly args: readonly HostArgument[];
  readonly options: readonly Option[];
}

export type JoinKind = 'inner' | 'left' | 'right' | 'full' | 'cross' | 'left_semi' | 'left_anti';

export type Relation =
  /** A DataFrame variable of the job. */
  | { readonly kind: 'frame'; readonly name: string }
  | { readonly kind: 'read'; readonly call: RuntimeCall }
  | { readonly kind: 'values'; readonly names: readonly string[]; readonly rows: readonly (readonly Expr[])[] }
  /** `hint` is the join strategy asked for this side of a join. */
  | { readonly kind: 'alias'; readonly input: Relation; readonly name: string; readonly hint?: string }
  | {
      readonly kind: 'join';
      readonly how: JoinKind;
      readonly left: Relation;
      readonly right: Relation;
      readonly on?: Expr;
    }
  /** Adds the columns `names`, from a call such as `explode`. */
  | { readonly kind: 'generate'; readonly input: Relation; readonly generator: Expr; readonly names: readonly string[] }
  | { readonly kind: 'filter'; readonly input: Relation; readonly condition: Expr }
  | { readonly kind: 'project'; readonly input: Relation; readonly items: readonly Item[] }
  /** Where `items` and `having` use a key, they hold that very node. */
  | {
      readonly kind: 'aggregate';
      readonly input: Relation;
      readonly keys: readonly Expr[];
      readonly items: readonly Exclude<Item, '*'>[];
      readonly having?: Expr;
    }
  | { readonly kind: 'distinct'; readonly input: Relation }
  | {
      readonly kind: 'set';
      readonly operator: 'union' | 'intersect' | 'except';
      readonly all: boolean;
      readonly left: Relation;
      readonly right: Relation;
    }
  | { readonly kind: 'sort'; readonly input: Relation; readonly keys: readonly SortKey[] }
  | { readonly kind: 'limit'; readonly input: Relation; readonly count: Expr; readonly offset?: Expr }
  | {
      readonly kind: 'repartition';
      readonly input: Relation;
      readonly count?: Expr;
      readonly columns: readonly string[];
    }
  /** Marks a whole result, for the joins that later use it. */
  | { readonly kind: 'hint'; readonly input: Relation; readonly hint: string };

export interface JobArgument {
  /** The script's name for it. */
  readonly name: string;
  readonly identifier: string;
  readonly usqlType: string;
  readonly sparkType: string;
  readonly nullable: boolean;
  /** Undefined when it is required. One that is no literal is computed in the job's body. */
  readonly fallback?: Expr;
  /** The default depends on which branch runs, so it too is set in the body. */
  readonly inBranch?: boolean;
}

/** A `def`. Without a `body` it opens a block. A parameter without a type is a DataFrame. */
export interface Routine {
  readonly kind: 'routine';
  readonly name: string;
  readonly takesSpark?: boolean;
  readonly parameters: readonly {
    readonly name: string;
    readonly sparkType?: string;
    readonly nullable: boolean;
    readonly fallback?: Expr;
  }[];
  readonly results: number | 'variables';
  readonly body?: readonly Step[];
}

/** Translated C# as a function that queries can call. `signature` gives the runtime its types. */
export interface PythonFunction {
  readonly kind: 'python-function';
  readonly name: string;
  readonly role: 'method' | 'expression' | 'aggregator';
  readonly code: TranslatedExpression;
  readonly parameters: readonly { readonly name: string; readonly type: Type }[];
  readonly result: Type;
  readonly signature: readonly HostArgument[];
}

/** One statement of a job. */
export type Step =
  | { readonly kind: 'frame'; readonly names: readonly string[]; readonly relation: Relation }
  /** `folded` is the same value as a literal, where it is known. */
  | { readonly kind: 'variable'; readonly name: string; readonly value: Expr; readonly folded?: Expr }
  | { readonly kind: 'argument'; readonly argument: JobArgument }
  | { readonly kind: 'function'; readonly function: JobFunction }
  | { readonly kind: 'call'; readonly call: RuntimeCall }
  | { readonly kind: 'option'; readonly name: string; readonly value: string }
  /** Opens a block, which holds the steps of the deeper sections that follow. */
  | { readonly kind: 'branch'; readonly keyword: 'if' | 'elif' | 'else'; readonly condition?: Expr }
  | Routine
  | PythonFunction
  | { readonly kind: 'python'; readonly code: Doc }
  | { readonly kind: 'return'; readonly frames: readonly Relation[] }
  /** Returns a package's variables, each under its name outside. */
  | { readonly kind: 'export'; readonly variables: readonly (readonly [string, string])[] }
  | { readonly kind: 'note'; readonly text: string };
