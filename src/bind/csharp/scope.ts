import type { Type } from '../../dotnet/types.js';
import type { Diagnostic } from '../../source/diagnostic.js';
import type { FindingCode, Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Expression, TypeSyntax } from '../../syntax/ast/expression.js';
import type { UserFunction } from '../user-code/bound-code.js';
import type { Bound, Column, Variable } from './bound.js';
import { factsFrom } from './facts.js';

/** The user's C#, and the part of the class library that only Python has. */
export interface CodeNames {
  /** Whether the user's C# has a type of this name, which then hides the class library's. */
  hides(dotted: string): boolean;
  /** A type of the user's that a column can hold. */
  storedType(syntax: TypeSyntax): Type | undefined;
  /** What stands for an expression that has no Spark form as it is written. Throws if nothing can. */
  rescue(syntax: Expression, scope: Scope, obstacle: Obstacle, expected?: Type): Bound;
  /** The same outcome, if it was asked for before. */
  recall(syntax: Expression, scope: Scope): Bound | undefined;
  aggregator(type: TypeSyntax, span: Span): UserFunction;
}

/** What an expression needs of the script around it. */
export interface ScriptNames {
  readonly code: CodeNames;
  /** Takes back the caveats of a Spark form that was given up. */
  forget?(span: Span): void;
  noteOperator?(kind: string, name: string): void;
  /** A table's full name. */
  tableName(parts: readonly string[], span: Span): string;
  /** `guess` is the type that a variable gets if the script never declares it. */
  variable(syntax: Expression & { kind: 'variable' }, guess: Type): Variable;
  isDeclared(syntax: Expression & { kind: 'variable' }): boolean;
  /** What a `USING alias = …` stands for. */
  alias(name: string): string | undefined;
  text(span: Span): string;
  report(code: FindingCode, span: Span, ...subjects: string[]): void;
  /** Says here what was found in code that is written out here. */
  repeat(diagnostic: Diagnostic): void;
}

/** The columns that FROM brings in. */
export interface RowNames {
  find(name: string, span: Span, qualifier?: string): Column | undefined;
  hasQualifier(name: string): boolean;
}

export interface LocalState {
  readonly type: Type;
  /** Undefined until it is assigned. */
  readonly value?: Bound;
  /** A change to it would be seen somewhere that holds only its present value. */
  readonly frozen?: boolean;
}

export interface Scope {
  readonly script: ScriptNames;
  readonly row?: RowNames;
  /** An `out` argument writes here, so each statement of a lambda has a copy of its own. */
  readonly locals: Map<string, LocalState>;
  readonly facts: ReadonlySet<string>;
  /** The facts that WHERE has established for every row. */
  readonly rowFacts?: ReadonlySet<string>;
  /** Whether a GROUP BY makes sure that an aggregate has rows. */
  readonly grouped?: boolean;
  readonly checked: boolean;
  /** Whether C# may skip this part of the expression. */
  readonly skippable: boolean;
  /** Values that stand in for parts of the syntax: the receiver after `?.`, for one. */
  readonly given?: ReadonlyMap<Expression, Bound>;
  /** The binder itself, for the parts that call back into it. `expected` only guides lambdas and undeclared variables. */
  readonly bind: (expression: Expression, scope: Scope, expected?: Type) => Bound;
}

/** The scope of what only runs when `condition` is `outcome`. */
export function assuming(scope: Scope, condition: Bound, outcome: boolean): Scope {
  const facts = factsFrom(condition, outcome);
  return { ...scope, skippable: true, facts: facts.length === 0 ? scope.facts : new Set([...scope.facts, ...facts]) };
}

/** The scope in which these locals, or all of them, can no longer be changed. */
export const freezing = (scope: Scope, names?: ReadonlySet<string>): Scope => ({
  ...scope,
  locals: new Map(
    [...scope.locals].map(([name, local]) => [name, (names?.has(name) ?? true) ? { ...local, frozen: true } : local]),
  ),
});

/** A scope whose locals can change without touching this one's. */
export const fork = (scope: Scope): Scope => ({ ...scope, locals: new Map(scope.locals), skippable: false });
