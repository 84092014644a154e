// Prints relations as chains of DataFrame methods.
import { call, column } from '../../plan/expression.js';
import type { Item, Relation, RuntimeCall } from '../../plan/relation.js';
import type { Doc } from '../../printing/layout.js';
import { type Python, atom, collection, docs, invoke, method, quoted, tuple } from '../../printing/python.js';
import { aggregationSteps } from './aggregation.js';
import type { DslExpressions } from './expressions.js';

const SET_METHODS = {
  union: ['union', 'union'],
  intersect: ['intersect', 'intersectAll'],
  except: ['subtract', 'exceptAll'],
} as const;

export class DslRelations {
  constructor(
    private readonly expressions: DslExpressions,
    private readonly runtimeCall: (call: RuntimeCall) => Python,
  ) {}

  print(relation: Relation): Python {
    const { expressions } = this;
    switch (relation.kind) {
      case 'frame':
        return atom(relation.name);
      case 'read':
        return this.runtimeCall(relation.call);
      case 'values': {
        const rows = relation.rows.map((row) => tuple(docs(row.map((cell) => expressions.operand(cell)))));
        return invoke('usql.values', [
          'spark',
          collection('[', relation.names.map(quoted), ']').doc,
          collection('[', docs(rows), ']').doc,
        ]);
      }
      case 'join': {
        const [left, right] = [this.print(relation.left), this.print(relation.right)];
        if (!relation.on) return method(left, 'crossJoin', [right.doc]);
        return method(left, 'join', [
          right.doc,
          expressions.column(relation.on).doc,
          ...(relation.how === 'inner' ? [] : [quoted(relation.how)]),
        ]);
      }
      case 'set': {
        const combined = method(this.print(relation.left), SET_METHODS[relation.operator][relation.all ? 1 : 0], [
          this.print(relation.right).doc,
        ]);
        return relation.operator === 'union' && !relation.all ? method(combined, 'distinct', []) : combined;
      }
      default:
        return this.step(this.print(relation.input), relation);
    }
  }

  /** One more step on a DataFrame that is printed already. */
  step(input: Python, relation: Extract<Relation, { input: Relation }>): Python {
    const { expressions } = this;
    switch (relation.kind) {
      case 'alias':
        return method(relation.hint ? method(input, 'hint', [quoted(relation.hint)]) : input, 'alias', [
          quoted(relation.name),
        ]);
      case 'generate':
        return method(input, 'select', [
          '"*"',
          method(expressions.column(relation.generator), 'alias', relation.names.map(quoted)).doc,
        ]);
      case 'filter':
        return method(input, 'where', [expressions.column(relation.condition).doc]);
      case 'project':
        return method(input, 'select', this.items(relation.items));
      case 'aggregate':
        return this.aggregate(input, relation);
      case 'distinct':
        return method(input, 'distinct', []);
      case 'sort':
        return method(input, 'orderBy', docs(relation.keys.map((key) => expressions.sortKey(key))));
      case 'limit':
        return method(
          relation.offset ? method(input, 'offset', [expressions.host(relation.offset).doc]) : input,
          'limit',
          [expressions.host(relation.count).doc],
        );
      case 'repartition':
        return method(
          input,
          'repartition',
          docs([
            ...(relation.count ? [expressions.host(relation.count)] : []),
            ...relation.columns.map((name) => expressions.name(column(name))),
          ]),
        );
      case 'hint':
        return method(input, 'hint', [quoted(relation.hint)]);
    }
  }

  private items(items: readonly Item[]): Doc[] {
    return items.map((item) => {
      if (item === '*') return '"*"';
      const keepsName = item.value.kind === 'column' && item.value.name === item.name;
      return (
        keepsName
          ? this.expressions.name(item.value)
          : method(this.expressions.column(item.value), 'alias', [quoted(item.name)])
      ).doc;
    });
  }

  private aggregate(input: Python, relation: Relation & { kind: 'aggregate' }): Python {
    const { keys, aggregates, having, result } = aggregationSteps(relation);
    const grouped = keys.length > 0 ? method(input, 'groupBy', this.items(keys)) : input;
    let frame =
      aggregates.length === 0 && keys.length > 0
        ? method(method(input, 'select', this.items(keys)), 'distinct', [])
        : method(
            grouped,
            'agg',
            this.items(aggregates.length > 0 ? aggregates : [{ name: 'count', value: call('count') }]),
          );
    if (having) frame = method(frame, 'where', [this.expressions.column(having).doc]);
    return result ? method(frame, 'select', this.items(result)) : frame;
  }
}
