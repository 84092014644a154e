// The definitions that stand in a job for the user's functions, aggregators and operators.
import type { OperatorInput, UserFunction, UserOperator } from '../bind/user-code/bound-code.js';
import { uniqueName } from '../printing/unique-name.js';
import { type Lowering, withColumns } from './context.js';
import { type Expr, column, text } from './expression.js';
import {
  SPARK,
  lineOption,
  list,
  options,
  table,
  texts,
  textTable,
  tuple,
  typeArgument,
  typeTable,
} from './host-arguments.js';
import { lowerFunction } from './lower-lambdas.js';
import { lowerValue } from './lower-values.js';
import type { HostArgument, Option, Relation, Routine, RuntimeCall, Step } from './relation.js';

export function lowerUserFunction(
  definition: UserFunction,
  name: string,
  isNative: boolean,
  lowering: Lowering,
): Step[] {
  const { kind, native, code, parameters, result, classes, member } = definition;
  if (isNative && native) {
    const origin: Step = { kind: 'note', text: `${member?.name ?? definition.title}, in native Spark.` };
    return [origin, { kind: 'function', function: lowerFunction(name, native.form, withColumns(lowering)) }];
  }
  const types = list(parameters.map(({ type }) => typeArgument(type, classes)));
  return [
    {
      kind: 'python-function',
      name,
      role: kind,
      code,
      parameters,
      result,
      signature: [types, typeArgument(result, classes)],
    },
  ];
}

/** Its DataFrames, then its paths. No parameter may hide a variable that the operator is made with. */
export function operatorHeader(
  { kind, inputs, paths = [], maker }: UserOperator,
  name: string,
  lowering: Lowering,
): Routine {
  const values = maker.kind === 'code' ? maker.captured : maker.kind === 'extension' ? maker.options : [];
  const taken = new Set(
    [...values].flatMap(([key, value]) => [
      key,
      value.kind === 'variable' ? lowering.identifier(value.variable.name) : '',
    ]),
  );
  const frames = (inputs.length === 2 ? ['left', 'right'] : ['rows']).slice(0, inputs.length);
  const parameters = [
    ...frames.map((frame) => ({ name: uniqueName(frame, taken), nullable: false })),
    ...paths.map(() => ({ name: uniqueName('path', taken), sparkType: 'string', nullable: false })),
  ];
  return { kind: 'routine', name, parameters, results: kind === 'outputter' ? 0 : 1 };
}

const presortOf = (input: OperatorInput | undefined): HostArgument | false =>
  !!input?.presort.length &&
  list(input.presort.map(({ name, descending }) => tuple(text(name), text(descending ? 'desc' : 'asc'))));

function operatorOptions({ kind, inputs, classes, readonly, outer, properties }: UserOperator): Option[] {
  const [first, second] = inputs;
  const typesOf = (input: OperatorInput | undefined): HostArgument | undefined =>
    input && typeTable(input.columns, classes);
  const copied = [...readonly].map(
    ([name, [side, from]]) =>
      [name, kind === 'combiner' ? tuple(text(side === 0 ? 'left' : 'right'), text(from)) : text(from)] as const,
  );
  const common = { readonly: copied.length > 0 && table(copied) };
  if (!first || !second)
    return options({
      types: typesOf(first),
      on: !!first?.keys.length && texts(first.keys),
      presort: presortOf(first),
      ...common,
      names: !!first?.renamed?.size && textTable(first.renamed),
      outer,
      file_properties: !!properties?.size && textTable(properties),
    });
  return options({
    on: list(first.keys.map((key, at) => tuple(text(key), text(second.keys[at] ?? '')))),
    left_types: typesOf(first),
    right_types: typesOf(second),
    left_presort: presortOf(first),
    right_presort: presortOf(second),
    ...common,
  });
}

const VERBS = {
  extractor: 'extract',
  outputter: 'output',
  processor: 'process',
  reducer: 'reduce',
  combiner: 'combine',
  applier: 'apply',
};

/** The statements that make the operator ready, and the callable that makes it on a worker. */
function lowerMaker({ maker }: UserOperator, lowering: Lowering): [Step[], HostArgument] {
  const lower = ([key, value]: readonly [string, Parameters<typeof lowerValue>[0]]) =>
    [key, lowerValue(value, withColumns(lowering))] as const;
  if (maker.kind === 'missing') throw new Error('An operator that is left to a person has no code');
  if (maker.kind === 'extension')
    return [[], { kind: 'runtime', call: { name: maker.name, args: [], options: [...maker.options].map(lower) } }];
  const captured = [...maker.captured]
    .map(lower)
    .filter(([name, value]) => value.kind !== 'parameter' || value.name !== name);
  const steps: Step[] = [
    ...captured.map(([name, value]): Step => ({ kind: 'variable', name, value })),
    ...(maker.code.definitions ?? []).map((code): Step => ({ kind: 'python', code })),
  ];
  return [steps, { kind: 'python', code: maker.code.python, isDeferred: true }];
}

export function lowerOperator(operator: UserOperator, name: string, isNative: boolean, lowering: Lowering): Step {
  const { kind, inputs, columns, classes, span } = operator;
  const header = operatorHeader(operator, name, lowering);
  const frames = header.parameters
    .slice(0, inputs.length)
    .map((parameter): Relation => ({ kind: 'frame', name: parameter.name }));
  const paths = header.parameters
    .slice(inputs.length)
    .map((parameter): Expr => ({ kind: 'parameter', name: parameter.name, type: 'string' }));
  const native = isNative ? operator.native?.form : undefined;
  if (native?.kind === 'mapping' && frames[0]) {
    const row = withColumns(lowering, new Map(inputs[0]?.columns.map((input) => [input.id, column(input.name)])));
    const items = native.values.map((value, at) => ({ name: columns[at]?.name ?? '', value: lowerValue(value, row) }));
    return { ...header, body: [{ kind: 'return', frames: [{ kind: 'project', input: frames[0], items }] }] };
  }

  const sources: HostArgument[] =
    kind === 'extractor' ? [SPARK] : frames.map((relation) => ({ kind: 'relation', relation }));
  const places = paths.length > 1 ? [list(paths)] : paths;
  const produced = kind === 'outputter' ? [] : [typeTable(columns, classes)];
  const line = lineOption(span, lowering);
  const [steps, make] = native ? [[]] : lowerMaker(operator, lowering);
  const call: RuntimeCall =
    native?.kind === 'format'
      ? {
          name: native.name,
          args: [...sources, ...places, ...produced],
          options: [
            ...native.options.map(([key, value]): Option => [key, text(value)]),
            ...options({ types: inputs[0] && typeTable(inputs[0].columns) }),
            line,
          ],
        }
      : {
          name: VERBS[kind],
          args: [...sources, ...places, ...(make ? [make] : []), ...produced],
          options: [...operatorOptions(operator), line],
        };
  return {
    ...header,
    body: [
      ...steps,
      kind === 'outputter' ? { kind: 'call', call } : { kind: 'return', frames: [{ kind: 'read', call }] },
    ],
  };
}
