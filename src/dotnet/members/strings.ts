import { Obstacle } from '../../source/findings.js';
import { literalPattern, literalClass } from '../formats/regex.js';
import { type Call, type Rows, type Tables, type Translation, constant, forEach, quote } from '../member.js';
import { argumentOf } from '../types.js';

/** StringComparison counts up from the cultures to Ordinal, and its odd values ignore case. */
const ORDINAL = 4;

const isOrdinal = (call: Call): boolean =>
  call.has('comparisonType') && Number(call.constant('comparisonType')) >= ORDINAL;

const ignoresCase = (call: Call): boolean =>
  call.has('comparisonType') && Number(call.constant('comparisonType')) % 2 === 1;

/** A search, in capitals where case is to be ignored. .NET changes case one for one, so positions stay. */
const searching =
  (form: (text: string, value: string) => string, finding?: Translation['finding']) =>
  (call: Call): Translation => ({
    spark: ignoresCase(call) ? form('usql.to_upper(this)', 'usql.to_upper(value)') : form('this', 'value'),
    finding: call.typeOf('value').name === 'string' && !isOrdinal(call) ? 'culture-search' : finding,
  });

function equality(a: string, b: string) {
  return (call: Call): string => (ignoresCase(call) ? `usql.to_upper(${a}) <=> usql.to_upper(${b})` : `${a} <=> ${b}`);
}

function comparison(a: string, b: string) {
  return (call: Call): Translation => {
    const anyCase = ignoresCase(call) || (call.has('ignoreCase') && call.constant('ignoreCase') === true);
    const sides = anyCase ? `usql.to_upper(${a}), usql.to_upper(${b})` : `${a}, ${b}`;
    return isOrdinal(call)
      ? { spark: `usql.compare_ordinal(${sides})` }
      : { spark: `usql.compare_text(${sides})`, finding: 'culture-order' };
  };
}

/** No characters means white space. */
const trimming = (name: string, form: (characters: string) => string) => (call: Call) => {
  const characters = call.tryConstant('trimChars');
  if (characters === null || (Array.isArray(characters) && characters.length === 0)) return `usql.${name}(this)`;
  return form(
    Array.isArray(characters) ? quote(characters.join('')) : "usql.or_white_space(array_join(trimChars, ''))",
  );
};

function separatorPattern(call: Call): string {
  const separators = call.tryConstant('separator');
  if (separators === undefined) return 'usql.any_of(separator)';
  const texts = (Array.isArray(separators) ? separators : []).filter(Boolean).map(String);
  if (texts.length === 0) return quote('(?U)\\s');
  return quote(
    texts.length > 1 && texts.every((text) => text.length === 1)
      ? literalClass(texts.join(''))
      : texts.map(literalPattern).join('|'),
  );
}

function split(call: Call): string {
  const dropsEmpty = call.has('options') && call.constant('options') === 1n;
  const limit = call.has('count') ? Number(call.constant('count')) : undefined;
  if (limit !== undefined && (dropsEmpty || limit < 1))
    throw new Obstacle('not-supported', 'Split with this count has no Spark form.');
  const pieces = `split(this, ${separatorPattern(call)}${limit === undefined ? '' : `, ${limit}`})`;
  return dropsEmpty ? `array_remove(${pieces}, '')` : pieces;
}

const holdsNulls = (call: Call, name: string): boolean => argumentOf(call.typeOf(name)).nullable;

function join(call: Call): string {
  const separator = call.typeOf('separator').nullable ? "coalesce(separator, '')" : 'separator';
  return holdsNulls(call, 'values') ? `array_join(values, ${separator}, '')` : `array_join(values, ${separator})`;
}

const replacement = (call: Call): string => {
  const newValue = call.typeOf('newValue').nullable ? "coalesce(newValue, '')" : 'newValue';
  return call.tryConstant('oldValue')
    ? `replace(this, oldValue, ${newValue})`
    : `usql.replace(this, oldValue, ${newValue}, line)`;
};

const CASES: Rows = forEach(
  [
    ['Upper', 'to_upper'],
    ['Lower', 'to_lower'],
  ] as const,
  ([name, helper]) => ({
    [`To${name}(): string`]: { spark: `usql.${helper}(this)`, finding: 'simple-case' },
    [`To${name}Invariant(): string`]: `usql.${helper}_invariant(this)`,
    [`To${name}(CultureInfo culture): string`]: (call) =>
      `usql.${helper}${call.constant('culture') === '' ? '_invariant' : ''}(this)`,
  }),
);

const SEARCHES: Rows = forEach(
  ['char value', 'string value', 'string value, StringComparison comparisonType'],
  (parameters) => ({
    [`IndexOf(${parameters}): int`]: searching((text, value) => `usql.index_of(${text}, ${value})`, 'utf16-positions'),
    [`LastIndexOf(${parameters}): int`]: searching(
      (text, value) => `usql.last_index_of(${text}, ${value})`,
      'utf16-positions',
    ),
    [`IndexOf(${parameters.replace('value', 'value, int startIndex')}): int`]: searching(
      (text, value) => `usql.index_from(${text}, ${value}, startIndex, line)`,
    ),
    [`LastIndexOf(${parameters.replace('value', 'value, int startIndex')}): int`]: searching(
      (text, value) =>
        `usql.last_${parameters.startsWith('char') ? 'char' : 'index'}_from(${text}, ${value}, startIndex, line)`,
    ),
  }),
);

