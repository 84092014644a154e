import type { Member } from '../../dotnet/member.js';
import { type Constant, type Type, isValueType, nullable } from '../../dotnet/types.js';
import type { Span } from '../../source/source.js';
import type { UserFunction } from '../user-code/bound-code.js';

/** A column. Its `id` stays the same when a join or a filter changes what is known about it. */
export interface Column {
  readonly id: object;
  readonly name: string;
  readonly type: Type;
  readonly maybeNull: boolean;
  /** It is known never to be NaN. */
  readonly finite?: boolean;
}

export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly maybeNull: boolean;
  readonly constant?: Constant;
  /** For text, as much of it as is known, with `{*}` for the rest. */
  readonly sketch?: string;
  /** The aliases through which it was imported, outermost first. */
  readonly packages?: readonly string[];
  readonly lambda?: BoundLambda;
  /** A lambda that takes an `object` is bound anew for the types of each call. */
  readonly specialise?: (inputs: readonly Type[]) => BoundLambda;
}

/** A lambda's parameter, or a named value inside one. */
export interface LocalSymbol {
  readonly name: string;
}

export interface Typed {
  readonly type: Type;
  /** Whether analysis leaves room for a null. It can be false where the type is nullable. */
  readonly maybeNull: boolean;
  readonly span: Span;
}

export interface BoundSortKey {
  readonly value: Bound;
  readonly descending: boolean;
}

export interface BoundWindow {
  readonly partitionBy: readonly Bound[];
  readonly orderBy: readonly BoundSortKey[];
  readonly frame?: { readonly from: number; readonly to: number };
}

export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '<<' | '>>' | '&' | '|' | '^';
export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

export type BoundLambda = Typed & {
  readonly kind: 'lambda';
  readonly parameters: readonly LocalSymbol[];
  readonly body: Bound;
};

/** A C# expression with its names resolved and every conversion spelled out. */
export type Bound =
  | BoundLambda
  | (Typed &
      (
        | { readonly kind: 'literal'; readonly value: Constant }
        | { readonly kind: 'column'; readonly column: Column }
        | { readonly kind: 'variable'; readonly variable: Variable }
        | { readonly kind: 'local'; readonly symbol: LocalSymbol }
        /** One of the query's GROUP BY expressions. */
        | { readonly kind: 'group-key'; readonly key: Bound }
        | { readonly kind: 'convert'; readonly value: Bound; readonly checked: boolean }
        /** `value`, which throws if it is null. */
        | { readonly kind: 'required'; readonly value: Bound }
        | {
            readonly kind: 'unary';
            readonly operator: '-' | '~' | '!';
            readonly value: Bound;
            readonly checked: boolean;
          }
        /** Both sides have the node's type, except a shift's count. `safe` means that the divisor is not zero. */
        | {
            readonly kind: 'arithmetic';
            readonly operator: Arithmetic;
            readonly left: Bound;
            readonly right: Bound;
            readonly checked: boolean;
            readonly safe: boolean;
          }
        | { readonly kind: 'comparison'; readonly operator: Comparison; readonly left: Bound; readonly right: Bound }
        /** `eager` is `&` or `|`, which are also lifted over `bool?`. */
        | {
            readonly kind: 'logic';
            readonly operator: 'and' | 'or';
            readonly left: Bound;
            readonly right: Bound;
            readonly eager?: boolean;
          }
        | {
            readonly kind: 'conditional';
            readonly condition: Bound;
            readonly whenTrue: Bound;
            readonly whenFalse: Bound;
          }
        | { readonly kind: 'coalesce'; readonly left: Bound; readonly right: Bound }
        /** Strings joined, with null as empty. */
        | { readonly kind: 'concat'; readonly parts: readonly Bound[] }
        | { readonly kind: 'in'; readonly value: Bound; readonly list: readonly Bound[] }
        | { readonly kind: 'like'; readonly value: Bound; readonly pattern: Bound; readonly escape?: string }
        /** `safe` means that it cannot throw here. */
        | {
            readonly kind: 'member';
            readonly member: Member;
            readonly spark: string;
            readonly args: Readonly<Record<string, Bound>>;
            readonly constant?: Constant;
            readonly safe?: boolean;
          }
        | { readonly kind: 'invoke'; readonly variable: Variable; readonly args: readonly Bound[] }
        | { readonly kind: 'user-call'; readonly function: UserFunction; readonly args: readonly Bound[] }
        | { readonly kind: 'partition-exists'; readonly table: string; readonly args: readonly Bound[] }
        | { readonly kind: 'let'; readonly symbol: LocalSymbol; readonly value: Bound; readonly body: Bound }
        /** The state after `step` has run for each item of `source`, or for as long as `proceed` holds. */
        | {
            readonly kind: 'loop';
            readonly state: Bound;
            readonly step: BoundLambda;
            readonly source?: Bound;
            readonly proceed?: BoundLambda;
          }
        | { readonly kind: 'throw'; readonly message: Bound }
        /** An array, or a map whose keys and values take turns. */
        | { readonly kind: 'collection'; readonly items: readonly Bound[] }
        /** An anonymous object, with the fields of its type. */
        | { readonly kind: 'record'; readonly values: readonly Bound[] }
        | { readonly kind: 'field'; readonly value: Bound; readonly name: string }
        /** An aggregate, or with `window` a window function. */
        | {
            readonly kind: 'aggregate';
            readonly name: string;
            readonly args: readonly Bound[];
            readonly distinct: boolean;
            readonly window?: BoundWindow;
            /** For `AGG<…>`. */
            readonly function?: UserFunction;
          }
      ));

