// Assignments and increments, as statements and as expressions.
import { VOID } from '../../dotnet/python-types.js';
import { INT, type Type, argumentOf, isInteger, nullable, plain } from '../../dotnet/types.js';
import type { Doc } from '../../printing/layout.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { flat, standalone, unbracketed } from '../code/layout.js';
import { type Line, assignment } from '../code/lines.js';
import { attribute, call, walrus } from '../code/python.js';
import { type Scope, declare, once, temporary, unsupported } from '../code/scope.js';
import { holdsNode, isFunction, usageIn } from '../code/usage.js';
import { type Place, type Value, held, heldBy, literal, retyped } from '../code/value.js';
import { delegateSignature } from '../symbols/hierarchy.js';
import { findType, isVar, resolveType } from '../symbols/lookup.js';
import { binary, declaredOperator } from './binary.js';
import { storedValue } from './calls.js';
import { bindAs, cast, convert } from './conversions.js';
import { operation } from './numbers.js';
import { textOf } from './text.js';

type Saved = [name: string, value: Python][];

const acts = (syntax: unknown): boolean =>
  holdsNode(syntax, ({ kind }) => kind === 'call' || kind === 'assignment' || kind === 'increment', isFunction);

/**
 * Python evaluates the value before the target, and `+=` here reads the target twice. So the parts of the target
 * for which either would show are evaluated first, into variables.
 */
function settle(
  target: Expression,
  value: Expression | undefined,
  isReread: boolean,
  scope: Scope,
  saved: Saved,
): Expression {
  if (heldBy(target) || (target.kind !== 'member' && target.kind !== 'index')) return target;
  const written = usageIn(value);
  const isQuiet = !value || !holdsNode(value, ({ kind }) => kind === 'name' || kind === 'variable');
  const save = (part: Expression, name: string, isIndex: boolean): Expression => {
    const names = [...usageIn(part).keys()];
    const isOverwritten = names.some((each) => written.get(each)?.some(({ kind }) => kind !== 'read'));
    const readsField =
      isIndex &&
      acts(value) &&
      names.some((each) => each === 'this' || (!scope.locals.has(each) && !findType(each, [], scope.names)));
    if (!isOverwritten && !readsField && !acts(part)) return part;
    const bound = scope.engine.bind(part, scope);
    const isSafe = bound.isStable || (!isOverwritten && !readsField && (!bound.hasEffects || (!isReread && isQuiet)));
    if (isSafe) return held(bound, part.span);
    const variable = temporary(name, scope);
    saved.push([variable, bound.py]);
    return held(
      { ...retyped(bound, bound.type, py.atom(variable)), hasEffects: false, isStable: true, isVariable: true },
      part.span,
    );
  };
  const owner = save(target.target, 'target', false);
  return target.kind === 'member'
    ? { ...target, target: owner }
    : { ...target, target: owner, indexes: target.indexes.map((each) => save(each, 'at', true)) };
}

const targetOf = (place: Place): Python | undefined =>
  place.kind === 'local'
    ? py.atom(place.name)
    : place.kind === 'attribute'
      ? attribute(place.owner, place.name)
      : place.kind === 'item'
        ? py.subscript(place.owner, place.index)
        : undefined;

function placeOf(target: Value, span: Span): Place {
  const place = target.place ?? unsupported(`Assigning to ${flat(target.py.doc)}`, span);
  if (place.kind === 'local') place.mark();
  return place;
}

function storeLine(place: Place, value: Python): Line {
  return place.kind === 'call'
    ? { doc: standalone(place.store(value)) }
    : assignment(targetOf(place)?.doc ?? '', value);
}

function finish(type: Type, saved: Saved, python: Python, line: Line, scope: Scope): Value {
  scope.notes.effects++;
  return {
    type,
    py: saved.length > 0 ? call('net.last', ...saved.map(([name, value]) => walrus(name, value)), python) : python,
    lines: [...saved.map(([name, value]) => assignment(name, value)), line],
  };
}

/** `x = x + y` is written `x += y`, where Python's operator is all that C#'s is. */
function compoundLine(place: Place, target: Value, result: Value): Line {
  const left = flat(target.py.doc);
  const [first = '', , operator, , right] = (result.py.run ?? []) as Doc[];
  const isPlain =
    right !== undefined && typeof operator === 'string' && /^[-+*/%&|^<>]+$/.test(operator) && flat(first) === left;
  if (!isPlain || flat(targetOf(place)?.doc ?? '') !== left) return storeLine(place, result.py);
  return assignment(left, py.atom(unbracketed(right)), `${operator}=`);
}

