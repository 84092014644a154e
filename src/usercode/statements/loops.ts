// `while`, `do`, `for` and `foreach`.
import { INT, type Type, isInteger, rangeOf, showType, type } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import type { CodeStatement, Expression } from '../../syntax/ast/expression.js';
import { standalone } from '../code/layout.js';
import { BREAK, CONTINUE, type Line, assignment, endsInExit, ifLine } from '../code/lines.js';
import { call, negation } from '../code/python.js';
import { type Scope, declare, emptyNotes, inner, mismatch, temporary, usesOf } from '../code/scope.js';
import { holdsNode, usageIn } from '../code/usage.js';
import { type Range, type Value, isWithin, literal, rangeOfValue } from '../code/value.js';
import { bindAs, cast } from '../expressions/conversions.js';
import { DYNAMIC_TOKEN } from '../expressions/names.js';
import { operation } from '../expressions/numbers.js';
import { condition } from '../expressions/operators.js';
import { isDynamicToken } from '../expressions/relations.js';
import { elementOf } from '../symbols/hierarchy.js';
import { isVar, resolveType } from '../symbols/lookup.js';
import { loopOf } from './jumps.js';

type Of<K> = CodeStatement & { kind: K };

const PLAIN = { break: [BREAK], continue: [CONTINUE] };

export function runWhile({ kind, condition: syntax, body, span }: Of<'while' | 'do'>, outer: Scope): Line[] {
  const scope = inner(outer, span);
  const test = condition(syntax, scope);
  const run = (inside: Scope): Line[] => scope.engine.run(body, inside);
  if (kind === 'while' || test.doc === 'True') return loopOf(['while ', standalone(test)], PLAIN, scope, run);
  const again = test.doc === 'False' ? [BREAK] : [ifLine(negation(test), [BREAK])];
  const jumps = { ...PLAIN, continue: endsInExit(again) ? again : [...again, CONTINUE] };
  return loopOf('while True', jumps, scope, (inside) => [...run(inside), ...again]);
}

const FIXED_LENGTH = /^(Array|string|SQL\.ARRAY|ISchema|MatchCollection|GroupCollection|XmlNodeList|Grid\d)$/;

/** Whether the body of a loop cannot change the value. C# computes a loop's bound in every round, and `range` once. */
function isInvariant(syntax: Expression, loop: Of<'for'>, scope: Scope): boolean {
  const bound = (part: Expression): Value =>
    scope.engine.bind(part, { ...inner(scope, part.span), notes: emptyNotes(), hoisted: [] });
  const changes = usageIn([loop.body, loop.steps]);
  const check = (part: Expression): boolean => {
    if (part.kind === 'binary') return check(part.left) && check(part.right);
    if (part.kind === 'cast') return check(part.value);
    const variable = part.kind === 'name' ? scope.locals.get(part.name) : undefined;
    if (part.kind === 'name' && variable && !variable.isRef && variable.frame === scope.frame) {
      const isShared = scope.usage.get(part.name)?.some(({ kind, closure }) => kind !== 'read' && closure >= 0);
      return !isShared && !changes.get(part.name)?.some(({ kind }) => kind !== 'read');
    }
    if (bound(part).isStable) return true;
    const member = part.kind === 'call' && part.arguments.every(({ value }) => check(value)) ? part.callee : part;
    if (member.kind !== 'member' || !/^(Length|Count|GetLength|Schema)$/.test(member.name)) return false;
    return (
      (member.name === 'Schema' ? /^I(Updatable)?Row/ : FIXED_LENGTH).test(bound(member.target).type.name) &&
      check(member.target)
    );
  };
  return check(syntax);
}

function stepOf(step: Expression | undefined, name: string): bigint | undefined {
  if (step?.kind !== 'increment' && step?.kind !== 'assignment') return undefined;
  if (step.target.kind !== 'name' || step.target.name !== name || (step.operator !== '+' && step.operator !== '-'))
    return undefined;
  const size = step.kind === 'increment' ? '1' : step.value.kind === 'number' ? step.value.text : '';
  return /^[1-9]\d{0,5}$/.test(size) ? BigInt(size) * (step.operator === '+' ? 1n : -1n) : undefined;
}

