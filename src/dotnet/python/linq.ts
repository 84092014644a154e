// System.Linq.Enumerable.
import { type Call, type Rows, type Tables, forEach, inPython } from '../member.js';
import { isBytes, isValueType } from '../types.js';
import { all, ordering } from './forms.js';

const PREDICATE = 'Func<T, bool> predicate = default';
const EQUALITY = (of: string): string => `IEqualityComparer<${of}>? comparer = default`;
const KEY = 'Func<T, K> keySelector';
const ELEMENT = 'Func<T, E> elementSelector';

/** Passes `default(T)` unless it is null. */
export const orDefault =
  (start: string, of = 'T') =>
  (call: Call): string =>
    call.typeOf(of).nullable && isValueType(call.typeOf(of)) ? `${start})` : `${start}, default=default(${of}))`;

const sorts = (name: string, start: string): Rows =>
  forEach(['', 'Descending'], (order) =>
    all(
      `${name}${order}<K>(${KEY}, IComparer<K>? comparer = default): IOrderedEnumerable<T>`,
      ordering('K', `${start}keySelector, comparer=comparer${order && ', descending=True'})`),
    ),
  );

const extreme = (name: string, of: string, selector: string) => (call: Call) => {
  const canBeNull = call.typeOf(of).nullable || !isValueType(call.typeOf(of));
  return ordering(of, `net.linq.${name}(this${selector}, comparer=comparer${canBeNull ? ', default=None' : ''})`)(call);
};

const SUMMED = ['int', 'long', 'float', 'double', 'decimal'].flatMap((name) => [name, `${name}?`]);
const averageOf = (name: string): string => name.replace(/int|long/, 'double');

