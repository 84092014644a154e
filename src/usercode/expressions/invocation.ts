// Chooses among candidates, converts the arguments, and prints the call.
import { libraryType } from '../../dotnet/python-types.js';
import {
  type ArgumentValue,
  type Match,
  type Signature,
  type TypeSystem,
  chooseOverload,
} from '../../dotnet/rules/overloads.js';
import { type Type, isBytes, plain, showType, type } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Argument, Expression } from '../../syntax/ast/expression.js';
import { call, list, walrus } from '../code/python.js';
import { type Scope, declare, unsupported } from '../code/scope.js';
import { zeroOf } from '../code/types.js';
import { type Value, heldBy, literal, retyped } from '../code/value.js';
import { delegateSignature, isMutableStruct, signatureIn, viewAs } from '../symbols/hierarchy.js';
import { isVar, resolveType } from '../symbols/lookup.js';
import { isStatic, isStored } from '../symbols/symbols.js';
import { type Passed, ownCall, withoutMarks } from './calls.js';
import type { Candidate } from './candidates.js';
import { boxed, convert, copied } from './conversions.js';
import { defaultsToPass } from './defaults.js';
import { type Trial, bindFunction, functionArgument } from './lambdas.js';
import { libraryCall } from './library-calls.js';
import { costOf, standardCost } from './relations.js';

const PYTHON: TypeSystem<Value, Trial> = {
  typeOf: (value) => value.type,
  costOf: (value, to) => (value.type.name === 'default' ? 0 : costOf(value, to)),
  typeCost: standardCost,
  viewAs,
  delegateOf: delegateSignature,
  resultsOf: ({ returned }) => returned,
  widens: (known, actual) => standardCost(actual, known) === undefined && standardCost(known, actual) !== undefined,
};

export interface BoundArgument extends ArgumentValue<Value, Trial> {
  readonly syntax: Argument;
  /** The variable of an `out` or `ref` argument. */
  readonly variable?: Value;
}

export const argumentOf = (value: Expression): Argument => ({ value, span: value.span });

export function bindArgument(syntax: Argument, scope: Scope): BoundArgument {
  const { name, modifier, declares, value: written } = syntax;
  if (modifier) {
    const isDiscard = written.kind === 'name' && written.name === '_' && !scope.locals.has('_');
    const variable = declares || isDiscard ? undefined : scope.engine.bind(written, scope);
    const declared = declares && !isVar(declares) ? resolveType(declares, scope.names) : undefined;
    return { syntax, name, variable, out: { type: variable?.type ?? declared, isRef: modifier === 'ref' } };
  }
  if (written.kind === 'default-argument' && !heldBy(written))
    return { syntax, name, value: literal(null, type('default')) };
  const value = written.kind === 'lambda' ? undefined : scope.engine.bind(written, scope);
  return value && !value.group ? { syntax, name, value } : { syntax, name, function: functionArgument(written, scope) };
}

function referenceTo({ syntax, variable }: BoundArgument, of: Type, scope: Scope): Python {
  const { value: written, declares, span } = syntax;
  if (variable?.reference) return variable.reference;
  const place = variable?.place;
  if (place?.kind === 'attribute') return call('net.AttributeRef', place.owner, py.string(place.name));
  if (place?.kind === 'item') return call('net.ItemRef', place.owner, place.index);
  if (variable || written.kind !== 'name') return unsupported('This out or ref argument', span);
  const made = call('net.Ref', ...(isMutableStruct(of) ? [zeroOf(of, scope, span).py] : []));
  if (!declares || written.name === '_') return made;
  return walrus(
    declare({ text: written.name, span: written.span }, of, scope, { isRef: true, role: 'shared' }).python,
    made,
  );
}

export function arrayOf(items: readonly Value[], of: Type): Value {
  const python = list(items.map((item) => item.py));
  return {
    type: of,
    py: isBytes(of) ? call('bytearray', ...(items.length > 0 ? [python] : [])) : python,
    notNull: true,
    constants: items.every(({ constant }) => constant !== undefined)
      ? items.map(({ constant }) => constant ?? null)
      : undefined,
    hasEffects: items.some((item) => item.hasEffects),
    isStable: items.every((item) => item.isStable),
  };
}

export type Chosen<M = Candidate> = Match<M, Value, Trial>;

