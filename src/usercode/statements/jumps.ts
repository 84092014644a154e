// `break`, `continue` and `goto`. Python can only leave or repeat its innermost loop.
import type { Doc } from '../../printing/layout.js';
import * as py from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import type { CodeStatement } from '../../syntax/ast/expression.js';
import { BREAK, CONTINUE, type Line, assignment, compound, endsInExit, ifLine } from '../code/lines.js';
import { compare } from '../code/python.js';
import { type Jump, type Loop, type Scope, temporary, unsupported } from '../code/scope.js';

export function jump(key: string, scope: Scope, span: Span): Line[] {
  const { loop, flag, lines } = scope.jumps.get(key) ?? unsupported(`This ${key.replace(/ .*/, '')}`, span);
  const between = scope.loops.slice(scope.loops.indexOf(loop) + 1);
  if (between.length === 0) return [...lines];
  between.forEach(({ escapes }, at) => escapes.set(flag, { then: at === 0 ? lines : [BREAK], isOutermost: at === 0 }));
  return [assignment(flag, py.atom('True')), BREAK];
}

/** A Python loop. `jumps` says what each jump does once this loop is the innermost. */
export function loopOf(
  header: Doc,
  jumps: Readonly<Record<string, readonly Line[]>>,
  scope: Scope,
  body: (scope: Scope) => Line[],
): Line[] {
  const loop: Loop = { escapes: new Map() };
  const own = Object.entries(jumps).map(([key, lines], at): [string, Jump] => {
    const flag = `_${key.replace(/ .*/, '')}_${scope.loops.length + 1}${key.includes(' ') ? `_${at}` : ''}`;
    return [key, { loop, flag, lines }];
  });
  const lines = body({ ...scope, loops: [...scope.loops, loop], jumps: new Map([...scope.jumps, ...own]) });
  const escapes = [...loop.escapes];
  return [
    ...escapes.filter(([, { isOutermost }]) => isOutermost).map(([flag]) => assignment(flag, py.atom('False'))),
    compound(header, lines),
    ...escapes.map(([flag, { then }]) => ({ doc: ifLine(py.atom(flag), then).doc })),
  ];
}

/** A block with labels is a loop over its parts, and a variable names the part to run next. */
export function withLabels(
  statements: readonly CodeStatement[],
  scope: Scope,
  run: (statements: readonly CodeStatement[], scope: Scope) => Line[],
): Line[] {
  const first = statements.findIndex(({ kind }) => kind === 'label');
  const parts: { label: string; statements: CodeStatement[] }[] = first > 0 ? [{ label: '', statements: [] }] : [];
  for (const statement of statements) {
    if (statement.kind === 'label') parts.push({ label: statement.label, statements: [] });
    else parts.at(-1)?.statements.push(statement);
  }
  const next = temporary('label', scope);
  const choose = (label: string): Line => assignment(next, py.string(label));
  const jumps = Object.fromEntries(parts.map(({ label }) => [`goto ${label}`, [choose(label), CONTINUE]]));
  const body = (inside: Scope): Line[] => [
    ...parts.map((part, at) => {
      const [lines, following] = [run(part.statements, inside), parts[at + 1]];
      const onward = following && !endsInExit(lines) ? [choose(following.label)] : [];
      return ifLine(compare(py.atom(next), '==', py.string(part.label)), [...lines, ...onward]);
    }),
    BREAK,
  ];
  return [choose(parts[0]?.label ?? ''), ...loopOf('while True', jumps, scope, body)];
}
