// Folds relations into SELECT blocks, and starts a subquery wherever SQL's order of clauses demands one.
import { type Expr, count } from '../../plan/expression.js';
import type { Item, JoinKind, Relation } from '../../plan/relation.js';
import { type Doc, commas, enclosed, group, hardline, indent, join, line } from '../../printing/layout.js';
import { type SqlExpressions, sqlName, sqlString } from './expressions.js';

const JOINS: Readonly<Record<JoinKind, string>> = {
  inner: 'JOIN',
  left: 'LEFT JOIN',
  right: 'RIGHT JOIN',
  full: 'FULL JOIN',
  cross: 'CROSS JOIN',
  left_semi: 'LEFT SEMI JOIN',
  left_anti: 'LEFT ANTI JOIN',
};

const clause = (word: Doc, content: Doc): Doc => group([word, indent([line, content])]);
const bracketed = (query: Doc): Doc => ['(', indent([hardline, query]), hardline, ')'];

/** VALUES only takes what Spark can compute while it plans. */
const isSimple = (cell: Expr): boolean =>
  count(cell, ({ kind }) => kind !== 'literal' && kind !== 'parameter' && kind !== 'cast') === 0;

export class SqlQueries {
  private views = 0;

  /** `frame` passes a DataFrame to the query, and gives its name there. */
  constructor(
    private readonly expressions: SqlExpressions,
    private readonly frame: (relation: Relation) => string,
  ) {}

  query(relation: Relation): Doc {
    const { expressions } = this;
    let rest = relation;
    /** Takes the outermost step if it is of this kind. */
    const take = <Kind extends Relation['kind']>(kind: Kind): (Relation & { kind: Kind }) | undefined => {
      if (rest.kind !== kind || !('input' in rest)) return undefined;
      const step = rest as Relation & { kind: Kind };
      rest = rest.input;
      return step;
    };
    const [limit, sort] = [take('limit'), take('sort')];
    const ending = [
      ...(sort ? [clause('ORDER BY', expressions.sortKeys(sort.keys))] : []),
      ...(limit
        ? [
            [
              'LIMIT ',
              expressions.count(limit.count),
              limit.offset ? [' OFFSET ', expressions.count(limit.offset)] : '',
            ],
          ]
        : []),
    ];
    if (rest.kind === 'set') return join(hardline, [this.set(rest), ...ending]);

    const distinct = take('distinct');
    const aggregate = take('aggregate');
    const items = (aggregate ?? take('project'))?.items ?? ['*'];
    const filter = take('filter');
    const hints: string[] = [];
    const from = this.from(rest, hints);
    const select = ['SELECT', hints.length > 0 ? ` /*+ ${hints.join(', ')} */` : '', distinct ? ' DISTINCT' : ''];
    return join(hardline, [
      clause(select, commas(items.map((item) => this.item(item)))),
      ['FROM ', from],
      ...(filter ? [clause('WHERE', expressions.doc(filter.condition))] : []),
      ...(aggregate?.keys.length ? [clause('GROUP BY', expressions.list(aggregate.keys))] : []),
      ...(aggregate?.having ? [clause('HAVING', expressions.doc(aggregate.having))] : []),
      ...ending,
    ]);
  }

  private item(item: Item): Doc {
    if (item === '*') return item;
    const value = this.expressions.doc(item.value);
    return item.value.kind === 'column' && item.value.name === item.name ? value : [value, ' AS ', sqlName(item.name)];
  }

  private set({ operator, all, left, right }: Relation & { kind: 'set' }): Doc {
    const side = (query: Relation, isLeft: boolean): Doc => {
      const continues = isLeft && query.kind === 'set' && query.operator === operator;
      return ['set', 'sort', 'limit'].includes(query.kind) && !continues
        ? bracketed(this.query(query))
        : this.query(query);
    };
    return join(hardline, [side(left, true), operator.toUpperCase() + (all ? ' ALL' : ''), side(right, false)]);
  }

  private values({ names, rows }: Relation & { kind: 'values' }, alias: string): Doc {
    const { expressions } = this;
    const heading = [
      ' AS ',
      sqlName(alias),
      names.length > 8 ? enclosed('(', commas(names.map(sqlName)), ')') : `(${names.map(sqlName).join(', ')})`,
    ];
    if (rows.every((row) => row.every(isSimple)))
      return [
        enclosed(
          '(',
          ['VALUES', line, group(commas(rows.map((row) => enclosed('(', expressions.list(row), ')'))))],
          ')',
        ),
        heading,
      ];
    const structs = rows.map((row) => [
      'named_struct',
      enclosed('(', commas(row.map((cell, at) => [sqlString(names[at] ?? ''), ', ', expressions.doc(cell)])), ')'),
    ]);
    return [bracketed(['SELECT inline(array', enclosed('(', commas(structs), ')'), ')']), heading];
  }

  private from(relation: Relation, hints: string[]): Doc {
    const { expressions } = this;
    switch (relation.kind) {
      case 'frame':
      case 'read':
      case 'repartition':
      case 'hint':
        return `{${this.frame(relation)}}`;
      case 'values':
        return this.values(relation, 't');
      case 'alias': {
        const { input, name, hint } = relation;
        if (hint) hints.push(`${hint.toUpperCase()}(${sqlName(name)})`);
        if (input.kind === 'values') return this.values(input, name);
        return [
          input.kind === 'frame' || input.kind === 'read' ? this.from(input, hints) : bracketed(this.query(input)),
          ' AS ',
          sqlName(name),
        ];
      }
      case 'join': {
        const sides = [
          this.from(relation.left, hints),
          hardline,
          JOINS[relation.on ? relation.how : 'cross'],
          ' ',
          this.from(relation.right, hints),
        ];
        return relation.on ? [sides, group(indent([line, 'ON ', expressions.doc(relation.on)]))] : sides;
      }
      case 'generate': {
        const input = this.from(relation.input, hints);
        return [
          input,
          hardline,
          'LATERAL VIEW ',
          expressions.doc(relation.generator),
          ` _view${++this.views} AS `,
          relation.names.map(sqlName).join(', '),
        ];
      }
      default:
        return bracketed(this.query(relation));
    }
  }
}
