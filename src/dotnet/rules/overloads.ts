// Chooses among the members of one name, and works out their type parameters. `V` is a value and `F` a bound lambda.
import { Obstacle } from '../../source/findings.js';
import { type Member, type Parameter, isTypeParameter } from '../member.js';
import { type Type, argumentOf, isValueType, nullable, plain } from '../types.js';

/** What differs between the code that Spark runs and the code that Python runs. */
export interface TypeSystem<V, F> {
  typeOf(value: V): Type;
  costOf(value: V, to: Type): number | undefined;
  typeCost(from: Type, to: Type): number | undefined;
  /** The type itself or its base of that name. */
  viewAs(actual: Type, name: string): Type | undefined;
  delegateOf(of: Type): { readonly parameters: readonly Type[]; readonly result: Type } | undefined;
  /** The values that a lambda can return. */
  resultsOf(lambda: F): readonly V[];
  /** Whether a type parameter that was inferred as one type becomes another, because of a later argument. */
  widens?(known: Type, actual: Type): boolean;
}

export interface Signature extends Pick<Member, 'owner' | 'typeParameters' | 'parameters' | 'result'> {
  /** The base of the request's owner through which the member was found. */
  readonly through?: Type;
  /** Added to its cost, to settle ties. */
  readonly handicap?: number;
}

/** A lambda, or a method's name, has no type until a member says what its parameters are. */
export interface FunctionArgument<F> {
  readonly arity?: number;
  /** The types of its parameters, if they are written. */
  readonly declares?: readonly Type[];
  bind(parameters: readonly Type[], result?: Type): F;
}

export interface ArgumentValue<V, F> {
  readonly name?: string;
  readonly value?: V;
  readonly function?: FunctionArgument<F>;
  /** An `out` or `ref` argument: the declared type of its variable, if it has one. */
  readonly out?: { readonly type?: Type; readonly isRef?: boolean };
}

export interface Request<V, F> {
  /** The value before the dot, or for a static member the type. */
  readonly receiver?: V;
  readonly owner: Type;
  readonly typeArguments: readonly Type[];
  readonly args?: readonly ArgumentValue<V, F>[];
}

export interface Match<M, V, F> {
  readonly member: M;
  readonly cost: number;
  /** Each parameter that got something, with its type filled in. An expanded `params` gets any number of values. */
  readonly passed: readonly {
    readonly parameter: Parameter;
    readonly type: Type;
    readonly values: readonly (V | F)[];
    readonly args: readonly ArgumentValue<V, F>[];
    readonly expanded: boolean;
  }[];
  readonly receiverType: Type;
  readonly result: Type;
  readonly inferred: ReadonlyMap<string, Type>;
}

const isVariable = (of: Type): boolean => isTypeParameter(of) && !of.declared;

const isOpen = (of: Type, inferred: ReadonlyMap<string, Type>): boolean =>
  isVariable(of) ? !inferred.has(of.name) : of.args.some((arg) => isOpen(arg, inferred));

export function fill(of: Type, inferred: ReadonlyMap<string, Type>): Type {
  const found = isVariable(of) ? inferred.get(of.name) : undefined;
  if (!found) return of.args.length === 0 ? of : { ...of, args: of.args.map((arg) => fill(arg, inferred)) };
  // `T?` in a row is C#'s `default(T)`: null for a reference, and no Nullable for a value.
  return of.nullable && !isValueType(found) ? nullable(found) : found;
}

/** The arguments of each parameter, or undefined if their number or names do not fit. */
function arrange<A extends { readonly name?: string }>(
  parameters: readonly Parameter[],
  args: readonly A[],
  expanded: boolean,
): A[][] | undefined {
  const slots = parameters.map((): A[] => []);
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
  const fits = (slot: A[], at: number): boolean =>
    (expanded && at === slots.length - 1) ||
    slot.length === 1 ||
    (slot.length === 0 && parameters[at]?.optional === true);
  return slots.every(fits) ? slots : undefined;
}

