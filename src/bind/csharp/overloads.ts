// Chooses among the rows of one name, and works out their type parameters.
import { type Member, type Parameter, isTypeParameter } from '../../dotnet/member.js';
import { type Type, argumentOf, elementOf, isValueType, nullable, plain, showType } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import { type Bound, type BoundLambda, storedType } from './bound.js';
import { conversionCost, typeCost } from './conversions.js';

/** A lambda, or a method's name, has no type until a row says what its parameters are. */
export interface FunctionArgument {
  readonly arity?: number;
  bind(parameters: readonly Type[], result?: Type): BoundLambda;
}

export interface ArgumentValue {
  readonly name?: string;
  readonly value?: Bound;
  readonly function?: FunctionArgument;
  /** An `out` argument: the declared type of its variable, if it has one. */
  readonly out?: { readonly type?: Type };
}

export interface Match {
  readonly member: Member;
  readonly cost: number;
  /** Each parameter that got something, with its type filled in. An expanded `params` gets any number of values. */
  readonly passed: readonly {
    readonly parameter: Parameter;
    readonly type: Type;
    readonly values: readonly Bound[];
    readonly expanded: boolean;
  }[];
  readonly receiverType: Type;
  readonly result: Type;
}

type Inferred = Map<string, Type>;

const isOpen = (of: Type, inferred: Inferred): boolean =>
  isTypeParameter(of) ? !inferred.has(of.name) : of.args.some((arg) => isOpen(arg, inferred));

function fill(of: Type, inferred: Inferred): Type {
  const found = inferred.get(of.name);
  if (!found) return of.args.length === 0 ? of : { ...of, args: of.args.map((arg) => fill(arg, inferred)) };
  // `T?` in a row is C#'s `default(T)`: null for a reference, and no Nullable for a value.
  return of.nullable && !isValueType(found) ? nullable(found) : found;
}

function infer(pattern: Type, actual: Type, inferred: Inferred): void {
  if (isTypeParameter(pattern)) {
    const known = inferred.get(pattern.name);
    if (!known && actual.name !== 'null') inferred.set(pattern.name, actual);
    else if (known && !isValueType(known) && actual.nullable) inferred.set(pattern.name, nullable(known));
    return;
  }
  const element = pattern.name === 'IEnumerable' ? elementOf(actual) : undefined;
  if (element) infer(argumentOf(pattern), element, inferred);
  else if (pattern.name === actual.name)
    pattern.args.forEach((arg, at) => infer(arg, argumentOf(actual, at), inferred));
}

/** An `object` parameter takes anything as text, and loses to every other conversion. */
const TEXT_COST = 50;
const UNWRAP_COST = 200;

function costOf(value: Bound, to: Type): number | undefined {
  if (value.type.name === 'unknown') return undefined;
  if (to.name === 'object') return value.type.name !== 'string' && elementOf(value.type) ? undefined : TEXT_COST;
  if (to.name === 'IEnumerable' && argumentOf(to).name === 'object')
    return value.type.name !== 'string' && elementOf(value.type) ? TEXT_COST : undefined;
  const unwrapped = value.type.nullable ? typeCost(plain(value.type), to) : undefined;
  return conversionCost(value, to) ?? (unwrapped === undefined ? undefined : unwrapped + UNWRAP_COST);
}

/** The arguments of each parameter, or undefined if their number or names do not fit. */
function arrange(
  parameters: readonly Parameter[],
  args: readonly ArgumentValue[],
  expanded: boolean,
): ArgumentValue[][] | undefined {
  const slots = parameters.map((): ArgumentValue[] => []);
  for (const [position, arg] of args.entries()) {
    const at =
      arg.name === undefined
        ? expanded
          ? Math.min(position, slots.length - 1)
          : position
        : parameters.findIndex(({ name }) => name === arg.name);
    if (!slots[at]) return undefined;
    slots[at].push(arg);
  }
  const fits = (slot: ArgumentValue[], at: number): boolean =>
    (expanded && at === slots.length - 1) ||
    slot.length === 1 ||
    (slot.length === 0 && parameters[at]?.optional === true);
  return slots.every(fits) ? slots : undefined;
}

