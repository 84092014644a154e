// What stands after USING: translated C#, the Python and R extensions, or a trained model.
import { BOOL, STRING, type Type, isEnum, isNumber, showType } from '../../dotnet/types.js';
import { quoted } from '../../printing/python.js';
import { Obstacle } from '../../source/findings.js';
import type { Expression } from '../../syntax/ast/expression.js';
import type { Supplied } from '../../usercode/model.js';
import type { Bound } from '../csharp/bound.js';
import { convert } from '../csharp/conversions.js';
import { rootScope } from '../csharp/expressions.js';
import { constantOf, sketchOf } from '../csharp/facts.js';
import { dottedName } from '../csharp/type-names.js';
import { bindValue } from '../rowsets/from.js';
import type { QueryContext } from '../rowsets/row-scope.js';
import type { Maker } from './bound-code.js';
import { Inputs, nameOfValue } from './lifting.js';

interface Extension {
  readonly name: string;
  readonly language: string;
  /** In order, with the runtime's name for each. */
  readonly parameters: readonly (readonly [string, string, Type])[];
}

const R_PARAMETERS = [
  ['command', 'command', STRING],
  ['scriptFile', 'script_file', STRING],
  ['rReturnType', 'return_type', STRING],
  ['stringsAsFactors', 'strings_as_factors', BOOL],
] as const;

const EXTENSIONS: Readonly<Record<string, Extension | undefined>> = {
  'python.reducer': { name: 'python_reducer', language: 'Python 3.5', parameters: [['pyScript', 'script', STRING]] },
  'r.reducer': { name: 'r_reducer', language: 'R 3.2', parameters: R_PARAMETERS },
  'r.combiner': { name: 'r_combiner', language: 'R 3.2', parameters: R_PARAMETERS },
};

/** By the start of a Cognitive operator's name, what replaces it. */
const SERVICES: readonly (readonly [RegExp, string])[] = [
  [/^Vision\.ImageTag/, "Azure AI Vision's image tags (AnalyzeImage in SynapseML)"],
  [/^Vision\.(Emotion|Face)/, 'Azure AI Face (DetectFace in SynapseML), which no longer infers emotion, age or gender'],
  [/^Vision\.Ocr/, "Azure AI Vision's Read (ReadImage in SynapseML)"],
  [/^Text\.KeyPhrase/, "Azure AI Language's key phrase extraction (AnalyzeText in SynapseML)"],
  [/^Text\.Sentiment/, "Azure AI Language's sentiment analysis (AnalyzeText in SynapseML)"],
];

/** The class or factory that is named. */
export function writtenName(using: Expression): string {
  if (using.kind === 'new') return using.type?.kind === 'named' ? using.type.name : 'operator';
  return dottedName(using.kind === 'call' ? using.callee : using) ?? 'operator';
}

function bindExtension(using: Expression & { kind: 'new' }, extension: Extension, context: QueryContext): Maker {
  const options = using.arguments.map(({ name, value, span }, at) => {
    // Unnamed, R's first argument is a script or the name of one.
    const isFile =
      at === 0 && extension.parameters === R_PARAMETERS && /^[^\n]*\.r$/i.test(sketchOf(bindValue(value, context)));
    const parameter = name ? extension.parameters.find(([own]) => own === name) : extension.parameters[isFile ? 1 : at];
    if (!parameter) throw new Obstacle('not-supported', `${writtenName(using)} has no such parameter.`, span, name);
    return [parameter[1], convert(bindValue(value, context, undefined, parameter[2]), parameter[2])] as const;
  });
  context.report('python-version', using.span, 'This script', extension.language);
  return { kind: 'extension', name: extension.name, options: new Map(options) };
}

const isJobInfo = (part: Expression): boolean =>
  part.kind === 'system-variable' || (part.kind === 'member' && isJobInfo(part.target));

/** Whether translated C# can take the job's value as it is. Its strings are made of UTF-16 units. */
function isAlikeInPython(value: Bound): boolean {
  const constant = constantOf(value);
  if (value.type.name === 'string') return typeof constant === 'string' && !/[\u{10000}-\u{10ffff}]/u.test(constant);
  return isNumber(value.type) || isEnum(value.type) || value.type.name === 'bool' || value.type.name === 'char';
}

function makerOf(using: Expression, context: QueryContext): Maker {
  const { code: view } = context;
  const written = writtenName(using);
  const [first = '', ...rest] = written.split('.');
  const names = [
    [view.alias(first) ?? first, ...rest].join('.'),
    ...view.scope.usings.map((space) => `${space}.${written}`),
  ];
  for (const name of names) {
    const extension = EXTENSIONS[/^Extension\.(\w+\.\w+)$/.exec(name)?.[1]?.toLowerCase() ?? ''];
    if (extension && using.kind === 'new') return bindExtension(using, extension, context);
    const service = SERVICES.find(([start]) => start.test(/^Cognition\.(.*)/.exec(name)?.[1] ?? ''))?.[1];
    if (service)
      throw new Obstacle('trained-model', `${name} is a trained model. Replace it with ${service}.`, using.span, name);
  }
  const inputs = new Inputs(using, rootScope(context), view, nameOfValue);
  const supply = (part: Expression): Supplied | undefined => {
    const isScripts =
      part.kind === 'variable' || (part.kind === 'call' && part.callee.kind === 'variable') || isJobInfo(part);
    const supplied = isScripts ? inputs.supply(part) : undefined;
    const value = supplied && inputs.values.get(supplied.python);
    if (!value || isAlikeInPython(value)) return supplied;
    return { ...supplied, python: `net.from_spark(${supplied.python}, ${quoted(showType(value.type))})` };
  };
  try {
    return { kind: 'code', code: view.translator.expression(using, view.scope, supply), captured: inputs.values };
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    return view.explaining(() => {
      throw new Obstacle(
        error.code,
        error.message,
        error.span,
        error.code === 'unknown-name' ? written : error.subject,
      );
    });
  }
}

/** An operator that cannot be made is left to a person, while the statement around it converts. */
export function bindMaker(using: Expression, context: QueryContext): Maker {
  try {
    return makerOf(using, context);
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    return { kind: 'missing', reason: error.diagnostic(using.span) };
  }
}
