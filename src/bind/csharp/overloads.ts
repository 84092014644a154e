// Chooses among the rows of one name, by the conversions that Spark can follow.
import type { Member } from '../../dotnet/member.js';
import * as rules from '../../dotnet/rules/overloads.js';
import { type Type, argumentOf, elementOf, plain, showType, type } from '../../dotnet/types.js';
import { type Bound, type BoundLambda, storedType } from './bound.js';
import { conversionCost, typeCost } from './conversions.js';

export type FunctionArgument = rules.FunctionArgument<BoundLambda>;
export type ArgumentValue = rules.ArgumentValue<Bound, BoundLambda>;
export type Match = rules.Match<Member, Bound, BoundLambda>;
export type Request = rules.Request<Bound, BoundLambda>;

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

const SPARK: rules.TypeSystem<Bound, BoundLambda> = {
  typeOf: storedType,
  costOf,
  typeCost,
  viewAs(actual, name) {
    const element = name === 'IEnumerable' ? elementOf(actual) : undefined;
    return element ? type(name, element) : name === actual.name ? actual : undefined;
  },
  delegateOf: (of) =>
    of.name === 'Func' ? { parameters: of.args.slice(0, -1), result: argumentOf(of, of.args.length - 1) } : undefined,
  resultsOf: (lambda) => [lambda.body],
};

/** The row that C# would call. Of equally good ones, the first. */
export const chooseOverload = (members: readonly Member[], request: Request): Match | undefined =>
  rules.chooseOverload(SPARK, members, request);

export const showArguments = (args: readonly ArgumentValue[] | undefined): string =>
  args ? `(${args.map(({ value, out }) => (value ? showType(value.type) : out ? 'out' : 'lambda')).join(', ')})` : '';
