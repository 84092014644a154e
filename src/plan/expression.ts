import type { Constant } from '../dotnet/types.js';

/** A lambda's variable. Its identity tells it apart; a printer may change its name to keep it unique. */
export interface Local {
  readonly name: string;
}

// prettier-ignore
export type Operator =
  | 'or' | 'and' | 'not' | '=' | '!=' | '<=>' | '<' | '<=' | '>' | '>=' | 'is null' | 'is not null' | 'in'
  | '|' | '^' | '&' | '+' | '-' | '*' | '/' | '%' | 'div' | 'negate' | '~';

export interface SortKey {
  readonly value: Expr;
  readonly descending: boolean;
  /** Only ever set for an ascending key: Spark puts nulls last in a descending one by itself. */
  readonly nullsLast: boolean;
}

/** A function that the job defines, from a lambda variable. */
export interface JobFunction {
  readonly name: string;
  readonly parameters: readonly Local[];
  readonly body: Expr;
}

export interface ColumnRef {
  readonly kind: 'column';
  readonly name: string;
  readonly table?: string;
}

export interface Lambda {
  readonly kind: 'lambda';
  readonly parameters: readonly Local[];
  readonly body: Expr;
}

/** An expression with Spark's own meaning, under the session options that the runtime sets. */
export type Expr =
  | ColumnRef
  | Lambda
  /** `type` is Spark's. A null of type `void` takes the type of its neighbours. */
  | { readonly kind: 'literal'; readonly value: Exclude<Constant, readonly Constant[]>; readonly type: string }
  /** A variable of the job. */
  | { readonly kind: 'parameter'; readonly name: string; readonly type: string; readonly nullable?: boolean }
  /** A value that the driver computes with a function of the runtime. */
  | { readonly kind: 'host'; readonly name: string; readonly args: readonly Expr[] }
  | { readonly kind: 'local'; readonly local: Local }
  | { readonly kind: 'operator'; readonly operator: Operator; readonly args: readonly Expr[] }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expr[]; readonly distinct?: boolean }
  /** A helper of the runtime. With `line` it checks what C# checks, and names that line. */
  | { readonly kind: 'helper'; readonly name: string; readonly args: readonly Expr[]; readonly line?: number }
  | { readonly kind: 'invoke'; readonly function: JobFunction; readonly args: readonly Expr[] }
  /** A Python function that the job defines. */
  | {
      readonly kind: 'udf';
      readonly name: string;
      readonly args: readonly Expr[];
      readonly line: number;
      readonly aggregates?: 'all' | 'distinct';
    }
  | { readonly kind: 'case'; readonly branches: readonly (readonly [Expr, Expr])[]; readonly otherwise?: Expr }
  | { readonly kind: 'cast'; readonly value: Expr; readonly type: string; readonly lenient?: boolean }
  | { readonly kind: 'index'; readonly value: Expr; readonly index: Expr }
  | { readonly kind: 'field'; readonly value: Expr; readonly name: string }
  | { readonly kind: 'struct'; readonly fields: readonly (readonly [string, Expr])[] }
  | {
      readonly kind: 'window';
      /** Always a call, which is no aggregate of the query around it. */
      readonly value: Expr;
      readonly partitionBy: readonly Expr[];
      readonly orderBy: readonly SortKey[];
      /** Rows from the current one; infinities are unbounded. */
      readonly frame?: readonly [number, number];
    };

export const column = (name: string, table?: string): ColumnRef => ({ kind: 'column', name, table });
export const call = (name: string, ...args: Expr[]): Expr => ({ kind: 'call', name, args });
export const helper = (name: string, ...args: Expr[]): Expr => ({ kind: 'helper', name, args });
export const operator = (name: Operator, ...args: Expr[]): Expr => ({ kind: 'operator', operator: name, args });
export const cast = (value: Expr, type: string): Expr => ({ kind: 'cast', value, type });
export const local = (variable: Local): Expr => ({ kind: 'local', local: variable });
export const text = (value: string): Expr => ({ kind: 'literal', value, type: 'string' });
export const integer = (value: number | bigint): Expr => ({ kind: 'literal', value: BigInt(value), type: 'int' });
export const boolean = (value: boolean): Expr => ({ kind: 'literal', value, type: 'boolean' });
export const UNTYPED_NULL: Expr = { kind: 'literal', value: null, type: 'void' };

export const isNull = (expr: Expr): boolean => expr.kind === 'literal' && expr.value === null;

