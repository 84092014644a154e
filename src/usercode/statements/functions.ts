// A method, an accessor or a local function, as a `def`.
import { libraryType } from '../../dotnet/python-types.js';
import { type Type, argumentOf } from '../../dotnet/types.js';
import type { Python } from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import type { Block, Expression } from '../../syntax/ast/expression.js';
import { enumAttribute } from '../../dotnet/tables.js';
import { flat } from '../code/layout.js';
import { type Line, RETURN, definition, isCode } from '../code/lines.js';
import { type Scope, declare, unsupported } from '../code/scope.js';
import { annotation, typeKey } from '../code/types.js';
import { holdsNode, isFunction } from '../code/usage.js';
import { type Value, literal } from '../code/value.js';
import { constantDefault } from '../expressions/defaults.js';
import { boxParameter, nonlocalLines } from '../expressions/lambdas.js';
import type { OwnParameter, Signature } from '../symbols/hierarchy.js';
import { requireKnown } from '../symbols/lookup.js';
import { className, memberName, variableName } from '../symbols/naming.js';
import { homeOf, symbolOf } from '../symbols/symbols.js';
import * as py from '../../printing/python.js';

export interface FunctionParts {
  readonly name: string;
  readonly decorators?: readonly string[];
  readonly hasSelf?: boolean;
  /** Those that it can take at run time. `takesTypes` is asked after the body is translated. */
  readonly typeParameters?: readonly Type[];
  readonly takesTypes?: () => boolean;
  readonly signature: Signature;
  readonly syntax: { readonly span: Span };
  readonly body?: Block | Expression;
  readonly docstring?: readonly Line[];
  /** What runs before the body, once the parameters are declared. */
  readonly prologue?: (scope: Scope) => Line[];
  /** Stands for the body of a member that is abstract, or left to a person. */
  readonly instead?: readonly Line[];
}

/** A constant, written so that it needs nothing that a module defines after its enums. */
export function constantPython({ constant, type, py: python }: Value, scope: Pick<Scope, 'engine' | 'home'>): Python {
  const [symbol, library] = [symbolOf(type), libraryType(type)];
  const own =
    symbol && homeOf(symbol) === scope.home
      ? symbol.members.find((each) => scope.engine.constantOf(each)?.constant === constant)
      : undefined;
  if (symbol && own) return py.atom(`${className(symbol)}.${memberName(own)}`);
  const [name] = Object.entries(library?.values ?? {}).find(([, number]) => BigInt(number) === constant) ?? [];
  if (name && library?.python) return py.atom(`${library.python}.${enumAttribute(name)}`);
  return /^[-+*/<|()\s\d.]+$|^0x[\dA-F]+$/.test(flat(python.doc)) ? python : literal(constant ?? null, type).py;
}

function fallbackOf(parameter: OwnParameter, scope: Scope, isStub: boolean): string | undefined {
  if (!parameter.fallback) return undefined;
  try {
    const value = constantDefault(parameter, scope);
    if (value) return flat(constantPython(value, scope).doc);
    return scope.frame.outer ? unsupported('This default value', parameter.fallback.span) : 'None';
  } catch (error) {
    if (!isStub) throw error;
    return 'None';
  }
}

const isYield = (body: unknown, needsValue: boolean): boolean =>
  holdsNode(body, (node) => node.kind === 'yield' && (!needsValue || node.value !== undefined), isFunction);

function bodyLines(body: Block | Expression, result: Type, scope: Scope): Line[] {
  const statement =
    body.kind === 'block'
      ? body
      : ({ kind: result.name === 'void' ? 'expression' : 'return', value: body, span: body.span } as const);
  const lines = scope.engine.run(statement, scope);
  const kept = lines.findLast(isCode) === RETURN ? lines.toSpliced(lines.lastIndexOf(RETURN), 1) : lines;
  return isYield(body, false) && !isYield(body, true) ? [{ doc: 'yield from ()' }, ...kept] : kept;
}

export function functionOf(parts: FunctionParts, outer: Scope): Line {
  const { name, signature, syntax, body, instead, typeParameters = [] } = parts;
  const { parameters = [], result } = signature;
  const scope = { ...outer, frame: { ...outer.frame, result }, end: syntax.span.end };
  const at = { start: syntax.span.start, end: syntax.span.start };
  if (!instead) for (const of of [result, ...parameters.map(({ type }) => type)]) requireKnown(of, syntax.span);
  const fallbacks = parameters.map((parameter) => fallbackOf(parameter, scope, instead !== undefined));
  const variables = parameters.map(({ name: text, type, modifier }) =>
    declare({ text, span: at }, type, scope, { role: 'parameter', isRef: modifier === 'out' || modifier === 'ref' }),
  );
  const types = typeParameters.map((parameter) => {
    const python = variableName(`${parameter.name}Type`);
    return declare({ text: typeKey(parameter), span: at }, parameter, scope, { python }).python;
  });
  const boxes = variables.flatMap((variable, index) =>
    /^(out|ref)$/.test(parameters[index]?.modifier ?? '') ? [] : boxParameter(variable),
  );
  const prologue = instead ? [] : (parts.prologue?.(scope) ?? []);
  const lines =
    instead ??
    (body
      ? [...boxes, ...scope.hoisted, ...prologue, ...bodyLines(body, result, scope)]
      : unsupported('A method without a body', syntax.span));

  const typed = parameters.map(({ type, modifier }, index) => {
    const fallback = fallbacks[index] ?? (modifier === 'params' && fallbacks.some(Boolean) ? '()' : undefined);
    const hint = annotation(type, scope.home, type.nullable || fallback === 'None');
    return `${variables[index]?.python}: ${modifier === 'out' || modifier === 'ref' ? `net.Ref[${hint}]` : hint}${fallback ? ` = ${fallback}` : ''}`;
  });
  const iterates = !instead && isYield(body, false);
  const givesNull = scope.frame.returned.some(
    (value) => /^None\b|\bNone$/.test(flat(value.py.doc)) && value.type.name !== 'bool',
  );
  const heading = {
    name,
    decorators: [
      ...(parts.decorators ?? []),
      ...(iterates ? [result.name === 'IEnumerator' ? 'net.enumerator' : 'net.iterator'] : []),
    ],
    parameters: [
      ...(parts.hasSelf ? ['self'] : []),
      ...(parts.takesTypes?.() ? types.map((each) => `${each}: net.Type`) : []),
      ...typed,
    ],
    result: iterates
      ? `Iterator[${annotation(argumentOf(result), scope.home)}]`
      : annotation(result, scope.home, result.nullable || givesNull),
  };
  return definition(heading, [...(parts.docstring ?? []), ...nonlocalLines(scope), ...lines]);
}
