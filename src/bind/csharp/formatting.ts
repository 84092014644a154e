// string.Format and interpolated strings, which both become a concatenation.
import { INT, STRING } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Interpolation } from '../../syntax/ast/expression.js';
import { type Bound, literal } from './bound.js';
import { constantOf } from './facts.js';
import { callMethod, toText } from './members.js';
import { coalesce, concat } from './operators.js';
import type { Scope } from './scope.js';

function formatItem(value: Bound, alignment: number, format: string | undefined, scope: Scope): Bound {
  const { span } = value;
  const text = toText(value, scope, format ? literal(format, STRING, span) : undefined);
  if (alignment === 0) return text;
  const present = text.maybeNull ? coalesce(text, literal('', STRING, span), span) : text;
  return callMethod(
    present,
    alignment > 0 ? 'PadLeft' : 'PadRight',
    [literal(BigInt(Math.abs(alignment)), INT, span)],
    scope,
  );
}

export function bindInterpolated(parts: readonly (string | Interpolation)[], scope: Scope, span: Span): Bound {
  const bindPart = (part: string | Interpolation): Bound => {
    if (typeof part === 'string') return literal(part, STRING, span);
    const alignment = part.alignment ? constantOf(scope.bind(part.alignment, scope)) : 0n;
    if (typeof alignment !== 'bigint')
      throw new Obstacle('needs-constant', 'An alignment must be a constant integer.', span);
    return formatItem(scope.bind(part.value, scope), Number(alignment), part.format, scope);
  };
  return concat(parts.map(bindPart), span);
}

const FORMAT_PART = /((?:[^{}]|\{\{|\}\})+)|\{(\d+) *(?:, *(-?\d+) *)?(?::([^{}]*))?\}|[^]/g;

export function bindFormat(args: readonly Bound[], scope: Scope, span: Span): Bound {
  const [pattern, ...rest] = args[0]?.type.name === 'CultureInfo' ? args.slice(1) : args;
  const text = pattern && constantOf(pattern);
  if (typeof text !== 'string') {
    throw new Obstacle(
      'needs-constant',
      'The format of string.Format must be known while converting, so it cannot come from a column or a job argument.',
      pattern?.span ?? span,
    );
  }
  const values =
    rest.length === 1 && rest[0]?.kind === 'collection' && rest[0].type.name === 'Array' ? rest[0].items : rest;
  const parts = [...text.matchAll(FORMAT_PART)].map(([whole, plain, index, alignment = '0', format]) => {
    if (plain !== undefined) return literal(plain.replace(/([{}])\1/g, '$1'), STRING, span);
    const value = values[Number(index)];
    if (!value)
      throw new Obstacle('type-mismatch', `This format always throws in .NET: nothing fits "${whole}".`, pattern?.span);
    const cultured =
      args[0]?.type.name === 'CultureInfo' &&
      constantOf(args[0]) === '' &&
      !['string', 'bool', 'char'].includes(value.type.name);
    const item =
      cultured && args[0]
        ? callMethod(value, 'ToString', [literal(format ?? '', STRING, span), args[0]], scope, true)
        : value;
    return formatItem(item, Number(alignment), format, scope);
  });
  return concat(parts, span);
}
