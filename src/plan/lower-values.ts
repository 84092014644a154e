// Lowers a bound C# expression to a Spark expression with the same answer.
import { type Bound, contains } from '../bind/csharp/bound.js';
import { constantOf } from '../bind/csharp/facts.js';
import { type Constant, type Type, argumentOf, isBytes, isInteger, isMap, isReal, sparkType } from '../dotnet/types.js';
import { Obstacle } from '../source/findings.js';
import { type ValueLowering, lineOf, shownText, spark, variableName } from './context.js';
import { type Expr, UNTYPED_NULL, call, cast, count, helper, isNull, local, operator, text } from './expression.js';
import { lowerAggregate } from './lower-aggregates.js';
import { lowerInvocation, lowerLambda, lowerLet, lowerLoop } from './lower-lambdas.js';
import { lowerLike } from './lower-like.js';
import { lowerArithmetic, lowerComparison, lowerNumericCast, lowerUnary } from './lower-numbers.js';

export function lowerConstant(value: Constant, type: Type): Expr {
  if (!Array.isArray(value))
    return { kind: 'literal', value: value as Exclude<Constant, readonly Constant[]>, type: sparkType(type) };
  return collection(
    value.map((item: Constant, at) => lowerConstant(item, argumentOf(type, at % type.args.length))),
    type,
  );
}

function collection(items: Expr[], type: Type): Expr {
  if (isBytes(type)) return helper('to_bytes', cast(call('array', ...items), 'array<smallint>'));
  const made = call(isMap(type) ? 'map' : 'array', ...items);
  return items.length === 0 ? cast(made, sparkType(type)) : made;
}

/** Whether Spark widens like C#, when the value meets one of the wider type. */
const widensAlone = (from: Type, to: Type): boolean =>
  from.name === 'float'
    ? to.name === 'double'
    : isInteger(from) && from.name !== 'ulong' && ['long', 'double', 'decimal'].includes(to.name);

/** Values of one type that meet in an operator or in the branches of a choice. One of them is enough to say the type. */
function lowerTogether(nodes: readonly Bound[], lowering: ValueLowering): Expr[] {
  const isWidened = (node: Bound): node is Bound & { kind: 'convert' } =>
    node.kind === 'convert' && widensAlone(node.value.type, node.type);
  const anchor =
    nodes.find((node) => node.kind !== 'literal' && !isWidened(node)) ??
    nodes.find((node) => constantOf(node) !== null);
  return nodes.map((node) => {
    if (node === anchor || !anchor) return lowerValue(node, lowering);
    if (isWidened(node)) return lowerValue(node.value, lowering);
    const value = lowerValue(node, lowering);
    if (isNull(value)) return UNTYPED_NULL;
    const isSmall =
      value.kind === 'literal' &&
      node.type.name !== 'float' &&
      /^-?\d{1,9}$/.test(String(value.value)) &&
      !Object.is(value.value, -0);
    return isSmall && widensAlone({ ...node.type, name: 'int' }, node.type) && !isReal(node.type)
      ? { kind: 'literal', value: BigInt(String(value.value)), type: 'int' }
      : value;
  });
}

function lowerConversion(node: Bound & { kind: 'convert' }, lowering: ValueLowering): Expr {
  const [from, to] = [node.value.type, node.type];
  const value = lowerValue(node.value, lowering);
  if (to.name !== 'IEnumerable')
    return from.name === to.name ? value : lowerNumericCast(value, from, to, node.checked, node.span, lowering);
  if (from.name === 'IGrouping') return { kind: 'field', value, name: 'items' };
  if (isMap(from)) return from.name === 'SQL.MAP' ? helper('entries', value) : call('map_entries', value);
  return from.name === 'string' ? helper('chars', value) : isBytes(from) ? helper('from_bytes', value) : value;
}

function lowerConditional(node: Bound, lowering: ValueLowering): Expr {
  const conditions: Bound[] = [];
  const results: Bound[] = [];
  let rest = node;
  for (
    ;
    rest.kind === 'conditional';
    rest =
      rest.whenFalse.kind === 'convert' && rest.whenFalse.value.type.name === rest.type.name
        ? rest.whenFalse.value
        : rest.whenFalse
  ) {
    conditions.push(rest.condition);
    results.push(rest.whenTrue);
  }
  const values = lowerTogether([...results, rest], lowering);
  const otherwise = values.at(-1);
  const branches = conditions.map((condition, at): [Expr, Expr] => [
    lowerCondition(condition, lowering),
    values[at] ?? UNTYPED_NULL,
  ]);
  return { kind: 'case', branches, otherwise: otherwise === UNTYPED_NULL ? undefined : otherwise };
}

