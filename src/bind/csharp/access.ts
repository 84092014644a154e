// Names, and what follows a dot, a bracket or a parenthesis.
import { membersOf } from '../../dotnet/library.js';
import {
  BOOL,
  DATE_TIME,
  STRING,
  type Type,
  argumentOf,
  defaultOf,
  isValueType,
  nullable,
  plain,
  type,
} from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Argument, Expression, TypeSyntax } from '../../syntax/ast/expression.js';
import { type Bound, columnValue, literal, required, storedType } from './bound.js';
import { cast, convert, rejectUnknown } from './conversions.js';
import { expandedSize, isRowIndependent, notNullFact, runsPython } from './facts.js';
import { bindFormat } from './formatting.js';
import { applyLambda, functionArgument } from './lambdas.js';
import { withoutThenBy } from './linq.js';
import { applyMember, callMember, findMember, toText } from './members.js';
import { coalesce, isNotNull } from './operators.js';
import type { ArgumentValue, Request } from './overloads.js';
import type { Scope } from './scope.js';
import { dottedName, isVar, resolveType, typeNamed } from './type-names.js';

/** Lambdas that each call the one before twice double in size each time. */
const MAX_EXPANDED_SIZE = 20_000;

type MemberSyntax = Expression & { kind: 'member' };

export function bindName(name: string, scope: Scope, span: Span): Bound {
  const local = scope.locals.get(name);
  // After a Try… method has said yes, its variable is the parsed value, with no default behind it.
  if (local?.value?.kind === 'coalesce' && scope.facts.has(notNullFact(local.value.left))) {
    return cast({ ...local.value.left, maybeNull: false }, local.value.type, false, span);
  }
  if (local) return { ...(local.value ?? literal(defaultOf(local.type), local.type, span)), span };
  const column = scope.row?.find(name, span);
  if (!column) throw new Obstacle('unknown-name', `There is no column ${name} here.`, span);
  return columnValue(column, span);
}

function isValueName(dotted: string, scope: Scope, span: Span): boolean {
  const [first = ''] = dotted.split('.');
  return (
    scope.locals.has(first) || scope.row?.hasQualifier(first) === true || scope.row?.find(first, span) !== undefined
  );
}

/** The type before the dot, if a static member is meant. A column may share a type's name, as C# allows. */
function staticOwner({ target, name, span }: MemberSyntax, scope: Scope): Type | undefined {
  const dotted = scope.given?.has(target) ? undefined : dottedName(target);
  if (dotted === undefined) return undefined;
  const typeName = typeNamed(dotted, scope.script);
  const typeArguments = 'typeArguments' in target ? target.typeArguments : [];
  const owner =
    typeName === undefined
      ? undefined
      : type(typeName, ...typeArguments.map((argument) => resolveType(argument, scope.script)));
  if (isValueName(dotted, scope, span)) {
    const value = owner && (scope.locals.get(dotted) ?? scope.row?.find(dotted, span));
    return value && membersOf(value.type, name, false).length === 0 ? owner : undefined;
  }
  const startsWithType = dotted
    .split('.')
    .some((_, at, parts) => typeNamed(parts.slice(0, at + 1).join('.'), scope.script) !== undefined);
  if (owner || startsWithType) return owner;
  throw new Obstacle(
    'unknown-member',
    `${dotted}.${name} is neither a column nor in the table of .NET members.`,
    span,
    `${dotted}.${name}`,
  );
}

function qualifiedColumn({ target, name, span }: MemberSyntax, scope: Scope): Bound | undefined {
  if ((target.kind !== 'name' && target.kind !== 'variable') || !scope.row?.hasQualifier(target.name)) return undefined;
  if (target.kind === 'name' && scope.locals.has(target.name)) return undefined;
  const column = scope.row.find(name, span, target.name);
  if (column) return columnValue(column, span);
  if (target.kind === 'name' && scope.row.find(target.name, span)) return undefined;
  throw new Obstacle('unknown-name', `${target.name} has no column ${name}.`, span);
}

