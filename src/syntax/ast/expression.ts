import type { Span } from '../../source/source.js';
import type { MethodSyntax } from './declaration.js';

export interface Node {
  readonly span: Span;
}

/** A name without its `@`, `@@` or brackets; `]]` has become `]`. */
export interface Name extends Node {
  readonly text: string;
}

export type TypeSyntax = Node &
  (
    | {
        readonly kind: 'named';
        /** Dotted, as in `int` or `SQL.MAP`. */ readonly name: string;
        readonly typeArguments: readonly TypeSyntax[];
        /** `(int a, string)` is a `ValueTuple` with the fields `a` and `Item2`. */
        readonly fields?: readonly string[];
      }
    | {
        readonly kind: 'nullable' | 'array';
        readonly element: TypeSyntax;
        /** Only if above 1, as in `int[,]`. */ readonly rank?: number;
      }
  );

export interface Argument extends Node {
  readonly name?: string;
  readonly modifier?: 'out' | 'ref';
  /** The type in `out int n` or `out var n`. */
  readonly declares?: TypeSyntax;
  readonly value: Expression;
}

export interface LambdaParameter {
  readonly name: Name;
  readonly type?: TypeSyntax;
  readonly modifier?: 'out' | 'ref';
}

export type UnaryOperator = '+' | '-' | '!' | '~' | 'NOT';

// prettier-ignore
export type BinaryOperator =
  | '+' | '-' | '*' | '/' | '%' | '<<' | '>>' | '&' | '|' | '^'
  | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||' | 'AND' | 'OR' | '??';

export interface Interpolation {
  readonly value: Expression;
  readonly alignment?: Expression;
  readonly format?: string;
}

/** Rows from the current one: negative precedes, 0 is the current row, and infinities are unbounded. */
export interface Frame {
  readonly from: number;
  readonly to: number;
}

export interface Over {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortKey[];
  readonly frame?: Frame;
}

export type LinqClause = Node &
  (
    | { readonly kind: 'from'; readonly name: Name; readonly type?: TypeSyntax; readonly source: Expression }
    | { readonly kind: 'let'; readonly name: Name; readonly value: Expression }
    | { readonly kind: 'where'; readonly condition: Expression }
    | { readonly kind: 'orderby'; readonly keys: readonly SortKey[] }
    | {
        readonly kind: 'join';
        readonly name: Name;
        readonly type?: TypeSyntax;
        readonly source: Expression;
        readonly left: Expression;
        readonly right: Expression;
        readonly into?: Name;
      }
    | { readonly kind: 'select'; readonly value: Expression }
    | { readonly kind: 'group'; readonly value: Expression; readonly key: Expression }
    | { readonly kind: 'into'; readonly name: Name }
  );