const partsOf = (node: Bound): Bound[] => (node.kind === 'concat' ? node.parts.flatMap(partsOf) : [node]);

function lowerConcat(parts: readonly Bound[], lowering: ValueLowering): Expr {
  const values = parts
    .filter((part) => part.kind !== 'literal' || part.value)
    .map((part) => lowerValue(part, lowering));
  const absent = parts.find((part) => part.maybeNull && part.kind !== 'literal');
  if (!absent) return values.length > 1 ? call('concat', ...values) : (values[0] ?? text(''));
  lowering.report('null-text', absent.span, shownText(absent.span, lowering));
  return call('concat_ws', text(''), ...values);
}

function lowerIn(node: Bound & { kind: 'in' }, loose: boolean, lowering: ValueLowering): Expr {
  const listed = node.list.filter((item) => constantOf(item) !== null);
  const [value = UNTYPED_NULL, ...items] = lowerTogether([node.value, ...listed], lowering);
  const values = { value, ...Object.fromEntries(items.map((item, at) => [`item${at}`, item])) };
  const names = items.map((_, at) => `item${at}`);
  const acceptsNull = listed.length < node.list.length;
  if (node.value.maybeNull && (acceptsNull || !loose))
    lowering.report('null-equality', node.value.span, shownText(node.value.span, lowering));
  const tests = listed.some((item) => item.maybeNull)
    ? names.map((name) => `value <=> ${name}`)
    : names.length > 0
      ? [names.length === 1 ? 'value = item0' : `value IN (${names.join()})`]
      : [];
  const found = [...(acceptsNull ? ['value IS NULL'] : []), ...tests].join(' OR ');
  return spark(
    node.value.maybeNull && !acceptsNull && !loose ? `coalesce(${found}, FALSE)` : found,
    values,
    node.span,
    lowering,
  );
}

/** A test. With `loose`, null may stand for false. */
function lowerTest(node: Bound, loose: boolean, lowering: ValueLowering): Expr | undefined {
  switch (node.kind) {
    case 'comparison': {
      const [tested] = [node.left, node.right].filter((side) => side.kind !== 'literal' || side.value !== null);
      const isNullTest =
        [node.left, node.right].some((side) => side.kind === 'literal' && side.value === null) &&
        /[=!]=/.test(node.operator);
      if (isNullTest)
        return operator(node.operator === '==' ? 'is null' : 'is not null', lowerValue(tested ?? node.left, lowering));
      const [a = UNTYPED_NULL, b = UNTYPED_NULL] = lowerTogether([node.left, node.right], lowering);
      return lowerComparison(node, a, b, loose, lowering);
    }
    case 'logic': {
      const [a, b] = [node.left, node.right].map((side) =>
        loose && !node.eager ? lowerCondition(side, lowering) : lowerValue(side, lowering),
      );
      return a && b && operator(node.operator, a, b);
    }
    case 'in':
      return lowerIn(node, loose, lowering);
    case 'like': {
      const pattern = constantOf(node.pattern);
      const test = lowerLike(
        lowerValue(node.value, lowering),
        lowerValue(node.pattern, lowering),
        typeof pattern === 'string' ? pattern : undefined,
        node.escape,
      );
      return (node.value.maybeNull || node.pattern.maybeNull) && !loose
        ? spark('coalesce(test, FALSE)', { test }, node.span, lowering)
        : test;
    }
    default:
      return undefined;
  }
}

/** For a filter or a choice, where Spark takes null as false and no more needs to be said. */
export const lowerCondition = (node: Bound, lowering: ValueLowering): Expr =>
  lowerTest(node, true, lowering) ?? lowerValue(node, lowering);