export const literal = (value: Constant, type: Type, span: Span): Bound => ({
  kind: 'literal',
  value,
  type: value === null ? nullable(type) : type,
  maybeNull: value === null,
  span,
});

/** A value's type as a collection's item or a column has it, where a reference type says whether it can be null. */
export const storedType = (value: Pick<Typed, 'type' | 'maybeNull'>): Type =>
  isValueType(value.type) ? value.type : nullable(value.type, value.maybeNull);

export const localValue = (symbol: LocalSymbol, type: Type, span: Span, maybeNull = type.nullable): Bound => ({
  kind: 'local',
  symbol,
  type,
  maybeNull,
  span,
});

export const columnValue = (column: Column, span: Span): Bound => ({
  kind: 'column',
  column,
  type: column.type,
  maybeNull: column.maybeNull,
  span,
});

export const required = (value: Bound): Bound =>
  value.maybeNull ? { kind: 'required', value, type: value.type, maybeNull: false, span: value.span } : value;

/** A copy of `node` with each direct child replaced. */
export function mapBound(node: Bound, change: (child: Bound) => Bound): Bound {
  const all = (children: readonly Bound[]): Bound[] => children.map((child) => change(child));
  const inside = (lambda: BoundLambda): BoundLambda => ({ ...lambda, body: change(lambda.body) });
  switch (node.kind) {
    case 'literal':
    case 'column':
    case 'variable':
    case 'local':
    case 'group-key':
      return node;
    case 'lambda':
      return inside(node);
    case 'convert':
    case 'required':
    case 'unary':
    case 'field':
      return { ...node, value: change(node.value) };
    case 'arithmetic':
    case 'comparison':
    case 'logic':
    case 'coalesce':
      return { ...node, left: change(node.left), right: change(node.right) };
    case 'conditional':
      return {
        ...node,
        condition: change(node.condition),
        whenTrue: change(node.whenTrue),
        whenFalse: change(node.whenFalse),
      };
    case 'concat':
      return { ...node, parts: all(node.parts) };
    case 'in':
      return { ...node, value: change(node.value), list: all(node.list) };
    case 'like':
      return { ...node, value: change(node.value), pattern: change(node.pattern) };
    case 'member':
      return { ...node, args: Object.fromEntries(Object.entries(node.args).map(([name, arg]) => [name, change(arg)])) };
    case 'invoke':
    case 'user-call':
    case 'partition-exists':
      return { ...node, args: all(node.args) };
    case 'let':
      return { ...node, value: change(node.value), body: change(node.body) };
    case 'loop':
      return {
        ...node,
        state: change(node.state),
        step: inside(node.step),
        source: node.source && change(node.source),
        proceed: node.proceed && inside(node.proceed),
      };
    case 'throw':
      return { ...node, message: change(node.message) };
    case 'collection':
      return { ...node, items: all(node.items) };
    case 'record':
      return { ...node, values: all(node.values) };
    case 'aggregate': {
      const window = node.window && {
        ...node.window,
        partitionBy: all(node.window.partitionBy),
        orderBy: node.window.orderBy.map((key) => ({ ...key, value: change(key.value) })),
      };
      return { ...node, args: all(node.args), window };
    }
  }
}

export function childrenOf(node: Bound): Bound[] {
  const children: Bound[] = [];
  mapBound(node, (child) => (children.push(child), child));
  return children;
}

export const contains = (node: Bound, test: (inner: Bound) => boolean): boolean =>
  test(node) || childrenOf(node).some((child) => contains(child, test));

/** An expression from another file, as if it were written at `span`. */
export function relocated(node: Bound, span: Span, rename = (variable: Variable): Variable => variable): Bound {
  const moved = { ...mapBound(node, (child) => relocated(child, span, rename)), span };
  if (moved.kind === 'user-call') return { ...moved, function: { ...moved.function, span } };
  return 'variable' in moved ? { ...moved, variable: rename(moved.variable) } : moved;
}
