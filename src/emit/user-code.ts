// The Python functions that Spark calls: translated ones, and those that a person must write.
import type { Type } from '../dotnet/types.js';
import { sparkType } from '../dotnet/types.js';
import type { PythonFunction } from '../plan/relation.js';
import { type Doc, hardline, indent, join } from '../printing/layout.js';
import { pythonName } from '../printing/python-names.js';
import { PRECEDENCE, type Python, argumentList, invoke, lambda, standalone } from '../printing/python.js';
import { annotation } from './python/values.js';

export const block = (header: Doc, body: readonly Doc[]): Doc => [
  header,
  indent([hardline, join(hardline, [...body])]),
];

const NET_CLASSES = new Set(['DateTime', 'TimeSpan', 'Guid']);

/** Such a function takes and gives the values of translated C#. */
function annotationOf(of: Type): string {
  if (of.declared && of.declared !== 'enum') return 'object';
  if (NET_CLASSES.has(of.name)) return `net.${of.name}${of.nullable ? ' | None' : ''}`;
  return annotation(of.name === 'ulong' ? 'int' : sparkType(of), of.nullable);
}

const parametersOf = ({ parameters, role }: PythonFunction): string[] =>
  parameters.map(({ name, type }) => `${role === 'expression' ? name : pythonName(name)}: ${annotationOf(type)}`);

const header = (name: string, parameters: readonly string[], result?: Type): Doc => [
  `def ${name}`,
  argumentList(parameters),
  ` -> ${result ? annotationOf(result) : 'None'}:`,
];

/** `lambda: code`, for what only a worker may evaluate. */
export const deferred = (code: Python): Python => ({
  doc: ['lambda: ', standalone(code)],
  precedence: PRECEDENCE.lambda,
});

const registration = ({ name, role }: PythonFunction, callable: Doc, signature: readonly Doc[]): Doc => [
  `${name} = `,
  invoke(role === 'aggregator' ? 'usql.aggregator' : 'usql.function', [callable, ...signature]).doc,
];

const apart = (...parts: Doc[]): Doc => join([hardline, hardline, hardline], parts);

export function printPythonFunction(step: PythonFunction, signature: readonly Doc[]): Doc {
  const { name, role, code, parameters } = step;
  if (role === 'method') return registration(step, code.python.doc, signature);
  if (!code.definitions?.length) {
    const names = role === 'expression' ? parameters.map((parameter) => parameter.name) : [];
    return registration(step, (names.length > 0 ? lambda(names, code.python) : deferred(code.python)).doc, signature);
  }
  const body = [...code.definitions.map((definition) => [definition, hardline]), ['return ', standalone(code.python)]];
  return apart(
    block(header(`_${name}`, parametersOf(step), step.result), body),
    registration(step, `_${name}`, signature),
  );
}

/** `stop` is the statement that raises an error until a person replaces it. */
export function printUnwrittenFunction(step: PythonFunction, signature: readonly Doc[], stop: Doc): Doc {
  const { name, role, result } = step;
  const returning = [['return ', stop]];
  if (role !== 'aggregator')
    return apart(
      block(header(`_${name}`, parametersOf(step), result), returning),
      registration(step, `_${name}`, signature),
    );
  const className = `_${name.replace(/(?:^|_)(\w)/g, (_, letter: string) => letter.toUpperCase())}`;
  const methods = [
    block(header('init', ['self']), [stop]),
    block(header('accumulate', ['self', ...parametersOf(step)]), [stop]),
    block(header('terminate', ['self'], result), returning),
  ];
  return apart(
    block(`class ${className}:`, [join([hardline, hardline], methods)]),
    registration(step, className, signature),
  );
}
