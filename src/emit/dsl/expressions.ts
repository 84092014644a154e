// Prints expressions as PySpark Columns.
import { type ColumnRef, type Expr, type Local, type SortKey, isNull } from '../../plan/expression.js';
import { type Doc, LocalNames } from '../../printing/layout.js';
import { pythonName } from '../../printing/python-names.js';
import {
  PRECEDENCE,
  type Python,
  atom,
  docs,
  infix,
  invoke,
  lambda,
  method,
  prefix,
  quoted,
  string,
  subscript,
} from '../../printing/python.js';
import { isHostCall, plainPython } from '../python/values.js';
import { backticked, neededCast } from '../spark-types.js';
import { argumentKinds, pythonFunctionName } from './functions.js';

const INFIX: Readonly<Record<string, readonly [string, number] | undefined>> = {
  or: ['|', PRECEDENCE['|']],
  and: ['&', PRECEDENCE['&']],
  '=': ['==', PRECEDENCE.comparison],
  ...Object.fromEntries(['!=', '<', '<=', '>', '>='].map((name) => [name, [name, PRECEDENCE.comparison]])),
  ...Object.fromEntries(['+', '-'].map((name) => [name, [name, PRECEDENCE.sum]])),
  ...Object.fromEntries(['*', '/', '%'].map((name) => [name, [name, PRECEDENCE.product]])),
};

const METHODS: Readonly<Record<string, string | undefined>> = {
  '<=>': 'eqNullSafe',
  'is null': 'isNull',
  'is not null': 'isNotNull',
  in: 'isin',
  '&': 'bitwiseAND',
  '|': 'bitwiseOR',
  '^': 'bitwiseXOR',
};

/** Functions that read better as a Column's methods. The patterns of the last two must be Python values. */
const CALL_METHODS = new Set(['contains', 'startswith', 'endswith', 'like', 'rlike']);

