// The user's C# as it is seen from one place: a script, or the inside of a method.
import { type Type, isEnum, isNumber, isValueType, nullable } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Expression, TypeSyntax } from '../../syntax/ast/expression.js';
import type { Assembly, CodeScope, TranslatedExpression, Translator } from '../../usercode/model.js';
import { isAggregateCall } from '../csharp/aggregates.js';
import type { Bound } from '../csharp/bound.js';
import type { CodeNames, Scope } from '../csharp/scope.js';
import type { UserFunction } from './bound-code.js';

/** Undefined if `work` meets an obstacle. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Obstacle) return undefined;
    throw error;
  }
}

const typeNames = new WeakMap<Assembly, ReadonlySet<string>>();

/** Found without parsing, so that a script which uses none of an assembly's names pays nothing for it. */
function typeNamesIn(assembly: Assembly): ReadonlySet<string> {
  const names =
    typeNames.get(assembly) ??
    new Set(
      assembly.files.flatMap(({ source }) => source.text.match(/(?<=\b(?:class|struct|enum|interface)\s+)\w+/g) ?? []),
    );
  typeNames.set(assembly, names);
  return names;
}

const SIMPLE = new Set(['bool', 'char', 'string', 'Guid', 'DateTime', 'TimeSpan']);
const CONTAINERS = new Set(['Array', 'List', 'IEnumerable', 'SQL.ARRAY', 'SQL.MAP', 'KeyValuePair', 'Tuple']);

const isPlainData = (of: Type): boolean =>
  !of.declared && (isNumber(of) || SIMPLE.has(of.name) || (CONTAINERS.has(of.name) && of.args.every(isPlainData)));

/** What Python gives back can be null wherever its type allows. */
export const fromPython = (of: Type): Type => ({
  ...(isValueType(of) ? of : nullable(of)),
  args: of.args.map(fromPython),
});

/** C# that these stop may still have a Python form. */
const CURABLE = new Set(['unknown-member', 'unknown-name', 'not-supported', 'needs-constant', 'type-mismatch']);

export abstract class CodeView implements CodeNames {
  private readonly outcomes = new WeakMap<Expression, { scope: Scope; outcome: Bound | Obstacle }>();
  /** Obstacles that say more than any failure of the expression around them would. */
  private readonly precise = new WeakSet<Obstacle>();

  constructor(readonly translator: Translator) {}

  abstract get scope(): CodeScope;
  abstract aggregator(type: TypeSyntax, span: Span): UserFunction;
  /** Undefined if there is nothing better to say than what stopped the expression. */
  protected abstract substitute(syntax: Expression, scope: Scope, expected?: Type): Bound | Obstacle | undefined;

  hides(dotted: string): boolean {
    const name = dotted.slice(dotted.lastIndexOf('.') + 1);
    if (!/^[A-Z]/.test(name) || !this.scope.assemblies.some((assembly) => typeNamesIn(assembly).has(name)))
      return false;
    const syntax: TypeSyntax = { kind: 'named', name: dotted, typeArguments: [], span: { start: 0, end: 0 } };
    return attempt(() => this.translator.resolveType(syntax, this.scope))?.declared !== undefined;
  }

  storedType(syntax: TypeSyntax): Type | undefined {
    const found = attempt(() => this.translator.resolveType(syntax, this.scope));
    return found?.declared && this.crosses(found) ? found : undefined;
  }

  /** Whether a value of this type can pass between Spark and Python. */
  crosses(of: Type): boolean {
    if (of.declared === 'enum' || isEnum(of)) return true;
    return of.declared ? this.translator.attributeOf(of, 'SqlUserDefinedType') !== undefined : isPlainData(of);
  }

  classesOf(types: readonly Type[]): Map<string, TranslatedExpression> {
    const serialised = types.filter(({ declared }) => declared && declared !== 'enum');
    return new Map(serialised.map((of) => [of.name, this.translator.classOf(of, this.scope)]));
  }

  /** Each level of an expression may ask again about those below it, which must not multiply. */
  recall(syntax: Expression, scope: Scope): Bound | undefined {
    const known = this.outcomes.get(syntax);
    const isSame = (['row', 'facts', 'skippable', 'locals', 'given'] as const).every(
      (key) => known?.scope[key] === scope[key],
    );
    if (!known || !isSame) return undefined;
    if (known.outcome instanceof Obstacle) throw known.outcome;
    return known.outcome;
  }

  rescue(syntax: Expression, scope: Scope, obstacle: Obstacle, expected?: Type): Bound {
    let outcome: Bound | Obstacle = obstacle;
    const isMissingColumn = syntax.kind === 'name' && !this.scope.within;
    if (isMissingColumn || syntax.kind.endsWith('variable') || isAggregateCall(syntax)) this.precise.add(obstacle);
    else if (CURABLE.has(obstacle.code)) {
      try {
        const found = this.substitute(syntax, scope, expected) ?? obstacle;
        outcome = found instanceof Obstacle && this.precise.has(obstacle) ? obstacle : found;
      } catch (error) {
        if (!(error instanceof Obstacle)) throw error;
        if (!this.precise.has(obstacle)) outcome = this.explain(error.at(syntax.span), obstacle);
        if (outcome instanceof Obstacle) this.precise.add(outcome);
      }
    }
    // Any other outcome has caveats, which must be said again if they were taken back.
    if (outcome instanceof Obstacle || outcome.kind === 'user-call') this.outcomes.set(syntax, { scope, outcome });
    if (outcome instanceof Obstacle) throw outcome;
    return outcome;
  }

  /** Which of two reasons to give: why there is no Python form, or why there is no Spark form. */
  protected explain(inPython: Obstacle, inSpark: Obstacle): Obstacle {
    return inSpark.code === 'type-mismatch' && inPython.code === 'type-mismatch' ? inSpark : inPython;
  }
}