export interface Request {
  /** The value before the dot, or for a static member the type. */
  readonly receiver?: Bound;
  readonly owner: Type;
  readonly typeArguments: readonly Type[];
  readonly args?: readonly ArgumentValue[];
}

function tryMatch(member: Member, request: Request, expanded: boolean): Match | undefined {
  const { parameters = [] } = member;
  const slots = arrange(parameters, request.args ?? [], expanded);
  if (!slots || (member.parameters === undefined) !== (request.args === undefined)) return undefined;
  const inferred: Inferred = new Map();
  request.typeArguments.forEach((argument, at) => inferred.set(member.typeParameters[at] ?? '', argument));
  if (request.owner.args.length > 0 || request.receiver) infer(member.owner, plain(request.owner), inferred);
  const receiverType = fill(member.owner, inferred);
  let cost = (request.receiver ? typeCost(plain(request.owner), receiverType) : 0) ?? NaN;
  if (Number.isNaN(cost)) return undefined;

  const wanted = parameters.map(({ type }, at) => (expanded && at === slots.length - 1 ? argumentOf(type) : type));
  wanted.forEach((type, at) => slots[at]?.forEach(({ value }) => value && infer(type, storedType(value), inferred)));
  const passed: Match['passed'][number][] = [];
  for (const [at, parameter] of parameters.entries()) {
    const pattern = wanted[at] ?? parameter.type;
    const values: Bound[] = [];
    for (const arg of slots[at] ?? []) {
      if ((arg.out !== undefined) !== (parameter.modifier === 'out')) return undefined;
      if (arg.out?.type && typeCost(fill(pattern, inferred), arg.out.type) !== 0) return undefined;
      if (arg.function) {
        const [inputs, result] = [pattern.args.slice(0, -1), argumentOf(pattern, pattern.args.length - 1)];
        if (pattern.name !== 'Func' || (arg.function.arity ?? inputs.length) !== inputs.length) return undefined;
        const lambda = arg.function.bind(
          inputs.map((input) => fill(input, inferred)),
          isOpen(result, inferred) ? undefined : fill(result, inferred),
        );
        infer(result, storedType(lambda.body), inferred);
        cost += costOf(lambda.body, fill(result, inferred)) ?? NaN;
        values.push(lambda);
      } else if (arg.value) {
        cost += costOf(arg.value, fill(pattern, inferred)) ?? NaN;
        values.push(arg.value);
      }
    }
    const isExpanded = expanded && at === slots.length - 1;
    if (slots[at]?.length !== 0 || isExpanded)
      passed.push({ parameter, type: fill(pattern, inferred), values, expanded: isExpanded });
  }
  if (Number.isNaN(cost) || isOpen(member.result, inferred)) return undefined;
  return { member, cost: cost + Number(expanded) / 2, passed, receiverType, result: fill(member.result, inferred) };
}

/** The row that C# would call. Of equally good ones, the first. */
export function chooseOverload(members: readonly Member[], request: Request): Match | undefined {
  let best: Match | undefined;
  let failure: unknown;
  for (const member of members) {
    for (const expanded of member.parameters?.at(-1)?.modifier === 'params' ? [false, true] : [false]) {
      try {
        const match = tryMatch(member, request, expanded);
        if (match && (!best || match.cost < best.cost)) best = match;
      } catch (error) {
        // A lambda may not fit this row and still fit another.
        if (!(error instanceof Obstacle)) throw error;
        failure ??= error;
      }
    }
  }
  if (!best && failure) throw failure;
  return best;
}

export const showArguments = (args: readonly ArgumentValue[] | undefined): string =>
  args ? `(${args.map(({ value, out }) => (value ? showType(value.type) : out ? 'out' : 'lambda')).join(', ')})` : '';