function deconstruct(target: Expression & { kind: 'tuple' }, value: Value, scope: Scope): Line[] {
  const name = temporary('items', scope);
  const isPair = value.type.name === 'KeyValuePair';
  if (!isPair && value.type.name !== 'ValueTuple') unsupported('Deconstructing this type', target.span);
  const lines = target.items.flatMap(({ value: syntax, declares, span }, at): Line[] => {
    const python = isPair
      ? attribute(py.atom(name), at === 0 ? 'key' : 'value')
      : py.subscript(py.atom(name), py.atom(String(at)));
    const item = { type: argumentOf(value.type, at), py: python };
    if (syntax.kind === 'tuple') return deconstruct(syntax, item, scope);
    if (syntax.kind === 'name' && syntax.name === '_') return [];
    if (!declares || syntax.kind !== 'name') {
      const bound = scope.engine.bind(syntax, scope);
      return [storeLine(placeOf(bound, span), convert(item, bound.type, scope, span).py)];
    }
    const initial = convert(item, isVar(declares) ? item.type : resolveType(declares, scope.names), scope, span);
    const variable = declare(
      { text: syntax.name, span: { ...syntax.span, start: syntax.span.end } },
      initial.type,
      scope,
    );
    return [assignment(variable.python, variable.isRef ? call('net.Ref', initial.py) : initial.py)];
  });
  return [assignment(name, value.py), ...lines];
}

export function bindAssignment(syntax: Expression & { kind: 'assignment' }, scope: Scope): Value {
  const { operator, span } = syntax;
  if (syntax.target.kind === 'tuple') {
    const lines = deconstruct(syntax.target, scope.engine.bind(syntax.value, scope), scope);
    return { type: VOID, py: py.atom('None'), lines };
  }
  if (syntax.target.kind === 'name' && syntax.target.name === '_' && !scope.locals.has('_'))
    return scope.engine.bind(syntax.value, scope);
  const saved: Saved = [];
  const target = scope.engine.bind(settle(syntax.target, syntax.value, operator !== undefined, scope, saved), scope);
  const { type } = target;
  if (syntax.target.kind === 'name' && syntax.target.name === 'this') {
    const update = call('vars(self).update', call('vars', bindAs(syntax.value, type, scope).py));
    return finish(type, saved, update, { doc: update.doc }, scope);
  }
  const place = placeOf(target, span);
  if (!operator) {
    const value = bindAs(syntax.value, type, scope);
    return finish(
      type,
      saved,
      storedValue(place, value, { ...scope, locals: new Map(scope.locals) }),
      storeLine(place, value.py),
      scope,
    );
  }
  if (operator === '-' && delegateSignature(type)) unsupported('Removing a delegate', span);
  const right = scope.engine.bind(syntax.value, scope, delegateSignature(type) && type);
  const current = retyped(target, type);
  const result = cast(binary(current, operator, right, scope, span), type, scope, span);
  const isAppend = type.name === 'string' && target.notNull && place.kind === 'local';
  const line = isAppend
    ? assignment(place.name, textOf(right, scope, span).py, '+=')
    : compoundLine(place, target, result);
  return finish(type, saved, storedValue(place, result, { ...scope, locals: new Map(scope.locals) }), line, scope);
}

export function bindIncrement(
  { operator, prefix, target: written, span }: Expression & { kind: 'increment' },
  scope: Scope,
): Value {
  const saved: Saved = [];
  const target = scope.engine.bind(settle(written, undefined, true, scope, saved), scope);
  const { type } = target;
  const place = placeOf(target, span);
  const step = (from: Value): Value => {
    // A local with a range is a counter that cannot reach the end of its type.
    if (place.kind === 'local' && target.range && isInteger(type))
      return { type, py: operation(from.py, operator, py.atom('1')) };
    const one = literal(1n, INT);
    const next = declaredOperator(operator + operator, [from], scope, span) ?? binary(from, operator, one, scope, span);
    return cast(next, nullable(plain(type), type.nullable), scope, span);
  };
  const next = step(retyped(target, type));
  const line = compoundLine(place, target, next);
  const local = { ...scope, locals: new Map(scope.locals) };
  if (prefix) return finish(type, saved, storedValue(place, next, local), line, scope);
  const { first, again } = once({ ...retyped(target, type), constant: undefined, hasEffects: true }, local, 'before');
  return {
    ...finish(type, saved, call('net.last', first, storedValue(place, step(again), local), again.py), line, scope),
    range: target.range,
  };
}
