// A processor that only computes each output column from the input's columns, as a native projection.
import { isValueType, plain, sameType } from '../../dotnet/types.js';
import type { Diagnostic } from '../../source/diagnostic.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { CodeStatement, Expression } from '../../syntax/ast/expression.js';
import { nodesIn } from '../../syntax/ast/walk.js';
import type { CodeMember, Translator } from '../../usercode/model.js';
import { bindBlock } from '../csharp/blocks.js';
import { type Bound, type Column, columnValue, relocated } from '../csharp/bound.js';
import { rootScope } from '../csharp/expressions.js';
import type { LocalState } from '../csharp/scope.js';
import { resolveType } from '../csharp/type-names.js';
import type { Native, NativeOperator, UserOperator } from './bound-code.js';
import { attempt } from './code-view.js';
import { isSmall, namesInside } from './inlining.js';

type Call = Expression & { kind: 'call'; callee: { kind: 'member' } };

const isCallOn = (node: { kind?: string } | undefined, target: string | undefined, method: string): node is Call => {
  const callee = node?.kind === 'call' ? (node as Expression & { kind: 'call' }).callee : undefined;
  return (
    callee?.kind === 'member' &&
    callee.name === method &&
    callee.target.kind === 'name' &&
    callee.target.name === target
  );
};

function columnIn(columns: readonly Column[], { arguments: [key] }: Call): Column {
  const value = key?.value;
  const column =
    value?.kind === 'number'
      ? columns[Number(value.text)]
      : columns.find(({ name }) => value?.kind === 'string' && name === value.value);
  if (!column) throw new Obstacle('needs-constant', 'The column is not known while converting.');
  return column;
}

/** No C# name holds a space, so these cannot meet the method's own locals. */
const localFor = ({ name }: Column): string => `new ${name}`;

/** The statement with each `output.Set` as an assignment, and the columns that it sets on every path. */
function rewritten(
  statement: CodeStatement,
  output: string | undefined,
  columns: readonly Column[],
): [CodeStatement, Column[]] {
  const { span } = statement;
  if (statement.kind === 'block') {
    const parts = statement.statements.map((inner) => rewritten(inner, output, columns));
    return [{ ...statement, statements: parts.map(([inner]) => inner) }, parts.flatMap(([, set]) => set)];
  }
  if (statement.kind === 'if') {
    const [then, first] = rewritten(statement.then, output, columns);
    const [otherwise, second] = statement.otherwise ? rewritten(statement.otherwise, output, columns) : [];
    return [{ ...statement, then, otherwise }, first.filter((column) => second?.includes(column))];
  }
  const call = statement.kind === 'expression' ? statement.value : undefined;
  const value = isCallOn(call, output, 'Set') ? call.arguments[1]?.value : undefined;
  if (!value || !isCallOn(call, output, 'Set')) return [statement, []];
  const column = columnIn(columns, call);
  const target: Expression = { kind: 'name', name: localFor(column), typeArguments: [], span };
  return [{ kind: 'expression', value: { kind: 'assignment', target, value, span }, span }, [column]];
}

function bindValues(
  method: CodeMember,
  { inputs, columns, readonly }: Pick<UserOperator, 'inputs' | 'columns' | 'readonly'>,
  translator: Translator,
  diagnostics: Diagnostic[],
): Bound[] | undefined {
  const { body, span } = method;
  const [input, output] = method.parameters.map(({ name }) => name);
  const last = body?.kind === 'block' ? body.statements.at(-1) : undefined;
  if (body?.kind !== 'block' || last?.kind !== 'return' || !isCallOn(last.value, output, 'AsReadOnly'))
    return undefined;
  const [work, set] = rewritten({ ...body, statements: body.statements.slice(0, -1) }, output, columns);
  const nodes: readonly { kind?: string }[] = nodesIn(work);
  // A column that is not set keeps its value from the row before, and an early return may drop the row.
  const isPlain = columns.every((column) => set.includes(column) !== readonly.has(column.name));
  if (!isPlain || !isSmall(work) || nodes.some(({ kind }) => kind === 'return' || kind === 'throw')) return undefined;

  const names = namesInside(method, translator, diagnostics);
  const available = inputs[0]?.columns ?? [];
  const given = new Map<Expression, Bound>();
  for (const call of nodes.filter((node) => isCallOn(node, input, 'Get'))) {
    const [column, [written]] = [columnIn(available, call), call.callee.typeArguments];
    const asked = written && resolveType(written, names);
    if (!asked || !(isValueType(asked) ? sameType(asked, column.type) : sameType(plain(asked), plain(column.type))))
      return undefined;
    given.set(call, columnValue(column, span));
  }
  return columns.map((column) => {
    const copied = available.find(({ name }) => name === readonly.get(column.name)?.[1]);
    if (copied) return columnValue(copied, span);
    const locals = new Map<string, LocalState>(columns.map((each) => [localFor(each), { type: each.type }]));
    const result: CodeStatement = {
      kind: 'return',
      value: { kind: 'name', name: localFor(column), typeArguments: [], span },
      span,
    };
    return bindBlock({ ...body, statements: [work, result] }, column.type, { ...rootScope(names), locals, given });
  });
}

export function columnMapping(
  method: CodeMember,
  operator: Pick<UserOperator, 'inputs' | 'columns' | 'readonly'>,
  span: Span,
  translator: Translator,
): Native<NativeOperator> | undefined {
  const diagnostics: Diagnostic[] = [];
  const values = attempt(() => bindValues(method, operator, translator, diagnostics));
  return (
    values && {
      form: { kind: 'mapping', values: values.map((value) => relocated(value, span)) },
      diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, span })),
    }
  );
}
