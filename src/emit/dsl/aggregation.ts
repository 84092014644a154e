// A DataFrame aggregates in up to three steps where SQL has one: agg, where and select.
import { type Expr, column, count, isAggregate, replace } from '../../plan/expression.js';
import type { Relation } from '../../plan/relation.js';
import { uniqueName } from '../../printing/unique-name.js';

export interface Named {
  readonly name: string;
  readonly value: Expr;
}

export interface AggregationSteps {
  readonly keys: readonly Named[];
  readonly aggregates: readonly Named[];
  readonly having?: Expr;
  /** Undefined if the keys and aggregates are the result already. */
  readonly result?: readonly Named[];
}

/** Equal for expressions that compute the same, whatever lines their guards name. */
const shapeOf = (expr: Expr): string =>
  JSON.stringify(expr, (key, value: unknown) =>
    key === 'line'
      ? undefined
      : typeof value === 'bigint' || typeof value === 'number'
        ? `${typeof value}${value}`
        : value,
  );

export function aggregationSteps({ keys, items, having }: Relation & { kind: 'aggregate' }): AggregationSteps {
  const taken = new Set(items.map(({ name }) => name));
  const spare = (wanted: string): string => uniqueName(wanted, taken);
  const namedKeys = keys.map((value) => ({
    value,
    name: items.find((item) => item.value === value)?.name ?? spare(value.kind === 'column' ? value.name : 'key'),
  }));
  const isWhole = ({ value }: Named): boolean =>
    count(value, isAggregate) > 0 && count(value, (node) => keys.includes(node)) === 0;
  const aggregates = items.filter(isWhole);

  const afterwards = (expr: Expr): Expr =>
    replace(expr, (node) => {
      const key = namedKeys.find(({ value }) => value === node);
      if (key || !isAggregate(node)) return key && column(key.name);
      const shape = shapeOf(node);
      const computed = aggregates.find(({ value }) => shapeOf(value) === shape) ?? {
        name: spare(node.kind === 'call' ? node.name : 'value'),
        value: node,
      };
      if (!aggregates.includes(computed)) aggregates.push(computed);
      return column(computed.name);
    });
  const result = items.map((item) => ({
    name: item.name,
    value: isWhole(item) ? column(item.name) : afterwards(item.value),
  }));
  const filter = having && afterwards(having);
  const produced = [...namedKeys, ...aggregates];
  const isReady =
    produced.length === result.length &&
    result.every(
      ({ name, value }, at) => name === produced[at]?.name && value.kind === 'column' && value.name === name,
    );
  return { keys: namedKeys, aggregates, having: filter, result: isReady ? undefined : result };
}
