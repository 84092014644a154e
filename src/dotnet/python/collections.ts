// Arrays, lists, dictionaries, sets and tuples.
import { type Call, type Rows, type Tables, forEach, inPython } from '../member.js';
import { isBytes } from '../types.js';
import { all, flagged, ordering } from './forms.js';
import { orDefault } from './linq.js';

const COUNT = all('Count: int', 'len(this)');
const PAIRS = 'IEnumerable<KeyValuePair<K, V>>';
const copied = (call: Call): string => (isBytes(call.result) ? 'bytearray(this)' : 'list(this)');

/** The members that List has as its own, and Array as static. `head` declares the array, and `list` names it. */
const searchRows = (mark: string, item: string, head: string, list: string, many: string): Rows => {
  const [generic, match] = [mark && '<E>', `Predicate<${item}> match`];
  const row = (name: string, parameters: string, result: string): string =>
    `${mark}${name}${generic}(${[head, parameters].filter(Boolean).join(', ')}): ${result}`;
  const keep = (items: string) => (call: Call) => (isBytes(call.result) ? `bytearray(${items})` : `list(${items})`);
  const comparer = `IComparer<${item}>? comparer`;
  return inPython({
    [row('IndexOf', `${item} item, int index = default, int count = default`, 'int')]:
      `net.List.index_of(${list}, item, index, count)`,
    [row('LastIndexOf', `${item} item`, 'int')]: `net.List.last_index_of(${list}, item)`,
    [row('Exists', match, 'bool')]: `net.linq.any(${list}, match)`,
    [row('TrueForAll', match, 'bool')]: `net.linq.all(${list}, match)`,
    [row('Find', match, `${item}?`)]: orDefault(`net.linq.first_or_default(${list}, match`, item),
    [row('FindLast', match, `${item}?`)]: orDefault(`net.List.find_last(${list}, match`, item),
    [row('FindAll', match, many.replace('_', item))]: keep(`filter(match, ${list})`),
    [row('FindIndex', match, 'int')]: `net.List.find_index(${list}, match)`,
    [row('FindIndex', `int startIndex, ${match}`, 'int')]: `net.List.find_index(${list}, match, startIndex)`,
    [row('FindLastIndex', match, 'int')]: `net.List.find_last_index(${list}, match)`,
    [row('ConvertAll', `Converter<${item}, R> converter`, many.replace('_', 'R')).replace(
      /(<E>)?\(/,
      mark ? '<E, R>(' : '<R>(',
    )]: keep(`map(converter, ${list})`),
    [row('ForEach', `Action<${item}> action`, 'void')]: `net.List.for_each(${list}, action)`,
    [row('Reverse', '', 'void')]: `${list}.reverse()`,
    [row('Reverse', 'int index, int count', 'void')]: `net.List.reverse(${list}, index, count)`,
    [row('Sort', `${comparer} = default`, 'void')]: ordering(item, `net.List.sort(${list}, comparer=comparer)`),
    [row('Sort', `Comparison<${item}> comparison`, 'void')]: `net.List.sort(${list}, comparison)`,
    [row('Sort', `int index, int count, ${comparer} = default`, 'void')]: ordering(
      item,
      `net.List.sort(${list}, index=index, count=count, comparer=comparer)`,
    ),
    [row('BinarySearch', `${item} item, ${comparer} = default`, 'int')]: ordering(
      item,
      `net.List.binary_search(${list}, item, comparer=comparer)`,
    ),
  });
};

const INDEXER: Rows = {
  'this[int index]: T': { python: 'net.List.get(this, index)', set: 'net.List.set(this, index, value)' },
};

const hashed = (name: string, source: string, key: string): Rows =>
  inPython({
    [`new(IEqualityComparer<${key}>? comparer = default)`]: `net.${name}(comparer=comparer)`,
    [`new(int capacity, IEqualityComparer<${key}>? comparer = default)`]: `net.${name}(comparer=comparer)`,
    [`new(${source} source, IEqualityComparer<${key}>? comparer = default)`]: `net.${name}(source, comparer)`,
  });

const sorted = (name: string, source: string, key: string): Rows =>
  inPython({
    [`new(IComparer<${key}>? comparer = default)`]: ordering(key, `net.${name}(comparer=comparer)`),
    [`new(${source} source, IComparer<${key}>? comparer = default)`]: ordering(
      key,
      `net.${name}(source, comparer=comparer)`,
    ),
  });

const line = (name: string, members: string): Rows => ({
  ...all(`new(IEnumerable<T> collection = default); Peek(): T; Clear(): void; ${members}`),
  ...all('new(int capacity)', `net.${name}()`),
});

const concurrent = (name: string, taking: string): Rows =>
  inPython({
    'new(IEnumerable<T> collection = default)': `net.${name}(collection)`,
    'IsEmpty: bool': 'len(this) == 0',
    'TryPeek(out T result): bool': orDefault('this.try_peek(result'),
    [`${taking}(out T result): bool`]: orDefault('this.try_take(result'),
  });

const NODE = 'LinkedListNode<T>';
const TUPLES = [...'ABCDEFG'].map((_, at, letters) => letters.slice(0, at + 1));
const itemsOf = (letters: readonly string[]): string => letters.map((of, at) => `${of} item${at + 1}`).join(', ');

export const COLLECTIONS: Tables = {
  'T[]': {
    ...searchRows('static ', 'E', 'E[] array', 'array', '_[]'),
    ...all('Length: int; LongLength: long', 'len(this)'),
    'this[int index]: T { set }': { python: 'this[net.index(index)]' },
    ...inPython({
      'Rank: int': '1',
      'GetLength(int dimension): int': 'net.List.length_of(this, dimension)',
      'GetUpperBound(int dimension): int': 'net.List.length_of(this, dimension) - 1',
      'GetLowerBound(int dimension): int': 'min(0, net.List.length_of(this, dimension))',
      'GetValue(int index): object?': 'net.box(this[net.index(index)], {T})',
      'Clone(): object': 'this[:]',
      'static Empty<E>(): E[]': (call) => (isBytes(call.result) ? 'bytearray()' : '[]'),
      'static AsReadOnly<E>(E[] array): ReadOnlyCollection<E>': 'array',
      'static Copy<E>(E[] source, E[] destination, long length): void':
        'net.List.copy(source, 0, destination, 0, length)',
      'static Copy<E>(E[] source, long sourceIndex, E[] destination, long destinationIndex, long length): void':
        'net.List.copy(source, sourceIndex, destination, destinationIndex, length)',
      'static Clear<E>(E[] array, int index, int length): void': 'net.List.fill(array, index, length, default(E))',
      'static Resize<E>(ref E[] array, int newSize): void': (call) =>
        `net.List.resize(array, newSize, ${call.typeOf('E').name === 'byte' ? 'bytearray()' : '[]'}, default(E))`,
      'static Sort<E, F>(E[] keys, F[] items, IComparer<E>? comparer = default): void': ordering(
        'E',
        'net.List.sort_pairs(keys, items, comparer=comparer)',
      ),
    }),
  },
  Buffer: all(
    'static BlockCopy(byte[] src, int srcOffset, byte[] dst, int dstOffset, int count): void',
    'net.List.copy(src, srcOffset, dst, dstOffset, count)',
  ),
  'IReadOnlyCollection<T>': COUNT,
  'IReadOnlyList<T>': all('this[int index]: T', 'net.List.get(this, index)'),
  'ICollection<T>': {
    ...COUNT,
    ...all('Add(T item): void; Remove(T item): bool; CopyTo(T[] array, int arrayIndex = default): void'),
    ...all('Clear(): void', 'this.clear()'),
  },
  'IList<T>': {
    ...INDEXER,
    ...all('IndexOf(T item): int; Insert(int index, T item): void; RemoveAt(int index): void'),
  },
  'List<T>': {
    ...INDEXER,
    ...searchRows('', 'T', '', 'this', 'List<_>'),
    ...all('new(); new(int capacity)', '[]'),
    ...all(`AddRange(IEnumerable<T> collection): void; InsertRange(int index, IEnumerable<T> collection): void
      RemoveRange(int index, int count): void; RemoveAll(Predicate<T> match): int
      GetRange(int index, int count): List<T>`),
    ...inPython({
      'new(IEnumerable<T> collection)': 'net.linq.to_list(collection)',
      'Add(T item): void': 'this.append(item)',
      'ToArray(): T[]': copied,
      'AsReadOnly(): ReadOnlyCollection<T>': 'this',
      'TrimExcess(): void': 'net.not_null(this)',
      'CopyTo(int index, T[] array, int arrayIndex, int count): void':
        'net.List.copy(this, index, array, arrayIndex, count)',
    }),
  },
  'ReadOnlyCollection<T>': all('new(IList<T> items)', 'items'),
  BitArray: {
    ...all('Length: int; Count: int', 'len(this)'),
    'this[int index]: bool': INDEXER['this[int index]: T'] ?? {},
    ...inPython({
      'new(int length)': '[False] * net.size(length)',
      'new(int length, bool defaultValue)': '[defaultValue] * net.size(length)',
      'new(bool[] values)': 'list(values)',
      'Get(int index): bool': 'net.List.get(this, index)',
      'Set(int index, bool value): void': 'net.List.set(this, index, value)',
    }),
  },
  'SQL.ARRAY<T>': inPython({
    'new(IEnumerable<T> source = default)': 'net.SqlArray(source)',
    'static Create<E>(IEnumerable<E> source): SQL.ARRAY<E>': 'net.SqlArray(source)',
    'static Append<E>(SQL.ARRAY<E> source, IEnumerable<E> items): SQL.ARRAY<E>': 'net.SqlArray([*source, *items])',
    'Add(T item): void': 'this.append(item)',
  }),

  'IReadOnlyDictionary<K, V>': {
    ...all('this[K key]: V; ContainsKey(K key): bool; Keys: IEnumerable<K>; Values: IEnumerable<V>'),
    ...all('TryGetValue(K key, out V value): bool', orDefault('this.try_get_value(key, value', 'V')),
  },
  'IDictionary<K, V>': all(`this[K key]: V { set }; Add(K key, V value): void; Remove(K key): bool
    ContainsValue(V value): bool; Keys: ICollection<K>; Values: ICollection<V>`),
  'Dictionary<K, V>': hashed('Dictionary', PAIRS, 'K'),
  'SortedDictionary<K, V>': sorted('SortedDictionary', PAIRS, 'K'),
  'SortedList<K, V>': {
    ...sorted('SortedList', PAIRS, 'K'),
    ...all('Keys: IList<K>; Values: IList<V>; IndexOfKey(K key): int'),
    ...all('RemoveAt(int index): void', 'this.remove(net.List.get(this.keys, index))'),
  },
  'ConcurrentDictionary<K, V>': {
    ...all(
      'new(IEqualityComparer<K>? comparer = default)',
      flagged('hash-order', 'net.ConcurrentDictionary(comparer=comparer)'),
    ),
    ...all('TryAdd(K key, V value): bool'),
    ...forEach(['V', 'Func<K, V>'], (added) =>
      all(`GetOrAdd(K key, ${added} value): V; AddOrUpdate(K key, ${added} value, Func<K, V, V> update): V`),
    ),
    ...all('TryRemove(K key, out V value): bool', orDefault('this.try_remove(key, value', 'V')),
    ...all('IsEmpty: bool', 'len(this) == 0'),
  },
  'ReadOnlyDictionary<K, V>': all('new(IDictionary<K, V> dictionary)', 'dictionary'),
  Hashtable: {
    ...all('new(); new(int capacity)', flagged('hash-order', 'net.Hashtable()')),
    ...all('Contains(object key): bool', 'this.contains_key(key)'),
  },
  'SQL.MAP<K, V>': {
    ...all(`new(${PAIRS} source = default); this[K key]: V?; Keys: SQL.ARRAY<K>; Values: SQL.ARRAY<V>`),
    ...all('static Create<A, B>(IEnumerable<KeyValuePair<A, B>> source): SQL.MAP<A, B>', 'net.SqlMap(source)'),
    ...all(
      'static Update<A, B>(SQL.MAP<A, B> source, SQL.MAP<A, B> changes): SQL.MAP<A, B>',
      flagged('map-update', 'source.updated(changes)'),
    ),
  },
  'KeyValuePair<K, V>': {
    ...all('new(K key, V value); Key: K; Value: V'),
    ...inPython({
      'new()': 'net.KeyValuePair(default(K), default(V))',
      'ToString(): string': 'str(net.KeyValuePair(net.box(this.key, {K}), net.box(this.value, {V})))',
    }),
  },
  NameValueCollection: {
    ...COUNT,
    ...all(`new(); Add(string? name, string? value): void; Remove(string? name): void
      this[string? name]: string? { set }; this[int index]: string?; GetValues(string? name): string[]?`),
    ...all('Get(string? name): string?; Get(int name): string?', 'this[name]'),
    ...all('AllKeys: string?[]; Keys: IReadOnlyList<string?>', 'list(this)'),
    ...all('GetKey(int index): string?', 'net.List.get(list(this), index)'),
  },

  'ISet<T>': all(`Add(T item): bool; Contains(T item): bool; Remove(T item): bool; RemoveWhere(Predicate<T> match): int
    ${'Union Intersect Except SymmetricExcept'.replace(/\w+/g, '$&With(IEnumerable<T> other): void;')}
    ${'IsSubsetOf IsSupersetOf IsProperSubsetOf IsProperSupersetOf Overlaps SetEquals'.replace(/\w+/g, '$&(IEnumerable<T> other): bool;')}`),
  'HashSet<T>': hashed('HashSet', 'IEnumerable<T>', 'T'),
  'SortedSet<T>': {
    ...sorted('SortedSet', 'IEnumerable<T>', 'T'),
    ...inPython({ 'Min: T?': 'this.at_end(0, default(T))', 'Max: T?': 'this.at_end(-1, default(T))' }),
  },
  'Queue<T>': line('Queue', 'Enqueue(T item): void; Dequeue(): T'),
  'Stack<T>': line('Stack', 'Push(T item): void; Pop(): T'),
  'ConcurrentQueue<T>': { ...concurrent('Queue', 'TryDequeue'), ...all('Enqueue(T item): void') },
  'ConcurrentBag<T>': { ...concurrent('Stack', 'TryTake'), ...all('Add(T item): void', 'this.push(item)') },
  'LinkedList<T>': {
    ...all(`new(IEnumerable<T> collection = default); First: ${NODE}?; Last: ${NODE}?; Find(T value): ${NODE}?
      RemoveFirst(): void; RemoveLast(): void`),
    ...all(`Remove(${NODE} node): void`, 'this.remove_node(node)'),
    ...forEach(['T', NODE], (added) =>
      all(`AddFirst(${added} value): ${NODE}; AddLast(${added} value): ${NODE}
        AddBefore(${NODE} node, ${added} value): ${NODE}; AddAfter(${NODE} node, ${added} value): ${NODE}`),
    ),
  },
  [NODE]: all(`new(T value); Value: T { set }; Next: ${NODE}?; Previous: ${NODE}?`),

  Tuple: forEach(TUPLES, (letters) =>
    all(
      `static Create<${letters.join(', ')}>(${itemsOf(letters)}): Tuple<${letters.join(', ')}>`,
      `net.Tuple(${letters.map((_, at) => `item${at + 1}`).join(', ')})`,
    ),
  ),
  ...Object.fromEntries(
    TUPLES.map((letters) => [
      `Tuple<${letters.join(', ')}>`,
      all(`new(${itemsOf(letters)}); ${letters.map((of, at) => `Item${at + 1}: ${of}`).join(';')}`),
    ]),
  ),
};