function tryMatch<M extends Signature, V, F>(
  system: TypeSystem<V, F>,
  member: M,
  request: Request<V, F>,
  expanded: boolean,
): Match<M, V, F> | undefined {
  const { parameters = [] } = member;
  const slots = arrange(parameters, request.args ?? [], expanded);
  if (!slots || (member.parameters === undefined) !== (request.args === undefined)) return undefined;
  const inferred = new Map<string, Type>();
  let fixed = new Set<string>();
  const infer = (pattern: Type, actual: Type): void => {
    if (!isVariable(pattern)) {
      const view = system.viewAs(actual, pattern.name);
      if (view) pattern.args.forEach((arg, at) => infer(arg, argumentOf(view, at)));
      return;
    }
    const known = inferred.get(pattern.name);
    if (known ? !fixed.has(pattern.name) && system.widens?.(known, actual) : actual.name !== 'null')
      inferred.set(pattern.name, actual);
    else if (known && !isValueType(known) && actual.nullable) inferred.set(pattern.name, nullable(known));
  };
  request.typeArguments.forEach((argument, at) => inferred.set(member.typeParameters[at] ?? '', argument));
  const owner = member.through ?? plain(request.owner);
  if (owner.args.length > 0 || request.receiver) infer(member.owner, owner);
  fixed = new Set(inferred.keys());
  const receiverType = fill(member.owner, inferred);
  let cost = ((request.receiver ? system.typeCost(owner, receiverType) : 0) ?? NaN) + (member.handicap ?? 0);
  if (Number.isNaN(cost)) return undefined;

  const wanted = parameters.map(({ type }, at) => (expanded && at === slots.length - 1 ? argumentOf(type) : type));
  for (const [at, type] of wanted.entries()) {
    for (const arg of slots[at] ?? []) {
      if (arg.value) infer(type, system.typeOf(arg.value));
      if (arg.out?.type) infer(type, arg.out.type);
      arg.function?.declares?.forEach((declared, index) =>
        infer(system.delegateOf(type)?.parameters[index] ?? declared, declared),
      );
    }
  }
  const passed: Match<M, V, F>['passed'][number][] = [];
  for (const [at, parameter] of parameters.entries()) {
    const [pattern, args] = [wanted[at] ?? parameter.type, slots[at] ?? []];
    const values: (V | F)[] = [];
    for (const arg of args) {
      const modifier = arg.out && (arg.out.isRef ? 'ref' : 'out');
      if (modifier !== (parameter.modifier === 'params' ? undefined : parameter.modifier)) return undefined;
      if (arg.out?.type && system.typeCost(fill(pattern, inferred), arg.out.type) !== 0) return undefined;
      if (arg.function) {
        const delegate = system.delegateOf(isVariable(pattern) ? fill(pattern, inferred) : pattern);
        if (!delegate || (arg.function.arity ?? delegate.parameters.length) !== delegate.parameters.length)
          return undefined;
        const { result } = delegate;
        const inputs = delegate.parameters.map((input) => fill(input, inferred));
        const lambda = arg.function.bind(inputs, isOpen(result, inferred) ? undefined : fill(result, inferred));
        const results = system.resultsOf(lambda);
        for (const value of results) infer(result, system.typeOf(value));
        for (const value of results) cost += system.costOf(value, fill(result, inferred)) ?? NaN;
        values.push(lambda);
      } else if (arg.value) {
        cost += system.costOf(arg.value, fill(pattern, inferred)) ?? NaN;
        values.push(arg.value);
      }
    }
    const isExpanded = expanded && at === slots.length - 1;
    if (args.length !== 0 || isExpanded)
      passed.push({ parameter, type: fill(pattern, inferred), values, args, expanded: isExpanded });
  }
  if (Number.isNaN(cost) || isOpen(member.result, inferred)) return undefined;
  return {
    member,
    cost: cost + Number(expanded) / 2,
    passed,
    receiverType,
    result: fill(member.result, inferred),
    inferred,
  };
}

/** The member that C# would call. Of equally good ones, the first. */
export function chooseOverload<M extends Signature, V, F>(
  system: TypeSystem<V, F>,
  members: readonly M[],
  request: Request<V, F>,
): Match<M, V, F> | undefined {
  let best: Match<M, V, F> | undefined;
  let failure: unknown;
  for (const member of members) {
    for (const expanded of member.parameters?.at(-1)?.modifier === 'params' ? [false, true] : [false]) {
      try {
        const match = tryMatch(system, member, request, expanded);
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
