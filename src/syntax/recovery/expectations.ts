import type { DeadEnd, Engine } from '../engine.js';

/** A phrase stands for all the tokens that can start it. It is expected where its sample is, the most general first. */
const PHRASES = [
  { phrase: 'a statement', sample: 'DEPLOY' },
  { phrase: 'a query', sample: 'EXTRACT' },
  { phrase: 'an expression', sample: 'typeof' },
  { phrase: 'a type', sample: 'ushort' },
];

/** Tokens that are named by what they are. */
const TOKEN_CLASSES = [
  { rule: 'identifier', phrase: 'a name', sample: 'name' },
  { rule: 'variable', phrase: 'a @variable', sample: '@name' },
  { rule: 'number_literal', phrase: 'a number', sample: '1' },
];

const PUNCTUATION = ['=', ',', ':', '(', ')', ']', '{', '}', '>', '=>', ';'];

/** After any value, these could go on with it. To list them would bury what the statement lacks. */
const OPERATORS = new Set('AND BETWEEN ESCAPE IN IS LIKE NOT OR OVER WITHIN ( = { > =>'.split(' '));

/** Named only where nothing else can follow. */
const LAST_RESORTS = ['.', '*'];

/** Of a long list, the choices that are most often the missing one. */
const USUAL_CHOICES = new Set(['AS', 'END', 'FROM', 'ON', 'PRODUCE', 'THEN', 'USING', 'WHERE']);

const MAX_LISTED = 6;

/** Trying a candidate costs a parse of the text before it. Past these lengths, only likely ones are tried, then none. */
const PROBED_LENGTHS = { all: 2_000, likely: 50_000 };

/** What could have stood at a dead end in place of `found`, in the words of a message. */
export function expectations(engine: Engine, text: string, deadEnd: DeadEnd, found: string): string[] {
  if (deadEnd.offset > PROBED_LENGTHS.likely) return [];
  const accepted = `${text.slice(0, deadEnd.offset)}\n`;
  const candidates = engine.candidates(deadEnd);
  const fits = (sample: string) => (engine.deadEnd(accepted + sample)?.offset ?? Infinity) > accepted.length;
  const marks = (choices: readonly string[]) =>
    choices.filter((mark) => candidates.has(mark) && fits(mark)).map((mark) => `'${mark}'`);

  const phrase = PHRASES.find(({ sample }) => candidates.has(sample) && fits(sample))?.phrase;
  if (phrase) return [phrase];

  const isOperator = (token: string) => candidates.has('??') && OPERATORS.has(token);
  const isWorthTrying = (keyword: string) =>
    isMisspelling(found, keyword) ||
    (!isOperator(keyword) && (deadEnd.offset <= PROBED_LENGTHS.all || USUAL_CHOICES.has(keyword)));
  const expected = [
    ...TOKEN_CLASSES.filter(({ rule, sample }) => candidates.has(rule) && fits(sample)).map((each) => each.phrase),
    ...engine.keywords.filter((keyword) => candidates.has(keyword) && isWorthTrying(keyword) && fits(keyword)),
    ...marks(PUNCTUATION.filter((mark) => !isOperator(mark))),
  ];
  return expected.length > 0 ? shortlist(expected, found) : marks(LAST_RESORTS);
}

/** Keeps the keywords that `found` may be a misspelling of, or of too many the usual ones, and the punctuation. */
function shortlist(expected: string[], found: string): string[] {
  const similar = expected.filter((choice) => isMisspelling(found, choice));
  if (similar.length === 0 && expected.length <= MAX_LISTED) return expected;
  const keywords = similar.length > 0 ? new Set(similar) : USUAL_CHOICES;
  const likely = expected.filter((choice) => keywords.has(choice) || !/^[A-Z]|'\('/.test(choice));
  return likely.length > 0 ? likely : expected;
}

/** The same letters but for case, order, or one added, left out or changed. */
export function isMisspelling(found: string, keyword: string): boolean {
  const written = found.toUpperCase();
  const slack = keyword.length > 3 ? 1 : 0;
  if (Math.abs(written.length - keyword.length) > slack) return false;
  const lacking = (from: string, other: string) => [...other].reduce((rest, letter) => rest.replace(letter, ''), from);
  return lacking(written, keyword).length <= slack && lacking(keyword, written).length <= slack;
}
