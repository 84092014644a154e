// Lowers FROM, and keeps track of what each column is called in Spark.
import type { Column } from '../bind/csharp/bound.js';
import type { BoundFrom, BoundQuery } from '../bind/rowsets/bound-query.js';
import { isMap } from '../dotnet/types.js';
import { type Lowering, spark, withColumns } from './context.js';
import { type ColumnRef, type Expr, call, column } from './expression.js';
import { joinStrategy } from './hints.js';
import { lowerCondition, lowerValue } from './lower-values.js';
import type { JoinKind, Relation } from './relation.js';
import { uniqueName } from '../printing/unique-name.js';

export interface Lowered {
  readonly relation: Relation;
  /** In the order of the relation's columns. */
  readonly columns: ReadonlyMap<Column['id'], ColumnRef>;
}

const JOIN_KINDS: Readonly<Record<string, JoinKind | undefined>> = { semi: 'left_semi', anti: 'left_anti' };

const aliasOf = (from: BoundFrom): string | undefined =>
  from.kind === 'source' ? from.alias : from.kind === 'join' ? undefined : aliasOf(from.left);

export class FromLowering {
  private readonly aliases = new Set<string>();
  /** A generated column has no alias to qualify it, so its name must be the only one of its kind. */
  private readonly names = new Set<string>();

  constructor(
    private readonly lowering: Lowering,
    private readonly lowerQuery: (query: BoundQuery) => Relation,
  ) {}

  lower(from: BoundFrom): Lowered {
    switch (from.kind) {
      case 'source':
        return this.source(from);
      case 'join':
        return this.join(from);
      default:
        return this.apply(from);
    }
  }

  private source({ query, columns }: BoundFrom & { kind: 'source' }): Lowered {
    const relation = this.lowerQuery(query);
    const named = relation.kind === 'values' ? { ...relation, names: columns.map(({ name }) => name) } : relation;
    const names = (named.kind === 'values' ? columns : query.columns).map(({ name }) => name);
    names.forEach((name) => this.names.add(name));
    return { relation: named, columns: new Map(columns.map(({ id }, at) => [id, column(names[at] ?? '')])) };
  }

  /** One side of a join, under an alias. Aliases also keep Spark from confusing two uses of one DataFrame. */
  private side(from: BoundFrom, hint: string | undefined, isLeft: boolean): Lowered {
    const { relation, columns } = this.lower(from);
    if (from.kind === 'join' && isLeft && !hint) return { relation, columns };
    const name = uniqueName(aliasOf(from) ?? 't', this.aliases);
    const taken = new Set<string>();
    const items = [...columns].map(([id, value]) => ({ id, value, name: uniqueName(value.name, taken) }));
    const isFlat = items.every(({ value }) => value.table === undefined);
    const input: Relation = isFlat ? relation : { kind: 'project', input: relation, items };
    return {
      relation: { kind: 'alias', input, name, hint },
      columns: new Map(items.map((item) => [item.id, column(item.name, name)])),
    };
  }

  private join(from: BoundFrom & { kind: 'join' }): Lowered {
    const strategy = joinStrategy(from.hints, this.lowering);
    const [direction, filter] = from.type.split('-');
    // Spark has only left semijoins.
    const swapped = filter !== undefined && direction === 'right';
    const left = this.side(swapped ? from.right : from.left, swapped ? strategy.right : strategy.left, true);
    const right = this.side(swapped ? from.left : from.right, swapped ? strategy.left : strategy.right, false);
    const both = new Map([...left.columns, ...right.columns]);
    const on = from.on && lowerCondition(from.on, withColumns(this.lowering, both));
    const how = JOIN_KINDS[filter ?? ''] ?? (from.type as JoinKind);
    return {
      relation: { kind: 'join', how, left: left.relation, right: right.relation, on },
      columns: filter ? left.columns : both,
    };
  }

  private apply(from: BoundFrom & { kind: 'explode' | 'rows' }): Lowered {
    const left = this.lower(from.left);
    const lowering = withColumns(this.lowering, left.columns);
    const names = from.columns.map(({ name }) => uniqueName(name, this.names));
    let items: Expr;
    if (from.kind === 'explode') items = lowerValue(from.value, lowering);
    else {
      const labels = from.skipNulls ? ['name', 'value'] : names;
      items = call(
        'array',
        ...from.rows.map((row): Expr => ({
          kind: 'struct',
          fields: row.map((cell, at) => [labels[at] ?? '', lowerValue(cell, lowering)]),
        })),
      );
      if (from.skipNulls)
        items = spark(
          'filter(items, cell -> cell.value IS NOT NULL)',
          { items },
          from.rows[0]?.[0]?.span ?? { start: 0, end: 0 },
          lowering,
        );
    }
    const holdsStructs = from.kind === 'rows' || (names.length > 1 && !isMap(from.value.type));
    const generator = call((holdsStructs ? 'inline' : 'explode') + (from.outer ? '_outer' : ''), items);
    return {
      relation: { kind: 'generate', input: left.relation, generator, names },
      columns: new Map([...left.columns, ...from.columns.map(({ id }, at) => [id, column(names[at] ?? '')] as const)]),
    };
  }
}