/** The members of `Nullable<T>`, which a value that we know to be there answers too. */
function nullableMember(
  value: Bound,
  name: string,
  args: readonly ArgumentValue[] | undefined,
  scope: Scope,
  span: Span,
): Bound | undefined {
  if (value.type.name === 'KeyValuePair') return name === 'ToString' ? toText(value, scope) : undefined;
  if (!isValueType(value.type)) return undefined;
  const of = plain(value.type);
  if (!args)
    return name === 'HasValue' ? isNotNull(value, span) : name === 'Value' ? cast(value, of, false, span) : undefined;
  if (name === 'GetValueOrDefault')
    return coalesce(value, convert(args[0]?.value ?? literal(defaultOf(of), of, span), of), span);
  if (name !== 'ToString' || args.length > 0 || !value.maybeNull) return undefined;
  return coalesce(toText(value, scope), literal('', STRING, span), span);
}

function request(syntax: MemberSyntax, scope: Scope, args?: readonly ArgumentValue[]): Request {
  const typeArguments = syntax.typeArguments.map((argument: TypeSyntax) => resolveType(argument, scope.script));
  const owner = staticOwner(syntax, scope);
  if (owner) return { owner, typeArguments, args };
  const guess =
    membersOf(STRING, syntax.name, false).length === 0 && membersOf(DATE_TIME, syntax.name, false).length > 0
      ? DATE_TIME
      : STRING;
  const receiver = scope.bind(syntax.target, scope, guess);
  return { receiver, owner: receiver.type, typeArguments, args };
}

export function bindProperty(syntax: MemberSyntax, scope: Scope): Bound {
  const { name, span } = syntax;
  const column = qualifiedColumn(syntax, scope);
  if (column) return column;
  const wanted = request(syntax, scope);
  const { receiver } = wanted;
  if (receiver?.type.fields?.includes(name)) {
    const of = argumentOf(receiver.type, receiver.type.fields.indexOf(name));
    return { kind: 'field', value: receiver, name, type: of, maybeNull: of.nullable, span };
  }
  return (receiver && nullableMember(receiver, name, undefined, scope, span)) ?? callMember(name, wanted, scope, span);
}

export function bindIndex(syntax: Expression & { kind: 'index' }, scope: Scope): Bound {
  const receiver = scope.bind(syntax.target, scope);
  const args = syntax.indexes.map((index) => ({ value: scope.bind(index, scope) }));
  return callMember('this', { receiver, owner: receiver.type, typeArguments: [], args }, scope, syntax.span);
}

/** Whether an argument names a method, as in `Select(int.Parse)`, or a lambda variable. */
function isFunction(value: Expression, scope: Scope): boolean {
  if (value.kind === 'variable') return scope.script.isDeclared(value) && scope.bind(value, scope).type.name === 'Func';
  if (value.kind !== 'member') return value.kind === 'lambda';
  const owner = dottedName(value) === undefined ? undefined : staticOwner(value, scope);
  return owner !== undefined && membersOf(owner, value.name, true).some(({ parameters }) => parameters !== undefined);
}

function bindArgument({ name, modifier, declares, value, span }: Argument, scope: Scope): ArgumentValue {
  if (modifier === undefined)
    return isFunction(value, scope)
      ? { name, function: functionArgument(value, scope) }
      : { name, value: scope.bind(value, scope) };
  const local = value.kind === 'name' ? scope.locals.get(value.name) : undefined;
  if (modifier === 'ref' || (!declares && (!local || local.frozen)) || (!declares && scope.skippable && local?.value)) {
    throw new Obstacle('not-supported', 'This out or ref argument has no Spark form.', span);
  }
  return {
    name,
    out: { type: declares ? (isVar(declares) ? undefined : resolveType(declares, scope.script)) : local?.type },
  };
}

/** The row of a `Try…` method gives the value or null. The call is whether there is one, and the variable gets it. */
function bindTry(name: string, wanted: Request, variable: string, scope: Scope, span: Span): Bound {
  const match = findMember(name, wanted, span);
  const of = match.passed.find(({ parameter }) => parameter.modifier === 'out')?.type ?? STRING;
  const attempt = applyMember({ ...match, result: nullable(of) }, wanted.receiver, scope, span);
  scope.locals.set(variable, { type: of, value: coalesce(attempt, literal(defaultOf(of), of, span), span) });
  return isNotNull(attempt, span);
}

