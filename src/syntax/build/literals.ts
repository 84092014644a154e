import type { Concrete } from '../concrete.js';
import { SyntaxProblem } from '../problem.js';

// prettier-ignore
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  "'": "'", '"': '"', '\\': '\\', 0: '\0', a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v',
};

const ESCAPE = /\\(?:(x[0-9a-fA-F]{1,4}|u[0-9a-fA-F]{4}|U00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4})|([^]))/g;

/** Resolves C#'s backslash escapes in `text`, which starts at offset `start` of the script. */
function unescape(text: string, start: number): string {
  return text.replace(ESCAPE, (escape: string, code: string | undefined, letter: string, at: number) => {
    const character = code ? String.fromCodePoint(parseInt(code.slice(1), 16)) : SIMPLE_ESCAPES[letter];
    if (character !== undefined) return character;
    throw new SyntaxProblem(
      { start: start + at, end: start + at + escape.length },
      `'${escape}' is not an escape sequence; double the backslash, or write the string as @"…"`,
    );
  });
}

export function stringValue(node: Concrete): string {
  return unescape(node.text.slice(1, -1), node.span.start + 1);
}

export function verbatimValue(node: Concrete): string {
  return node.text.slice(2, -1).replaceAll('""', '"');
}

export function characterValue(node: Concrete): string {
  const value = stringValue(node);
  if (value.length === 1) return value;
  throw new SyntaxProblem(node.span, 'single quotes hold one character; a string needs double quotes');
}

/** The text between the holes of an interpolated string. */
export function interpolatedText(node: Concrete): string {
  const text = node.type === 'verbatim_text' ? node.text.replaceAll('""', '"') : unescape(node.text, node.span.start);
  return text.replace(/([{}])\1/g, '$1');
}
