// Values that the driver computes in plain Python, where Python's answer is sure to be Spark's.
import type { Expr } from '../../plan/expression.js';
import { atLeast, group, line } from '../../printing/layout.js';
import {
  PRECEDENCE,
  type Python,
  atom,
  collection,
  docs,
  escapeInvisible,
  infix,
  invoke,
  prefix,
  quoted,
  string,
} from '../../printing/python.js';

type Literal = Expr & { kind: 'literal' };

function dateTime(text: string): Python {
  const [fraction = '', ...parts] = [/\.(\d+)/.exec(text)?.[1], ...(text.match(/\d+/g) ?? []).slice(0, 6)];
  const numbers = [...parts, fraction.padEnd(6, '0')].map(Number);
  while (numbers.length > 3 && numbers.at(-1) === 0) numbers.pop();
  return invoke('datetime', numbers.map(String));
}

function real(value: number): Python {
  if (!Number.isFinite(value)) return invoke('float', [quoted(String(value).toLowerCase().replace('inity', ''))]);
  const digits = Object.is(value, -0) ? '-0' : String(value).replace('e+', 'e');
  return signed(/[.e]/.test(digits) ? digits : `${digits}.0`);
}

const signed = (digits: string): Python => ({
  doc: digits,
  precedence: digits.startsWith('-') ? PRECEDENCE.unary : PRECEDENCE.atom,
});

export function pythonLiteral({ value, type }: Literal): Python {
  if (value === null) return atom('None');
  if (typeof value === 'boolean') return atom(value ? 'True' : 'False');
  if (typeof value === 'bigint') return signed(String(value));
  if (typeof value === 'number') return real(value);
  if (type.startsWith('decimal')) return invoke('Decimal', [value.includes('.') ? quoted(value) : value]);
  return type === 'timestamp_ntz' ? dateTime(value) : string(value);
}

const WHOLE_TYPES = new Set(['tinyint', 'smallint', 'int', 'bigint']);

