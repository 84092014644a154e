// Python's syntax, laid out as ruff formats it.
import { type Doc, type Printed, atLeast, commas, enclosed, group, ifBreak, indent, line, softline } from './layout.js';

// prettier-ignore
export const PRECEDENCE = {
  lambda: 0, choice: 1, or: 2, and: 3, not: 4, comparison: 5, '|': 6, '&': 8, sum: 10, product: 11, unary: 12, atom: 13,
} as const;

export interface Python extends Printed {
  /** A chain of calls: its first part, and each `.method(…)` that follows a call. */
  readonly links?: readonly Doc[];
  readonly needsBrackets?: boolean;
}

export const atom = (doc: Doc): Python => ({ doc, precedence: PRECEDENCE.atom });

/** Control, format and other invisible characters, and every space but the plain one. */
const INVISIBLE = /[\p{C}\p{Zl}\p{Zp}]|[^\S ]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function escapeInvisible(text: string): string {
  return text.replace(INVISIBLE, (char) => {
    const code = char.codePointAt(0) ?? 0;
    const [mark, digits] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
    return SHORT_ESCAPES[char] ?? `\\${mark}${code.toString(16).padStart(digits, '0')}`;
  });
}

export function quoted(text: string): string {
  const quote = text.split('"').length > text.split("'").length ? "'" : '"';
  const canBeRaw =
    text.includes('\\') && !text.includes(quote) && !/\\("|$)/.test(text) && escapeInvisible(text) === text;
  if (canBeRaw) return `r${quote}${text}${quote}`;
  return quote + escapeInvisible(text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`)) + quote;
}

export const string = (text: string): Python => atom(quoted(text));

/** Lines that stay a comment whatever the text holds. */
export const comment = (text: string): string[] =>
  text.split('\n').map((part) => `# ${escapeInvisible(part.replaceAll('\t', '    '))}`.trimEnd());

export const wrappedComment = (text: string, width: number): string[] =>
  comment(text.replace(new RegExp(`(.{1,${Math.max(20, width - 2)}})(?: |$)`, 'g'), '$1\n').trimEnd());

export function argumentList(args: readonly Doc[]): Doc {
  if (args.length === 0) return '()';
  return enclosed('(', args.length === 1 ? (args[0] ?? '') : group([commas(args), ifBreak(',')]), ')');
}

export const docs = (values: readonly Python[]): Doc[] => values.map(({ doc }) => doc);

export const keyword = (name: string, value: Python): Doc => [name, '=', value.doc];

export function invoke(callee: string, args: readonly Doc[]): Python {
  const doc = [callee, argumentList(args)];
  return { ...atom(doc), links: [doc] };
}

/** From this many calls on, a chain that does not fit has one call on each line. */
const LONG_CHAIN = 3;

/** Whether it can break a line outside any brackets of its own. */
const needsBrackets = (value: Python): boolean =>
  value.needsBrackets ??
  (value.run !== undefined || value.precedence === PRECEDENCE.choice || (value.links?.length ?? 0) >= LONG_CHAIN);

function chain(links: readonly Doc[]): Python {
  const doc =
    links.length >= LONG_CHAIN
      ? group(links.flatMap((link, at) => (at === 0 ? [link] : [softline, link])))
      : [...links];
  return { ...atom(doc), links };
}

export function method(target: Python, name: string, args: readonly Doc[]): Python {
  const link = ['.', name, argumentList(args)];
  return chain(target.links ? [...target.links, link] : [[atLeast(target, PRECEDENCE.atom), link]]);
}

export function subscript(target: Python, index: Python): Python {
  const links = target.links ?? [atLeast(target, PRECEDENCE.atom)];
  return chain([...links.slice(0, -1), [links.at(-1) ?? '', enclosed('[', index.doc, ']')]]);
}

export function infix(left: Python, operator: string, right: Python, precedence: number): Python {
  // Python would chain two comparisons.
  const continues = left.precedence === precedence && precedence !== PRECEDENCE.comparison;
  const run = [
    continues ? (left.run ?? left.doc) : atLeast(left, precedence + 1),
    line,
    operator,
    ' ',
    atLeast(right, precedence + 1),
  ];
  return { doc: group(run), precedence, run };
}

export const prefix = (operator: string, operand: Python, precedence: number = PRECEDENCE.unary): Python => ({
  doc: [operator, atLeast(operand, precedence)],
  precedence,
  needsBrackets: needsBrackets(operand),
});

export const lambda = (parameters: readonly string[], body: Python): Python => ({
  doc: [`lambda ${parameters.join(', ')}: `, standalone(body)],
  precedence: PRECEDENCE.lambda,
});

export const collection = (open: string, items: readonly Doc[], close: string): Python =>
  atom(items.length === 0 ? open + close : enclosed(open, [commas(items), ifBreak(',')], close));

export const tuple = (items: readonly Doc[]): Python =>
  items.length === 1 ? atom(enclosed('(', [items[0] ?? '', ','], ')')) : collection('(', items, ')');

/** For a place outside brackets, where a line can only break inside parentheses of its own. */
export function standalone(value: Python): Doc {
  if (!needsBrackets(value)) return value.doc;
  return group([ifBreak('('), indent([softline, value.doc]), softline, ifBreak(')')]);
}
