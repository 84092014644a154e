// What kind of section a statement is, and what it defines, from its syntax alone.
import type { Source } from '../source/source.js';
import type { Statement } from '../syntax/ast/statement.js';
import type { Outline } from './bound-statement.js';

/** Whether a statement that does not parse is about a variable, and not a rowset. */
export const declares = (text: string): boolean => /^(DECLARE|SET)\b/.test(text);

export function outline(statement: Statement, source: Source): Outline {
  const { span } = statement;
  const opening = source
    .slice(span)
    .slice(0, 200)
    .replace(/\bIF\s+(NOT\s+)?EXISTS\b/, '');
  const other = {
    kind: 'other',
    title: /^[^(=;]*/.exec(opening)?.[0].trim().split(/\s+/).slice(0, 3).join(' ') || 'statement',
    span,
    defines: [],
  } as const;
  const definition = { ...other, kind: 'catalog', isScaffolding: true } as const;
  switch (statement.kind) {
    case 'assign': {
      const defines = statement.targets.map(({ text }) => text);
      return {
        kind: statement.query.kind === 'extract' ? 'extract' : 'query',
        title: defines.map((name) => `@${name}`).join(', '),
        span,
        defines,
      };
    }
    case 'output':
      return {
        ...other,
        kind: 'output',
        title: statement.query.kind === 'rowset' ? `OUTPUT @${statement.query.name}` : 'OUTPUT',
      };
    case 'declare':
    case 'set':
    case 'export-variable':
      return { kind: 'variables', title: `@${statement.name.text}`, span, defines: [statement.name.text] };
    case 'create-view':
      return statement.name.local ? { ...other, kind: 'query', defines: [statement.name.parts.join()] } : definition;
    case 'create-function':
    case 'create-procedure':
    case 'create-package':
      return definition;
    case 'reference-assembly':
    case 'export-assembly':
    case 'deploy-resource':
      return other;
    case 'using':
      return { ...other, kind: 'variables', title: 'USING' };
    case 'set-system':
      return { ...other, kind: 'hint', title: `@@${statement.name.text}` };
    case 'raise':
      return { ...other, kind: 'control', title: `RAISE ${statement.level.toUpperCase()}` };
    case 'invalid':
      return statement.assigns === undefined
        ? other
        : {
            ...other,
            kind: declares(opening) ? 'variables' : 'other',
            title: `@${statement.assigns}`,
            defines: [statement.assigns],
          };
    default:
      return { ...other, kind: 'catalog' };
  }
}
