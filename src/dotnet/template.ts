// Reads a row's Python form, and prints it with the arguments of a call in place.
import { type Doc, atLeast, group, line } from '../printing/layout.js';
import * as py from '../printing/python.js';
import { PRECEDENCE, type Python } from '../printing/python.js';
import type { Member } from './member.js';
import { snakeCase } from './python-library.js';

export interface Filling {
  /** `this`, a parameter, or a setter's `value`. Undefined for an optional parameter that was left out. */
  value(name: string): Python | undefined;
  /** The items of a `params` parameter, if they were written one by one. */
  items?(name: string): readonly Python[] | undefined;
  /** `{T}`: the `net.Type` of a type parameter, of a parameter, of `this` or of `result`. */
  type(name: string): Python;
  /** `default(T)`, for the same names. */
  zero(name: string): Python;
}

const MODULES = new Set(['net', 'formats', 'operators', 'math', 'decimal']);

const TOKEN =
  /r?"(?:[^"\\]|\\.)*"|r?'(?:[^'\\]|\\.)*'|\{\w+\}|default\(\w+\)|\d[\w.]*(?:(?<=e)[-+]\d+)?|not in\b|is not\b|\w+|[=!<>]=|<<|>>|\/\/|\S/g;

const INFIX = new Map<string, number>(
  (
    [
      [PRECEDENCE.or, 'or'],
      [PRECEDENCE.and, 'and'],
      [PRECEDENCE.comparison, '==', '!=', '<', '<=', '>', '>=', 'in', 'not in', 'is', 'is not'],
      [PRECEDENCE['|'], '|'],
      [PRECEDENCE['|'] + 1, '^'],
      [PRECEDENCE['&'], '&'],
      [PRECEDENCE['&'] + 1, '<<', '>>'],
      [PRECEDENCE.sum, '+', '-'],
      [PRECEDENCE.product, '*', '/', '//', '%'],
    ] as const
  ).flatMap(([precedence, ...operators]) => operators.map((operator) => [operator, precedence] as const)),
);

const argumentNames = (member: Member): Set<string> =>
  new Set(['this', ...(member.isSettable ? ['value'] : []), ...(member.parameters ?? []).map(({ name }) => name)]);

/** The names in a template that are neither an attribute nor a keyword argument. */
function freeNames(template: string): string[] {
  const tokens: string[] = template.match(TOKEN) ?? [];
  return tokens.filter((token, at) => /^[a-z_]\w*$/i.test(token) && tokens[at - 1] !== '.' && tokens[at + 1] !== '=');
}

/** The arguments in the order in which the template names them, with repeats. One that it ignores is absent. */
export const argumentsUsedBy = (template: string, member: Member): string[] =>
  freeNames(template).filter((name) => argumentNames(member).has(name));

/** The modules that a template, an annotation or a `runtimeType` names. */
export const modulesUsedBy = (template: string): string[] => [
  ...new Set(freeNames(template).filter((name) => MODULES.has(name) || name === 'typing')),
];

/** The result has its own precedence, and each argument has brackets where it needs them. */
export function fillTemplate(template: string, member: Member, filling: Filling): Python {
  const tokens: string[] = template.match(TOKEN) ?? [];
  const names = argumentNames(member);
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const next = (): string => tokens[at++] ?? malformed();
  const expect = (token: string): boolean => take(token) || malformed();
  function malformed(): never {
    throw new Error(`Malformed Python form: ${template}`);
  }

  /** An absent argument is dropped, and those after it go by keyword. */
  function list(close: string): Doc[] {
    const items: Doc[] = [];
    let byKeyword = false;
    for (; !take(close); take(',')) {
      const spread = take('*');
      const keyword = tokens[at + 1] === '=' ? tokens.slice(at, (at += 2))[0] : undefined;
      const name = tokens[at] ?? '';
      const isArgument = names.has(name) && [',', close].includes(tokens[at + 1] ?? '');
      const spreadItems = isArgument && spread ? filling.items?.(name) : undefined;
      const value = isArgument ? (next(), spreadItems ? undefined : filling.value(name)) : expression();
      if (spreadItems) items.push(...py.docs(spreadItems));
      else if (!value) byKeyword ||= !keyword;
      else if (spread) items.push(['*', atLeast(value, PRECEDENCE.atom)]);
      else items.push(keyword || byKeyword ? py.keyword(keyword ?? snakeCase(name), value) : value.doc);
    }
    return items;
  }

  function primary(): Python {
    const token = next();
    if (token === '[') return py.collection('[', list(']'), ']');
    if (token === '(') {
      const first = expression();
      return take(',') ? py.tuple([first.doc, ...list(')')]) : (expect(')'), first);
    }
    if (token.startsWith('{')) return filling.type(token.slice(1, -1));
    if (token.startsWith('default(')) return filling.zero(token.slice('default('.length, -1));
    if (names.has(token)) return filling.value(token) ?? py.atom('None');
    if (/^\d|["']$/.test(token)) return py.atom(token);
    let dotted = token;
    while (take('.')) dotted += `.${next()}`;
    return take('(') ? py.invoke(dotted, list(')')) : py.atom(dotted);
  }

  function index(): Python {
    const bound = (): Doc => (tokens[at] === ':' || tokens[at] === ']' ? '' : expression().doc);
    const parts = [bound()];
    while (tokens[at] === ':' || tokens[at] === ',') parts.push(next() === ':' ? ':' : ', ', bound());
    expect(']');
    return py.atom(parts);
  }

  function postfix(): Python {
    let value = primary();
    for (;;) {
      // `5.bit_length()` would be read as a number.
      const target = typeof value.doc === 'string' && /^\d+$/.test(value.doc) ? py.atom(`(${value.doc})`) : value;
      if (take('.')) {
        const name = next();
        value = take('(') ? py.method(target, name, list(')')) : py.atom([atLeast(target, PRECEDENCE.atom), '.', name]);
      } else if (take('[')) value = py.subscript(value, index());
      else if (take('(')) value = py.atom([atLeast(value, PRECEDENCE.atom), py.argumentList(list(')'))]);
      else return value;
    }
  }

  function operand(): Python {
    if (take('not')) return py.prefix('not ', operation(PRECEDENCE.not), PRECEDENCE.not);
    return ['-', '+', '~'].includes(tokens[at] ?? '') ? py.prefix(next(), operand()) : postfix();
  }

  function operation(lowest: number): Python {
    let left = operand();
    for (let precedence; (precedence = INFIX.get(tokens[at] ?? '') ?? -1) >= lowest;)
      left = py.infix(left, next(), operation(precedence + 1), precedence);
    return left;
  }

  function expression(): Python {
    const value = operation(PRECEDENCE.or);
    if (!take('if')) return value;
    const condition = operation(PRECEDENCE.or);
    expect('else');
    const [yes, test, no] = [value, condition, expression()].map((part) => atLeast(part, PRECEDENCE.or));
    return { doc: group([yes ?? '', line, 'if ', test ?? '', line, 'else ', no ?? '']), precedence: PRECEDENCE.choice };
  }

  const result = expression();
  return at === tokens.length ? result : malformed();
}
