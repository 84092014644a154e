import type { DeadEnd, Engine } from '../engine.js';
import { SyntaxProblem } from '../problem.js';
import type { Token } from './scan.js';

/** Tokens that are wrong wherever they stand. */
const BAD_TOKENS: Readonly<Partial<Record<Token['kind'], string>>> = {
  unclosedString: 'this string has no closing quote',
  unclosedComment: "this comment has no closing '*/'",
  singleQuoted: 'single quotes hold one character; a string needs double quotes',
};

const SQL_HABITS: Readonly<Record<string, string>> = {
  '<>': "write '!='",
  '=': "compare with '=='",
};

/** A phrase stands for all the tokens that can start it. It is expected where its sample token is, most general first. */
const PHRASES = [
  { phrase: 'a statement', sample: 'DEPLOY' },
  { phrase: 'a query', sample: 'EXTRACT' },
  { phrase: 'an expression', sample: 'typeof' },
  { phrase: 'a type', sample: 'ushort' },
];

/** Tokens that are named by what they are, each with a sample. */
const TOKEN_CLASSES: Readonly<Record<string, readonly [string, string]>> = {
  identifier: ['a name', 'name'],
  variable: ['a @variable', '@name'],
  number_literal: ['a number', '1'],
};

const PUNCTUATION = ['=', ':', ',', '(', ')', ']', '{', '}', ';'];

/** After any value, these could go on with it. To list them would bury what the statement lacks. */
const OPERATORS = new Set('AND BETWEEN ESCAPE IN IS LIKE NOT OR OVER WITHIN ( = {'.split(' '));

const MAX_LISTED = 6;

/** Trying each candidate costs a parse, so a statement longer than this is told only what was found. */
const MAX_PROBED_LENGTH = 20_000;

/**
 * Says what is wrong with the statement `text`, which starts at offset `start` of its script. `tokenAfter` gives the
 * script's first token that ends after an offset.
 */
export function explain(
  engine: Engine,
  text: string,
  start: number,
  tokenAfter: (offset: number) => Token | undefined,
): SyntaxProblem {
  const deadEnd = engine.deadEnd(text) ?? { offset: 0, states: [] };
  const offset = start + deadEnd.offset;
  const found = tokenAfter(offset);
  // What is missing at the end of a statement is shown on its last character, not on the statement after it.
  const isInside = found !== undefined && found.start < start + text.length;
  const at = isInside
    ? { start: found.start, end: found.end }
    : { start: start + text.length - 1, end: start + text.length };
  const bad = found && isInside && BAD_TOKENS[found.kind];
  if (bad) return new SyntaxProblem(at, bad);

  const expected = deadEnd.offset > MAX_PROBED_LENGTH ? [] : expectations(engine, text, deadEnd);
  const what = found ? `'${abbreviate(found.text)}'` : 'the end of the script';
  const listed = shortlist(expected, found?.text ?? '');
  const message = listed ? `expected ${listed} but found ${what}` : `did not expect ${what}`;
  const advice = found && adviceOn(found, expected);
  return new SyntaxProblem(at, advice ? `${message}; ${advice}` : message);
}

function expectations(engine: Engine, text: string, deadEnd: DeadEnd): string[] {
  const accepted = `${text.slice(0, deadEnd.offset)}\n`;
  const candidates = engine.candidates(deadEnd);
  const fits = (sample: string) => (engine.deadEnd(accepted + sample)?.offset ?? Infinity) > accepted.length;

  const phrase = PHRASES.find(({ sample }) => candidates.has(sample) && fits(sample))?.phrase;
  if (phrase) return [phrase];
  const followsValue = candidates.has('??');
  const keywords = [...candidates].filter((name) => /^[A-Z_]{2,}$/.test(name) && name !== 'ERROR').sort();
  const tokens = [...keywords, ...PUNCTUATION.filter((mark) => candidates.has(mark))]
    .filter((token) => !(followsValue && OPERATORS.has(token)) && fits(token))
    .map((token) => (PUNCTUATION.includes(token) ? `'${token}'` : token));
  const classes = Object.entries(TOKEN_CLASSES)
    .filter(([name, [, sample]]) => candidates.has(name) && fits(sample))
    .map(([, [description]]) => description);
  return [...classes, ...tokens];
}

/** Of many choices, the keywords that `found` may be a misspelling of, and the punctuation, are the likely ones. */
function shortlist(expected: readonly string[], found: string): string {
  const similar = expected.filter((choice) => isMisspelling(found, choice));
  const likely = expected.filter((choice) => similar.includes(choice) || !/^[A-Z]/.test(choice));
  const narrowed = (similar.length > 0 || expected.length > MAX_LISTED) && likely.length > 0;
  const choices = narrowed ? likely : expected;
  return [choices.slice(0, -1).join(', '), ...choices.slice(-1)].filter(Boolean).join(' or ');
}

/** The same letters but for case, order, or one added, left out or changed. */
function isMisspelling(found: string, keyword: string): boolean {
  const written = found.toUpperCase();
  const lacking = (from: string, other: string) => [...other].reduce((rest, letter) => rest.replace(letter, ''), from);
  const slack = keyword.length > 3 ? 1 : 0;
  return lacking(written, keyword).length <= slack && lacking(keyword, written).length <= slack;
}

function adviceOn({ text }: Token, expected: readonly string[]): string | undefined {
  if (expected.includes(text.toUpperCase())) return 'keywords are written in capitals';
  if (expected.includes('a name') && /^[A-Z]+$/.test(text)) return `if it is a name, write [${text}]`;
  return Object.hasOwn(SQL_HABITS, text) ? SQL_HABITS[text] : undefined;
}

function abbreviate(text: string): string {
  const [line = ''] = text.split('\n', 1);
  const printable = line.replace(/\p{C}/gu, (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`);
  return printable.length > 30 || line !== text ? `${printable.slice(0, 30)}…` : printable;
}
