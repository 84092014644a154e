// `try` and `using`.
import { type Type, type } from '../../dotnet/types.js';
import { type Doc, commas, group, ifBreak, indent, softline } from '../../printing/layout.js';
import * as py from '../../printing/python.js';
import type { CodeStatement } from '../../syntax/ast/expression.js';
import { type Line, assignment, clauses, compound, ifLine, suite } from '../code/lines.js';
import { both, call } from '../code/python.js';
import { type Scope, declare, inner, temporary, unsupported, usesOf } from '../code/scope.js';
import { pythonClass } from '../code/types.js';
import { bindAs } from '../expressions/conversions.js';
import { condition } from '../expressions/operators.js';
import { isVar, resolveType } from '../symbols/lookup.js';

type Try = CodeStatement & { kind: 'try' };
type Catch = Try['catches'][number];

const caughtBy = (clause: Catch, scope: Scope): Type =>
  clause.type ? resolveType(clause.type, scope.names) : type('Exception');

const classOf = (clause: Catch, scope: Scope): string =>
  pythonClass(caughtBy(clause, scope), scope.home) ?? unsupported('Catching a type parameter', clause.body.span);

/** `throw e;` as the whole use of `e` needs no name. */
function nameOf(clause: Catch, scope: Scope): string | undefined {
  const isRead = clause.name && usesOf(clause.name, scope).length > 0;
  return clause.name && isRead
    ? declare(clause.name, caughtBy(clause, scope), scope, { role: 'shared' }).python
    : undefined;
}

function handlers(catches: readonly Catch[], outer: Scope): Doc[] {
  const scopes = catches.map(({ body }) => inner(outer, body.span));
  if (catches.every(({ filter }) => !filter)) {
    return catches.map((clause, at) => {
      const scope = scopes[at] ?? outer;
      const name = nameOf(clause, scope);
      return suite(
        `except ${classOf(clause, scope)}${name ? ` as ${name}` : ''}`,
        scope.engine.run(clause.body, scope),
      );
    });
  }
  // A filter that fails hands the exception to the next clause, which Python's `except` cannot do.
  const shared = inner(outer, catches.at(-1)?.body.span ?? { start: 0, end: outer.end });
  const error = temporary('error', shared);
  const branches = catches.map((clause) => {
    const scope = inner(shared, clause.body.span);
    if (clause.name) declare(clause.name, caughtBy(clause, scope), scope, { role: 'shared', python: error });
    const matches = call('isinstance', py.atom(error), py.atom(classOf(clause, scope)));
    return {
      test: clause.filter ? both(matches, condition(clause.filter, scope)) : matches,
      lines: scope.engine.run(clause.body, scope),
    };
  });
  const chain = branches.reduceRight<Line[]>(
    (rest, { test, lines }) => [ifLine(test, lines, rest)],
    [{ doc: 'raise' }],
  );
  return [suite(`except net.Exception as ${error}`, chain)];
}

/** No error of Python's stands for these. */
const isAlwaysRaised = (of: Type): boolean =>
  of.declared !== undefined || /^(Format|Json\w*|Xml)Exception$/.test(of.name);

export function runTry({ body, catches, finally: last }: Try, scope: Scope): Line[] {
  const lines = scope.engine.run(body, { ...scope, isInTry: true });
  const converts = catches.some((clause) => !isAlwaysRaised(caughtBy(clause, scope)));
  const attempt = suite('try', converts ? [compound('with net.native_errors()', lines)] : lines);
  return [
    clauses(attempt, ...handlers(catches, scope), ...(last ? [suite('finally', scope.engine.run(last, scope))] : [])),
  ];
}

/** Nested `using` statements share one `with`, as long as none needs a statement before it. */
export function runUsing(statement: CodeStatement & { kind: 'using' }, outer: Scope): Line[] {
  const scope = inner(outer, statement.span);
  const items: Doc[] = [];
  const boxes: Line[] = [];
  let body: CodeStatement = statement;
  for (; body.kind === 'using' && (body === statement || scope.hoisted.length + boxes.length === 0); body = body.body) {
    const { resource }: { resource: CodeStatement } = body;
    if (resource.kind === 'expression') items.push(call('net.using', scope.engine.bind(resource.value, scope).py).doc);
    if (resource.kind !== 'local') continue;
    for (const { name, value: syntax = unsupported('A using without a value', name.span) } of resource.variables) {
      const value = isVar(resource.type)
        ? scope.engine.bind(syntax, scope)
        : bindAs(syntax, resolveType(resource.type, scope.names), scope);
      const { python, isRef } = declare(name, value.type, scope, { initial: value });
      items.push([call('net.using', value.py).doc, python.startsWith('_') ? '' : ` as ${python}`]);
      if (isRef) boxes.push(assignment(python, call('net.Ref', py.atom(python))));
    }
  }
  const lines = [...boxes, ...scope.engine.run(body, scope)];
  const list = group([ifBreak('('), indent([softline, commas(items), ifBreak(',')]), softline, ifBreak(')')]);
  return [compound(['with ', items.length === 1 ? items : list], lines)];
}