const part = (name: string): string => (/^[^.`*]+$/.test(name) ? name : backticked(name));

export const columnName = ({ name, table }: ColumnRef): string =>
  table === undefined ? part(name) : `${part(table)}.${part(name)}`;

const isPythonValue = (expr: Expr): boolean => expr.kind === 'literal' || expr.kind === 'parameter' || isHostCall(expr);

/** Whether PySpark's own `lit` gets it right. It would read a datetime in the driver's time zone. */
const suitsPySpark = (expr: Expr): boolean =>
  (expr.kind === 'literal' || expr.kind === 'parameter') &&
  (isNull(expr) || !/^(timestamp|array|map|binary|decimal\(20)/.test(expr.type));

export interface DslOptions {
  /** Whether a name already means something in the code around. */
  readonly isTaken: (name: string) => boolean;
  /** What stands before the runtime's helpers. */
  readonly helperPrefix?: string;
}

export class DslExpressions {
  private readonly locals: LocalNames;

  constructor(private readonly options: DslOptions) {
    this.locals = new LocalNames(pythonName, options.isTaken);
  }

  /** A value on the driver. What Python cannot compute alike, Spark computes. */
  host(expr: Expr): Python {
    if (expr.kind === 'lambda') return this.column(expr);
    return this.plain(expr) ?? invoke('usql.value', ['spark', this.column(expr).doc]);
  }

  plain(expr: Expr): Python | undefined {
    return plainPython(expr, (argument) => this.host(argument));
  }

  /** Where PySpark takes a column's name. */
  name(expr: Expr): Python {
    return expr.kind === 'column' ? string(columnName(expr)) : this.column(expr);
  }

  /** Where PySpark takes a Python value. */
  value(expr: Expr): Python {
    return suitsPySpark(expr) && !neededCast(expr) ? this.host(expr) : this.column(expr);
  }

  /** Where the runtime takes any Python value. */
  operand(expr: Expr): Python {
    return isPythonValue(expr) && !neededCast(expr) ? this.host(expr) : this.column(expr);
  }

  sortKey({ value, descending, nullsLast }: SortKey): Python {
    const order = descending ? 'desc' : nullsLast ? 'asc_nulls_last' : undefined;
    if (!order) return this.name(value);
    return value.kind === 'column'
      ? invoke(`F.${order}`, [this.name(value).doc])
      : method(this.column(value), order, []);
  }

  withLocals<T>(variables: readonly Local[], print: (names: string[]) => T): T {
    return this.locals.within(variables, print);
  }

  column(expr: Expr): Python {
    if (isPythonValue(expr)) {
      const literal = invoke(suitsPySpark(expr) ? 'F.lit' : 'usql.lit', [this.host(expr).doc]);
      const type = neededCast(expr);
      return type === undefined ? literal : method(literal, 'cast', [quoted(type)]);
    }
    switch (expr.kind) {
      case 'column':
        return invoke('F.col', [quoted(columnName(expr))]);
      case 'local':
        return atom(this.locals.of(expr.local));
      case 'lambda':
        return this.withLocals(expr.parameters, (names) => lambda(names, this.column(expr.body)));
      case 'operator':
        return this.operator(expr);
      case 'call':
        return this.call(expr);
      case 'helper': {
        const args = expr.args.map((arg) => (expr.name === 'let' ? this.column(arg) : this.operand(arg)).doc);
        const owner = this.options.helperPrefix ?? 'usql.';
        return invoke(owner + expr.name, expr.line === undefined ? args : [...args, `line=${expr.line}`]);
      }
      case 'invoke':
        return invoke(expr.function.name, docs(expr.args.map((arg) => this.column(arg))));
      case 'udf': {
        const distinct = expr.aggregates === 'distinct' ? ['distinct=True'] : [];
        return invoke(expr.name, [...docs(expr.args.map((arg) => this.column(arg))), ...distinct, `line=${expr.line}`]);
      }
      case 'case':
        return this.case(expr);
      case 'cast':
        // Spark 3.5 has no Column.try_cast.
        return expr.lenient
          ? this.column({
              kind: 'helper',
              name: 'try_cast',
              args: [expr.value, { kind: 'literal', value: expr.type, type: 'string' }],
            })
          : this.cast(expr.value, expr.type);
      case 'index':
        return subscript(this.column(expr.value), this.value(expr.index));
      case 'field':
        return subscript(this.column(expr.value), string(expr.name));
      case 'struct':
        return invoke(
          'F.struct',
          expr.fields.map(([name, value]) => method(this.column(value), 'alias', [quoted(name)]).doc),
        );
      case 'window':
        return method(this.column(expr.value), 'over', [this.window(expr).doc]);
      default:
        throw new Error(`A ${expr.kind} is a Python value`);
    }
  }

  private cast(value: Expr, type: string): Python {
    if (isNull(value)) return this.column({ kind: 'literal', value: null, type });
    return neededCast(value) === type ? this.column(value) : method(this.column(value), 'cast', [quoted(type)]);
  }

  private operator({ operator, args }: Expr & { kind: 'operator' }): Python {
    const [first, ...rest] = args;
    if (!first) throw new Error(`${operator} has no operand`);
    const [symbol, name, second] = [INFIX[operator], METHODS[operator], rest[0]];
    if (symbol && second) {
      // Python's own True and False read badly beside a Column, and linters refuse `== True`.
      const isWord = second.kind === 'literal' && (typeof second.value === 'boolean' || second.value === null);
      const leftIsValue =
        symbol[1] >= PRECEDENCE.sum &&
        first.kind === 'literal' &&
        typeof first.value !== 'string' &&
        !isPythonValue(second);
      return infix(
        leftIsValue ? this.value(first) : this.column(first),
        symbol[0],
        isWord ? this.column(second) : this.value(second),
        symbol[1],
      );
    }
    if (name) return method(this.column(first), name, docs(rest.map((arg) => this.value(arg))));
    if (operator === 'div') return this.call({ kind: 'call', name: 'div', args });
    return operator === '~'
      ? invoke('F.bitwise_not', [this.name(first).doc])
      : prefix(operator === 'not' ? '~' : '-', this.column(first));
  }

  private call({ name, args, distinct }: Expr & { kind: 'call' }): Python {
    const [first, second] = args;
    if (name === 'count' && !first) return invoke('F.count', ['"*"']);
    if (distinct && first) return this.distinct(name, first);
    if (CALL_METHODS.has(name) && first && second && (second.kind === 'literal' || !name.endsWith('like'))) {
      return method(this.column(first), name, [this.value(second).doc]);
    }
    const kinds = argumentKinds(name) ?? '';
    const printed = args.map((arg, at) => {
      const kind = kinds[Math.min(at, kinds.length - 1)];
      if (kind === 'l') return suitsPySpark(arg) && (!neededCast(arg) || isNull(arg)) ? this.host(arg) : undefined;
      return kind === 'c' ? this.name(arg) : kind === 'v' ? this.value(arg) : kind && this.column(arg);
    });
    if (kinds !== '' && printed.every((arg) => typeof arg === 'object'))
      return invoke(`F.${pythonFunctionName(name)}`, docs(printed));
    return invoke('F.call_function', [quoted(name), ...docs(args.map((arg) => this.name(arg)))]);
  }

  /** PySpark has DISTINCT forms of three aggregates, and the plan writes the others with those. */
  private distinct(name: string, value: Expr): Python {
    return invoke(name === 'collect_list' ? 'F.collect_set' : `F.${name}_distinct`, [this.name(value).doc]);
  }

  private case({ branches, otherwise }: Expr & { kind: 'case' }): Python {
    const chain = branches.reduce<Python | undefined>((earlier, [when, then]) => {
      const args = [this.column(when).doc, this.value(then).doc];
      return earlier ? method(earlier, 'when', args) : invoke('F.when', args);
    }, undefined);
    if (!chain) throw new Error('A CASE has no branch');
    return otherwise ? method(chain, 'otherwise', [this.value(otherwise).doc]) : chain;
  }

  private window({ partitionBy, orderBy, frame }: Expr & { kind: 'window' }): Python {
    const limit = (rows: number): Doc =>
      rows === 0
        ? 'Window.currentRow'
        : Number.isFinite(rows)
          ? String(rows)
          : `Window.unbounded${rows < 0 ? 'Preceding' : 'Following'}`;
    let spec = atom('Window');
    if (partitionBy.length > 0 || orderBy.length === 0)
      spec = method(spec, 'partitionBy', docs(partitionBy.map((key) => this.name(key))));
    if (orderBy.length > 0) spec = method(spec, 'orderBy', docs(orderBy.map((key) => this.sortKey(key))));
    return frame ? method(spec, 'rowsBetween', frame.map(limit)) : spec;
  }
}
