// Strings, characters, StringBuilder and cultures.
import { ENUMS } from '../enums.js';
import { type Call, type Rows, type Tables, forEach, inPython } from '../member.js';
import { PROVIDER, VALUE_ROWS, all, flagged, shown } from './forms.js';

/** StringComparison counts up from the cultures to Ordinal, and its odd values ignore case. */
const ORDINAL = 4;
const COMPARISON = 'StringComparison comparisonType';

const comparisonOf = (call: Call): number =>
  call.has('comparisonType') ? Number(call.tryConstant('comparisonType') ?? NaN) : 0;

/** `native` is Python's own way, which serves for a constant value where case counts. */
const searching =
  (form: string, native = form) =>
  (call: Call) => {
    const isPlain = comparisonOf(call) % 2 === 0 && !call.has('startIndex') && Boolean(call.tryConstant('value'));
    const isCultural = call.typeOf('value').name === 'string' && !(comparisonOf(call) >= ORDINAL);
    return { python: isPlain ? native : form, finding: isCultural ? ('culture-search' as const) : undefined };
  };

const comparing = (python: string) => (call: Call) =>
  comparisonOf(call) >= ORDINAL ? python : flagged('culture-order', python);

const SEARCHES = forEach(
  [
    ['IndexOf', 'index_of', 'find'],
    ['LastIndexOf', 'last_index_of', 'rfind'],
  ],
  ([name, own, native]) => ({
    ...forEach(['', ', int startIndex', ', int startIndex, int count'], (range) => {
      const start = `net.String.${own}(this, value${range.replaceAll('int ', '')}`;
      return inPython({
        [`${name}(char value${range}): int`]: range
          ? `${start.replace('last_index_of', '$&_any')})`
          : `this.${native}(value)`,
        [`${name}(string value${range}, ${COMPARISON} = default): int`]: searching(
          `${start}, comparison=comparisonType)`,
          `this.${native}(value)`,
        ),
      });
    }),
    ...all(`${name}Any(char[] anyOf, int startIndex = default, int count = default): int`),
  }),
);

/** Python's own split serves for one constant separator. */
function split(call: Call): string {
  const separators = call.tryConstant('separator');
  const [only, ...others] = Array.isArray(separators) ? (separators as unknown[]) : [];
  return typeof only === 'string' && /^[ -~\t\r\n]+$/.test(only) && others.length === 0
    ? `this.split(${JSON.stringify(only)})`
    : 'net.String.split(this, separator)';
}

/** The overloads that take a composite format. `form` gets the Python for the formatted text. */
export const formatting = (name: string, result: string, form: (text: string) => string): Rows =>
  inPython({ [`${name}(string format, params object[] args): ${result}`]: form('net.format(format, *args)') });

/** The overloads that take any value. Only those for which the type matters are boxed. */
export const writing = (head: string, result: string, form: (value: string) => string): Rows => ({
  ...forEach(['string?', 'char', 'long', 'object?'], (of) =>
    inPython({ [`${head}${of} value): ${result}`]: form('value') }),
  ),
  ...inPython({
    [`${head}char[]? value): ${result}`]: form('"".join(value or [])'),
    [`${head}char[] value, int index, int count): ${result}`]: form('"".join(net.part_of(value, index, count))'),
  }),
});

const CASES = (target: string, value: string, result: string): Rows =>
  forEach(['Upper', 'Lower'], (name) => {
    const [call, rest] = [`net.to_${name.toLowerCase()}(${value}`, target ? `${target}, ` : ''];
    const head = `${target && 'static '}To${name}`;
    return inPython({
      [`${head}(${target}): ${result}`]: `${call})`,
      [`${head}Invariant(${target}): ${result}`]: `${call}, invariant=True)`,
      [`${head}(${rest}CultureInfo culture): ${result}`]: `${call}, invariant=not culture.name)`,
    });
  });

const CHAR_CLASSES = `Letter Digit LetterOrDigit Number Upper Lower WhiteSpace Punctuation Symbol Separator Control
  Surrogate HighSurrogate LowSurrogate`.split(/\s+/);
const snake = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

