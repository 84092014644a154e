// What the rest of the converter may ask of the user's C#.
import type { Type } from '../dotnet/types.js';
import type { Doc } from '../printing/layout.js';
import type { Python } from '../printing/python.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { Source, Span } from '../source/source.js';
import type { Block, Expression, TypeSyntax } from '../syntax/ast/expression.js';

export interface CodeFile {
  readonly source: Source;
  /** The Python module that it becomes, such as `csharp.names`. Unique in the project. */
  readonly module: string;
}

/** A code-behind file, or the files of one class library. */
export interface Assembly {
  readonly name: string;
  readonly files: readonly CodeFile[];
  readonly references: readonly Assembly[];
}

/** Where names are looked up: in a script, or inside a member of a class. */
export interface CodeScope {
  readonly assemblies: readonly Assembly[];
  readonly usings: readonly string[];
  readonly aliases: ReadonlyMap<string, string>;
  readonly within?: CodeMember;
}

export interface CodeParameter {
  readonly name: string;
  readonly type: Type;
  readonly modifier?: 'out' | 'ref' | 'params' | 'this';
  readonly fallback?: Expression;
}

/** A method, constructor, operator, property or field of the user's. One object stands for it throughout. */
export interface CodeMember {
  /** As C# names it: `Fleet.Release.Parse`. Overloads share it. */
  readonly name: string;
  readonly kind: 'method' | 'property' | 'field';
  readonly file: CodeFile;
  readonly span: Span;
  readonly scope: CodeScope;
  readonly isStatic: boolean;
  /** A field that is `const` or `readonly`, or a property without a setter. */
  readonly isFixed: boolean;
  readonly parameters: readonly CodeParameter[];
  readonly result: Type;
  /** A method's body, a property's getter, or a field's initialiser. */
  readonly body?: Block | Expression;
  /** How a job names it, if it is static: `names.Names.clean`. */
  readonly python: string;
}

export interface TranslatedMember {
  /** Its Python, unindented. With an error among `diagnostics`, a typed function that raises, with the C# beside it. */
  readonly code: string;
  /** The spans are in the member's file. An error means that it is left to a person. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A part of an expression whose value the caller supplies: a column, a variable, or an argument computed by Spark. */
export interface Supplied {
  readonly python: string;
  readonly type: Type;
}

export interface TranslatedExpression {
  readonly type: Type;
  readonly python: Python;
  /** A whole `def` for each lambda with statements. They stand before it, and see the supplied values. */
  readonly definitions?: readonly Doc[];
  /** Whole lines, such as `from csharp import names` and `from usql import net`. */
  readonly imports: readonly string[];
  /** Each member that evaluating it can run, at any depth. Making an object reaches its overrides. */
  readonly reached: readonly CodeMember[];
  /** Warnings about the expression itself. */
  readonly diagnostics: readonly Diagnostic[];
  /** Set if the whole expression is one use of a static member. An extension method's receiver is its first argument. */
  readonly use?: {
    readonly member: CodeMember;
    /** For each parameter, what was written for it: nothing for a default, and any number for `params`. */
    readonly arguments: readonly (readonly Expression[])[];
  };
}

/** Files are parsed when they are first needed, and each member is translated once. */
export interface Translator {
  /** Throws an Obstacle if neither the user's code nor the class library has such a type. */
  resolveType(syntax: TypeSyntax, scope: CodeScope): Type;
  /** The type's base classes and interfaces at any depth, with their type arguments, such as `IAggregate<int, long>`. */
  basesOf(type: Type): readonly Type[];
  /** The constant named arguments of a class's attribute, as written: `Mode` is `CombinerMode.Left`. */
  attributeOf(type: Type, attribute: string): ReadonlyMap<string, string> | undefined;
  /**
   * Throws an Obstacle if the expression itself has no Python form; a reached member without one does not.
   * `supply` is asked first about each part, outermost first, except the names of a lambda's own variables.
   */
  expression(
    syntax: Expression,
    scope: CodeScope,
    supply: (part: Expression) => Supplied | undefined,
    expected?: Type,
  ): TranslatedExpression;
  /** The Python class of a user's type. It reaches the type's formatter and its ToString. */
  classOf(type: Type, scope: CodeScope): TranslatedExpression;
  member(member: CodeMember): TranslatedMember;
  /** The files whose modules this file's module imports. */
  importsOf(file: CodeFile): readonly CodeFile[];
  /** The whole module. `written` gives a person's unindented Python, to stand in place of a member's. */
  module(file: CodeFile, written: (member: CodeMember) => string | undefined): string;
}