function lowerMember(node: Bound & { kind: 'member' }, lowering: ValueLowering): Expr {
  if (node.spark.includes('udf.') && (lowering.inLambda || contains(node, (inner) => inner.kind === 'local'))) {
    throw new Obstacle(
      'not-supported',
      `${node.member.name} runs as a Python function, which Spark cannot call inside a lambda.`,
      node.span,
    );
  }
  const isWidenedAlone = (arg: Bound): arg is Bound & { kind: 'convert' } =>
    node.member.widens === true &&
    arg.kind === 'convert' &&
    arg.type.name === 'double' &&
    widensAlone(arg.value.type, arg.type);
  // An argument that the row has read while converting may have no Spark form.
  const used = Object.entries(node.args).filter(([name]) => new RegExp(`\\b${name}\\b`).test(node.spark));
  const values = used.map(([name, arg]): [string, Expr] => [
    name,
    lowerValue(isWidenedAlone(arg) ? arg.value : arg, lowering),
  ]);
  const canThrow = (value: Expr): boolean =>
    count(value, (inner) => inner.kind === 'helper' && inner.line !== undefined) > 0;
  if (values.some(([, value]) => value.kind === 'lambda' && canThrow(value))) lowering.report('eager-linq', node.span);
  return spark(node.spark, Object.fromEntries(values), node.span, lowering, node.safe);
}

export function lowerValue(node: Bound, lowering: ValueLowering): Expr {
  const lower = (inner: Bound): Expr => lowerValue(inner, lowering);
  switch (node.kind) {
    case 'literal':
      return lowerConstant(node.value, node.type);
    case 'column':
    case 'group-key': {
      const found = node.kind === 'column' ? lowering.columns.get(node.column.id) : lowering.shared.get(node.key);
      if (!found) throw new Obstacle('invalid-query', 'This column cannot be used here.', node.span);
      return found;
    }
    case 'variable':
      if (node.type.name === 'unknown')
        throw new Obstacle(
          'depends-on-manual',
          `@${node.variable.name} comes from a section that is left to a person.`,
          node.span,
        );
      return {
        kind: 'parameter',
        name: variableName(node.variable, lowering),
        type: sparkType(node.type),
        nullable: node.variable.maybeNull,
      };
    case 'local':
      return local(node.symbol);
    case 'lambda':
      return lowerLambda(node, lowering);
    case 'convert':
      return lowerConversion(node, lowering);
    case 'required':
      return spark('usql.not_null(value, line)', { value: lower(node.value) }, node.span, lowering);
    case 'unary':
      return node.operator === '!' ? operator('not', lower(node.value)) : lowerUnary(node, lower(node.value), lowering);
    case 'arithmetic': {
      const isShift = node.operator === '<<' || node.operator === '>>';
      const [a = UNTYPED_NULL, b = UNTYPED_NULL] = isShift
        ? [node.left, node.right].map(lower)
        : lowerTogether([node.left, node.right], lowering);
      return lowerArithmetic(node, a, b, lowering);
    }
    case 'comparison':
    case 'logic':
    case 'in':
    case 'like':
      return lowerTest(node, false, lowering) ?? UNTYPED_NULL;
    case 'conditional':
      return lowerConditional(node, lowering);
    case 'coalesce':
      return call(
        'coalesce',
        ...lowerTogether([node.left, node.right], lowering).flatMap((value) =>
          value.kind === 'call' && value.name === 'coalesce' && ![...lowering.shared.values()].includes(value)
            ? value.args
            : value,
        ),
      );
    case 'concat':
      return lowerConcat(partsOf(node), lowering);
    case 'member':
      return lowerMember(node, lowering);
    case 'invoke': {
      const { lambda } = node.variable;
      if (!lambda) throw new Obstacle('depends-on-manual', `@${node.variable.name} is left to a person.`, node.span);
      return lowerInvocation(variableName(node.variable, lowering), lambda, node.args, lowering);
    }
    case 'user-call': {
      const [name, { native }] = [lowering.nameOf(node.function), node.function];
      if (native && lowering.isNative(node.function)) return lowerInvocation(name, native.form, node.args, lowering);
      return { kind: 'udf', name, args: node.args.map(lower), line: lineOf(node.span, lowering) };
    }
    case 'partition-exists':
      return { kind: 'host', name: 'partition_exists', args: [text(node.table), ...node.args.map(lower)] };
    case 'let':
      return lowerLet(node, lowering);
    case 'loop':
      return lowerLoop(node, lowering);
    case 'throw':
      return spark(
        `CAST(usql.guard(TRUE, message, NULL, line) AS ${sparkType(node.type)})`,
        { message: lower(node.message) },
        node.span,
        lowering,
      );
    case 'collection':
      return collection(node.items.map(lower), node.type);
    case 'record':
      return { kind: 'struct', fields: node.values.map((value, at) => [node.type.fields?.[at] ?? '', lower(value)]) };
    case 'field':
      return { kind: 'field', value: lower(node.value), name: node.name };
    case 'aggregate':
      return lowerAggregate(node, lower, lowering);
  }
}