export const TEXT: Tables = {
  string: {
    ...all(`Substring(int startIndex, int length = default): string; Remove(int startIndex, int count = default): string
      Insert(int startIndex, string value): string; static IsNullOrWhiteSpace(string? value): bool
      PadLeft(int totalWidth, char paddingChar = default): string
      PadRight(int totalWidth, char paddingChar = default): string
      Normalize(NormalizationForm normalizationForm = default): string`),
    ...forEach(['Trim', 'TrimStart', 'TrimEnd'], (name) =>
      all(`${name}(): string; ${name}(params char[]? trimChars): string`),
    ),
    ...all(`ToString(${PROVIDER} = default): string; Clone(): object`, 'net.not_null(this)'),
    ...all('static Copy(string text): string; static Intern(string text): string', 'net.given(text, "str")'),
    ...CASES('', 'this', 'string'),
    ...SEARCHES,
    ...forEach(['char[]?', 'string[]?'], (separators) =>
      inPython({
        [`Split(${separators} separator, StringSplitOptions options): string[]`]: (call) =>
          call.tryConstant('options') === 0n ? split(call) : 'net.String.split(this, separator, options=options)',
        [`Split(${separators} separator, int count, StringSplitOptions options${separators === 'char[]?' ? ' = default' : ''}): string[]`]:
          'net.String.split(this, separator, count, options)',
      }),
    ),
    ...inPython({
      'new(char c, int count)': (call) =>
        Number(call.tryConstant('count')) >= 0 ? 'c * count' : 'net.String.repeat(c, count)',
      'new(char[]? value)': '"".join(value or [])',
      'new(char[] value, int startIndex, int length)': 'net.String.substring("".join(value), startIndex, length)',
      'Length: int': 'len(this)',
      'this[int index]: char': 'net.String.char_at(this, index)',
      'ToCharArray(): char[]': 'list(this)',
      'ToCharArray(int startIndex, int length): char[]': 'list(net.String.substring(this, startIndex, length))',
      'CopyTo(int sourceIndex, char[] destination, int destinationIndex, int count): void':
        'net.String.copy_to(this, sourceIndex, destination, destinationIndex, count)',
      'static IsNullOrEmpty(string? value): bool': 'not value',
      'Replace(char oldChar, char newChar): string': 'this.replace(oldChar, newChar)',
      'Replace(string oldValue, string? newValue): string': (call) =>
        call.tryConstant('oldValue') && typeof call.tryConstant('newValue') === 'string'
          ? 'this.replace(oldValue, newValue)'
          : 'net.String.replace(this, oldValue, newValue)',
      'Contains(char value): bool': 'value in this',
      'Contains(string value): bool': (call) =>
        call.tryConstant('value') ? 'value in this' : 'net.String.contains(this, value)',
      ...Object.fromEntries(
        ['Starts', 'Ends'].flatMap((side) => {
          const [own, native] = [`net.String.${side.toLowerCase()}_with`, `this.${side.toLowerCase()}with(value)`];
          return [
            [
              `${side}With(string value, ${COMPARISON} = default): bool`,
              searching(`${own}(this, value, comparisonType)`, native),
            ],
            [
              `${side}With(string value, bool ignoreCase, CultureInfo? culture): bool`,
              searching(`${own}(this, value, int(ignoreCase))`),
            ],
          ];
        }),
      ),
      'Equals(string? value): bool': 'net.not_null(this) == value',
      [`Equals(string? value, ${COMPARISON}): bool`]: 'net.String.equals(net.not_null(this), value, comparisonType)',
      'static Equals(string? a, string? b): bool': 'a == b',
      [`static Equals(string? a, string? b, ${COMPARISON}): bool`]: 'net.String.equals(a, b, comparisonType)',
      'CompareTo(string? strB): int': comparing('net.String.compare(net.not_null(this), strB)'),
      [`static Compare(string? strA, string? strB, ${COMPARISON} = default): int`]: comparing(
        'net.String.compare(strA, strB, comparisonType)',
      ),
      'static Compare(string? strA, string? strB, bool ignoreCase, CultureInfo culture = default): int': comparing(
        'net.String.compare(strA, strB, int(ignoreCase))',
      ),
      [`static Compare(string? strA, int indexA, string? strB, int indexB, int length, ${COMPARISON} = default): int`]:
        comparing('net.String.compare_parts(strA, indexA, strB, indexB, length, comparisonType)'),
      'static CompareOrdinal(string? strA, string? strB): int': 'net.compare_ordinal(strA, strB)',
      'GetHashCode(): int': flagged('hash-code', 'net.hash_code(this)'),
      'Split(params char[]? separator): string[]': split,
      'static Join(string? separator, params string?[] values): string': 'net.String.join(separator, values)',
      'static Join(string? separator, params object[] values): string': 'net.String.join_objects(separator, values)',
      'static Join<T>(string? separator, IEnumerable<T> values): string': (call) =>
        `net.String.join(separator, ${shown(call, 'values')})`,
      'static Join(string? separator, string?[] values, int startIndex, int count): string':
        'net.String.join(separator, net.part_of(values, startIndex, count))',
      'static Concat(params string?[] values): string': 'net.String.join("", values)',
      'static Concat(params object[] values): string': 'net.String.join("", values)',
      'static Concat<T>(IEnumerable<T> values): string': (call) => `net.String.join("", ${shown(call, 'values')})`,
      [`static Format(${PROVIDER}, string format, params object[] args): string`]:
        'net.format(format, *args, provider=provider)',
    }),
    ...formatting('static Format', 'string', (text) => text),
  },
  char: {
    ...VALUE_ROWS,
    ...CASES('char c', 'c', 'char'),
    ...forEach(CHAR_CLASSES, (name) => ({
      ...all(`static Is${name}(char c): bool`),
      ...all(`static Is${name}(string s, int index): bool`, `net.Char.is${snake(name)}(net.Char.at(s, index))`),
    })),
    ...all(`static IsSurrogatePair(char high, char low): bool; static GetUnicodeCategory(char c): UnicodeCategory
      static GetNumericValue(char c): double; static ConvertFromUtf32(int utf32): string
      static ConvertToUtf32(string s, int index): int`),
    ...inPython({
      [`ToString(${PROVIDER} = default): string`]: 'this',
      'static ToString(char c): string': 'c',
      'static ConvertToUtf32(char high, char low): int': 'net.Char.join_surrogates(high, low)',
      'static Parse(string s): char': 'net.parse_char(s)',
      'static TryParse(string? s, out char result): bool': 'net.try_parse("char", s, result)',
      'Equals(char obj): bool': 'this == obj',
      'CompareTo(char value): int': 'ord(this) - ord(value)',
    }),
  },
  CharUnicodeInfo: all('static GetUnicodeCategory(char c): UnicodeCategory', 'net.Char.current_category(c)'),
  StringBuilder: {
    ...all(`new(string? value = default); Length: int { set }; this[int index]: char { set }; Clear(): StringBuilder
      AppendLine(string? value = default): StringBuilder; Remove(int startIndex, int length): StringBuilder
      Replace(string oldValue, string? newValue, int startIndex = default, int count = default): StringBuilder
      Replace(char oldChar, char newChar, int startIndex = default, int count = default): StringBuilder`),
    ...writing('Append(', 'StringBuilder', (value) => `this.append(${value})`),
    ...writing('Insert(int at, ', 'StringBuilder', (value) => `this.insert(at, ${value})`),
    ...formatting('AppendFormat', 'StringBuilder', (text) => `this.append(${text})`),
    ...inPython({
      'new(int capacity)': 'net.StringBuilder()',
      'new(string? value, int capacity)': 'net.StringBuilder(value)',
      'Append(char value, int repeatCount): StringBuilder': 'this.append(net.String.repeat(value, repeatCount))',
      'Append(string value, int startIndex, int count): StringBuilder':
        'this.append(net.String.substring(value, startIndex, count))',
      'Insert(int index, string? value, int count): StringBuilder':
        'this.insert(index, net.String.repeat(value or "", count))',
      [`AppendFormat(${PROVIDER}, string format, params object[] args): StringBuilder`]:
        'this.append(net.format(format, *args, provider=provider))',
      'ToString(): string': 'str(net.not_null(this))',
      'ToString(int startIndex, int length): string': 'net.String.substring(str(this), startIndex, length)',
    }),
  },
  StringComparer: {
    ...forEach(Object.entries(ENUMS.StringComparison.values), ([name, number]) => {
      const python = `net.StringComparer(net.StringComparison.${name})`;
      return all(`static ${name}: StringComparer`, number < ORDINAL ? flagged('culture-order', python) : python);
    }),
    ...all('Compare(string? x, string? y): int; Equals(string? x, string? y): bool'),
  },
};
