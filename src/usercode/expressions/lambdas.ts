// Lambdas, and methods that are converted to delegates.
import type { FunctionArgument } from '../../dotnet/rules/overloads.js';
import { type Type, showType } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import type { Block, Expression, LambdaParameter } from '../../syntax/ast/expression.js';
import { flat, standalone } from '../code/layout.js';
import { type Line, assignment, definition, exit } from '../code/lines.js';
import { call, lambda } from '../code/python.js';
import { type Scope, type Variable, declare, emptyNotes, inner, mismatch, newFrame, temporary } from '../code/scope.js';
import { annotation } from '../code/types.js';
import type { Value } from '../code/value.js';
import { delegateSignature, signatureOf } from '../symbols/hierarchy.js';
import { resolveType } from '../symbols/lookup.js';
import { spelled } from '../symbols/naming.js';
import { symbolOf } from '../symbols/symbols.js';
import { convert } from './conversions.js';

export type LambdaSyntax = Expression & { kind: 'lambda' };

/** A query's parameter whose members are the range variables. */
export const TRANSPARENT = '<row>';

/** A parameter that the body passes by reference is put in a `net.Ref` first. */
export const boxParameter = ({ python, isRef, value }: Variable): Line[] =>
  isRef ? [assignment(python, call('net.Ref', value.py))] : [];

export const asStatement = (value: Value): readonly Line[] =>
  value.lines ?? (value.py.doc === 'None' ? [] : [{ doc: standalone(value.py) }]);

export const nonlocalLines = ({ frame }: Scope): Line[] =>
  frame.nonlocals.size > 0 ? [{ doc: `nonlocal ${[...frame.nonlocals].join(', ')}` }] : [];

export const functionScope = (scope: Scope, span: Span, result: Type | undefined, isIterator = false): Scope =>
  inner(scope, span, {
    frame: newFrame(result, scope.frame, isIterator),
    loops: [],
    jumps: new Map(),
    hoisted: [],
    isInTry: false,
  });

function declareParameter({ name, modifier }: LambdaParameter, type: Type, scope: Scope): [Variable, Line[]] {
  const variable = declare(name, type, scope, { role: 'parameter', isRef: modifier !== undefined });
  if (name.text === TRANSPARENT)
    for (const [at, field] of (type.fields ?? []).entries())
      scope.locals.set(field, {
        ...variable,
        field: spelled(field),
        value: { ...variable.value, type: type.args[at] ?? type },
      });
  return [variable, modifier ? [] : boxParameter(variable)];
}

/** `{ return x; }` is `x`, unless a comment would be lost. */
function simplified(body: Expression | Block, scope: Scope): Expression | Block {
  const [only, second] = body.kind === 'block' ? body.statements : [];
  const hasComment = scope.parsed?.unit.comments.some(({ start }) => start > body.span.start && start < body.span.end);
  return only?.kind === 'return' && only.value && !second && !hasComment ? only.value : body;
}

function translate(syntax: LambdaSyntax, types: readonly Type[], result: Type | undefined, outer: Scope) {
  const scope = functionScope(outer, syntax.span, result);
  const declared = syntax.parameters.map((parameter, at) => declareParameter(parameter, types[at] as Type, scope));
  const prologue = declared.flatMap(([, lines]) => lines);
  const body = simplified(syntax.body, scope);
  const variables = declared.map(([variable]) => variable);
  if (body.kind === 'block')
    return { scope, variables, lines: [...prologue, ...scope.engine.run(body, { ...scope, start: body.span.start })] };
  const isVoid = result?.name === 'void';
  const bound = scope.engine.bind(body, scope, isVoid ? undefined : result);
  if (!isVoid) scope.frame.returned.push(bound);
  const value = result && !isVoid ? convert(bound, result, scope, body.span) : bound;
  const before = [...prologue, ...scope.hoisted];
  const needsStatements = before.length > 0 || scope.frame.nonlocals.size > 0 || (isVoid && value.lines);
  return {
    scope,
    variables,
    value: needsStatements ? undefined : value,
    lines: [...before, ...(isVoid ? asStatement(value) : [exit('return', value.py)])],
  };
}