/** A copy of `expr` with each direct child replaced. */
export function mapChildren(expr: Expr, change: (child: Expr) => Expr): Expr {
  const all = (children: readonly Expr[]): Expr[] => children.map((child) => change(child));
  switch (expr.kind) {
    case 'column':
    case 'literal':
    case 'parameter':
    case 'local':
      return expr;
    case 'host':
    case 'operator':
    case 'call':
    case 'helper':
    case 'invoke':
    case 'udf':
      return { ...expr, args: all(expr.args) };
    case 'lambda':
      return { ...expr, body: change(expr.body) };
    case 'cast':
    case 'field':
      return { ...expr, value: change(expr.value) };
    case 'index':
      return { ...expr, value: change(expr.value), index: change(expr.index) };
    case 'struct':
      return { ...expr, fields: expr.fields.map(([name, value]) => [name, change(value)]) };
    case 'case':
      return {
        ...expr,
        branches: expr.branches.map(([when, then]) => [change(when), change(then)]),
        otherwise: expr.otherwise && change(expr.otherwise),
      };
    case 'window':
      return {
        ...expr,
        value: mapChildren(expr.value, change),
        partitionBy: all(expr.partitionBy),
        orderBy: expr.orderBy.map((key) => ({ ...key, value: change(key.value) })),
      };
  }
}

/** How many nodes of `expr` pass the test. */
export function count(expr: Expr, test: (node: Expr) => boolean = () => true): number {
  let found = 0;
  const visit = (node: Expr): Expr => {
    if (test(node)) found++;
    mapChildren(node, visit);
    return node;
  };
  visit(expr);
  return found;
}

/** Replaces the outermost nodes for which `change` gives something. Untouched subtrees keep their identity. */
export function replace(expr: Expr, change: (node: Expr) => Expr | undefined): Expr {
  const changed = change(expr);
  if (changed) return changed;
  let touched = false;
  const copy = mapChildren(expr, (child) => {
    const next = replace(child, change);
    touched ||= next !== child;
    return next;
  });
  return touched ? copy : expr;
}

/** Beyond this many nodes, a value that is used twice gets a name, so that nesting cannot grow exponentially. */
const WORTH_NAMING = 7;

export const holdsPython = (expr: Expr): boolean =>
  count(expr, (node) => node.kind === 'udf' || (node.kind === 'invoke' && holdsPython(node.function.body))) > 0;

const usesOf = (variable: Local, expr: Expr): number =>
  count(expr, (node) => node.kind === 'local' && node.local === variable);

/** The same for every variable, in one pass: an IN list has one for each of its items. */
function usesIn(expr: Expr, uses = new Map<Local, number>()): Map<Local, number> {
  if (expr.kind === 'local') uses.set(expr.local, (uses.get(expr.local) ?? 0) + 1);
  mapChildren(expr, (child) => (usesIn(child, uses), child));
  return uses;
}

const letIn = (variable: Local, value: Expr, body: Expr): Expr =>
  helper('let', value, { kind: 'lambda', parameters: [variable], body });

/** `body` with values for its variables. */
export function substitute(body: Expr, values: ReadonlyMap<Local, Expr>): Expr {
  const inlined = new Map<Local, Expr>();
  const named: [Local, Expr][] = [];
  const python: [Local, Expr][] = [];
  const canName = !holdsPython(body);
  const useCounts = usesIn(body);
  for (const [variable, value] of values) {
    const uses = useCounts.get(variable) ?? 0;
    const isRandom = (node: Expr): boolean => node.kind === 'call' && (node.name === 'uuid' || node.name === 'rand');
    inlined.set(variable, value);
    if (!canName || uses === 0) continue;
    if (holdsPython(value)) python.push([variable, value]);
    else if (uses > 1 && value.kind !== 'lambda' && (count(value) > WORTH_NAMING || count(value, isRandom) > 0)) {
      const fresh = { name: variable.name === 'this' ? 'value' : variable.name };
      named.push([fresh, value]);
      inlined.set(variable, local(fresh));
    }
  }

  // Spark cannot call Python inside a lambda, so such values are computed first. The runtime sees to that for a lone one.
  const isInLambda = (variable: Local): boolean =>
    count(body, (node) => (node.kind === 'lambda' || node.kind === 'invoke') && usesOf(variable, node) > 0) > 0;
  const shareHelper =
    (python.length > 1 || python.some(([variable]) => usesOf(variable, body) > 1)) &&
    count(body, ({ kind }) => kind === 'helper') > 0;
  if (python.length > 0 && (named.length > 0 || shareHelper || python.some(([variable]) => isInLambda(variable)))) {
    const held = { name: 'value' };
    const fields = python.map(([variable, value], at): [string, Expr] => {
      inlined.set(variable, python.length > 1 ? { kind: 'field', value: local(held), name: `v${at}` } : local(held));
      return [`v${at}`, value];
    });
    named.push([held, fields.length > 1 ? { kind: 'struct', fields } : (fields[0]?.[1] ?? UNTYPED_NULL)]);
  }
  return named.reduce(
    (inner, [variable, value]) => letIn(variable, value, inner),
    replace(body, (node) => (node.kind === 'local' ? inlined.get(node.local) : undefined)),
  );
}

const AGGREGATES = new Set(
  'count sum avg min max any_value first collect_list collect_set stddev_samp stddev_pop var_samp var_pop'.split(' '),
);

export const isAggregate = (expr: Expr): boolean =>
  expr.kind === 'udf' ? expr.aggregates !== undefined : expr.kind === 'call' && AGGREGATES.has(expr.name);
