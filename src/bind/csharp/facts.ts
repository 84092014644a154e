// What can be known of a value without running the job.
import { type Constant, isInteger, isNumber, isReal, rangeOf, showType } from '../../dotnet/types.js';
import { type Bound, type LocalSymbol, childrenOf, contains } from './bound.js';

const ids = new WeakMap<object, number>();
let nextId = 0;

function idOf(thing: object): number {
  if (!ids.has(thing)) ids.set(thing, nextId++);
  return ids.get(thing) ?? 0;
}

function label(node: Bound, parameters: readonly LocalSymbol[]): string {
  switch (node.kind) {
    case 'literal':
      return `${showType(node.type)}:${JSON.stringify(String(node.value))}${node.value === null}`;
    case 'column':
      return String(idOf(node.column.id));
    case 'variable':
    case 'invoke':
      return `${node.variable.packages?.join() ?? ''}@${node.variable.name}`;
    case 'user-call':
      return String(idOf(node.function));
    case 'partition-exists':
      return node.table;
    case 'local':
      return parameters.includes(node.symbol) ? `#${parameters.indexOf(node.symbol)}` : String(idOf(node.symbol));
    case 'member':
      return node.spark;
    case 'field':
    case 'aggregate':
      return node.name + ('distinct' in node ? `${node.distinct}${node.window ? idOf(node.window) : ''}` : '');
    default:
      return 'operator' in node ? node.operator + node.type.name : node.type.name;
  }
}

/** Equal for two expressions that are written alike, whatever null checks they got. */
export function shapeOf(node: Bound, parameters: readonly LocalSymbol[] = []): string {
  if (node.kind === 'required') return shapeOf(node.value, parameters);
  if (node.kind === 'group-key') return shapeOf(node.key, parameters);
  if (node.kind === 'convert' && node.value.type.name === node.type.name) return shapeOf(node.value, parameters);
  const inner = [
    ...parameters,
    ...(node.kind === 'lambda' ? node.parameters : node.kind === 'let' ? [node.symbol] : []),
  ];
  const children = childrenOf(node).map((child) => shapeOf(child, inner));
  return `${node.kind} ${label(node, parameters)}(${children.join()})`;
}

export const notNullFact = (node: Bound): string => `not null ${shapeOf(node)}`;
export const notZeroFact = (node: Bound): string => `not zero ${shapeOf(unwidened(node))}`;

const unwidened = (node: Bound): Bound =>
  node.kind === 'convert' && isInteger(node.value.type) && rangeOf(node.type)[1] >= rangeOf(node.value.type)[1]
    ? unwidened(node.value)
    : node;

const isZero = (value: Constant | undefined): boolean => value !== undefined && value !== null && Number(value) === 0;

/** What holds once `condition` has come out as `outcome`. */
export function factsFrom(condition: Bound, outcome: boolean): string[] {
  switch (condition.kind) {
    case 'unary':
      return factsFrom(condition.value, !outcome);
    case 'logic':
      return outcome === (condition.operator === 'and')
        ? [condition.left, condition.right].flatMap((side) => factsFrom(side, outcome))
        : [];
    case 'member':
      return !outcome && condition.member.name.startsWith('IsNullOr')
        ? Object.values(condition.args).map(notNullFact)
        : [];
    case 'like':
      return outcome ? [notNullFact(condition.value)] : [];
    case 'comparison': {
      const { operator, left, right } = condition;
      const equal = operator === '==' ? outcome : operator === '!=' ? !outcome : undefined;
      const about = (value: Bound, other: Bound): string[] => {
        const constant = constantOf(other);
        const notNull = equal === undefined ? outcome : equal ? !other.maybeNull : constant === null;
        const notZero =
          isNumber(other.type) && isZero(constant) && (equal === false || (outcome && operator.length === 1));
        return [...(notNull && value.maybeNull ? [notNullFact(value)] : []), ...(notZero ? [notZeroFact(value)] : [])];
      };
      return [...about(left, right), ...about(right, left)];
    }
    default:
      return [];
  }
}

export function isNeverZero(node: Bound, facts: ReadonlySet<string>): boolean {
  const constant = constantOf(node);
  return constant === undefined ? facts.size > 0 && facts.has(notZeroFact(node)) : !isZero(constant);
}

export function canBeNaN(node: Bound): boolean {
  if (!isReal(node.type)) return false;
  const constant = constantOf(node);
  if (constant !== undefined) return Number.isNaN(constant);
  switch (node.kind) {
    case 'column':
      return !node.column.finite;
    case 'group-key':
      return canBeNaN(node.key);
    case 'member':
      return !node.member.name.startsWith('Total');
    case 'arithmetic': {
      // Only a finite, non-zero constant keeps infinities from cancelling or meeting zero.
      const tame = (side: Bound): boolean => Number.isFinite(constantOf(side)) && constantOf(side) !== 0;
      if (node.operator === '%') return true;
      return !((tame(node.right) && !canBeNaN(node.left)) || (tame(node.left) && !canBeNaN(node.right)));
    }
    case 'aggregate':
      return node.name !== 'MIN' && node.name !== 'MAX'
        ? node.args.some((arg) => isReal(arg.type))
        : node.args.some(canBeNaN);
    case 'convert':
    case 'required':
    case 'unary':
    case 'coalesce':
    case 'conditional':
      return childrenOf(node).some(canBeNaN);
    default:
      return true;
  }
}

