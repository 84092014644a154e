// Arrays, lists and LINQ. Every sequence is a Spark array.
import { Obstacle } from '../../source/findings.js';
import { type Call, type Rows, type Tables, type Translation, forEach, narrowed, quote } from '../member.js';
import {
  DOUBLE,
  type Type,
  argumentOf,
  defaultOf,
  isBytes,
  isInteger,
  isNumber,
  isReal,
  isValueType,
  nullable,
  plain,
  sameType,
  sparkType,
  type,
} from '../types.js';

const itemOf = (call: Call, name = 'this'): Type => argumentOf(call.typeOf(name));
const resultOf = (call: Call, name: string): Type => call.typeOf(name).args.at(-1) ?? DOUBLE;

const unsupported = (what: string, of: Type): Obstacle =>
  new Obstacle('not-supported', `${what} of ${of.name} has no Spark form.`);

/** The items, after a predicate or a selector if the call has one. */
const filtered = (call: Call): string => (call.has('predicate') ? 'filter(this, predicate)' : 'this');
const selected = (call: Call): [string, Type] =>
  call.has('selector') ? ['transform(this, selector)', resultOf(call, 'selector')] : ['this', itemOf(call)];

function orDefault(value: string, of: Type): string {
  const zero = defaultOf(of);
  if (zero === null && isValueType(of) && !of.nullable) throw unsupported('The default', of);
  return zero === null ? value : `coalesce(${value}, CAST(${quote(String(zero))} AS ${sparkType(of)}))`;
}

function sum(items: string, of: Type): string {
  if (!isNumber(of)) throw unsupported('Sum', of);
  if (!isInteger(of))
    return isReal(of) ? `CAST(usql.sum_doubles(${items}) AS ${sparkType(of)})` : `usql.sum_decimals(${items})`;
  return narrowed(`usql.sum_decimals(${items})`, of.name === 'long' ? of : type('int'));
}

/** Over no values these throw, unless the type can say null. */
const unlessEmpty = (spark: string, of: Type): Translation => ({
  spark: of.nullable
    ? spark
    : `usql.required(${spark}, 'InvalidOperationException: the sequence has no elements', line)`,
  type: of,
});

function average(call: Call): Translation {
  const [items, of] = selected(call);
  if (!isNumber(of)) throw unsupported('Average', of);
  const count = `nullif(size(${of.nullable ? `array_compact(${items})` : items}), 0)`;
  if (of.name === 'decimal') return unlessEmpty(`usql.divide(usql.sum_decimals(${items}), ${count})`, of);
  const total = isReal(of)
    ? `usql.sum_doubles(${items})`
    : `CAST(usql.checked_long(usql.sum_decimals(${items}), line) AS DOUBLE)`;
  return of.name === 'float'
    ? unlessEmpty(`CAST(${total} / ${count} AS FLOAT)`, of)
    : unlessEmpty(`${total} / ${count}`, nullable(DOUBLE, of.nullable));
}

const isOrdered = (of: Type): boolean =>
  isNumber(of) || ['char', 'bool', 'DateTime', 'TimeSpan', 'Guid', 'DayOfWeek'].includes(of.name);

const extreme = (name: 'min' | 'max') => (call: Call) => {
  const [items, of] = selected(call);
  if (!isOrdered(of)) throw unsupported(name === 'min' ? 'Min' : 'Max', of);
  // LINQ takes NaN as the smallest number.
  return unlessEmpty(isReal(of) ? `usql.${name}_of_reals(${items})` : `array_${name}(${items})`, of);
};

const sorting = (descending: boolean) => (call: Call) => {
  const of = resultOf(call, 'keySelector');
  const comparer = call.has('comparer') ? String(call.constant('comparer')) : 'culture';
  const isCultural = of.name === 'string' && comparer.startsWith('culture');
  if (of.name !== 'string' && !isOrdered(of)) throw unsupported('Ordering', of);
  const text = comparer.endsWith('upper') ? 'usql.to_upper(key)' : 'key';
  const key = isCultural
    ? `usql.dictionary_key(${text})`
    : of.name === 'string'
      ? `encode(${text}, 'UTF-16BE')`
      : isReal(of)
        ? 'usql.unless_nan(key)'
        : undefined;
  const keys = key ? `transform(transform(this, keySelector), key -> ${key})` : 'transform(this, keySelector)';
  return {
    spark: `usql.order_by${descending ? '_descending' : ''}(this, ${keys})`,
    finding: isCultural ? 'culture-order' : undefined,
  } satisfies Translation;
};

