import { type Tables, constant, forEach, quote } from '../member.js';

const CLASSES = Object.entries({
  Letter: '\\p{L}',
  Digit: '\\p{Nd}',
  LetterOrDigit: '[\\p{L}\\p{Nd}]',
  Number: '\\p{N}',
  Upper: '\\p{Lu}',
  Lower: '\\p{Ll}',
  WhiteSpace: '(?U)\\s',
  Punctuation: '\\p{P}',
  Symbol: '\\p{S}',
  Separator: '\\p{Z}',
  Control: '\\p{Cc}',
});

export const CHARS: Tables = {
  char: {
    'static MinValue: char': constant('\0'),
    'static MaxValue: char': constant('\uffff'),
    'ToString(CultureInfo? provider = default): string': { spark: 'this', fold: (call) => call.constant('this') },
    'static ToString(char c): string': 'c',
    'static Parse(string s): char':
      "usql.guard(usql.length(s) != 1, 'FormatException: the text is not one character long', s, line)",
    'Equals(char obj): bool': 'this = obj',
    'CompareTo(char value): int': 'ascii(this) - ascii(value)',
    'static ToUpper(char c): char': 'usql.to_upper(c)',
    'static ToLower(char c): char': 'usql.to_lower(c)',
    'static ToUpperInvariant(char c): char': 'usql.to_upper_invariant(c)',
    'static ToLowerInvariant(char c): char': 'usql.to_lower_invariant(c)',
    ...forEach(CLASSES, ([name, pattern]) => ({
      [`static Is${name}(char c): bool`]: `rlike(c, ${quote(pattern)})`,
      [`static Is${name}(string s, int index): bool`]: `rlike(usql.substring(s, index, 1, line), ${quote(pattern)})`,
    })),
  },
};
