// The pieces that calls of the runtime are made of.
import type { Column } from '../bind/csharp/bound.js';
import { type Type, isEnum, showType } from '../dotnet/types.js';
import type { Span } from '../source/source.js';
import type { TranslatedExpression } from '../usercode/model.js';
import { type Lowering, lineOf } from './context.js';
import { boolean, integer, text } from './expression.js';
import type { HostArgument, Option } from './relation.js';

export const SPARK: HostArgument = { kind: 'spark' };

export const list = (items: readonly HostArgument[]): HostArgument => ({ kind: 'list', items });
export const tuple = (...items: HostArgument[]): HostArgument => ({ kind: 'tuple', items });
export const texts = (values: readonly string[]): HostArgument => list(values.map(text));

export const table = (entries: Iterable<readonly [string, HostArgument]>): HostArgument => ({
  kind: 'table',
  entries: [...entries],
});

export const textTable = (entries: Iterable<readonly [string, string]>): HostArgument =>
  table([...entries].map(([key, value]) => [key, text(value)]));

/** Those that have a value. `true` is a switch that is on. */
export const options = (given: Readonly<Record<string, HostArgument | boolean | undefined>>): Option[] =>
  Object.entries(given).flatMap(([name, value]): Option[] =>
    value ? [[name, value === true ? boolean(true) : value]] : [],
  );

export const lineOption = (span: Span, lowering: Lowering): Option => ['line', integer(lineOf(span, lowering))];

type Classes = ReadonlyMap<string, TranslatedExpression>;

/** A type as the runtime takes it. Without its class, a user-defined type is the bytes that hold it. */
export function typeArgument(of: Type, classes?: Classes): HostArgument {
  if (of.declared === 'enum' || isEnum(of)) return text(of.nullable ? 'int?' : 'int');
  const code = classes?.get(of.name);
  return code ? { kind: 'python', code: code.python } : text(of.declared ? 'byte[]' : showType(of));
}

export const typeTable = (columns: readonly Column[], classes?: Classes): HostArgument =>
  table(columns.map(({ name, type }) => [name, typeArgument(type, classes)]));
