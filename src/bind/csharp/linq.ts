// Rewrites LINQ's other spellings as plain method calls.
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Expression, LinqClause } from '../../syntax/ast/expression.js';

type CallSyntax = Expression & { kind: 'call' };

const nameOf = (name: string, span: Span): Expression => ({ kind: 'name', name, typeArguments: [], span });

const lambda = (name: string, body: Expression): Expression => ({
  kind: 'lambda',
  parameters: [{ name: { text: name, span: body.span } }],
  body,
  span: body.span,
});

const member = (target: Expression, name: string): Expression => ({
  kind: 'member',
  target,
  name,
  typeArguments: [],
  conditional: false,
  span: target.span,
});

const method = (target: Expression, name: string, ...args: Expression[]): Expression => ({
  kind: 'call',
  callee: member(target, name),
  arguments: args.map((value) => ({ value, span: value.span })),
  distinct: false,
  span: target.span,
});

/** Sorting is stable, so `OrderBy(a).ThenBy(b)` is `OrderBy(b).OrderBy(a)`. */
export function withoutThenBy(call: CallSyntax): CallSyntax {
  const sorts: (CallSyntax & { callee: { kind: 'member' } })[] = [];
  for (let link: Expression = call; link.kind === 'call' && link.callee.kind === 'member'; link = link.callee.target) {
    sorts.push({ ...link, callee: link.callee });
    if (!/^ThenBy(Descending)?$/.test(link.callee.name)) break;
  }
  const primary = sorts.at(-1)?.callee;
  if (sorts.length < 2 || !primary?.name.startsWith('OrderBy')) return call;
  const sortedBy = (target: Expression, sort: (typeof sorts)[number]): CallSyntax => ({
    ...sort,
    callee: { ...sort.callee, target, name: sort.callee.name.replace('Then', 'Order') },
  });
  return sorts.reduce(sortedBy, primary.target) as CallSyntax;
}

/** A query expression. Where several range variables are alive, they travel together in an anonymous object. */
export function linqAsCalls(clauses: readonly LinqClause[], span: Span): Expression {
  let source: Expression | undefined;
  let names: string[] = [];
  const row = `row${span.start}`;
  /** A lambda over one item, in which every range variable has its name. */
  const over = (body: Expression): Expression => {
    if (names.length === 1) return lambda(names[0] ?? row, body);
    const variables = names.map((text) => ({ name: { text, span }, value: member(nameOf(row, span), text) }));
    const declare = {
      kind: 'local',
      type: { kind: 'named', name: 'var', typeArguments: [], span },
      variables,
      span,
    } as const;
    const block = { kind: 'block', statements: [declare, { kind: 'return', value: body, span }], span } as const;
    return { kind: 'lambda', parameters: [{ name: { text: row, span } }], body: block, span };
  };
  const together = (text: string, value: Expression): Expression => ({
    kind: 'anonymous-object',
    members: [...names.map((name) => ({ value: nameOf(name, span) })), { name: { text, span }, value }],
    span,
  });
  const pairWith = (from: Expression, items: Expression, name: string): Expression =>
    method(from, 'SelectMany', over(method(items, 'Select', lambda(name, together(name, nameOf(name, span))))));

  for (const clause of clauses) {
    if (!source) {
      if (clause.kind === 'from') [source, names] = [clause.source, [clause.name.text]];
      continue;
    }
    switch (clause.kind) {
      case 'from':
        source = pairWith(source, clause.source, clause.name.text);
        names = [...names, clause.name.text];
        break;
      case 'join': {
        const equal: Expression = { kind: 'binary', operator: '==', left: clause.left, right: clause.right, span };
        const keyed: Expression = {
          kind: 'binary',
          operator: '&&',
          left: { kind: 'is-null', negated: true, value: clause.left, span },
          right: equal,
          span,
        };
        const matches = method(clause.source, 'Where', lambda(clause.name.text, keyed));
        source = clause.into
          ? method(source, 'Select', over(together(clause.into.text, matches)))
          : pairWith(source, matches, clause.name.text);
        names = [...names, (clause.into ?? clause.name).text];
        break;
      }
      case 'let':
        source = method(source, 'Select', over(together(clause.name.text, clause.value)));
        names = [...names, clause.name.text];
        break;
      case 'where':
        source = method(source, 'Where', over(clause.condition));
        break;
      case 'orderby':
        source = clause.keys.reduceRight(
          (sorted, key) => method(sorted, key.descending ? 'OrderByDescending' : 'OrderBy', over(key.value)),
          source,
        );
        break;
      case 'select':
        source = method(source, 'Select', over(clause.value));
        break;
      case 'group':
        source = method(source, 'GroupBy', over(clause.key), over(clause.value));
        break;
      case 'into':
        names = [clause.name.text];
    }
  }
  if (!source) throw new Obstacle('not-supported', 'A query expression must start with from.', span);
  return { ...source, span };
}