export const STRINGS: Tables = {
  string: {
    'static Empty: string': constant(''),
    'new(char c, int count)': 'usql.repeat(c, count, line)',
    'new(char[]? value)': "coalesce(array_join(value, ''), '')",
    'Length: int': { spark: 'usql.length(this)', fold: (call) => BigInt(String(call.constant('this')).length) },
    'this[int index]: char': 'usql.substring(this, index, 1, line)',
    'ToString(CultureInfo? provider = default): string': { spark: 'this', fold: (call) => call.constant('this') },
    'ToCharArray(): char[]': { spark: 'usql.chars(this)', fold: (call) => [...String(call.constant('this'))] },
    'ToCharArray(int startIndex, int length): char[]': 'usql.chars(usql.substring(this, startIndex, length, line))',
    'static IsNullOrEmpty(string? value): bool': (call) =>
      call.typeOf('value').nullable ? "coalesce(value, '') = ''" : "value = ''",
    'static IsNullOrWhiteSpace(string? value): bool': 'usql.is_blank(value)',

    'Substring(int startIndex): string': {
      spark: 'usql.substring_from(this, startIndex, line)',
      finding: 'utf16-positions',
    },
    'Substring(int startIndex, int length): string': {
      spark: 'usql.substring(this, startIndex, length, line)',
      finding: 'utf16-positions',
    },
    'Remove(int startIndex): string': 'usql.remove_from(this, startIndex, line)',
    'Remove(int startIndex, int count): string': "usql.splice(this, startIndex, count, '', line)",
    'Insert(int startIndex, string value): string': 'usql.splice(this, startIndex, 0, value, line)',
    'Replace(char oldChar, char newChar): string': 'replace(this, oldChar, newChar)',
    'Replace(string oldValue, string? newValue): string': replacement,
    'Trim(params char[]? trimChars): string': trimming('trim', (characters) => `btrim(this, ${characters})`),
    'TrimStart(params char[]? trimChars): string': trimming(
      'trim_start',
      (characters) => `usql.trim_start(this, ${characters})`,
    ),
    'TrimEnd(params char[]? trimChars): string': trimming(
      'trim_end',
      (characters) => `usql.trim_end(this, ${characters})`,
    ),
    ...forEach(['Left', 'Right'], (side) => ({
      [`Pad${side}(int totalWidth): string`]: `usql.pad_${side.toLowerCase()}(this, totalWidth, ' ', line)`,
      [`Pad${side}(int totalWidth, char paddingChar): string`]: `usql.pad_${side.toLowerCase()}(this, totalWidth, paddingChar, line)`,
    })),
    ...CASES,
    'Normalize(): string': { spark: "udf.normalize(this, 'NFC')", finding: 'python-udf' },
    'Normalize(NormalizationForm normalizationForm): string': {
      spark: (call) =>
        `udf.normalize(this, 'NF${{ 1: 'C', 2: 'D', 5: 'KC', 6: 'KD' }[Number(call.constant('normalizationForm'))] ?? 'C'}')`,
      finding: 'python-udf',
    },

    'Contains(string value): bool': 'contains(this, value)',
    'Contains(char value): bool': 'contains(this, value)',
    'StartsWith(string value, StringComparison comparisonType = default): bool': searching(
      (text, value) => `startswith(${text}, ${value})`,
    ),
    'EndsWith(string value, StringComparison comparisonType = default): bool': searching(
      (text, value) => `endswith(${text}, ${value})`,
    ),
    ...SEARCHES,
    ...forEach(['char', 'string'], (sought) => ({
      [`IndexOf(${sought} value, int startIndex, int count): int`]: searching(
        (text, value) =>
          `usql.index_from(usql.substring(${text}, 0, startIndex + count, line), ${value}, startIndex, line)`,
      ),
    })),
    'IndexOfAny(char[] anyOf): int': 'usql.index_of_any(this, anyOf)',
    'LastIndexOfAny(char[] anyOf): int': 'coalesce(array_max(transform(anyOf, c -> usql.last_index_of(this, c))), -1)',

    'Equals(string? value, StringComparison comparisonType = default): bool': equality('this', 'value'),
    'static Equals(string? a, string? b, StringComparison comparisonType = default): bool': equality('a', 'b'),
    'CompareTo(string? strB): int': comparison('this', 'strB'),
    'static Compare(string? strA, string? strB, StringComparison comparisonType = default): int': comparison(
      'strA',
      'strB',
    ),
    'static Compare(string? strA, string? strB, bool ignoreCase): int': comparison('strA', 'strB'),
    'static CompareOrdinal(string? strA, string? strB): int': 'usql.compare_ordinal(strA, strB)',

    'Split(params char[]? separator): string[]': split,
    'Split(char[]? separator, int count, StringSplitOptions options = default): string[]': split,
    'Split(char[]? separator, StringSplitOptions options): string[]': split,
    'Split(string[]? separator, StringSplitOptions options): string[]': split,
    'Split(string[]? separator, int count, StringSplitOptions options): string[]': split,
    'static Join(string? separator, params string?[] values): string': join,
    'static Join(string? separator, IEnumerable<object> values): string': join,
    // .NET Framework gives up when the first object is null.
    'static Join(string? separator, params object[] values): string': (call) =>
      holdsNulls(call, 'values')
        ? { spark: `CASE WHEN get(values, 0) IS NULL THEN '' ELSE ${join(call)} END`, finding: 'join-null-first' }
        : join(call),
    'static Concat(IEnumerable<object> values): string': "array_join(values, '')",
    'static Concat(params object[] values): string': "array_join(values, '')",
  },
  StringComparer: {
    'static Ordinal: StringComparer': constant('ordinal'),
    'static OrdinalIgnoreCase: StringComparer': constant('upper'),
    'static InvariantCultureIgnoreCase: StringComparer': constant('culture-upper'),
    'static CurrentCultureIgnoreCase: StringComparer': constant('culture-upper'),
  },
  Environment: { 'static NewLine: string': constant('\r\n') },
};
