// What a C# file declares. The bodies are the expressions and statements of inline C#.
import type { Span } from '../../source/source.js';
import type { Argument, Block, Expression, Name, Node, TypeSyntax } from './expression.js';

export interface AttributeSyntax {
  /** Without its namespace, and without `Attribute` at the end. */
  readonly name: string;
  readonly arguments: readonly Argument[];
}

/** Why a member could not be read. */
export interface Flaw {
  readonly at: Span;
  readonly message: string;
}

export interface Declaration extends Node {
  readonly name: Name;
  readonly modifiers: readonly string[];
  readonly attributes: readonly AttributeSyntax[];
  /** With one, the member has no body. */
  readonly flaw?: Flaw;
}

export interface ParameterSyntax {
  readonly name: Name;
  readonly type: TypeSyntax;
  readonly modifier?: 'out' | 'ref' | 'params' | 'this';
  readonly fallback?: Expression;
}

export interface TypeParameterSyntax {
  readonly name: string;
  readonly constraints: readonly TypeSyntax[];
  readonly isStruct: boolean;
}

/** A constructor is named `new`, and the operators `operator +`, `operator implicit` and `operator explicit`. */
export interface MethodSyntax extends Declaration {
  readonly kind: 'method';
  readonly typeParameters: readonly TypeParameterSyntax[];
  readonly parameters: readonly ParameterSyntax[];
  /** Absent for a constructor. */
  readonly type?: TypeSyntax;
  /** The interface in `IEnumerator IEnumerable.GetEnumerator()`. */
  readonly explicit?: TypeSyntax;
  readonly chain?: Node & { readonly to: 'this' | 'base'; readonly arguments: readonly Argument[] };
  readonly body?: Block | Expression;
}

export interface AccessorSyntax extends Node {
  readonly body?: Block | Expression;
}

/** An indexer is named `this`, and has parameters. */
export interface PropertySyntax extends Declaration {
  readonly kind: 'property';
  readonly type: TypeSyntax;
  readonly explicit?: TypeSyntax;
  readonly parameters?: readonly ParameterSyntax[];
  readonly getter?: AccessorSyntax;
  readonly setter?: AccessorSyntax;
  readonly value?: Expression;
}

/** One variable of a field declaration, an event, or a constant of an enum, which has no type. */
export interface FieldSyntax extends Declaration {
  readonly kind: 'field';
  readonly type?: TypeSyntax;
  readonly value?: Expression;
}

export type MemberSyntax = MethodSyntax | PropertySyntax | FieldSyntax;

/** The `using` directives in force at a place. */
export interface Imports {
  readonly namespaces: readonly string[];
  readonly statics: readonly TypeSyntax[];
  readonly aliases: ReadonlyMap<string, TypeSyntax>;
}

/** A delegate type has one member, the method `Invoke`. */
export interface TypeDeclaration extends Declaration {
  readonly kind: 'class' | 'struct' | 'enum' | 'interface' | 'delegate';
  readonly namespace: string;
  readonly imports: Imports;
  readonly typeParameters: readonly TypeParameterSyntax[];
  readonly bases: readonly TypeSyntax[];
  readonly members: readonly MemberSyntax[];
  readonly types: readonly TypeDeclaration[];
}

export interface CodeUnit {
  readonly types: readonly TypeDeclaration[];
  /** In order. */
  readonly comments: readonly Span[];
  /** Syntax errors that belong to no member. */
  readonly flaws: readonly Flaw[];
}