/** `typeFor` gives a parameter's type, where the match's own is not exact. */
export function passArguments<M>(
  match: Chosen<M>,
  written: readonly BoundArgument[],
  scope: Scope,
  typeFor?: (name: string) => Type | undefined,
): Passed[] {
  const position = (args: readonly unknown[]): number =>
    args.length > 0 ? written.indexOf(args[0] as BoundArgument) : written.length;
  return match.passed
    .toSorted((a, b) => position(a.args) - position(b.args))
    .map(({ parameter, type: matched, args, expanded }): Passed => {
      const to = withoutMarks((expanded ? undefined : typeFor?.(parameter.name)) ?? matched);
      const values = (args as readonly BoundArgument[]).map((arg): Value => {
        const { span, value: syntax } = arg.syntax;
        if (arg.out) return { type: to, py: referenceTo(arg, to, scope), isStable: true };
        if (!arg.value) return bindFunction(syntax, to, scope, parameter.name);
        return arg.value.type.name === 'default' ? zeroOf(to, scope, span) : convert(arg.value, to, scope, span);
      });
      const { name } = parameter;
      if (expanded) return { name, value: arrayOf(values, type('Array', to)), items: values };
      return { name, value: values[0] as Value, isNamed: args[0]?.name !== undefined };
    });
}

export interface Request {
  readonly owner: Type;
  readonly receiver?: Value;
  readonly typeArguments?: readonly Type[];
  /** Undefined for a field or a property. */
  readonly args?: readonly BoundArgument[];
  readonly span: Span;
  /** Stands for the class or the receiver, as `super()` does. */
  readonly callee?: Python;
}

export function choose<M extends Signature>(
  candidates: readonly M[],
  { owner, receiver, typeArguments = [], args }: Request,
): Chosen<M> | undefined {
  const fitting = candidates.filter(
    ({ typeParameters }) => typeArguments.length === 0 || typeParameters.length === typeArguments.length,
  );
  // LINQ's rows take the type of the items from their owner.
  const shorter = fitting.length === 0 && receiver && typeArguments.length > 0;
  if (shorter)
    return choose(candidates, {
      owner,
      receiver,
      args,
      typeArguments: typeArguments.slice(1),
      span: { start: 0, end: 0 },
    });
  return chooseOverload(PYTHON, fitting, { owner, receiver, typeArguments, args });
}

export function apply(match: Chosen, request: Request, scope: Scope): Value {
  const { source, home, typeParameters } = match.member;
  const { span, callee, args: written = [] } = request;
  let { receiver } = request;
  if (!('syntax' in source)) {
    const isBoxed = source.owner.name === 'object';
    if (receiver && isBoxed) receiver = retyped(boxed(receiver, receiver.type, scope, span), receiver.type);
    else if (receiver && source.owner.name === 'IEnumerable')
      receiver = retyped(convert(receiver, match.receiverType, scope, span), receiver.type);
    // Only a virtual member can have been replaced.
    if (receiver && callee && source.isVirtual) receiver = { ...receiver, py: callee };
    const invocation = {
      receiver,
      owner: match.receiverType,
      args: passArguments(match, written, scope),
      typeArguments: match.inferred,
      result: match.result,
      span,
    };
    const value = libraryCall(source, invocation, scope, callee && !receiver ? 'super().__init__' : undefined);
    const constant = source.parameters ? undefined : libraryType(source.owner)?.values?.[source.name];
    return constant === undefined ? value : { ...value, constant: BigInt(constant), isStable: true };
  }
  const types = typeParameters.map((letter) => match.inferred.get(letter) ?? type('object'));
  const { parameters = [], result } = signatureIn(source, home, types);
  const args = passArguments(
    match,
    written,
    scope,
    (name) => parameters.find((parameter) => parameter.name === name)?.type,
  );
  args.push(...defaultsToPass(source, parameters, args, scope));
  if (receiver && !receiver.isVariable && source.syntax.kind === 'method') receiver = copied(receiver);
  const typeArguments = new Map(source.typeParameters.map(({ name }, at) => [name, types[at] as Type]));
  const value = ownCall(source, { receiver, owner: home, args, typeArguments, result, span }, scope, callee);
  if (receiver && isStored(source) && receiver.type.declared === 'struct' && !receiver.isVariable)
    return { ...value, isVariable: false };
  // A job cannot call a generic member by its name alone.
  if (!isStatic(source) || types.length + source.owner.typeParameters.length > 0) return value;
  const writtenFor = (name: string): Expression[] =>
    ((match.passed.find(({ parameter }) => parameter.name === name)?.args ?? []) as BoundArgument[]).map(
      ({ syntax }) => syntax.value,
    );
  return { ...value, use: { member: source, arguments: parameters.map(({ name }) => writtenFor(name)) } };
}

export function attempt(candidates: readonly Candidate[], request: Request, scope: Scope): Value | undefined {
  const match = choose(candidates, request);
  return match && apply(match, request, scope);
}

export function unknownMember(name: string, { owner, args, span }: Request): never {
  const shown = args?.map(({ value, out }) => (value ? showType(value.type) : out ? 'out' : 'lambda')).join(', ');
  const holder = plain(owner).name;
  const subject = name === 'new' ? `new ${holder}` : `${holder}.${name}`;
  const where = owner.declared ? 'in the C# that was found' : 'in the table of .NET members';
  throw new Obstacle(
    'unknown-member',
    `${subject}${shown === undefined ? '' : `(${shown})`} is not ${where}.`,
    span,
    subject,
  );
}
