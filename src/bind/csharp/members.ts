// Turns a row of the member table, and its arguments, into a bound call.
import { membersOf } from '../../dotnet/library.js';
import type { Call } from '../../dotnet/member.js';
import {
  STRING,
  type Type,
  argumentOf,
  elementOf,
  isValueType,
  nullable,
  plain,
  showType,
  type,
} from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import { type Bound, type BoundLambda, literal, localValue, required, storedType } from './bound.js';
import { convert, rejectUnknown } from './conversions.js';
import { constantOf, isRowIndependent } from './facts.js';
import { type Match, type Request, chooseOverload, showArguments } from './overloads.js';
import { cannotThrow } from './safety.js';
import type { Scope } from './scope.js';

export function lambdaOf(name: string, parameter: Type, span: Span, body: (value: Bound) => Bound): BoundLambda {
  const symbol = { name };
  const result = body(localValue(symbol, parameter, span));
  return {
    kind: 'lambda',
    parameters: [symbol],
    body: result,
    type: type('Func', parameter, storedType(result)),
    maybeNull: false,
    span,
  };
}

function pass(value: Bound, to: Type, scope: Scope): Bound {
  if (value.kind === 'lambda') return { ...value, body: pass(value.body, argumentOf(to, to.args.length - 1), scope) };
  if (to.name === 'object') return toText(value, scope);
  const element = elementOf(value.type);
  if (to.name !== 'IEnumerable' || argumentOf(to).name !== 'object' || !element) return convert(value, to);
  if (element.name === 'string' || element.name === 'char') return convert(value, type('IEnumerable', element));
  const selector = lambdaOf('item', element, value.span, (item) => toText(item, scope));
  return callMember(
    'Select',
    { receiver: value, owner: value.type, typeArguments: [], args: [{ function: { arity: 1, bind: () => selector } }] },
    scope,
    value.span,
  );
}

/** With `lifted`, a null argument makes the result null, as for C#'s lifted operators. The Spark form must agree. */
function argumentsOf(
  match: Match,
  receiver: Bound | undefined,
  scope: Scope,
  span: Span,
  lifted: boolean,
): Record<string, Bound> {
  const args: Record<string, Bound> = {};
  const accepting = (value: Bound, to: Type): Type => (lifted && value.type.nullable ? nullable(to) : to);
  if (receiver)
    args.this = lifted
      ? convert(receiver, accepting(receiver, match.receiverType))
      : convert(required(receiver), match.receiverType);
  for (const { parameter, type: to, values, expanded } of match.passed) {
    const items = values.map((value) => pass(value, accepting(value, to), scope));
    const [first] = items;
    if (expanded) {
      const element = to.name === 'object' ? STRING : to;
      const itemType = isValueType(element)
        ? element
        : nullable(
            element,
            items.some((item) => item.maybeNull),
          );
      args[parameter.name] = { kind: 'collection', items, type: type('Array', itemType), maybeNull: false, span };
    } else if (first) {
      const acceptsNull = lifted || parameter.type.nullable || to.name === 'object' || parameter.type.name.length === 1;
      args[parameter.name] = acceptsNull ? first : required(first);
    }
  }
  return args;
}

