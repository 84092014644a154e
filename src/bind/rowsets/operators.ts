// PROCESS, REDUCE and COMBINE: the rowsets that go in, their keys, and the columns that come out.
import { Obstacle } from '../../source/findings.js';
import type { Expression, SortKey } from '../../syntax/ast/expression.js';
import type { From, Query } from '../../syntax/ast/query.js';
import type { Column } from '../csharp/bound.js';
import type { OperatorInput } from '../user-code/bound-code.js';
import { fromPython } from '../user-code/code-view.js';
import { bindOperator } from '../user-code/operators.js';
import type { BoundQuery } from './bound-query.js';
import { bindFrom, declaredColumns, narrowed } from './from.js';
import { type QueryContext, type RowScope, copied, newColumn, requireUnique } from './row-scope.js';

type Syntax = Query & { kind: 'process' | 'reduce' | 'combine' };

const KINDS = { process: 'processor', reduce: 'reducer', combine: 'combiner' } as const;

/** Which inputs have the column that is written, as `name` or as `alias.name`. */
function sidesOf(syntax: Expression, rows: readonly RowScope[]): { name: string; sides: number[] } {
  const { span } = syntax;
  const qualifier = syntax.kind === 'member' && 'name' in syntax.target ? String(syntax.target.name) : undefined;
  if (syntax.kind !== 'name' && (syntax.kind !== 'member' || qualifier === undefined))
    throw new Obstacle('invalid-query', 'Only a column can stand here.', span);
  const sides = rows.flatMap((row, side) => (row.find(syntax.name, span, qualifier) ? side : []));
  if (sides.length === 0) throw new Obstacle('unknown-name', `There is no column ${syntax.name} here.`, span);
  return { name: syntax.name, sides };
}

/** The left and the right column of each equality in a COMBINE's ON. */
function keyPairs(on: Expression, rows: readonly RowScope[]): [string, string][] {
  if (on.kind === 'binary' && (on.operator === 'AND' || on.operator === '&&'))
    return [...keyPairs(on.left, rows), ...keyPairs(on.right, rows)];
  const [a, b] = on.kind === 'binary' && on.operator === '==' ? [sidesOf(on.left, rows), sidesOf(on.right, rows)] : [];
  if (a?.sides.includes(0) && b?.sides.includes(1)) return [[a.name, b.name]];
  if (a?.sides.includes(1) && b?.sides.includes(0)) return [[b.name, a.name]];
  throw new Obstacle('invalid-query', 'ON must equate columns of the two rowsets.', on.span);
}

function inputsOf(syntax: Syntax, rows: readonly RowScope[]): OperatorInput[] {
  const pairs = syntax.kind === 'combine' ? keyPairs(syntax.on, rows) : [];
  const presort: readonly SortKey[] = syntax.kind === 'process' ? [] : syntax.presort;
  const sorted = presort.map(({ value, descending }) => ({ ...sidesOf(value, rows), descending }));
  return rows.map((row, side) => ({
    columns: row.columns,
    keys:
      syntax.kind === 'reduce'
        ? syntax.on.map(({ text, span }) => row.require(text, span).name)
        : pairs.map((pair) => pair[side] ?? ''),
    presort: sorted.filter(({ sides }) => sides.includes(side)),
  }));
}

function readonlyColumns(syntax: Syntax, rows: readonly RowScope[]): Map<string, readonly [number, string]> {
  const entries = syntax.readonly.flatMap(({ name: { text, span }, qualifier, outputs }) => {
    if (text === '*') return rows.flatMap((row, side) => row.columns.map(({ name }) => [name, [side, name]] as const));
    const side = rows.findIndex((row) => row.find(text, span, qualifier?.text));
    if (side < 0) throw new Obstacle('unknown-name', `There is no column ${text} here.`, span);
    return (outputs.length > 0 ? outputs.map((output) => output.text) : [text]).map(
      (name) => [name, [side, text]] as const,
    );
  });
  return new Map(entries);
}

/** An operator can set any value that the column's type allows. */
const settable = ({ name, type }: Column): Column => newColumn(name, fromPython(type));

export function bindRowsetOperator(syntax: Syntax, context: QueryContext): BoundQuery {
  const { span } = syntax;
  const written: readonly From[] = syntax.kind === 'combine' ? [syntax.left, syntax.right] : [syntax.input];
  const froms = written.map((input) => context.tolerate(input.span, () => bindFrom(input, context)));
  const rows = froms.flatMap((from) => from?.row ?? []);
  const isWhole = rows.length === written.length;
  const passed =
    (isWhole && context.tolerate(span, () => readonlyColumns(syntax, rows))) ||
    new Map<string, readonly [number, string]>();
  const available = rows.flatMap((row) => row.columns);
  const columns = declaredColumns(syntax.produce, context).flatMap((column, at): Column[] => {
    if (syntax.produce[at]?.type) return [column];
    if (column.name === '*') return copied(available).map(settable);
    const [side = 0, name = column.name] = passed.get(column.name) ?? [];
    const source = rows[side]?.find(name, span) ?? available.find((other) => other.name === name);
    if (!source && isWhole)
      throw new Obstacle('invalid-query', `${column.name} needs a type.`, syntax.produce[at]?.span);
    const isCopied = passed.has(column.name) && syntax.kind !== 'combine';
    return [source ? { ...(isCopied ? source : settable(source)), id: {}, name: column.name } : column];
  });
  requireUnique(columns, span);
  if (syntax.sortedBy?.[0]) context.report('sorted-by', syntax.sortedBy[0].value.span);
  const query = context.tolerate(span, (): BoundQuery | undefined => {
    if (!isWhole) return undefined;
    const readonly = new Map([...passed].filter(([name]) => columns.some((column) => column.name === name)));
    const operator = bindOperator(
      syntax.using,
      { kind: KINDS[syntax.kind], inputs: inputsOf(syntax, rows), columns, readonly },
      context,
    );
    const inputs = froms.flatMap((from) => (from ? narrowed(from, from.row.columns, span) : []));
    return { kind: 'operator', operator, inputs, columns: copied(columns), span };
  });
  // The statement is left to a person, but later ones still learn its columns.
  return query ?? { kind: 'values', rows: [], columns, span };
}
