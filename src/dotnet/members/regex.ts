// A Regex is its pattern, known while converting. A Match and a Group carry that pattern in their type.
import { Obstacle } from '../../source/findings.js';
import { ENUMS } from '../enums.js';
import { type JavaRegex, javaRegex, javaReplacement } from '../formats/regex.js';
import { type Call, type Rows, type Tables, type Translation, forEach, quote } from '../member.js';
import { type Known, type Type, type } from '../types.js';

const { values: OPTIONS } = ENUMS.RegexOptions;
const FLAGS = {
  i: OPTIONS.IgnoreCase,
  m: OPTIONS.Multiline,
  n: OPTIONS.ExplicitCapture,
  s: OPTIONS.Singleline,
  x: OPTIONS.IgnorePatternWhitespace,
};

function sourceOf(call: Call): string {
  if (!call.has('pattern')) return String(call.constant('this'));
  const options = call.has('options') ? Number(call.constant('options')) : 0;
  if (options & (OPTIONS.RightToLeft | OPTIONS.ECMAScript))
    throw new Obstacle('not-supported', 'RightToLeft and ECMAScript have no Spark form.');
  const flags = Object.entries(FLAGS)
    .flatMap(([flag, bit]) => (options & bit ? flag : []))
    .join('');
  return (flags && `(?${flags})`) + String(call.constant('pattern'));
}

const knowing = (name: string, known: Known): Type => ({ ...type(name), known });

/** The pattern and a replacement that lists a match's groups in Java's order, for the helpers that cut text at matches. */
const cutting = (regex: JavaRegex): string =>
  `${quote(regex.pattern)}, ${quote(regex.order.map((_, number) => `$${number}`).join('\ufffe'))}`;

function split(call: Call): string {
  const regex = javaRegex(sourceOf(call));
  if (regex.order.length > 1 && regex.hasOptionalGroups)
    throw new Obstacle('not-supported', 'Regex.Split with groups that may not match has no Spark form.');
  return `usql.regex_split(input, ${quote(regex.pattern)}, ${quote(
    regex.order
      .slice(1)
      .map((number) => `$${number}\uffff`)
      .join(''),
  )})`;
}

function replace(call: Call): string {
  const regex = javaRegex(sourceOf(call));
  const replacement = quote(javaReplacement(String(call.constant('replacement')), regex));
  return call.has('count')
    ? `usql.regex_replace_first(input, ${quote(regex.pattern)}, ${replacement}, usql.within(count, -1, 2147483648, line))`
    : `regexp_replace(input, ${quote(regex.pattern)}, ${replacement})`;
}

/** The evaluator is bound before the pattern is known to it, so it can read only the whole match. */
function replaceEach(call: Call): string {
  const pattern = quote(javaRegex(sourceOf(call)).pattern);
  return `usql.interleave(usql.regex_split(input, ${pattern}, ''), transform(usql.regex_matches(input, ${pattern}, '$0'), evaluator))`;
}

const matching = (head: string, tail: string, prefix: string): Rows => ({
  [`${prefix}IsMatch(${head}${tail}): bool`]: (call) => `rlike(input, ${quote(javaRegex(sourceOf(call)).pattern)})`,
  [`${prefix}Match(${head}${tail}): Match`]: (call) => ({
    spark: 'input',
    type: knowing('Match', { pattern: sourceOf(call) }),
  }),
  [`${prefix}Matches(${head}${tail}): List<Match>`]: (call) => ({
    spark: `usql.regex_matches(input, ${cutting(javaRegex(sourceOf(call)))})`,
    type: type('List', knowing('Match', { pattern: sourceOf(call), captured: true })),
  }),
  [`${prefix}Split(${head}${tail}): string[]`]: split,
  [`${prefix}Replace(${head}, string replacement${tail}): string`]: replace,
  [`${prefix}Replace(${head}, Func<Match, string?> evaluator${tail}): string`]: replaceEach,
});

function knownOf(call: Call): Known & { regex: JavaRegex } {
  const { known } = call.typeOf('this');
  if (known?.pattern === undefined)
    throw new Obstacle('not-supported', 'Here only the Value of a match has a Spark form.');
  return { ...known, regex: javaRegex(known.pattern) };
}

function value(call: Call): string {
  if (!call.typeOf('this').known) return 'this[0]';
  const { regex, captured, group = 0 } = knownOf(call);
  if (group < 0) return captured ? "''" : 'substring(this, 1, 0)';
  return captured ? `this[${group}]` : `regexp_extract(this, ${quote(regex.pattern)}, ${group})`;
}

function success(call: Call): string {
  const { regex, captured, group = 0 } = knownOf(call);
  if (group < 0) return 'this IS NULL';
  if (group === 0 || !regex.hasOptionalGroups) return captured ? 'TRUE' : `rlike(this, ${quote(regex.pattern)})`;
  if (!regex.solid.has(group))
    throw new Obstacle('not-supported', 'Spark cannot tell a group that matched nothing from one that took no part.');
  return `${value(call)} != ''`;
}

const captureRows: Rows = {
  'Value: string': value,
  'ToString(): string': value,
  'Length: int': (call) => `usql.length(${value(call)})`,
  'Success: bool': success,
};

function group(call: Call): Translation {
  const { regex, ...known } = knownOf(call);
  return {
    spark: 'this',
    type: knowing('Group', { ...known, group: regex.groups.get(String(call.constant('name'))) ?? -1 }),
  };
}

export const REGEX: Tables = {
  Regex: {
    'new(string pattern, RegexOptions options = default)': { fold: sourceOf },
    ...matching('string input, string pattern', ', RegexOptions options = default', 'static '),
    ...matching('string input', '', ''),
    'Replace(string input, string replacement, int count): string': replace,
    'static Escape(string str): string': {
      spark: 'usql.regex_escape(str)',
      fold: (call) =>
        String(call.constant('str')).replace(
          /[\\*+?|{[()^$.# \t\n\r\f]/g,
          (char) => `\\${{ '\t': 't', '\n': 'n', '\r': 'r', '\f': 'f' }[char] ?? char}`,
        ),
    },
  },
  Match: {
    ...captureRows,
    'Index: int': (call) => {
      const { regex, captured } = knownOf(call);
      if (captured) throw new Obstacle('not-supported', 'The Index of one match among many has no Spark form.');
      return `usql.regex_index(this, ${quote(regex.pattern)})`;
    },
    'Groups: GroupCollection': (call) => ({
      spark: 'this',
      type: knowing('GroupCollection', call.typeOf('this').known ?? {}),
    }),
  },
  GroupCollection: forEach(['int', 'string'], (key) => ({ [`this[${key} name]: Group`]: group })),
  Group: captureRows,
};