function bindInvocation(syntax: Expression & { kind: 'call' }, scope: Scope): Bound {
  const { callee, span } = syntax;
  if (callee.kind === 'name' && !scope.locals.has(callee.name)) {
    const [left, right, extra] = syntax.arguments.map(({ value }) => value);
    // A script's expressions stand in a class, which inherits these from object.
    const isNullTest = [left, right].some((side) => side?.kind === 'null');
    if (['Equals', 'ReferenceEquals'].includes(callee.name) && left && right && !extra && isNullTest)
      return scope.bind({ kind: 'binary', operator: '==', left, right, span }, scope);
    throw new Obstacle('unknown-member', `${callee.name} is not a built-in function.`, span, callee.name);
  }
  const target = scope.bind(callee, scope);
  const inputs = target.type.args.slice(0, -1);
  if (target.kind === 'variable' && target.variable.specialise) {
    const given = syntax.arguments.map(({ value }, at) => {
      const [argument, input] = [scope.bind(value, scope), inputs[at] ?? STRING];
      return input.name === 'object' ? rejectUnknown(argument) : convert(argument, input);
    });
    return applyLambda(target.variable.specialise(given.map(storedType)), given, span);
  }
  const lambda = target.kind === 'lambda' ? target : target.kind === 'variable' ? target.variable.lambda : undefined;
  if (!lambda)
    throw new Obstacle(
      'depends-on-manual',
      `${scope.script.text(callee.span)} is not a lambda that was converted.`,
      span,
    );
  if (expandedSize(lambda) > MAX_EXPANDED_SIZE)
    throw new Obstacle('too-large', 'With the lambdas that it calls, this one is too large for a Spark plan.', span);
  if (inputs.length !== syntax.arguments.length)
    throw new Obstacle('type-mismatch', `This lambda takes ${inputs.length} arguments.`, span);
  const args = syntax.arguments.map(({ value }, at) =>
    convert(scope.bind(value, scope, inputs[at]), inputs[at] ?? STRING),
  );
  if (scope.locals.size > 0 && runsPython(lambda))
    throw new Obstacle('not-supported', 'Spark cannot call a Python function inside a lambda.', span);
  if (target.kind !== 'variable') return applyLambda(lambda, args, span);
  return {
    kind: 'invoke',
    variable: target.variable,
    args,
    type: lambda.body.type,
    maybeNull: lambda.body.maybeNull,
    span,
  };
}

function bindPartitionExists(
  { arguments: [first, ...values], span }: Expression & { kind: 'call' },
  scope: Scope,
): Bound {
  const parts = (first && dottedName(first.value))?.split('.');
  const args = values.map(({ value }) => rejectUnknown(scope.bind(value, scope)));
  if (!parts || !args.every(isRowIndependent))
    throw new Obstacle('invalid-query', 'PARTITION.EXISTS takes a table, and values that no column decides.', span);
  const table = scope.script.tableName(parts, span);
  return { kind: 'partition-exists', table, args, type: BOOL, maybeNull: false, span };
}

export function bindCall(written: Expression & { kind: 'call' }, scope: Scope): Bound {
  const syntax = withoutThenBy(written);
  const { callee, span } = syntax;
  if (callee.kind !== 'member') return bindInvocation(syntax, scope);
  if (dottedName(callee) === 'PARTITION.EXISTS') return bindPartitionExists(syntax, scope);
  const { name } = callee;
  const head = request(callee, scope);
  const args = syntax.arguments.map((argument) => bindArgument(argument, scope));
  const [first, ...others] = args;
  // An extension method may also be called by its class.
  const isExtension =
    head.owner.name === 'Enumerable' && membersOf(head.owner, name, true).length === 0 && first?.value;
  const wanted = isExtension
    ? { ...head, receiver: required(isExtension), owner: isExtension.type, args: others }
    : { ...head, args };
  if (!wanted.receiver && wanted.owner.name === 'string' && name === 'Format') {
    return bindFormat(
      args.flatMap(({ value }) => value ?? []),
      scope,
      span,
    );
  }
  const out = syntax.arguments.find(({ modifier }) => modifier === 'out')?.value;
  if (out?.kind === 'name') return bindTry(name, wanted, out.name, scope, span);
  return (
    (wanted.receiver && nullableMember(wanted.receiver, name, args, scope, span)) ??
    callMember(name, wanted, scope, span)
  );
}