/** A method's name means a lambda that calls it. */
function callingLambda(group: Expression, count: number, to?: Type): LambdaSyntax {
  const span = { start: group.span.end, end: group.span.end };
  const names = Array.from({ length: count }, (_, at) => (count === 1 ? '<item>' : `<${'abcdefghijklmnop'[at]}>`));
  const written = to?.declared && symbolOf(to)?.members[0];
  const modifiers = ((written && signatureOf(written).parameters) || []).map(({ modifier }) =>
    modifier === 'params' ? undefined : modifier,
  );
  const args = names.map((name, at) => ({
    span,
    modifier: modifiers[at],
    value: { kind: 'name', name, typeArguments: [], span } as const,
  }));
  const body = { kind: 'call', callee: group, arguments: args, distinct: false, span: group.span } as const;
  return {
    kind: 'lambda',
    parameters: names.map((text, at) => ({ name: { text, span }, modifier: modifiers[at] })),
    body,
    span,
  };
}

const asLambda = (syntax: Expression, count: number, to?: Type): LambdaSyntax =>
  syntax.kind === 'lambda' ? syntax : callingLambda(syntax, count, to);

/** `name` is for the function, should it need statements. With `defines`, it is a `def` of exactly that name. */
export function bindFunction(written: Expression, to: Type, outer: Scope, name = 'function', defines = false): Value {
  const delegate =
    delegateSignature(to) ?? mismatch(`A function cannot be converted to ${showType(to)}.`, written.span);
  const syntax = asLambda(written, delegate.parameters.length, to);
  if (syntax.parameters.length !== delegate.parameters.length)
    mismatch(`This lambda does not have the parameters of ${showType(to)}.`, syntax.span);
  const { scope, variables, value, lines } = translate(syntax, delegate.parameters, delegate.result, outer);
  const names = variables.map(({ python }) => python);
  const pinned = [...scope.frame.pinned];
  const known = { type: to, notNull: true, isStable: true, hasEffects: false };
  if (value && !defines) {
    const [, callee, args] = /^([\w.]+)\((.*)\)$/.exec(flat(value.py.doc)) ?? [];
    if (callee && syntax !== written && args === names.join(', ') && !names.includes(callee.replace(/\..*/, '')))
      return { ...known, py: py.atom(callee) };
    return { ...known, py: lambda([...names, ...pinned.map((each) => `${each}=${each}`)], value.py) };
  }
  const python = defines ? name : temporary(name, outer);
  const parameters = [
    ...variables.map(
      (each, at) =>
        `${each.python}: ${syntax.parameters[at]?.modifier ? 'net.Ref[Any]' : annotation(each.value.type, scope.home)}`,
    ),
    ...pinned.map((each) => `${each}: Any = ${each}`),
  ];
  const result = annotation(
    delegate.result,
    scope.home,
    delegate.result.nullable || scope.frame.returned.some(({ constant }) => constant === null),
  );
  outer.hoisted.push(definition({ name: python, parameters, result }, [...nonlocalLines(scope), ...lines]));
  return { ...known, py: py.atom(python) };
}

/** What overload resolution learns of a function: the values that it returns. It is translated again once chosen. */
export interface Trial {
  readonly returned: readonly Value[];
}

export function functionArgument(written: Expression, scope: Scope): FunctionArgument<Trial> {
  const trials = new Map<string, Trial>();
  const stated = written.kind === 'lambda' ? written.parameters : undefined;
  return {
    arity: stated?.length,
    declares: stated?.flatMap(({ type }) => (type ? [resolveType(type, scope.names)] : [])),
    bind(parameters, result) {
      const wanted = result && (result.name === 'void' || delegateSignature(result)) ? result : undefined;
      const key = JSON.stringify([parameters, wanted]);
      const notes = emptyNotes();
      const trial =
        trials.get(key) ??
        translate(asLambda(written, parameters.length), parameters, wanted, { ...scope, notes, hoisted: [] }).scope
          .frame;
      trials.set(key, trial);
      return trial;
    },
  };
}
