// Rewrites a query expression as the calls that C# makes of it.
import type { Span } from '../../source/source.js';
import type { Expression, LinqClause, Name, TypeSyntax } from '../../syntax/ast/expression.js';
import { argumentOf } from './invocation.js';
import { TRANSPARENT } from './lambdas.js';

export function queryAsCalls(clauses: readonly LinqClause[], span: Span): Expression {
  const nameOf = (name: string): Expression => ({ kind: 'name', name, typeArguments: [], span });
  const lambda = (parameters: readonly string[], body: Expression): Expression => ({
    kind: 'lambda',
    parameters: parameters.map((text) => ({ name: { text, span } })),
    body,
    span,
  });
  const method = (
    target: Expression,
    name: string,
    args: Expression[],
    typeArguments: TypeSyntax[] = [],
  ): Expression => ({
    kind: 'call',
    callee: { kind: 'member', target, name, typeArguments, conditional: false, span },
    arguments: args.map(argumentOf),
    distinct: false,
    span,
  });
  const typed = (items: Expression, of?: TypeSyntax): Expression => (of ? method(items, 'Cast', [], [of]) : items);

  let source = nameOf('');
  let names: string[] = [];
  const item = (): string => (names.length === 1 ? (names[0] ?? '') : TRANSPARENT);
  const over = (body: Expression): Expression => lambda([item()], body);
  /** Where several range variables are alive, they travel together in an anonymous object. */
  const together = (name: Name, value = nameOf(name.text)): Expression => ({
    kind: 'anonymous-object',
    members: [...names.map((each) => ({ value: nameOf(each) })), { name, value }],
    span,
  });

  const waiting = [...clauses];
  /** A `select` that follows at once needs no object between. */
  const paired = (name: Name): Expression => {
    const [next] = waiting;
    const selector = lambda([item(), name.text], next?.kind === 'select' ? next.value : together(name));
    if (next?.kind === 'select') waiting.shift();
    names = [...names, name.text];
    return selector;
  };
  for (let clause; (clause = waiting.shift());) {
    switch (clause.kind) {
      case 'from':
        if (names.length === 0) [source, names] = [typed(clause.source, clause.type), [clause.name.text]];
        else source = method(source, 'SelectMany', [over(typed(clause.source, clause.type)), paired(clause.name)]);
        break;
      case 'join': {
        const keys = [over(clause.left), lambda([clause.name.text], clause.right)];
        const args = [typed(clause.source, clause.type), ...keys, paired(clause.into ?? clause.name)];
        source = method(source, clause.into ? 'GroupJoin' : 'Join', args);
        break;
      }
      case 'let':
        source = method(source, 'Select', [over(together(clause.name, clause.value))]);
        names = [...names, clause.name.text];
        break;
      case 'where':
        source = method(source, 'Where', [over(clause.condition)]);
        break;
      case 'orderby':
        for (const [at, { value, descending }] of clause.keys.entries())
          source = method(source, (at === 0 ? 'OrderBy' : 'ThenBy') + (descending ? 'Descending' : ''), [over(value)]);
        break;
      case 'select':
        if (clauses.length === 2 || clause.value.kind !== 'name' || clause.value.name !== item())
          source = method(source, 'Select', [over(clause.value)]);
        break;
      case 'group': {
        const isWhole = clause.value.kind === 'name' && clause.value.name === item();
        source = method(source, 'GroupBy', [over(clause.key), ...(isWhole ? [] : [over(clause.value)])]);
        break;
      }
      case 'into':
        names = [clause.name.text];
    }
  }
  return source;
}
