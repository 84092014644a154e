// The binder's entry point for queries: one case for each kind of syntax.
import type { Query } from '../../syntax/ast/query.js';
import { bindExternal, bindTable } from '../catalog/reads.js';
import type { BoundQuery } from './bound-query.js';
import { bindExtract } from './files.js';
import { alignRows, bindValue } from './from.js';
import { bindRowsetOperator } from './operators.js';
import { bindOrdered } from './ordering.js';
import { bindFunctionQuery } from './routines.js';
import { type QueryContext, copied } from './row-scope.js';
import { bindSelect } from './select.js';
import { bindSet } from './sets.js';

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
      return bindRowsetOperator(syntax, context);
    case 'table':
      return bindTable(syntax, context, (view) =>
        bindFunctionQuery(context.sharedRoutine(view, span), [], span, context),
      );
    case 'function': {
      const name = syntax.local ? { ...syntax.name, local: true as const } : syntax.name;
      return bindFunctionQuery(context.routine('function', name), syntax.arguments, span, context);
    }
    case 'external':
      return bindExternal(syntax, context);
  }
}
