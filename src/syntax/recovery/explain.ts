import type { DeadEnd, Engine } from '../engine.js';
import { SyntaxProblem } from '../problem.js';
import { expectations, isMisspelling } from './expectations.js';
import type { Token } from './scan.js';

/** Tokens that are wrong wherever they stand. */
const BAD_TOKENS: Readonly<Partial<Record<Token['kind'], string>>> = {
  unclosedString: 'this string has no closing quote',
  unclosedComment: "this comment has no closing '*/'",
  singleQuoted: 'single quotes hold one character; a string needs double quotes',
};

interface Mistake {
  readonly found: string;
  /** The text of the statement up to `found`. */
  readonly before: string;
  readonly expected: readonly string[];
}

/** Common mistakes, many of them habits from SQL. The first that gives advice wins. */
const ADVICE: readonly ((mistake: Mistake) => string | false)[] = [
  ({ found, expected }) => expected.includes(found.toUpperCase()) && 'keywords are written in capitals',
  ({ found, before }) => before.endsWith(',') && /^(FROM|USING|\))$/.test(found) && 'remove the comma before it',
  ({ found, before }) => before === '' && /^(SELECT|EXTRACT)$/.test(found) && `write @name = ${found} …`,
  ({ found, before }) => before.endsWith('(') && found === 'SELECT' && 'a subquery can only stand after FROM or JOIN',
  ({ found, before }) => before.endsWith('<') && found === '<>' && "write '!='",
  ({ found, before }) => found === '=' && /^\w+$/.test(before) && `a rowset is written @${before}`,
  ({ found, before }) => found === '=' && /\b(WHERE|ON|HAVING|IF|WHEN)\b/.test(before) && "compare with '=='",
  ({ found, before }) => before === '' && found === '-' && "a comment starts with '//'",
  ({ found, expected }) => expected.includes('a name') && /^[A-Z]+$/.test(found) && `if it is a name, write [${found}]`,
];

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
  const suspect = misreadWord(engine, text, deadEnd, tokenAfter(start + deadEnd.offset));
  const offset = suspect?.offset ?? deadEnd.offset;
  const found = tokenAfter(start + offset);
  const end = start + text.length;
  // What is missing at the end of a statement is shown on its last character, not on the statement after it.
  const at = found && found.start < end ? { start: found.start, end: found.end } : { start: end - 1, end };
  const bad = found && found.start < end && BAD_TOKENS[found.kind];
  if (bad) return new SyntaxProblem(at, bad);

  const expected = suspect ? [suspect.expected] : expectations(engine, text, deadEnd, found?.text ?? '');
  const what = found ? `'${abbreviate(found.text)}'` : 'the end of the script';
  const message =
    expected.length > 0 ? `expected ${alternatives(expected)} but found ${what}` : `did not expect ${what}`;
  const mistake = { found: found?.text ?? '', before: text.slice(0, offset), expected };
  const advice = ADVICE.map((advise) => advise(mistake)).find(Boolean);
  return new SyntaxProblem(at, advice ? `${message}; ${advice}` : message);
}

/** A misspelt keyword can pass for the name of a table or a procedure, so that the parser stops one token late. */
function misreadWord(engine: Engine, text: string, { offset: end }: DeadEnd, next: Token | undefined) {
  const word = /(?<![\w@.])\w+$/.exec(text.slice(Math.max(0, end - 40), end))?.[0];
  if (!word || engine.keywords.includes(word)) return undefined;
  const offset = end - word.length;
  const goesFurther = (keyword: string) => {
    const corrected = `${text.slice(0, offset)}${keyword} `;
    return (engine.deadEnd(corrected + text.slice(end))?.offset ?? Infinity) > corrected.length;
  };
  const keyword = engine.keywords.find((each) => isMisspelling(word, each) && goesFurther(each));
  if (keyword) return { offset, expected: keyword };
  return offset === 0 && next?.text !== '=' ? { offset, expected: 'a statement' } : undefined;
}

function alternatives(choices: readonly string[]): string {
  return [choices.slice(0, -1).join(', '), ...choices.slice(-1)].filter(Boolean).join(' or ');
}

function abbreviate(text: string): string {
  const [line = ''] = text.split('\n', 1);
  const printable = line.replace(/\p{C}/gu, (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`);
  return printable.length > 30 || line !== text ? `${printable.slice(0, 30)}…` : printable;
}