function formatString(parts: readonly Expr[]): Python | undefined {
  const pieces = parts.map((part) => {
    if (part.kind === 'literal' && typeof part.value === 'string')
      return escapeInvisible(part.value.replace(/[\\"]/g, '\\$&').replace(/[{}]/g, '$&$&'));
    const shown = part.kind === 'cast' ? part.value : part;
    const printsAlike =
      shown.kind === 'parameter' && !shown.nullable && (shown.type === 'string' || WHOLE_TYPES.has(shown.type));
    return printsAlike ? `{${shown.name}}` : undefined;
  });
  if (pieces.includes(undefined)) return undefined;
  return parts.every(({ kind }) => kind === 'literal')
    ? string(parts.map((part) => (part as Literal).value).join(''))
    : atom(`f"${pieces.join('')}"`);
}

const OPERATORS: Readonly<Record<string, readonly [string, number] | undefined>> = {
  and: ['and', PRECEDENCE.and],
  or: ['or', PRECEDENCE.or],
  '=': ['==', PRECEDENCE.comparison],
  '<=>': ['==', PRECEDENCE.comparison],
  ...Object.fromEntries(['!=', '<', '<=', '>', '>='].map((name) => [name, [name, PRECEDENCE.comparison]])),
};

/** Python's logic has no third value, and it will not order None. */
const isNeverNull = (expr: Expr): boolean =>
  expr.kind === 'parameter'
    ? !expr.nullable
    : expr.kind === 'literal'
      ? expr.value !== null
      : expr.kind !== 'cast' && expr.kind !== 'case' && expr.kind !== 'field';

export const isHostCall = (expr: Expr): boolean =>
  expr.kind === 'host' || (expr.kind === 'field' && expr.value.kind === 'host');

/** `fallback` prints the arguments of a runtime function that have no plain form. */
export function plainPython(expr: Expr, fallback: (argument: Expr) => Python): Python | undefined {
  const all = (parts: readonly Expr[]): Python[] | undefined => {
    const printed = parts.map((part) => plainPython(part, fallback));
    return printed.every((part) => part !== undefined) ? printed : undefined;
  };
  switch (expr.kind) {
    case 'literal':
      return pythonLiteral(expr);
    case 'parameter':
      return atom(expr.name);
    case 'host':
      return invoke(`usql.${expr.name}`, [...(expr.name === 'now' ? [] : ['spark']), ...docs(expr.args.map(fallback))]);
    case 'field':
    case 'cast': {
      const host = isHostCall(expr.value) ? plainPython(expr.value, fallback) : undefined;
      return host && expr.kind === 'field' ? atom([host.doc, '.', expr.name]) : host;
    }
    case 'call': {
      if (expr.name === 'concat') {
        const parts = expr.args.every(isNeverNull)
          ? expr.args.map((part) => plainPython(part, fallback) ?? fallback(part))
          : [];
        const isText = expr.args.some((part) => part.kind === 'literal' && typeof part.value === 'string');
        return (
          formatString(expr.args) ??
          (isText && parts.length > 0 && all(expr.args)
            ? parts.reduce((a, b) => infix(a, '+', b, PRECEDENCE.sum))
            : undefined)
        );
      }
      const items = expr.name === 'array' || expr.name === 'map' ? all(expr.args) : undefined;
      if (!items || expr.name === 'array') return items && collection('[', docs(items), ']');
      return collection(
        '{',
        items.flatMap((key, at) => (at % 2 === 0 ? [[key.doc, ': ', items[at + 1]?.doc ?? '']] : [])),
        '}',
      );
    }
    case 'operator': {
      const [inner] = expr.args;
      if (
        expr.operator === 'not' &&
        inner?.kind === 'operator' &&
        (inner.operator === '=' || inner.operator === '<=>')
      ) {
        const [x, y] = (plainPython(inner, fallback) && all(inner.args)) ?? [];
        return x && y && infix(x, '!=', y, PRECEDENCE.comparison);
      }
      const [a, b] = all(expr.args) ?? [];
      if (a && expr.operator.startsWith('is '))
        return infix(a, expr.operator.replace(' null', ''), atom('None'), PRECEDENCE.comparison);
      if (!a || (expr.operator !== '<=>' && !expr.args.every(isNeverNull))) return undefined;
      if (expr.operator === 'not') return prefix('not ', a, PRECEDENCE.not);
      const python = OPERATORS[expr.operator];
      return b && python && infix(a, python[0], b, python[1]);
    }
    case 'case': {
      const [branch, ...later] = expr.branches;
      const rest =
        later.length > 0
          ? { ...expr, branches: later }
          : (expr.otherwise ?? { kind: 'literal', value: null, type: 'void' });
      const [when, then, otherwise] = (branch && all([...branch, rest])) ?? [];
      // Spark would widen the branches to one type, where Python keeps each as it is.
      const types = new Set(
        [...expr.branches.map(([, value]) => value), expr.otherwise].flatMap((value) =>
          value && 'type' in value && value.type !== 'void' ? value.type : [],
        ),
      );
      if (!when || !then || !otherwise || types.size > 1) return undefined;
      // A chain of choices breaks all together.
      const run = [
        atLeast(then, PRECEDENCE.or),
        line,
        'if ',
        atLeast(when, PRECEDENCE.or),
        line,
        'else ',
        otherwise.precedence === PRECEDENCE.choice
          ? (otherwise.run ?? otherwise.doc)
          : atLeast(otherwise, PRECEDENCE.choice),
      ];
      return { doc: group(run), precedence: PRECEDENCE.choice, run };
    }
    default:
      return undefined;
  }
}

const ANNOTATIONS: Readonly<Record<string, string | undefined>> = {
  string: 'str',
  boolean: 'bool',
  float: 'float',
  double: 'float',
  'decimal(38,18)': 'Decimal',
  timestamp_ntz: 'datetime',
  binary: 'bytes',
  array: 'list',
  map: 'dict',
};

export const annotation = (sparkType: string, nullable: boolean): string =>
  (ANNOTATIONS[sparkType.replace(/<.*/, '')] ?? 'int') + (nullable ? ' | None' : '');
