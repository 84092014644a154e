// Prints one member of a class.
import { VOID } from '../../dotnet/python-types.js';
import type { Type } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { AccessorSyntax, MethodSyntax, PropertySyntax } from '../../syntax/ast/declaration.js';
import { afterRemarks, commentsAsLines, commentsIn, docstring, isDocumentation } from '../code/comments.js';
import { type Line, assignment } from '../code/lines.js';
import type { Scope } from '../code/scope.js';
import { annotation, zeroOf } from '../code/types.js';
import type { Value } from '../code/value.js';
import { passedTypeParameters } from '../expressions/calls.js';
import { type FunctionParts, constantPython, functionOf } from '../statements/functions.js';
import { type Signature, inheritedFrom, signatureOf } from '../symbols/hierarchy.js';
import { missingIn } from '../symbols/lookup.js';
import { accessorName, memberName } from '../symbols/naming.js';
import {
  type MemberSymbol,
  has,
  isAbstract,
  isConst,
  isConstructor,
  isFixed,
  isParameter,
  isStatic,
  isStored,
  nameOf,
} from '../symbols/symbols.js';
import { constructorPrologue } from './constructors.js';

export interface Printing {
  scopeOf(member: MemberSymbol): Scope;
  takesTypes(): boolean;
  /** The body of each function, for a member that is left to a person. */
  readonly instead?: readonly Line[];
}

/** The comments between the declaration before it and this one. */
export function commentsAbove({ declaration, parsed }: MemberSymbol['part'], span: Span): Span[] {
  const ends = [...declaration.members, ...declaration.types]
    .map((each) => each.span.end)
    .filter((end) => end <= span.start);
  return commentsIn(
    parsed,
    ends.length > 0 ? afterRemarks(parsed, Math.max(...ends)) : declaration.span.start,
    span.start,
  );
}

/** The value that a field has before any code runs. Undefined if that needs code. */
function plainValue(member: MemberSymbol, scope: Scope): Value | undefined {
  const { syntax } = member;
  const { result } = signatureOf(member);
  if (syntax.kind === 'method' || syntax.flaw) return undefined;
  if (syntax.value || member.owner.kind === 'enum') return scope.engine.constantOf(member);
  if (isParameter(result) || (result.declared === 'struct' && !result.nullable) || result.name === 'ValueTuple')
    return undefined;
  const zero = zeroOf(result, scope, syntax.span);
  return zero.constant === undefined ? undefined : zero;
}

function storedLines(member: MemberSymbol, scope: Scope, define: (parts: Partial<FunctionParts>) => Line): Line[] {
  const { syntax, owner } = member;
  const [name, { result }] = [memberName(member), signatureOf(member)];
  const value = isAbstract(member) ? undefined : plainValue(member, scope);
  const isShared =
    isStatic(member) &&
    owner.typeParameters.length > 0 &&
    !(isFixed(member) && (value || /^(string|Regex)$/.test(result.name)));
  if (owner.kind === 'enum' && value) return [assignment(name, constantPython({ ...value, type: VOID }, scope))];
  if (isStatic(member) && (!value || isShared)) {
    const body =
      syntax.kind === 'method' || !syntax.value
        ? ({ kind: 'default-argument', span: syntax.span } as const)
        : syntax.value;
    const prologue = (): Line[] => {
      if (isShared)
        throw new Obstacle(
          'not-supported',
          'A static field of a generic class has a value for each type argument.',
          syntax.span,
        );
      return [];
    };
    return [define({ decorators: ['net.static_field'], body, prologue })];
  }
  const isNull = value?.constant === null;
  const hint = missingIn(result) ? 'Any' : annotation(result, scope.home, result.nullable || isNull);
  const target =
    isConst(member) && owner.kind !== 'struct' ? name : `${name}: ${isStatic(member) ? `ClassVar[${hint}]` : hint}`;
  return [value ? assignment(target, constantPython(value, scope)) : { doc: target }];
}

