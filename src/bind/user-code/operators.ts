// A user-defined operator of any kind, from its USING clause and the columns around it.
import { nativeReader, nativeWriter } from '../../dotnet/members/sample-formats-native.js';
import type { Constant } from '../../dotnet/types.js';
import { Obstacle, finding } from '../../source/findings.js';
import type { Expression } from '../../syntax/ast/expression.js';
import type { CodeMember, TranslatedExpression } from '../../usercode/model.js';
import { constantOf, sketchOf } from '../csharp/facts.js';
import { bindValue } from '../rowsets/from.js';
import type { QueryContext } from '../rowsets/row-scope.js';
import type { Native, NativeOperator, OperatorKind, UserOperator } from './bound-code.js';
import { attempt } from './code-view.js';
import { columnMapping } from './column-mapping.js';
import { bindMaker, writtenName } from './makers.js';

export type OperatorShape = Pick<
  UserOperator,
  'kind' | 'inputs' | 'columns' | 'readonly' | 'outer' | 'properties' | 'paths'
>;

const METHODS: Readonly<Record<OperatorKind, string>> = {
  extractor: 'Extract',
  outputter: 'Output',
  processor: 'Process',
  reducer: 'Reduce',
  combiner: 'Combine',
  applier: 'Apply',
};

function nativeFormat(
  using: Expression & { kind: 'new' },
  typeName: string,
  { kind, columns, inputs, paths = [], properties }: OperatorShape,
  context: QueryContext,
): Native<NativeOperator> | undefined {
  const args = new Map<string, Constant>();
  for (const { name, value } of using.arguments) {
    const constant = attempt(() => constantOf(bindValue(value, context)));
    if (constant === undefined) return undefined;
    args.set(name ?? 'rowpath', constant);
  }
  const isSplit = paths.some((path) => sketchOf(path).includes('{'));
  const form =
    kind === 'extractor' && !properties?.size
      ? nativeReader(typeName, args, columns)
      : kind === 'outputter' && !isSplit
        ? nativeWriter(typeName, inputs[0]?.columns ?? [])
        : undefined;
  return (
    form && {
      form: { kind: 'format', name: form.name, options: form.options },
      diagnostics: form.differs ? [finding('native-reader', using.span, form.differs)] : [],
    }
  );
}

function nativeOperator(
  using: Expression,
  { type, reached }: TranslatedExpression,
  method: CodeMember | undefined,
  shape: OperatorShape,
  context: QueryContext,
): Native<NativeOperator> | undefined {
  if (using.kind !== 'new' || using.initializer) return undefined;
  if (!type.declared) return nativeFormat(using, type.name, shape, context);
  const hasConstructor = using.arguments.length > 0 || reached.some(({ name }) => name === `${type.name}.new`);
  return shape.kind === 'processor' && method && !hasConstructor
    ? columnMapping(method, shape, using.span, context.code.translator)
    : undefined;
}

export function bindOperator(using: Expression, shape: OperatorShape, context: QueryContext): UserOperator {
  const maker = bindMaker(using, context);
  const code = maker.kind === 'code' ? maker.code : undefined;
  const title = code?.type.declared ? code.type.name : writtenName(using);
  context.noteOperator(shape.kind, title);
  const columns = [...shape.columns, ...shape.inputs.flatMap((input) => input.columns)];
  const untyped = columns.find(({ type }) => type.name === 'unknown');
  if (untyped && !context.failed && maker.kind !== 'missing')
    throw new Obstacle(
      'depends-on-manual',
      `${title} needs the type of ${untyped.name}, which is not known.`,
      using.span,
    );
  const methods = code?.reached.filter(({ name }) => name.endsWith(`.${METHODS[shape.kind]}`)) ?? [];
  const member = methods.find(({ name }) => name.startsWith(`${title}.`)) ?? methods[0];
  const parts = title.split('.');
  return {
    ...shape,
    name: parts.slice(maker.kind === 'extension' ? -2 : -1).join('_'),
    title,
    span: using.span,
    maker,
    member,
    classes: context.code.classesOf(columns.map(({ type }) => type)),
    native: code && nativeOperator(using, code, member, shape, context),
  };
}
