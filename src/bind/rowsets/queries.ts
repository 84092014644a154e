// The binder's entry point for queries: one case for each kind of syntax.
import { Obstacle } from '../../source/findings.js';
import type { Query } from '../../syntax/ast/query.js';
import type { Column } from '../csharp/bound.js';
import type { BoundQuery } from './bound-query.js';
import { bindExtract } from './files.js';
import { alignRows, bindFrom, bindValue, declaredColumns } from './from.js';
import { bindOrdered } from './ordering.js';
import { bindFunctionQuery } from './routines.js';
import { type QueryContext, copied, optional } from './row-scope.js';
import { bindSelect } from './select.js';
import { bindSet } from './sets.js';

/** PROCESS, REDUCE and COMBINE are left to a person, but they say what columns they produce. */
function bindOperator(syntax: Query & { kind: 'process' | 'reduce' | 'combine' }, context: QueryContext): BoundQuery {
  const { span } = syntax;
  context.tolerate(span, () => {
    throw new Obstacle(
      'user-code',
      `${syntax.kind.toUpperCase()} runs ${context.text(syntax.using.span).replace(/^new\s+|\([^]*/g, '')}, which is user code.`,
      syntax.using.span,
    );
  });
  const inputs = (syntax.kind === 'combine' ? [syntax.left, syntax.right] : [syntax.input]).flatMap(
    (input) => bindFrom(input, context).row.columns,
  );
  const columns = declaredColumns(syntax.produce, context).flatMap((column, at): Column[] => {
    if (syntax.produce[at]?.type) return [column];
    const passed = inputs.filter(({ name }) => column.name === '*' || name === column.name);
    return column.name === '*'
      ? passed
      : [passed[0] ? (passed[0].type.name === 'string' ? optional(passed[0]) : passed[0]) : column];
  });
  return { kind: 'values', rows: [], columns: copied(columns), span };
}

export function bindQuery(syntax: Query, context: QueryContext, emptyIsNull: boolean): BoundQuery {
  const { span } = syntax;
  switch (syntax.kind) {
    case 'rowset': {
      const { columns, varies } = context.rowset(syntax.name, span);
      return { kind: 'rowset', name: syntax.name, columns: copied(columns), varies, span };
    }
    case 'values': {
      const cells = syntax.rows.map((row) => row.map((cell) => bindValue(cell, context)));
      return {
        kind: 'values',
        ...alignRows(
          cells,
          (cells[0] ?? []).map((_, at) => `col${at + 1}`),
        ),
        span,
      };
    }
    case 'select':
      return bindSelect(syntax, context);
    case 'extract':
      return bindExtract(syntax, context, emptyIsNull);
    case 'set':
      return bindSet(syntax, context);
    case 'ordered':
      return bindOrdered(syntax.query, syntax.ordering, context);
    case 'process':
    case 'reduce':
    case 'combine':
      return bindOperator(syntax, context);
    case 'table':
    case 'function':
      if (syntax.kind === 'function' && syntax.local)
        return bindFunctionQuery(syntax.name.parts.join(), syntax.arguments, span, context);
      throw new Obstacle(
        'catalog',
        `${context.text(syntax.name.span)} is a ${syntax.kind === 'table' ? 'table or view' : 'function'} in the catalog.`,
        span,
      );
    case 'external':
      throw new Obstacle('catalog', 'This query reads an external data source.', span);
  }
}
