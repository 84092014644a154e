// The user's functions, aggregators and operators, as a script uses them.
import type { Type } from '../../dotnet/types.js';
import type { Diagnostic } from '../../source/diagnostic.js';
import type { Span } from '../../source/source.js';
import type { CodeMember, TranslatedExpression } from '../../usercode/model.js';
import type { Bound, BoundLambda, Column } from '../csharp/bound.js';

/** The same in native Spark, and what must be said about that form. */
export interface Native<Form> {
  readonly form: Form;
  readonly diagnostics: readonly Diagnostic[];
}

interface Definition {
  /** What its name in the job is made from. */
  readonly name: string;
  readonly title: string;
  /** Where the script first uses it. */
  readonly span: Span;
  /** Its C#, if that is in a file. */
  readonly member?: CodeMember;
  /** The Python class of each user-defined type that it takes or gives, by the type's name. */
  readonly classes: ReadonlyMap<string, TranslatedExpression>;
}

export interface UserFunction extends Definition {
  /** The `code` of a `method` is a Python function, of an `expression` its body, and of an `aggregator` a new one. */
  readonly kind: 'method' | 'expression' | 'aggregator';
  readonly code: TranslatedExpression;
  /** An expression's parameters have their Python names. */
  readonly parameters: readonly { readonly name: string; readonly type: Type }[];
  readonly result: Type;
  readonly native?: Native<BoundLambda>;
}

/** What makes an operator on a worker. */
export type Maker =
  /** `captured` has the script's value for each Python name in the code. */
  | { readonly kind: 'code'; readonly code: TranslatedExpression; readonly captured: ReadonlyMap<string, Bound> }
  | { readonly kind: 'extension'; readonly name: string; readonly options: ReadonlyMap<string, Bound> }
  | { readonly kind: 'missing'; readonly reason: Diagnostic };

export type OperatorKind = 'extractor' | 'outputter' | 'processor' | 'reducer' | 'combiner' | 'applier';

export interface OperatorInput {
  /** Under the names that the operator knows them by. */
  readonly columns: readonly Column[];
  /** Their names in the DataFrame, where these differ. */
  readonly renamed?: ReadonlyMap<string, string>;
  readonly keys: readonly string[];
  readonly presort: readonly { readonly name: string; readonly descending: boolean }[];
}

export type NativeOperator =
  /** One value for each column, from the columns of the first input. */
  | { readonly kind: 'mapping'; readonly values: readonly Bound[] }
  | { readonly kind: 'format'; readonly name: string; readonly options: readonly (readonly [string, string])[] };

export interface UserOperator extends Definition {
  readonly kind: OperatorKind;
  readonly maker: Maker;
  readonly inputs: readonly OperatorInput[];
  /** What it produces. An applier's come after those of its input. */
  readonly columns: readonly Column[];
  /** By output column, the input and the column there that it is copied from. */
  readonly readonly: ReadonlyMap<string, readonly [number, string]>;
  readonly outer?: boolean;
  /** An extractor's columns that are a file's properties. */
  readonly properties?: ReadonlyMap<string, string>;
  readonly paths?: readonly Bound[];
  readonly native?: Native<NativeOperator>;
}

export type UserDefinition = UserFunction | UserOperator;

export const isOperator = (definition: UserDefinition): definition is UserOperator => 'maker' in definition;
