import type { QueryOption } from '../ast/statement.js';
import type { Concrete } from '../concrete.js';
import { buildExpression } from './expressions.js';
import { buildNames, nameText } from './names.js';

/** The hints of a statement's `OPTION(…)`. A value of more than one token is known only by the option's span. */
export function buildOptions(statement: Concrete): QueryOption[] {
  const group = statement.optionalChild('option_clause')?.child('option_group');
  return group ? buildGroup(group) : [];
}

function buildGroup(group: Concrete): QueryOption[] {
  const items: Concrete[][] = [[]];
  for (const token of group.children.slice(1, -1)) {
    if (token.type === ',') items.push([]);
    else items.at(-1)?.push(token);
  }
  return items.flatMap(([first, ...rest]) => (first ? [buildOption(first, rest)] : []));
}

function buildOption(name: Concrete, rest: readonly Concrete[]): QueryOption {
  const equals = rest.findIndex((token) => token.type === '=');
  const value = equals >= 0 && equals === rest.length - 2 ? rest.at(-1) : undefined;
  const isGroup = value?.type === 'option_group';
  return {
    span: { start: name.span.start, end: (rest.at(-1) ?? name).span.end },
    name: nameText(name),
    columns: rest[0]?.type === 'option_group' ? buildNames(rest[0]) : [],
    value: value?.named && !isGroup ? buildExpression(value) : undefined,
    settings: isGroup ? buildGroup(value) : [],
  };
}
