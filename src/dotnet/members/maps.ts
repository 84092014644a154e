import type { Call, Rows, Tables } from '../member.js';

const keyOf = (call: Call): string => (call.typeOf('key').nullable ? 'usql.not_null(key, line)' : 'key');

const COMMON: Rows = {
  'Count: int': 'size(this)',
  'ContainsKey(K key): bool': (call) => `map_contains_key(this, ${keyOf(call)})`,
};

export const MAPS: Tables = {
  // A SQL.MAP lists its entries in the order of their keys.
  'SQL.MAP<K, V>': {
    ...COMMON,
    'new(IEnumerable<KeyValuePair<K, V>> source)': 'usql.to_map(source, line)',
    'static Create<K, V>(IEnumerable<KeyValuePair<K, V>> source): SQL.MAP<K, V>': 'usql.to_map(source, line)',
    'static Update<K, V>(SQL.MAP<K, V> source, SQL.MAP<K, V> changes): SQL.MAP<K, V>': {
      spark: 'map_concat(map_filter(source, (key, value) -> NOT map_contains_key(changes, key)), changes)',
      finding: 'map-update',
    },
    'this[K key]: V?': (call) => ({
      spark: `element_at(this, ${keyOf(call)})`,
      type: { ...call.result, nullable: true },
    }),
    'Keys: SQL.ARRAY<K>': 'sort_array(map_keys(this))',
    'Values: SQL.ARRAY<V>': 'usql.order_by(map_values(this), map_keys(this))',
  },
  'Dictionary<K, V>': {
    ...COMMON,
    'this[K key]: V':
      "usql.guard(NOT map_contains_key(this, key), 'KeyNotFoundException: the key is not in the dictionary', element_at(this, key), line)",
    'Keys: List<K>': 'map_keys(this)',
    'Values: List<V>': 'map_values(this)',
  },
  'KeyValuePair<K, V>': {
    'new(K key, V value)': "named_struct('key', key, 'value', value)",
    'Key: K': 'this.key',
    'Value: V': 'this.value',
  },
};
