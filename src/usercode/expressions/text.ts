// Joining strings, and interpolation.
import { OBJECT } from '../../dotnet/python-types.js';
import { INT, STRING, isInteger, isValueType, plain } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import type { Expression, Interpolation } from '../../syntax/ast/expression.js';
import { flat } from '../code/layout.js';
import { call, either, stringLiteral } from '../code/python.js';
import { type Scope, mismatch } from '../code/scope.js';
import { type Piece, type Value, literal } from '../code/value.js';
import { candidatesOf } from './candidates.js';
import { bindAs, convert } from './conversions.js';
import { type BoundArgument, attempt, unknownMember } from './invocation.js';
import { operation } from './numbers.js';

/** A longer f-string could not be broken into lines. */
const LONGEST = 64;

function piecesOf(value: Value, scope: Scope, span: Span): readonly Piece[] {
  const { type, constant, py: python } = value;
  const same = (text: py.Python): Piece[] => [{ alone: text, inside: text }];
  if (value.pieces) return value.pieces;
  if (constant === null) return [];
  const isText = type.name === 'string' || type.name === 'char';
  if (isText && typeof constant === 'string' && /^r?["']/.test(flat(python.doc))) return [constant];
  if (isText && (value.notNull || (isValueType(type) && !type.nullable))) return same(python);
  if (isText) return [{ alone: either(python, py.atom('""')), inside: either(python, py.atom("''")) }];
  if (!type.nullable && (isInteger(type) || type.name === 'bool'))
    return [{ alone: call('str', python), inside: python }];
  const request = { owner: type, receiver: value, args: [], span };
  const own =
    isValueType(type) && !type.nullable && type.declared !== 'struct'
      ? attempt(candidatesOf(type, 'ToString', false), request, scope)
      : undefined;
  const object = isInteger(plain(type)) ? value : convert(value, OBJECT, scope, span);
  return same(own?.py ?? call('net.text', object.py));
}

function fString(pieces: readonly Piece[]): py.Python | undefined {
  const parts = pieces.map((piece) => {
    if (typeof piece === 'string')
      return /["\ud800-\udfff]/.test(piece)
        ? undefined
        : py.escapeInvisible(piece.replaceAll('\\', '\\\\')).replace(/[{}]/g, '$&$&');
    const code = flat(piece.inside.doc);
    return /["\\#{}:!=]/.test(code) || piece.inside.precedence <= py.PRECEDENCE.choice ? undefined : `{${code}}`;
  });
  return parts.includes(undefined) || parts.join('').length > LONGEST ? undefined : py.atom(`f"${parts.join('')}"`);
}

function joined(all: readonly Piece[]): Value {
  const pieces = all.reduce<Piece[]>((merged, piece) => {
    const last = merged.at(-1);
    const joins = typeof last === 'string' && typeof piece === 'string' && last.length + piece.length <= LONGEST;
    return piece === '' ? merged : joins ? merged.with(-1, last + piece) : [...merged, piece];
  }, []);
  const terms = pieces.map((piece) => (typeof piece === 'string' ? stringLiteral(piece) : piece.alone));
  const sum = terms.length > 0 ? terms.reduce((left, right) => operation(left, '+', right)) : py.string('');
  const isPlain = pieces.every((piece) => typeof piece === 'string' || piece.alone === piece.inside);
  const prefersSum =
    pieces.length < 2 || (pieces.length === 2 && isPlain) || pieces.every((piece) => typeof piece === 'string');
  return { type: STRING, py: (prefersSum ? undefined : fString(pieces)) ?? sum, notNull: true, pieces };
}

export function concatenate(left: Value, right: Value, scope: Scope, span: Span): Value {
  const texts = [left, right].map(({ type, constant }) =>
    type.name === 'string' && typeof constant === 'string' ? constant : undefined,
  );
  const constant = texts.includes(undefined) ? undefined : texts.join('');
  return { ...joined([...piecesOf(left, scope, span), ...piecesOf(right, scope, span)]), constant };
}

/** What `text += value` adds. */
export const textOf = (value: Value, scope: Scope, span: Span): Value => joined(piecesOf(value, scope, span));

function hole({ value: syntax, alignment, format }: Interpolation, scope: Scope): readonly Piece[] {
  const { span } = syntax;
  const value = scope.engine.bind(syntax, scope);
  if (!alignment && format === undefined) return piecesOf(value, scope, span);
  const width =
    alignment && (bindAs(alignment, INT, scope).constant ?? mismatch('An alignment must be constant.', span));
  const pattern = literal(
    `{0${width === undefined ? '' : `,${width}`}${format === undefined ? '' : `:${format}`}}`,
    STRING,
  );
  const args = [pattern, convert(value, OBJECT, scope, span)].map((each): BoundArgument => ({
    value: each,
    syntax: { value: syntax, span },
  }));
  const request = { owner: STRING, args, span };
  const text = attempt(candidatesOf(STRING, 'Format', true), request, scope) ?? unknownMember('Format', request);
  return [{ alone: text.py, inside: text.py }];
}

export const interpolate = ({ parts }: Expression & { kind: 'interpolated' }, scope: Scope): Value =>
  joined(parts.flatMap((part) => (typeof part === 'string' ? [part] : hole(part, scope))));
