// `switch`, as a chain of `if`.
import { BOOL } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import type { CodeStatement, Expression } from '../../syntax/ast/expression.js';
import { BREAK, CONTINUE, type Line, assignment, ifLine } from '../code/lines.js';
import { call, compare, either } from '../code/python.js';
import { type Scope, inner, temporary } from '../code/scope.js';
import { holdsNode, isFunction } from '../code/usage.js';
import { type Value, held, isSimple, retyped } from '../code/value.js';
import { bindAs } from '../expressions/conversions.js';
import { isObject } from '../expressions/relations.js';
import { loopOf } from './jumps.js';

type Switch = CodeStatement & { kind: 'switch' };
type Run = (statements: readonly CodeStatement[], scope: Scope) => Line[];

const hasOwnBreak = (node: { kind?: string }): boolean =>
  /^(while|do|for|foreach|switch|lambda|local-function)$/.test(node.kind ?? '');

const endsInBreak = (statement: CodeStatement | undefined): boolean =>
  statement?.kind === 'break' || (statement?.kind === 'block' && endsInBreak(statement.statements.at(-1)));

/** A `break` after which nothing would run is dropped, and `if (…) break;` takes what follows as its `else`. */
function withoutLastBreak(statements: readonly CodeStatement[]): CodeStatement[] {
  const block = (items: readonly CodeStatement[], { span }: CodeStatement) =>
    ({ kind: 'block', statements: withoutLastBreak(items), span }) as const;
  const one = (statement: CodeStatement) =>
    block(statement.kind === 'block' ? statement.statements : [statement], statement);
  const early = statements.findIndex((each) => each.kind === 'if' && !each.otherwise && endsInBreak(each.then));
  const [guard, last] = [statements[early], statements.at(-1)];
  if (guard?.kind === 'if' && last) {
    const otherwise = {
      ...block(statements.slice(early + 1), last),
      span: { start: guard.span.end, end: last.span.end },
    };
    return [...statements.slice(0, early), { ...guard, then: one(guard.then), otherwise }];
  }
  const before = statements.slice(0, -1);
  if (last?.kind === 'break') return withoutLastBreak(before);
  if (last?.kind === 'block') return [...before, one(last)];
  if (last?.kind === 'if')
    return [...before, { ...last, then: one(last.then), otherwise: last.otherwise && one(last.otherwise) }];
  return [...statements];
}

/** The key of a `goto case` among the jumps. */
export const caseKey = (value: Expression | undefined, scope: Scope): string =>
  value ? `case ${String(scope.engine.bind(value, scope).constant)}` : 'default case';

function testOf(labels: readonly Expression[], subject: Value, scope: Scope): Python {
  if (labels.length > 1 && !isObject(subject.type) && labels.every(({ kind }) => kind !== 'pattern'))
    return compare(subject.py, 'in', py.tuple(labels.map((label) => bindAs(label, subject.type, scope).py.doc)));
  const tests = labels.map((label) => {
    const pattern =
      label.kind === 'pattern' ? label : ({ kind: 'pattern', constant: label, span: label.span } as const);
    return bindAs({ ...pattern, value: held(subject, label.span) }, BOOL, scope).py;
  });
  return tests.reduce(either);
}

export function runSwitch(statement: Switch, outer: Scope, run: Run): Line[] {
  const value = outer.engine.bind(statement.subject, outer);
  const scope = inner(outer, statement.span);
  const sections = statement.sections.map((section) => ({ ...section, body: withoutLastBreak(section.body) }));
  const repeats = holdsNode(
    sections,
    ({ kind }) => kind === 'goto-case',
    (node) => node.kind === 'switch' || isFunction(node),
  );
  const name = isSimple(value) && !repeats ? undefined : temporary('subject', scope);
  const subject = name
    ? { ...retyped(value, value.type, py.atom(name)), constant: undefined, hasEffects: false }
    : value;
  const chain = (inside: Scope): Line[] => {
    const branches = sections.map(({ labels, isDefault, body }) => {
      const test = isDefault ? undefined : testOf(labels, subject, inside);
      const own = { ...inside, locals: new Map(inside.locals) };
      const lines = run(body, own);
      // The sections share their variables, but not what one of them has tested.
      for (const [key, variable] of own.locals) if (!inside.locals.has(key)) inside.locals.set(key, variable);
      return { test, lines };
    });
    const otherwise = branches.find(({ test }) => !test)?.lines ?? [];
    return branches.reduceRight((rest, { test, lines }) => (test ? [ifLine(test, lines, rest)] : rest), otherwise);
  };
  const first = name ? [assignment(name, value.py)] : [];
  if (!repeats && !holdsNode(sections, ({ kind }) => kind === 'break', hasOwnBreak)) return [...first, ...chain(scope)];
  const restart = (python: Python): Line[] => [assignment(name ?? '', python), CONTINUE];
  const constants = repeats ? sections.flatMap(({ labels }) => labels.filter(({ kind }) => kind !== 'pattern')) : [];
  const jumps = Object.fromEntries([
    ['break', [BREAK]],
    [caseKey(undefined, scope), restart(call('object'))],
    ...constants.map((label) => [caseKey(label, scope), restart(bindAs(label, value.type, scope).py)] as const),
  ]);
  return [...first, ...loopOf('while True', jumps, scope, (inside) => [...chain(inside), BREAK])];
}
