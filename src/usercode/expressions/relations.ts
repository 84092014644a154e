// Which conversions C# has between two types, and how it ranks them.
import type { Member } from '../../dotnet/member.js';
import { pythonMembersOf } from '../../dotnet/python-library.js';
import { isAnyEnum } from '../../dotnet/python-types.js';
import { constantCost, typeCost } from '../../dotnet/rules/conversions.js';
import { type Type, argumentOf, isNumber, isValueType, plain, sameType } from '../../dotnet/types.js';
import type { Value } from '../code/value.js';
import { basesOf, ownMembersOf, signatureIn } from '../symbols/hierarchy.js';
import { missingIn } from '../symbols/lookup.js';
import { type MemberSymbol, isParameter } from '../symbols/symbols.js';

const COST = { variant: 1, untyped: 30, operator: 40, object: 50, dynamic: 60 };

const COVARIANT = /^(Array|IEnumerable|IEnumerator|IReadOnlyList|IReadOnlyCollection|IOrderedEnumerable|IGrouping)$/;
const CONTRAVARIANT = /^(Action|Predicate|Comparison|IComparer|IComparable|IEqualityComparer)$/;
/** Over `object`, these stand for the interfaces that came before generics, and so take any collection. */
const UNTYPED = /^(IEnumerable|IEnumerator|ICollection|IList|IDictionary)$/;

export const isObject = (of: Type): boolean => !of.declared && (of.name === 'object' || of.name === 'dynamic');

/** A JToken held in a `dynamic` variable. */
export const isDynamicToken = (of: Type): boolean => of.name === 'JToken' && of.fields !== undefined;

export const isPrimitive = (of: Type): boolean =>
  isAnyEnum(of) || (!of.declared && (isNumber(of) || /^(char|bool|string|null)$/.test(of.name)));

function variance(view: Type, to: Type): number {
  return view.args.reduce((total, arg, at) => {
    const wanted = argumentOf(to, at);
    if (sameType(arg, wanted) || (isObject(arg) && isObject(wanted))) return total;
    const isResult = view.name === 'Func' && at === view.args.length - 1;
    const [narrow, wide] = COVARIANT.test(view.name) || isResult ? [arg, wanted] : [wanted, arg];
    const varies = COVARIANT.test(view.name) || CONTRAVARIANT.test(view.name) || view.name === 'Func';
    if (varies && !isValueType(narrow) && !isParameter(narrow) && standardCost(narrow, wide) !== undefined)
      return total + COST.variant;
    return UNTYPED.test(view.name) && isObject(wanted) ? total + COST.untyped : NaN;
  }, 0);
}

/** Of an implicit conversion that runs no operator. */
export function standardCost(from: Type, to: Type): number | undefined {
  if (from.name === 'void' || from.name === 'method') return undefined;
  if (from.name === 'throw' || missingIn(to)) return 0;
  if (isObject(to)) return isObject(from) ? 0 : from.name === 'null' ? 2 : COST.object;
  if (from.name === 'ValueTuple' && to.name === from.name && from.args.length === to.args.length) {
    const total = from.args.reduce((sum, arg, at) => sum + (standardCost(arg, argumentOf(to, at)) ?? NaN), 0);
    return Number.isNaN(total) ? undefined : total;
  }
  if (from.name === 'null' || isValueType(to)) return typeCost(from, to);
  const costs = [from, ...basesOf(plain(from))].flatMap((view, depth) =>
    view.name === to.name && view.args.length === to.args.length ? [Math.min(depth, 20) + variance(view, to)] : [],
  );
  const best = Math.min(...costs.filter((cost) => !Number.isNaN(cost)));
  return Number.isFinite(best) ? best : undefined;
}

export const valueCost = (value: Value, to: Type): number | undefined =>
  standardCost(value.type, to) ?? constantCost(value.type, () => value.constant, to, isAnyEnum(to));

export interface ConversionOperator {
  readonly member: MemberSymbol | Member;
  readonly owner: Type;
  readonly name: string;
  readonly from: Type;
  readonly to: Type;
}

function operatorsOf(of: Type, kind: string): ConversionOperator[] {
  if (isPrimitive(of) || isObject(of)) return [];
  const own = ownMembersOf(of, `operator ${kind}`).map(({ member, through }) => ({
    member,
    owner: through,
    ...signatureIn(member, through),
  }));
  const rows = of.declared ? [] : pythonMembersOf(of, kind, true).map((found) => ({ ...found.member, ...found }));
  return [...own, ...rows].flatMap(({ member, owner, parameters, result }) =>
    parameters?.[0] ? [{ member, owner, name: parameters[0].name, from: parameters[0].type, to: result }] : [],
  );
}

/** A cast may use explicit operators too, and narrow before and after the operator. */
export function conversionOperator(value: Value, to: Type, isCast: boolean): ConversionOperator | undefined {
  if (value.type.name === 'null') return undefined;
  const kinds = isCast ? ['implicit', 'explicit'] : ['implicit'];
  const narrows = (a: Type, b: Type): number =>
    isCast && !isObject(a) && standardCost(b, a) !== undefined ? 100 : NaN;
  const costs = [plain(value.type), plain(to)]
    .flatMap((of) => kinds.flatMap((kind) => operatorsOf(of, kind)))
    .map((operator) => {
      const before = valueCost(value, operator.from) ?? narrows(value.type, operator.from);
      const after = isObject(to)
        ? NaN
        : (standardCost(operator.to, to) ?? (isValueType(to) ? narrows(operator.to, to) : NaN));
      return { operator, cost: before + after };
    })
    .filter(({ cost }) => !Number.isNaN(cost));
  return costs.sort((a, b) => a.cost - b.cost)[0]?.operator;
}

/** Of any implicit conversion. */
export function costOf(value: Value, to: Type): number | undefined {
  const standard = valueCost(value, to);
  if (standard !== undefined) return standard;
  const isDynamic = isDynamicToken(value.type);
  if (value.type.name === 'dynamic') return COST.dynamic;
  const operator = conversionOperator(value, to, isDynamic);
  if (isDynamic)
    return operator || standardCost(to, value.type) !== undefined
      ? COST.dynamic + Number(to.name !== 'string')
      : undefined;
  return operator && COST.operator;
}