export function applyMember(
  match: Match,
  receiver: Bound | undefined,
  scope: Scope,
  span: Span,
  lifted = false,
): Bound {
  const { member } = match;
  const args = argumentsOf(match, receiver, scope, span, lifted);
  const values = Object.values(args);
  const tryConstant = (name: string): ReturnType<Call['tryConstant']> => args[name] && constantOf(args[name]);
  const call: Call = {
    tryConstant,
    has: (name) => name in args,
    typeOf: (name) => (args[name] ? storedType(args[name]) : STRING),
    result: match.result,
    constant(name) {
      const value = tryConstant(name);
      if (value !== undefined) return value;
      const what = name === 'this' ? `The ${member.owner.name}` : `The argument "${name}"`;
      throw new Obstacle(
        'needs-constant',
        `${what} of ${member.name} must be known while converting, so it cannot come from a column or a job argument.`,
        args[name]?.span ?? span,
      );
    },
  };

  // A date that is computed from a UTC date is marked as UTC too.
  const inherited =
    match.result.name === 'DateTime' ? values.find((value) => value.type.name === 'DateTime')?.type.known : undefined;
  const foldable =
    member.spark === undefined ||
    values.every((value) => constantOf(value) !== undefined && constantOf(value) !== null);
  const constant = foldable ? member.fold?.(call) : undefined;
  const form = typeof member.spark === 'function' ? member.spark(call) : member.spark;
  const translation = typeof form === 'string' ? { spark: form } : form;
  const result = translation?.type ?? (inherited ? { ...match.result, known: inherited } : match.result);
  const isLiteral = (value: Bound): boolean =>
    value.kind === 'literal' || (value.kind === 'collection' && value.items.every(isLiteral));
  if (member.finding && !translation) scope.script.report(member.finding, span);
  if (constant !== undefined && (!translation || values.every(isLiteral))) return literal(constant, result, span);
  if (!translation)
    throw new Obstacle(
      'not-supported',
      `${member.owner.name}.${member.name} has no Spark form for these arguments.`,
      span,
    );

  if (translation.spark.includes('host.') && member.owner.name === 'FILE' && !values.every(isRowIndependent)) {
    throw new Obstacle('invalid-query', `FILE.${member.name} cannot depend on a column.`, span);
  }
  const finding = translation.finding ?? member.finding;
  if (finding) scope.script.report(finding, span, scope.script.text(span));
  if (result.name === 'decimal') scope.script.report('decimal-range', span);
  if (/usql\.(add|from)_ticks/.test(translation.spark)) scope.script.report('date-ticks', span);
  const liftedNull = lifted && values.some((value) => value.maybeNull);
  return {
    kind: 'member',
    member,
    spark: translation.spark,
    args,
    constant,
    safe: constant !== undefined || cannotThrow(member, args),
    type: lifted && values.some((value) => value.type.nullable && isValueType(value.type)) ? nullable(result) : result,
    maybeNull: result.nullable || liftedNull,
    span,
  };
}

export function findMember(name: string, request: Request, span: Span): Match {
  const { receiver, owner, args } = request;
  for (const value of [receiver, ...(args ?? []).map((arg) => arg.value)]) if (value) rejectUnknown(value);
  const members = membersOf(owner, name, receiver === undefined);
  const match = chooseOverload(members, request);
  if (match) return match;
  const shown =
    name === 'new'
      ? `new ${showType(plain(owner))}`
      : name === 'this'
        ? `The indexer of ${showType(owner)}`
        : `${showType(owner)}.${name}`;
  throw new Obstacle(
    'unknown-member',
    `${shown}${showArguments(args)} is not in the table of .NET members.`,
    span,
    shown,
  );
}

export const callMember = (name: string, request: Request, scope: Scope, span: Span, lifted = false): Bound =>
  applyMember(findMember(name, request, span), request.receiver, scope, span, lifted);

export const callMethod = (
  receiver: Bound,
  name: string,
  values: readonly Bound[],
  scope: Scope,
  lifted = false,
): Bound =>
  callMember(
    name,
    { receiver, owner: receiver.type, typeArguments: [], args: values.map((value) => ({ value })) },
    scope,
    receiver.span,
    lifted,
  );

export const propertyOf = (receiver: Bound, name: string, scope: Scope): Bound =>
  callMember(name, { receiver, owner: receiver.type, typeArguments: [] }, scope, receiver.span, true);

/** An operator that a type such as DateTime defines. */
export function operatorMember(
  operator: string,
  operands: readonly Bound[],
  scope: Scope,
  span: Span,
): Bound | undefined {
  const owner = operands[0]?.type ?? STRING;
  const args = operands.map((value) => ({ value }));
  const match = chooseOverload(membersOf(owner, `operator ${operator}`, true), { owner, typeArguments: [], args });
  return match && applyMember(match, undefined, scope, span, true);
}

/** `value.ToString(format)`, or null if the value is null. */
export function toText(value: Bound, scope: Scope, format?: Bound): Bound {
  if (value.type.name === 'null') return literal(null, STRING, value.span);
  if (value.type.name === 'string') return value;
  if (value.type.name === 'KeyValuePair') {
    const mark = (text: string): Bound => literal(text, STRING, value.span);
    const side = (name: string): Bound => toText(propertyOf(value, name, scope), scope);
    return {
      kind: 'concat',
      parts: [mark('['), side('Key'), mark(', '), side('Value'), mark(']')],
      type: STRING,
      maybeNull: false,
      span: value.span,
    };
  }
  const ignoresFormat = ['bool', 'char'].includes(value.type.name);
  return callMethod(value, 'ToString', format && !ignoresFormat ? [format] : [], scope, true);
}