/** A `for` that counts to a fixed bound, as a `range`. */
function asRange(loop: Of<'for'>, scope: Scope): Line[] | undefined {
  const {
    setup: [local, more],
    condition: test,
    steps,
    body,
  } = loop;
  const [counter, second] = local?.kind === 'local' ? local.variables : [];
  if (local?.kind !== 'local' || more || !counter?.value || second || steps.length !== 1 || test?.kind !== 'binary')
    return undefined;
  const { name } = counter;
  const step = stepOf(steps[0], name.text);
  if (
    !step ||
    test.left.kind !== 'name' ||
    test.left.name !== name.text ||
    !(step > 0 ? /^<=?$/ : /^>=?$/).test(test.operator)
  )
    return undefined;
  const uses = usesOf(name, scope);
  if (uses.filter(({ kind }) => kind !== 'read').length > 1 || uses.some(({ closure }) => closure > name.span.start))
    return undefined;
  if (
    usageIn(test.right).has(name.text) ||
    holdsNode(counter.value, ({ kind }) => kind === 'assignment' || kind === 'increment')
  )
    return undefined;
  if (!isInvariant(test.right, loop, scope)) return undefined;
  const start = isVar(local.type)
    ? scope.engine.bind(counter.value, scope)
    : bindAs(counter.value, resolveType(local.type, scope.names), scope);
  const limit = scope.engine.bind(test.right, scope);
  if ([start, limit].some((value) => !isInteger(value.type) || value.type.nullable)) return undefined;
  const shift = test.operator.endsWith('=') ? (step > 0 ? 1n : -1n) : 0n;
  const [[low, high], [least, most]] = [rangeOfValue(start), rangeOfValue(limit)];
  // A narrow counter can wrap before it reaches its bound.
  const overshoot = step > 0 ? most + shift - 1n + step : least + shift + 1n + step;
  if (!/^(int|long)$/.test(start.type.name) && !isWithin([overshoot, overshoot], rangeOf(start.type))) return undefined;
  const range: Range = step > 0 ? [low, most + shift - 1n] : [least + shift + 1n, high];
  const end =
    shift === 0n
      ? limit.py
      : typeof limit.constant === 'bigint'
        ? literal(limit.constant + shift, INT).py
        : operation(limit.py, shift > 0 ? '+' : '-', py.atom('1'));
  const args = step !== 1n ? [start.py, end, literal(step, INT).py] : start.constant === 0n ? [end] : [start.py, end];
  const inside = { ...scope, usage: new Map([...scope.usage, [name.text, usageIn(body).get(name.text) ?? []]]) };
  const initial = {
    type: start.type,
    py: start.py,
    range: isWithin(range, rangeOf(start.type)) ? range : ([range[0], rangeOf(start.type)[1]] as const),
  };
  const { python } = declare(name, start.type, inside, { initial });
  return loopOf([`for ${python} in `, call('range', ...args).doc], PLAIN, scope, (round) =>
    scope.engine.run(body, round),
  );
}

export function runFor(loop: Of<'for'>, outer: Scope): Line[] {
  const counted = asRange(loop, inner(outer, loop.span));
  if (counted) return counted;
  const scope = inner(outer, loop.span);
  const setup = loop.setup.flatMap((statement) => scope.engine.run(statement, { ...scope, start: Infinity }));
  const test = loop.condition ? condition(loop.condition, scope) : py.atom('True');
  const steps = loop.steps.flatMap((value) =>
    scope.engine.run({ kind: 'expression', value, span: value.span }, { ...scope, start: Infinity }),
  );
  const body = (inside: Scope): Line[] => {
    const lines = scope.engine.run(loop.body, inside);
    return endsInExit(lines) ? lines : [...lines, ...steps];
  };
  return [...setup, ...loopOf(['while ', standalone(test)], { ...PLAIN, continue: [...steps, CONTINUE] }, scope, body)];
}

function itemsOf({ type: of, py: python }: Value, loop: Of<'foreach'>): { items: Python; element: Type } {
  if (isDynamicToken(of)) return { items: python, element: DYNAMIC_TOKEN };
  if (of.name === 'JObject')
    return { items: py.method(python, 'pairs', []), element: type('KeyValuePair', type('string'), type('JToken')) };
  const element = of.name === 'dynamic' ? of : elementOf(of);
  return {
    items: python,
    element: element ?? mismatch(`The converter does not know the items of ${showType(of)}.`, loop.source.span),
  };
}

export function runForeach(loop: Of<'foreach'>, outer: Scope): Line[] {
  const { name, span, body } = loop;
  const { items, element } = itemsOf(outer.engine.bind(loop.source, outer), loop);
  const scope = inner(outer, span);
  const written = isVar(loop.type) ? element : resolveType(loop.type, scope.names);
  const of = written.name === 'dynamic' && /^J(Token|Object|Array)$/.test(element.name) ? DYNAMIC_TOKEN : written;
  const variable = declare({ ...name, span: { ...name.span, start: Math.min(name.span.start, body.span.start) } }, of, {
    ...scope,
    loops: [{ escapes: new Map() }],
  });
  const probe = { type: element, py: py.atom(variable.python) };
  const isCast = cast(probe, of, { ...inner(scope, span), notes: emptyNotes() }, span).py !== probe.py;
  const item = isCast ? temporary('item', scope) : variable.python;
  const first = isCast ? [assignment(variable.python, cast({ ...probe, py: py.atom(item) }, of, scope, span).py)] : [];
  return loopOf([`for ${item} in `, standalone(items)], PLAIN, scope, (inside) => [
    ...first,
    ...scope.engine.run(body, inside),
  ]);
}
