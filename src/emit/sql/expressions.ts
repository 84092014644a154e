// Prints expressions as SparkSQL.
import { type Expr, type SortKey, isNull, substitute } from '../../plan/expression.js';
import {
  type Doc,
  LocalNames,
  type Printed,
  atLeast,
  commas,
  enclosed,
  group,
  indent,
  join,
  line,
} from '../../printing/layout.js';
import { isHostCall } from '../python/values.js';
import { backticked, neededCast } from '../spark-types.js';

const KEYWORDS = new Set(
  `all and anti any array as asc between both by case cast cluster collate cross current_date current_time
  current_timestamp current_user default desc distinct distribute div else end escape except exists false fetch filter
  for from full group grouping having ilike in inner intersect interval into is join lateral leading left like limit
  minus natural not null offset on or order outer over pivot qualify regexp right rlike select semi session_user some
  sort table tablesample then trailing true union unpivot user using usql values when where window with`.split(/\s+/),
);

export const sqlName = (name: string): string =>
  /^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.has(name.toLowerCase()) ? name : backticked(name);

const ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\\': '\\\\',
  "'": "\\'",
  '"': '\\"',
};

/** A run of double quotes is escaped, so that it cannot end the Python string around the query. */
export function sqlString(text: string): string {
  const units = (char: string): string =>
    char.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${text.replace(/[\\'\p{C}]|[^\S ]|"(?=")|(?<=")"/gu, (char) => ESCAPES[char] ?? units(char))}'`;
}

// prettier-ignore
const PRECEDENCE: Readonly<Record<string, number | undefined>> = {
  or: 1, and: 2, not: 3, '|': 5, '^': 6, '&': 7, '+': 8, '-': 8, '*': 9, '/': 9, '%': 9, div: 9, negate: 10, '~': 10,
};
const [PREDICATE, UNARY, ATOM] = [4, 10, 11];

const SUFFIXES: Readonly<Record<string, string | undefined>> = {
  tinyint: 'Y',
  smallint: 'S',
  bigint: 'L',
  float: 'F',
  double: 'D',
};

const atom = (doc: Doc): Printed => ({ doc, precedence: ATOM });
const called = (name: string, args: Doc): Printed => atom([name, enclosed('(', args, ')')]);
const typeName = (type: string): string => (type.includes('struct') ? type : type.toUpperCase());
const castTo = (value: Doc, type: string, word = 'CAST'): Printed => called(word, [value, ' AS ', typeName(type)]);

function literal({ value, type }: Expr & { kind: 'literal' }): Printed {
  if (value === null) return type === 'void' ? atom('NULL') : castTo('NULL', type);
  if (typeof value === 'boolean') return atom(String(value).toUpperCase());
  if (type === 'string') return atom(sqlString(String(value)));
  if (type === 'timestamp_ntz') return atom(`TIMESTAMP_NTZ ${sqlString(String(value))}`);
  if (type === 'decimal(20,0)') return castTo(String(value), type);
  // Spark checks a literal's range before it rounds it, and has no negative zero.
  const isAwkward =
    typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0) || /e/.test(String(value)));
  if (isAwkward) return castTo(`'${Object.is(value, -0) ? '-0.0' : value}'`, type);
  const digits =
    String(value) + (type.startsWith('decimal') ? (String(value).includes('.') ? '' : 'BD') : (SUFFIXES[type] ?? ''));
  return { doc: digits, precedence: digits.startsWith('-') ? UNARY : ATOM };
}

export class SqlExpressions {
  private readonly locals: LocalNames;

  /** `parameter` passes a value of the driver to the query, and gives its name there. */
  constructor(
    isColumn: (name: string) => boolean,
    private readonly parameter: (value: Expr) => string,
  ) {
    this.locals = new LocalNames(
      (name) => name.replace(/\W/g, '_'),
      (name) => isColumn(name) || sqlName(name) !== name,
    );
  }

  doc(expr: Expr): Doc {
    return this.print(expr).doc;
  }

  /** LIMIT takes only a plain integer, so the driver computes anything else. */
  count(expr: Expr): Doc {
    return expr.kind === 'literal' ? String(expr.value) : `:${this.parameter(expr)}`;
  }

  list(exprs: readonly Expr[]): Doc {
    return commas(exprs.map((expr) => this.doc(expr)));
  }

  sortKeys(keys: readonly SortKey[]): Doc {
    return commas(
      keys.map(({ value, descending, nullsLast }) => [
        this.doc(value),
        descending ? ' DESC' : nullsLast ? ' NULLS LAST' : '',
      ]),
    );
  }

  private print(expr: Expr): Printed {
    if (expr.kind === 'parameter' || expr.kind === 'host' || isHostCall(expr)) {
      const [marker, type] = [`:${this.parameter(expr)}`, neededCast(expr)];
      return type === undefined ? atom(marker) : castTo(marker, type);
    }
    switch (expr.kind) {
      case 'column':
        return atom(expr.table === undefined ? sqlName(expr.name) : `${sqlName(expr.table)}.${sqlName(expr.name)}`);
      case 'literal':
        return literal(expr);
      case 'local':
        return atom(this.locals.of(expr.local));
      case 'lambda':
        return this.locals.within(expr.parameters, (names) => ({
          doc: [names.length === 1 ? names.join() : `(${names.join(', ')})`, ' -> ', this.doc(expr.body)],
          precedence: 0,
        }));
      case 'operator':
        return this.operator(expr);
      case 'call': {
        if (expr.name === 'like' || expr.name === 'rlike')
          return {
            doc: join(
              ` ${expr.name.toUpperCase()} `,
              expr.args.map((arg) => atLeast(this.print(arg), PREDICATE + 1)),
            ),
            precedence: PREDICATE,
          };
        if (expr.args.length === 0) return atom(expr.name === 'count' ? 'count(*)' : `${expr.name}()`);
        return called(expr.name, [expr.distinct ? 'DISTINCT ' : '', this.list(expr.args)]);
      }
      case 'helper':
        return called(
          `usql.${expr.name}`,
          commas([
            ...expr.args.map((arg) => this.doc(arg)),
            ...(expr.line === undefined ? [] : [`line => ${expr.line}`]),
          ]),
        );
      case 'udf': {
        const name = this.parameter({ kind: 'parameter', name: expr.name, type: 'void' });
        const args = commas([...expr.args.map((arg) => this.doc(arg)), `line => ${expr.line}`]);
        return called(`:${name}`, [expr.aggregates === 'distinct' ? 'DISTINCT ' : '', args]);
      }
      case 'invoke':
        // SQL cannot call a Python function of Columns, so its body stands here.
        return this.print(
          substitute(
            expr.function.body,
            new Map(expr.function.parameters.flatMap((name, at) => (expr.args[at] ? [[name, expr.args[at]]] : []))),
          ),
        );
      case 'case': {
        const branches = expr.branches.map(([when, then]) =>
          group(['WHEN ', indent([this.doc(when), line, 'THEN ', this.doc(then)])]),
        );
        const parts = expr.otherwise ? [...branches, ['ELSE ', indent(this.doc(expr.otherwise))]] : branches;
        return atom(group(['CASE', indent([line, join(line, parts)]), line, 'END']));
      }
      case 'cast':
        if (neededCast(expr.value) === expr.type) return this.print(expr.value);
        return castTo(
          isNull(expr.value) ? 'NULL' : this.doc(expr.value),
          expr.type,
          expr.lenient ? 'TRY_CAST' : 'CAST',
        );
      case 'index':
        return atom([atLeast(this.print(expr.value), ATOM), '[', this.doc(expr.index), ']']);
      case 'field':
        return atom([atLeast(this.print(expr.value), ATOM), '.', sqlName(expr.name)]);
      case 'struct':
        return called(
          'named_struct',
          commas(expr.fields.map(([name, value]) => [sqlString(name), ', ', this.doc(value)])),
        );
      case 'window':
        return atom([this.doc(expr.value), ' OVER ', enclosed('(', join(line, this.window(expr)), ')')]);
    }
  }

  private operator({ operator, args }: Expr & { kind: 'operator' }): Printed {
    const precedence = PRECEDENCE[operator] ?? PREDICATE;
    const operands = args.map((arg) => this.print(arg));
    const [first = atom(''), second] = operands;
    const word = operator.toUpperCase();
    if (operator === 'in')
      return {
        doc: [atLeast(first, precedence + 1), ' IN ', enclosed('(', this.list(args.slice(1)), ')')],
        precedence,
      };
    if (operator.startsWith('is ')) return { doc: [atLeast(first, precedence + 1), ' ', word], precedence };
    // Two minus signs would start a comment, and NOT reads more surely with brackets.
    if (!second)
      return { doc: [operator === 'not' ? 'NOT ' : operator === '~' ? '~' : '-', atLeast(first, ATOM)], precedence };
    const isRun = precedence !== PREDICATE && args[0]?.kind === 'operator' && first.precedence === precedence;
    const left = isRun ? (first.run ?? first.doc) : atLeast(first, precedence + 1);
    const run = [left, line, word, ' ', atLeast(second, precedence + 1)];
    return { doc: group(run), precedence, run };
  }

  private window({ partitionBy, orderBy, frame }: Expr & { kind: 'window' }): Doc[] {
    const limit = (rows: number): string =>
      rows === 0
        ? 'CURRENT ROW'
        : `${Number.isFinite(rows) ? Math.abs(rows) : 'UNBOUNDED'} ${rows < 0 ? 'PRECEDING' : 'FOLLOWING'}`;
    return [
      ...(partitionBy.length > 0 ? [group(['PARTITION BY ', indent(this.list(partitionBy))])] : []),
      ...(orderBy.length > 0 ? [group(['ORDER BY ', indent(this.sortKeys(orderBy))])] : []),
      ...(frame ? [`ROWS BETWEEN ${frame.map(limit).join(' AND ')}`] : []),
    ];
  }
}