function contains(call: Call): string {
  if (call.has('comparer') && call.constant('comparer') !== 'ordinal')
    return 'exists(this, item -> usql.to_upper(item) <=> usql.to_upper(value))';
  return itemOf(call).nullable || call.typeOf('value').nullable
    ? 'exists(this, item -> item <=> value)'
    : 'array_contains(this, value)';
}

function unchanged(call: Call): Translation {
  if (!sameType(itemOf(call), argumentOf(call.result))) throw unsupported('This cast', itemOf(call));
  return { spark: 'this', type: { ...call.result, args: [itemOf(call)] } };
}

/** Spark wants each step to give the very type of the start, and a decimal's precision varies with the arithmetic. */
const folding = ({ result }: Call): string =>
  result.name === 'decimal'
    ? `(total, item) -> CAST(zip_with(array(total), array(item), func)[0] AS ${sparkType(result)})`
    : 'func';

const PREDICATE = 'Func<T, bool> predicate = default';

const ENUMERABLE: Rows = {
  ...forEach(['T', 'T, int'], (inputs) => ({
    [`Select<R>(Func<${inputs}, R> selector): IEnumerable<R>`]: 'transform(this, selector)',
    [`Where(Func<${inputs}, bool> predicate): IEnumerable<T>`]: 'filter(this, predicate)',
  })),
  'SelectMany<R>(Func<T, IEnumerable<R>> selector): IEnumerable<R>':
    'usql.not_null(flatten(transform(this, selector)), line)',
  'Zip<S, R>(IEnumerable<S> second, Func<T, S, R> resultSelector): IEnumerable<R>':
    'zip_with(usql.take(this, size(second)), usql.take(second, size(this)), resultSelector)',
  'Cast<R>(): IEnumerable<R>': unchanged,
  'OfType<R>(): IEnumerable<R>': (call) => ({
    ...unchanged(call),
    spark: itemOf(call).nullable ? 'array_compact(this)' : 'this',
  }),
  'AsEnumerable(): IEnumerable<T>': 'this',
  'ToList(): List<T>': 'this',
  'ToArray(): T[]': (call) => (isBytes(call.result) ? 'usql.to_bytes(this)' : 'this'),

  [`Any(${PREDICATE}): bool`]: (call) => (call.has('predicate') ? 'exists(this, predicate)' : 'size(this) > 0'),
  'All(Func<T, bool> predicate): bool': 'forall(this, predicate)',
  'Contains(T value, StringComparer comparer = default): bool': contains,
  'SequenceEqual(IEnumerable<T> second): bool':
    'size(this) = size(second) AND NOT array_contains(zip_with(this, second, (a, b) -> a <=> b), FALSE)',
  [`Count(${PREDICATE}): int`]: (call) => `size(${filtered(call)})`,
  [`LongCount(${PREDICATE}): long`]: (call) => `CAST(size(${filtered(call)}) AS BIGINT)`,

  [`First(${PREDICATE}): T`]: (call) => `usql.first(${filtered(call)}, line)`,
  [`Last(${PREDICATE}): T`]: (call) => `usql.last(${filtered(call)}, line)`,
  [`Single(${PREDICATE}): T`]: (call) => `usql.first(usql.at_most_one(${filtered(call)}, line), line)`,
  'ElementAt(int index): T': 'usql.item_at(this, index, line)',
  [`FirstOrDefault(${PREDICATE}): T?`]: (call) => orDefault(`get(${filtered(call)}, 0)`, itemOf(call)),
  [`LastOrDefault(${PREDICATE}): T?`]: (call) => orDefault(`try_element_at(${filtered(call)}, -1)`, itemOf(call)),
  [`SingleOrDefault(${PREDICATE}): T?`]: (call) =>
    orDefault(`get(usql.at_most_one(${filtered(call)}, line), 0)`, itemOf(call)),
  'ElementAtOrDefault(int index): T?': (call) => orDefault('get(this, index)', itemOf(call)),

  'Skip(int count): IEnumerable<T>': 'usql.skip(this, count)',
  'Take(int count): IEnumerable<T>': 'usql.take(this, count)',
  'SkipWhile(Func<T, bool> predicate): IEnumerable<T>': 'usql.skip(this, usql.leading(transform(this, predicate)))',
  'TakeWhile(Func<T, bool> predicate): IEnumerable<T>': 'usql.take(this, usql.leading(transform(this, predicate)))',
  'Reverse(): IEnumerable<T>': 'reverse(this)',
  'Distinct(): IEnumerable<T>': 'array_distinct(this)',
  'Concat(IEnumerable<T> second): IEnumerable<T>': 'concat(this, second)',
  ...forEach(['Union', 'Intersect', 'Except'], (name) => ({
    [`${name}(IEnumerable<T> second): IEnumerable<T>`]: (call) => {
      // These do not widen decimals of different precision to one type.
      const side = (items: string): string =>
        itemOf(call).name === 'decimal' ? `CAST(${items} AS ${sparkType(call.result)})` : items;
      return `array_${name.toLowerCase()}(${side('this')}, ${side('second')})`;
    },
  })),
  'OrderBy<K>(Func<T, K> keySelector, StringComparer comparer = default): IEnumerable<T>': sorting(false),
  'OrderByDescending<K>(Func<T, K> keySelector, StringComparer comparer = default): IEnumerable<T>': sorting(true),
  'GroupBy<K>(Func<T, K> keySelector): IEnumerable<IGrouping<K, T>>':
    'usql.group_by(this, transform(this, keySelector))',
  'GroupBy<K, E>(Func<T, K> keySelector, Func<T, E> elementSelector): IEnumerable<IGrouping<K, E>>':
    'usql.group_by(transform(this, elementSelector), transform(this, keySelector))',
  'ToDictionary<K, V>(Func<T, K> keySelector, Func<T, V> elementSelector): Dictionary<K, V>':
    "usql.to_map(zip_with(transform(this, keySelector), transform(this, elementSelector), (key, value) -> named_struct('key', key, 'value', value)), line)",

  ...forEach(
    [
      ['()', 'T'],
      ['<R>(Func<T, R> selector)', 'R'],
    ],
    ([parameters, result]) => ({
      [`Sum${parameters}: ${result}`]: (call) => {
        const [items, of] = selected(call);
        return {
          spark: sum(items, of),
          type: isInteger(of) && of.name !== 'long' ? nullable(type('int'), of.nullable) : of,
        };
      },
      [`Average${parameters}: double`]: average,
      [`Min${parameters}: ${result}`]: extreme('min'),
      [`Max${parameters}: ${result}`]: extreme('max'),
    }),
  ),
  'Aggregate(Func<T?, T, T> func): T?': (call) =>
    `aggregate(usql.skip(this, 1), CAST(usql.first(this, line) AS ${sparkType(plain(call.result))}), ${folding(call)})`,
  'Aggregate<A>(A seed, Func<A?, T, A> func): A?': (call) =>
    `aggregate(this, CAST(seed AS ${sparkType(call.result)}), ${folding(call)})`,
};