/** Parentheses leave no node. */
export type Expression = Node &
  (
    | { readonly kind: 'null' | 'default-argument' }
    | { readonly kind: 'boolean'; readonly value: boolean }
    /** As written, with any prefix and suffix: `0x0F`, `1.5m`, `3UL`. */
    | { readonly kind: 'number'; readonly text: string }
    /** With escapes resolved. */
    | { readonly kind: 'string' | 'char'; readonly value: string }
    | { readonly kind: 'interpolated'; readonly parts: readonly (string | Interpolation)[] }
    /** A column, a local, a namespace or a type, also one that C# spells with a keyword (`int` in `int.Parse`). */
    | { readonly kind: 'name'; readonly name: string; readonly typeArguments: readonly TypeSyntax[] }
    /** `@x`, or `alias.@x` from a package. In `@rows.Column` it names a rowset. */
    | { readonly kind: 'variable'; readonly name: string; readonly package?: string }
    | { readonly kind: 'system-variable'; readonly name: string }
    /** `conditional` marks the one link written `?.` or `?[`; the rest of the chain nests around it as usual. */
    | {
        readonly kind: 'member';
        readonly target: Expression;
        readonly name: string;
        readonly typeArguments: readonly TypeSyntax[];
        readonly conditional: boolean;
      }
    | {
        readonly kind: 'index';
        readonly target: Expression;
        readonly indexes: readonly Expression[];
        readonly conditional: boolean;
      }
    /** The one trace of parentheses: `(a?.b).c` ends the conditional chain. */
    | { readonly kind: 'chain-end'; readonly value: Expression }
    /** Also aggregates and window functions. `COUNT(*)` has no arguments, like `COUNT()`. */
    | {
        readonly kind: 'call';
        readonly callee: Expression;
        readonly arguments: readonly Argument[];
        readonly distinct: boolean;
        readonly withinGroup?: readonly SortKey[];
        readonly over?: Over;
      }
    /** `new T[n]` has an array type and `n` as its argument; `new[] {…}` has no type. */
    | {
        readonly kind: 'new';
        readonly type?: TypeSyntax;
        readonly arguments: readonly Argument[];
        readonly initializer?: readonly Expression[];
      }
    | {
        readonly kind: 'anonymous-object';
        readonly members: readonly { readonly name?: Name; readonly value: Expression }[];
      }
    /** Braces inside an initialiser, or after `T[] x =`. */
    | { readonly kind: 'initializer'; readonly items: readonly Expression[] }
    | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
    | {
        readonly kind: 'binary';
        readonly operator: BinaryOperator;
        readonly left: Expression;
        readonly right: Expression;
      }
    | {
        readonly kind: 'conditional';
        readonly condition: Expression;
        readonly whenTrue: Expression;
        readonly whenFalse: Expression;
      }
    | { readonly kind: 'cast' | 'is' | 'as'; readonly type: TypeSyntax; readonly value: Expression }
    | { readonly kind: 'typeof' | 'default' | 'sizeof'; readonly type: TypeSyntax }
    | { readonly kind: 'checked' | 'unchecked'; readonly value: Expression }
    /** `operator` is the `+` of `+=`. */
    | {
        readonly kind: 'assignment';
        readonly operator?: BinaryOperator;
        readonly target: Expression;
        readonly value: Expression;
      }
    | {
        readonly kind: 'increment';
        readonly operator: '+' | '-';
        readonly prefix: boolean;
        readonly target: Expression;
      }
    /** Also `delegate (int n) {…}`. */
    | { readonly kind: 'lambda'; readonly parameters: readonly LambdaParameter[]; readonly body: Expression | Block }
    | { readonly kind: 'linq'; readonly clauses: readonly LinqClause[] }
    | {
        readonly kind: 'case';
        readonly subject?: Expression;
        readonly branches: readonly { readonly when: Expression; readonly then: Expression }[];
        readonly otherwise?: Expression;
      }
    | {
        readonly kind: 'in';
        readonly negated: boolean;
        readonly value: Expression;
        readonly list: readonly Expression[];
        /** Written `IN @array`: the one item of `list` holds the values. */
        readonly collection?: true;
      }
    | {
        readonly kind: 'between';
        readonly negated: boolean;
        readonly value: Expression;
        readonly low: Expression;
        readonly high: Expression;
      }
    | {
        readonly kind: 'like';
        readonly negated: boolean;
        readonly value: Expression;
        readonly pattern: Expression;
        readonly escape?: Expression;
      }
    | { readonly kind: 'is-null'; readonly negated: boolean; readonly value: Expression }
    /** Only in C# files, like the kinds below. In `var (a, b) = …` each item `declares` its variable. */
    | { readonly kind: 'tuple'; readonly items: readonly Argument[] }
    | { readonly kind: 'throw-expression'; readonly value: Expression }
    /** `value is T name`, or without `value` the label `case T name when …:` or `case constant when …:`. */
    | {
        readonly kind: 'pattern';
        readonly value?: Expression;
        readonly type?: TypeSyntax;
        readonly name?: Name;
        readonly constant?: Expression;
        readonly when?: Expression;
      }
  );

export interface Block extends Node {
  readonly kind: 'block';
  readonly statements: readonly CodeStatement[];
}

/** A C# statement in the body of a lambda. `var` is a named type; an empty statement is an empty block. */
export type CodeStatement =
  | Block
  | (Node &
      (
        | {
            readonly kind: 'local';
            readonly type: TypeSyntax;
            readonly isConst?: boolean;
            readonly variables: readonly { readonly name: Name; readonly value?: Expression }[];
          }
        | { readonly kind: 'expression'; readonly value: Expression }
        | { readonly kind: 'return' | 'throw'; readonly value?: Expression }
        | { readonly kind: 'break' | 'continue' }
        | {
            readonly kind: 'if';
            readonly condition: Expression;
            readonly then: CodeStatement;
            readonly otherwise?: CodeStatement;
          }
        /** A section with `default:` among its labels has `isDefault`. */
        | {
            readonly kind: 'switch';
            readonly subject: Expression;
            readonly sections: readonly {
              readonly labels: readonly Expression[];
              readonly isDefault: boolean;
              readonly body: readonly CodeStatement[];
            }[];
          }
        | { readonly kind: 'while' | 'do'; readonly condition: Expression; readonly body: CodeStatement }
        | {
            readonly kind: 'for';
            readonly setup: readonly CodeStatement[];
            readonly condition?: Expression;
            readonly steps: readonly Expression[];
            readonly body: CodeStatement;
          }
        | {
            readonly kind: 'foreach';
            readonly type: TypeSyntax;
            readonly name: Name;
            readonly source: Expression;
            readonly body: CodeStatement;
          }
        | { readonly kind: 'using'; readonly resource: CodeStatement; readonly body: CodeStatement }
        | {
            readonly kind: 'try';
            readonly body: Block;
            readonly catches: readonly {
              readonly type?: TypeSyntax;
              readonly name?: Name;
              /** `when (…)`, only in C# files. */
              readonly filter?: Expression;
              readonly body: Block;
            }[];
            readonly finally?: Block;
          }
        /** Only in C# files, like the kinds below. Without a value, `yield break`. */
        | { readonly kind: 'yield'; readonly value?: Expression }
        /** `goto case value`, or without a value `goto default`. */
        | { readonly kind: 'goto-case'; readonly value?: Expression }
        | { readonly kind: 'goto' | 'label'; readonly label: string }
        | { readonly kind: 'checked-block' | 'unchecked-block'; readonly body: Block }
        | { readonly kind: 'local-function'; readonly method: MethodSyntax }
      ));

export interface SortKey {
  readonly value: Expression;
  readonly descending: boolean;
}