const ENUMERABLE: Rows = {
  ...all(`Select<R>(Func<T, R> selector): IEnumerable<R>; Where(Func<T, bool> predicate): IEnumerable<T>
    SelectMany<R>(Func<T, IEnumerable<R>> selector): IEnumerable<R>
    SelectMany<C, R>(Func<T, IEnumerable<C>> collectionSelector, Func<T, C, R> resultSelector): IEnumerable<R>
    Zip<S, R>(IEnumerable<S> second, Func<T, S, R> resultSelector): IEnumerable<R>
    Skip(int count): IEnumerable<T>; SkipWhile(Func<T, bool> predicate): IEnumerable<T>
    Take(int count): IEnumerable<T>; TakeWhile(Func<T, bool> predicate): IEnumerable<T>
    Reverse(): IEnumerable<T>; Concat(IEnumerable<T> second): IEnumerable<T>
    DefaultIfEmpty(T defaultValue): IEnumerable<T>; Distinct(${EQUALITY('T')}): IEnumerable<T>
    ${'Union Intersect Except'.replace(/\w+/g, `$&(IEnumerable<T> second, ${EQUALITY('T')}): IEnumerable<T>;`)}
    Any(${PREDICATE}): bool; All(Func<T, bool> predicate): bool; Count(${PREDICATE}): int
    Contains(T value, ${EQUALITY('T')}): bool; SequenceEqual(IEnumerable<T> second, ${EQUALITY('T')}): bool
    First(${PREDICATE}): T; Last(${PREDICATE}): T; Single(${PREDICATE}): T; ElementAt(int index): T
    ToList(): List<T>; Aggregate(Func<T, T, T> func): T`),
  ...forEach(['First', 'Last', 'Single'], (name) =>
    all(`${name}OrDefault(${PREDICATE}): T?`, orDefault(`net.linq.${name.toLowerCase()}_or_default(this, predicate`)),
  ),
  ...forEach(Object.entries({ Where: 'where', SkipWhile: 'skip_while', TakeWhile: 'take_while' }), ([name, python]) =>
    all(`${name}(Func<T, int, bool> predicate): IEnumerable<T>`, `net.linq.${python}_indexed(this, predicate)`),
  ),
  ...sorts('OrderBy', 'net.linq.order_by(this, '),
  ...forEach(['Min', 'Max'], (name) =>
    inPython({
      [`${name}(): T`]: extreme(name.toLowerCase(), 'T', ''),
      [`${name}<R>(Func<T, R> selector): R`]: extreme(name.toLowerCase(), 'R', ', selector'),
    }),
  ),
  ...forEach(SUMMED, (name) =>
    inPython({
      [`Sum(Func<T, ${name}> selector): ${name}`]: `net.linq.sum(this, "${name}", selector)`,
      [`Average(Func<T, ${name}> selector): ${averageOf(name)}`]: `net.linq.average(this, "${name}", selector)`,
    }),
  ),
  ...forEach(
    [
      ['K', '', 'T'],
      ['K, E', `${ELEMENT}, `, 'E'],
    ],
    ([parameters, element, item]) => {
      const [head, args] = [`(${KEY}, ${element}`, `(this, keySelector${element && ', elementSelector'}`];
      return inPython({
        [`GroupBy<${parameters}>${head}${EQUALITY('K')}): IEnumerable<IGrouping<K, ${item}>>`]: `net.linq.group_by${args}, comparer=comparer)`,
        [`GroupBy<${parameters}, R>${head}Func<K, IEnumerable<${item}>, R> resultSelector, ${EQUALITY('K')}): IEnumerable<R>`]: `net.linq.group_by${args}, result=resultSelector, comparer=comparer)`,
        [`ToLookup<${parameters}>${head}${EQUALITY('K')}): ILookup<K, ${item}>`]: `net.Lookup${args}, comparer=comparer)`,
        [`ToDictionary<${parameters}>${head}${EQUALITY('K')}): Dictionary<K, ${item}>`]: `net.linq.to_dictionary${args}, comparer=comparer)`,
      });
    },
  ),
  ...forEach(Object.entries({ Join: 'I', GroupJoin: 'IEnumerable<I>' }), ([name, matched]) =>
    all(
      `${name}<I, K, R>(IEnumerable<I> inner, Func<T, K> outerKeySelector, Func<I, K> innerKeySelector, Func<T, ${matched}, R> resultSelector, ${EQUALITY('K')}): IEnumerable<R>`,
    ),
  ),
  ...forEach(Object.entries({ Cast: 'cast', OfType: 'of_type' }), ([name, python]) =>
    all(`${name}<R>(): IEnumerable<R>`, (call) =>
      isValueType(call.typeOf('T')) ? `net.linq.${python}(net.boxed(this, {T}), {R})` : `net.linq.${python}(this, {R})`,
    ),
  ),
  ...inPython({
    'virtual GetEnumerator(): IEnumerator<T>': 'net.Enumerator(this)',
    'Select<R>(Func<T, int, R> selector): IEnumerable<R>': 'net.linq.select_indexed(this, selector)',
    'SelectMany<R>(Func<T, int, IEnumerable<R>> selector): IEnumerable<R>':
      'net.linq.select_many_indexed(this, selector)',
    'SelectMany<C, R>(Func<T, int, IEnumerable<C>> collectionSelector, Func<T, C, R> resultSelector): IEnumerable<R>':
      'net.linq.select_many_indexed(this, collectionSelector, resultSelector)',
    'AsEnumerable(): IEnumerable<T>': 'this',
    'ToArray(): T[]': (call) => (isBytes(call.result) ? 'bytearray(net.linq.to_list(this))' : 'net.linq.to_list(this)'),
    [`ToHashSet(${EQUALITY('T')}): HashSet<T>`]: 'net.HashSet(this, comparer)',
    [`LongCount(${PREDICATE}): long`]: 'net.linq.count(this, predicate)',
    'Append(T element): IEnumerable<T>': 'net.linq.concat(this, [element])',
    'Prepend(T element): IEnumerable<T>': 'net.linq.concat([element], this)',
    'DefaultIfEmpty(): IEnumerable<T?>': 'net.linq.default_if_empty(this, default(T))',
    'ElementAtOrDefault(int index): T?': orDefault('net.linq.element_at_or_default(this, index'),
    'Aggregate<A>(A seed, Func<A, T, A> func): A': 'net.linq.aggregate(this, func, seed)',
    'Aggregate<A, R>(A seed, Func<A, T, A> func, Func<A, R> resultSelector): R':
      'net.linq.aggregate(this, func, seed, resultSelector)',
  }),
};

export const LINQ: Tables = {
  'IEnumerable<T>': ENUMERABLE,
  ...Object.fromEntries(
    SUMMED.map((name) => [
      `IEnumerable<${name}>`,
      inPython({
        [`Sum(): ${name}`]: `net.linq.sum(this, "${name}")`,
        [`Average(): ${averageOf(name)}`]: `net.linq.average(this, "${name}")`,
      }),
    ]),
  ),
  Enumerable: {
    ...all(
      'static Range(int start, int count): IEnumerable<int>; static Repeat<T>(T element, int count): IEnumerable<T>',
    ),
    ...all('static Empty<T>(): IEnumerable<T>', '[]'),
  },
  'IOrderedEnumerable<T>': sorts('ThenBy', 'this.then_by('),
  'IGrouping<K, T>': all('Key: K'),
  'ILookup<K, T>': { ...all('this[K key]: IEnumerable<T>; Contains(K key): bool'), ...all('Count: int', 'len(this)') },
  'IEnumerator<T>': all('Current: T; MoveNext(): bool; Reset(): void'),
};
