// Python's statements, laid out as ruff formats them.
import { type Doc, commas, group, hardline, ifBreak, indent, join, softline } from '../../printing/layout.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import { flat, standalone } from './layout.js';
import { negation } from './python.js';

/** A statement, which may have a body, or what stands between statements. */
export interface Line {
  readonly doc: Doc;
  readonly kind?: 'comment' | 'blank' | 'def' | 'if' | 'exit';
}

export const BLANK: Line = { doc: '', kind: 'blank' };
export const BREAK: Line = { doc: 'break', kind: 'exit' };
export const CONTINUE: Line = { doc: 'continue', kind: 'exit' };
export const RETURN: Line = { doc: 'return', kind: 'exit' };

export const isCode = ({ kind }: Line): boolean => kind !== 'comment' && kind !== 'blank';
export const endsInExit = (lines: readonly Line[]): boolean => lines.findLast(isCode)?.kind === 'exit';

/** A target breaks only if the value has no way to fit. */
export const assignment = (target: Doc, value: Python, operator = '='): Line => ({
  doc: [flat(target).length < 60 ? flat(target) : target, ` ${operator} `, standalone(value)],
});

export const exit = (word: string, value: Python): Line => ({ doc: [word, ' ', standalone(value)], kind: 'exit' });

export const commentLines = (text: string): Line[] => py.comment(text).map((doc) => ({ doc, kind: 'comment' }));

/** One blank line at most, and always one around a function and the comments above it. */
function spaced(lines: readonly Line[], opensWithBlank: boolean): Line[] {
  const result: Line[] = [];
  const separate = (at: number): void => {
    if (at === 0 ? opensWithBlank : result[at - 1]?.kind !== 'blank') result.splice(at, 0, BLANK);
  };
  for (const line of lines) {
    if (line.kind === 'def') separate(result.findLastIndex(({ kind }) => kind !== 'comment') + 1);
    if (line.kind !== 'blank') result.push(line);
    if (line.kind === 'def' || (line.kind === 'blank' && result.length > 0)) separate(result.length);
  }
  return result.at(-1)?.kind === 'blank' ? result.slice(0, -1) : result;
}

export const stacked = (lines: readonly Line[], opensWithBlank = false): Doc =>
  join(
    hardline,
    spaced(lines, opensWithBlank).map(({ doc }) => doc),
  );

export function suite(header: Doc, lines: readonly Line[], isDefinition = false): Doc {
  const body = lines.some(isCode) ? lines : [...lines.filter(({ kind }) => kind !== 'blank'), { doc: 'pass' }];
  return [group([header, ':']), indent([hardline, stacked(body, !isDefinition)])];
}

export const compound = (header: Doc, lines: readonly Line[]): Line => ({ doc: suite(header, lines) });

export const clauses = (...suites: Doc[]): Line => ({ doc: join(hardline, suites) });

export function ifLine(test: Python, then: readonly Line[], otherwise: readonly Line[] = []): Line {
  if (then.length === 0 && otherwise.some(isCode)) return ifLine(negation(test), otherwise);
  const first = suite(['if ', standalone(test)], then);
  const rest = otherwise.filter(({ kind }) => kind !== 'blank');
  const last = rest.at(-1);
  if (!last) return { doc: first, kind: 'if' };
  const chained = last.kind === 'if' && !rest.slice(0, -1).some(isCode);
  const second = chained ? stacked([...rest.slice(0, -1), { doc: ['el', last.doc] }]) : suite('else', otherwise);
  return { doc: [first, hardline, second], kind: 'if' };
}

export interface Heading {
  readonly decorators?: readonly string[];
  readonly name: string;
  readonly parameters: readonly Doc[];
  readonly result: string;
}

export function definition({ decorators = [], name, parameters, result }: Heading, body: readonly Line[]): Line {
  const header = ['def ', name, parameterList(parameters), ' -> ', result];
  return { doc: [decorators.map((decorator) => [`@${decorator}`, hardline]), suite(header, body, true)], kind: 'def' };
}

/** It breaks with the group of the whole heading. A lone parameter on its own line has a comma. */
function parameterList(parameters: readonly Doc[]): Doc {
  if (parameters.length === 0) return '()';
  const list = [commas(parameters), ifBreak(',')];
  return ['(', indent([softline, parameters.length === 1 ? list : group(list)]), softline, ')'];
}
