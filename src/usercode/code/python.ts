// The pieces of Python's expressions that only translated C# needs.
import { type Doc, atLeast, enclosed, group, line } from '../../printing/layout.js';
import * as py from '../../printing/python.js';
import { PRECEDENCE, type Python } from '../../printing/python.js';
import { standalone, unbracketed } from './layout.js';

export const NONE = py.atom('None');

export const asArgument = ({ doc }: Python): Doc => unbracketed(doc, true);
export const call = (callee: string, ...args: Python[]): Python => py.invoke(callee, args.map(asArgument));
export const list = (items: readonly Python[]): Python => py.collection('[', py.docs(items), ']');

/** Readers misjudge how the operators on bits bind, so these get parentheses among other operators. */
export const clarified = (operand: Python): Python =>
  operand.precedence > PRECEDENCE.comparison && operand.precedence < PRECEDENCE.sum
    ? { ...operand, precedence: 0 }
    : operand;

export const compare = (left: Python, sign: string, right: Python): Python =>
  py.infix(clarified(left), sign, clarified(right), PRECEDENCE.comparison);
export const either = (left: Python, right: Python): Python => {
  const [a, b] = [left, right].map((side) => (side.precedence === PRECEDENCE.and ? { ...side, precedence: 0 } : side));
  return py.infix(a ?? left, 'or', b ?? right, PRECEDENCE.or);
};
export const both = (left: Python, right: Python): Python => py.infix(left, 'and', right, PRECEDENCE.and);
export const walrus = (name: string, value: Python): Python =>
  py.atom(enclosed('(', [name, ' := ', atLeast(value, PRECEDENCE.or)], ')'));

export function attribute(owner: Python, name: string): Python {
  if (typeof owner.doc === 'string' && owner.precedence === PRECEDENCE.atom) return py.atom(`${owner.doc}.${name}`);
  const links = owner.links ?? [atLeast(owner, PRECEDENCE.atom)];
  return {
    ...py.atom([atLeast(owner, PRECEDENCE.atom), '.', name]),
    links: [...links.slice(0, -1), [links.at(-1) ?? '', '.', name]],
  };
}

export function choice(test: Python, yes: Python, no: Python): Python {
  const otherwise = no.precedence === PRECEDENCE.choice && no.run ? no.run : atLeast(no, PRECEDENCE.choice);
  const run = [atLeast(yes, PRECEDENCE.or), line, 'if ', atLeast(test, PRECEDENCE.or), line, 'else ', otherwise];
  return { doc: group(run), precedence: PRECEDENCE.choice, run };
}

export const lambda = (parameters: readonly string[], body: Python): Python => ({
  doc: [
    `${`lambda ${parameters.join(', ')}`.trimEnd()}: `,
    body.precedence < PRECEDENCE.atom && body.precedence > PRECEDENCE.lambda
      ? py.standalone({ ...body, needsBrackets: true })
      : standalone(body),
  ],
  precedence: PRECEDENCE.lambda,
});

const OPPOSITES = new Map(
  [
    ['==', '!='],
    ['in', 'not in'],
    ['is', 'is not'],
  ].flatMap(
    ([a = '', b = '']) =>
      [
        [a, b],
        [b, a],
      ] as const,
  ),
);

/** For a condition, where any value counts as true or false. */
export function negation(test: Python): Python {
  const run = test.precedence === PRECEDENCE.comparison ? (test.run as Doc[] | undefined) : undefined;
  const opposite = OPPOSITES.get(run?.[2] as string);
  if (run && opposite) return { ...test, doc: group(run.with(2, opposite)), run: run.with(2, opposite) };
  const [word, operand] = test.precedence === PRECEDENCE.not ? (test.doc as Doc[]) : [];
  if (word === 'not ' && operand) return { ...test, doc: operand, precedence: PRECEDENCE.not + 0.5 };
  return py.prefix('not ', test, PRECEDENCE.not);
}

/** A string holds UTF-16 units, so a character outside the basic plane is written as its two halves. */
export function stringLiteral(text: string): Python {
  if (!/[\ud800-\udfff]|\\"/.test(text)) return py.string(text);
  const quote = text.split('"').length > text.split("'").length ? "'" : '"';
  const escaped = text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`);
  const units = escaped.replace(/[\ud800-\udfff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`);
  return py.atom(quote + py.escapeInvisible(units) + quote);
}