function accessorLines(
  member: MemberSymbol,
  syntax: PropertySyntax,
  define: (parts: Partial<FunctionParts>) => Line,
): Line[] {
  const [name, { parameters = [], result }] = [memberName(member), signatureOf(member)];
  const isPair = isStatic(member) || syntax.parameters !== undefined;
  const accessor = (kind: 'get' | 'set', written: AccessorSyntax | undefined, signature: Signature): Line[] => {
    const decorators = isPair
      ? isStatic(member)
        ? ['staticmethod']
        : []
      : [kind === 'get' ? 'property' : `${name}.setter`];
    const parts = {
      name: isPair ? accessorName(name, kind) : name,
      decorators,
      signature,
      body: written?.body,
      ...(kind === 'set' && { docstring: [] }),
    };
    if (written) return [define(parts)];
    return kind === 'get' && !isPair ? [define({ ...parts, instead: [{ doc: 'raise NotImplementedError' }] })] : [];
  };
  const value = { name: 'value', type: result, optional: false };
  return [
    ...accessor('get', syntax.getter, { parameters, result }),
    ...accessor('set', syntax.setter, { parameters: [...parameters, value], result: VOID }),
  ];
}

/** A call through the base leaves out the arguments that have defaults there. */
function withInheritedDefaults(member: MemberSymbol): Signature {
  const [from, { parameters, result }] = [inheritedFrom(member), signatureOf(member)];
  const inherited = from && from !== 'library' ? withInheritedDefaults(from).parameters : undefined;
  return {
    result,
    parameters: parameters?.map((each, at) => ({ ...each, fallback: each.fallback ?? inherited?.[at]?.fallback })),
  };
}

function methodParts(member: MemberSymbol, syntax: MethodSyntax, printing: Printing): Partial<FunctionParts> {
  const signature = withInheritedDefaults(member);
  // A partial method without a body does nothing.
  const body =
    syntax.body ?? (has(member, 'partial') ? { kind: 'block', statements: [], span: syntax.span } : undefined);
  if (!isConstructor(member)) return { signature, body, decorators: isStatic(member) ? ['staticmethod'] : [] };
  return {
    signature: { ...signature, result: VOID },
    body,
    decorators: memberName(member) === '__init__' ? [] : ['net.constructor'],
    takesTypes: () => true,
    prologue: (scope) =>
      constructorPrologue(member, syntax, scope, (field) =>
        plainValue(field, scope) ? undefined : printing.scopeOf(field),
      ),
  };
}

export function memberLines(member: MemberSymbol, printing: Printing): Line[] {
  const { syntax, part } = member;
  const { parsed } = part;
  if (syntax.flaw && !printing.instead && !(isStored(member) && !isStatic(member)))
    throw new Obstacle('not-supported', syntax.flaw.message, syntax.flaw.at);
  const isFirst = part.declaration.members.find(({ span }) => span.start === syntax.span.start) === syntax;
  const above = isFirst ? commentsAbove(part, syntax.span) : [];
  const documentation = above.filter((span) => isDocumentation(parsed, span));
  const isValue = isStored(member);
  const typeParameters: Type[] = passedTypeParameters(member, () => true);
  const scope = printing.scopeOf(member);
  const abstract = isAbstract(member) ? [{ doc: 'raise NotImplementedError' }] : undefined;
  const define = (parts: Partial<FunctionParts>): Line =>
    functionOf(
      {
        name: memberName(member),
        hasSelf: !isStatic(member),
        typeParameters,
        takesTypes: syntax.kind === 'property' ? () => true : printing.takesTypes,
        signature: signatureOf(member),
        syntax,
        docstring: docstring(parsed, documentation),
        instead: printing.instead ?? abstract,
        ...parts,
      },
      printing.scopeOf(member),
    );
  const lines = isValue
    ? storedLines(member, scope, define)
    : syntax.kind === 'property'
      ? accessorLines(member, syntax, define)
      : [define(methodParts(member, syntax as MethodSyntax, printing))];
  const isDefinition = lines[0]?.kind === 'def';
  const rest = isFirst
    ? commentsIn(parsed, printing.instead ? syntax.span.end : syntax.span.start, afterRemarks(parsed, syntax.span.end))
    : [];
  const remarks = [
    ...above.filter((span) => !documentation.includes(span)),
    ...rest.filter((span) => !scope.notes.comments.has(span)),
  ];
  const described = isDefinition ? [] : docstring(parsed, documentation, true);
  return nameOf(member) === 'Invoke' && member.owner.kind === 'delegate'
    ? []
    : [...commentsAsLines(parsed, remarks), ...described, ...lines];
}