const listRows = (length: string): Rows => ({
  [`${length}: int`]: 'size(this)',
  'this[int index]: T': 'usql.item_at(this, index, line)',
});

const copy: Rows = { 'new(IEnumerable<T> source)': 'source' };

export const SEQUENCES: Tables = {
  'IEnumerable<T>': ENUMERABLE,
  Enumerable: {
    'static Range(int start, int count): IEnumerable<int>': 'usql.range(start, count, line)',
    'static Repeat<T>(T element, int count): IEnumerable<T>':
      'array_repeat(element, usql.within(count, 0, 2147483648, line))',
    'static Empty<T>(): IEnumerable<T>': (call) => `CAST(array() AS ${sparkType(call.result)})`,
  },
  'T[]': listRows('Length'),
  'List<T>': {
    ...listRows('Count'),
    ...copy,
    'IndexOf(T item): int': 'CAST(array_position(transform(this, other -> other <=> item), TRUE) AS INT) - 1',
  },
  'HashSet<T>': { 'Count: int': 'size(this)', 'new(IEnumerable<T> source)': 'array_distinct(source)' },
  'SQL.ARRAY<T>': {
    ...listRows('Count'),
    ...copy,
    'static Create<T>(IEnumerable<T> source): SQL.ARRAY<T>': 'source',
    'static Append<T>(SQL.ARRAY<T> source, IEnumerable<T> items): SQL.ARRAY<T>': 'concat(source, items)',
  },
  'IGrouping<K, T>': { 'Key: K': 'this.key' },
};