/** Whether it has one value for the whole job. */
export function isRowIndependent(node: Bound): boolean {
  const own = new Set<LocalSymbol>();
  return !contains(node, (inner) => {
    if (inner.kind === 'lambda') inner.parameters.forEach((parameter) => own.add(parameter));
    if (inner.kind === 'let') own.add(inner.symbol);
    return inner.kind === 'local' ? !own.has(inner.symbol) : ['column', 'group-key', 'aggregate'].includes(inner.kind);
  });
}

const INTEGER_OPERATIONS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
};

function convertedConstant(value: Constant, node: Bound & { kind: 'convert' }): Constant | undefined {
  const [from, to] = [node.value.type, node.type];
  if (value === null || from.name === to.name) return from.args.length === 0 || value === null ? value : undefined;
  if (Array.isArray(value)) return to.args[0]?.name === from.args[0]?.name ? value : undefined;
  if (typeof value === 'number')
    return to.name === 'double' ? value : to.name === 'float' ? Math.fround(value) : undefined;
  const whole = from.name === 'char' ? BigInt(String(value).charCodeAt(0)) : value;
  if (typeof whole !== 'bigint') return undefined;
  if (to.name === 'decimal') return whole < 10n ** 20n ? String(whole) : undefined;
  if (isReal(to)) return to.name === 'float' ? Math.fround(Number(whole)) : Number(whole);
  const [low, high] = rangeOf(to);
  if (whole < low || whole > high) return undefined;
  return to.name === 'char' ? String.fromCharCode(Number(whole)) : whole;
}

function fold(node: Bound): Constant | undefined {
  if (node.kind === 'literal') return node.value;
  if (node.kind === 'variable') return node.variable.constant;
  if (node.kind === 'member') return node.constant;
  const values = childrenOf(node).map(constantOf);
  if (!values.every((value) => value !== undefined)) return undefined;
  const [first = null, second = null, third = null] = values;
  switch (node.kind) {
    case 'convert':
      return convertedConstant(first, node);
    case 'concat':
      return values.map((part) => part ?? '').join('');
    case 'collection':
      return values;
    case 'conditional':
      return first ? second : third;
    case 'coalesce':
      return first ?? second;
    case 'unary':
      if (node.operator === '!') return first === null ? null : !first;
      return node.operator === '-' && (typeof first === 'number' || (typeof first === 'bigint' && first > 0n))
        ? -first
        : undefined;
    case 'logic':
      if (first === null || second === null) return undefined;
      return node.operator === 'and' ? first && second : first || second;
    case 'comparison':
      if (node.operator !== '==' && node.operator !== '!=') return undefined;
      return node.left.type.name === 'decimal' || Array.isArray(first)
        ? undefined
        : (first === second) === (node.operator === '==');
    case 'arithmetic': {
      if (typeof first !== 'bigint' || typeof second !== 'bigint') return undefined;
      const result = INTEGER_OPERATIONS[node.operator]?.(first, second);
      const [low, high] = rangeOf(node.type);
      return result !== undefined && result >= low && result <= high ? result : undefined;
    }
    default:
      return undefined;
  }
}

const constants = new WeakMap<Bound, Constant | undefined>();

/** The value of an expression that is the same in every run, where it is cheap to be sure of it. */
export function constantOf(node: Bound): Constant | undefined {
  if (!constants.has(node)) constants.set(node, fold(node));
  return constants.get(node);
}

/** As much of a text as is known while converting, with `{*}` for the rest. A job argument counts as its default. */
export function sketchOf(node: Bound): string {
  const constant = constantOf(node);
  if (constant !== undefined) return String(constant ?? '');
  if (node.kind === 'variable') return node.variable.sketch ?? '{*}';
  return node.kind === 'concat' || node.kind === 'required' ? childrenOf(node).map(sketchOf).join('') : '{*}';
}

export const runsPython = (node: Bound): boolean =>
  contains(
    node,
    (inner) =>
      inner.kind === 'user-call' ||
      (inner.kind === 'invoke' && inner.variable.lambda !== undefined && runsPython(inner.variable.lambda)),
  );

const expandedSizes = new WeakMap<Bound, number>();

/** How many nodes Spark gets, where each call of a lambda variable stands for its body. */
export function expandedSize(node: Bound): number {
  const known = expandedSizes.get(node);
  if (known !== undefined) return known;
  const parts = [
    ...childrenOf(node),
    ...(node.kind === 'invoke' && node.variable.lambda ? [node.variable.lambda] : []),
  ];
  const size = parts.reduce((sum, part) => sum + expandedSize(part), 1);
  expandedSizes.set(node, size);
  return size;
}
