// The user's C# as a script sees it, and what becomes of each use.
import type { Type } from '../../dotnet/types.js';
import { atom } from '../../printing/python.js';
import { Obstacle } from '../../source/findings.js';
import type { Source, Span } from '../../source/source.js';
import type { Expression, TypeSyntax } from '../../syntax/ast/expression.js';
import type { Assembly, CodeScope, Translator } from '../../usercode/model.js';
import type { Bound } from '../csharp/bound.js';
import type { Scope } from '../csharp/scope.js';
import type { UserFunction } from './bound-code.js';
import { CodeView, fromPython } from './code-view.js';
import { type Use, inlined, nativeForm, useOf } from './inlining.js';
import { lifted, mayThrow } from './lifting.js';

export interface FoundCode {
  readonly assemblies: readonly Assembly[];
  /** The references whose source was not found. */
  readonly missing: readonly string[];
}

export interface CodeSources {
  readonly translator: Translator;
  /** A script's code-behind, and the source of these assemblies. */
  find(script: Source, references: readonly string[]): FoundCode;
}

const lastPart = (dotted: string): string => dotted.slice(dotted.lastIndexOf('.') + 1);

export class UserCode extends CodeView {
  readonly references: string[] = [];
  private usings: readonly string[] = [];
  private aliases: ReadonlyMap<string, string> = new Map();
  private current?: CodeScope & FoundCode;
  private readonly functions = new Map<unknown, UserFunction>();

  constructor(
    private readonly sources: CodeSources,
    private readonly script: Source,
  ) {
    super(sources.translator);
  }

  get scope(): CodeScope & FoundCode {
    const { usings, aliases } = this;
    return (this.current ??= { ...this.sources.find(this.script, this.references), usings, aliases });
  }

  reference(assembly: string): void {
    if (this.references.includes(assembly)) return;
    this.references.push(assembly);
    this.current = undefined;
  }

  using(target: string, alias?: string): void {
    if (alias === undefined) this.usings = [...this.usings, target];
    else this.aliases = new Map(this.aliases).set(alias, target);
    this.current = undefined;
  }

  alias(name: string): string | undefined {
    return this.aliases.get(name);
  }

  aggregator(syntax: TypeSyntax, span: Span): UserFunction {
    const code = this.explaining(() =>
      this.translator.expression({ kind: 'new', type: syntax, arguments: [], span }, this.scope, () => undefined),
    );
    const types = this.translator
      .basesOf(code.type)
      .find(({ name }) => name === 'IAggregate')
      ?.args.map(fromPython);
    const result = types?.at(-1);
    const title = code.type.name;
    if (!types || !result) throw new Obstacle('type-mismatch', `${title} is not an IAggregate.`, span);
    if (!types.every((of) => this.crosses(of)))
      throw new Obstacle('not-supported', `${title} takes or gives a type that no column can hold.`, span);
    return this.intern(title, {
      kind: 'aggregator',
      name: lastPart(title),
      title,
      span,
      code,
      member: code.reached.find(({ name }) => name.endsWith('.Accumulate')),
      parameters: types.slice(0, -1).map((of, at) => ({ name: at === 0 ? 'value' : 'other', type: of })),
      result,
      classes: this.classesOf(types),
    });
  }

  /** Runs `work`, and blames a missing assembly for a name that it cannot find. */
  explaining<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof Obstacle ? this.explain(error, error) : error;
    }
  }

  protected override explain(inPython: Obstacle, inSpark: Obstacle): Obstacle {
    const { missing } = this.scope;
    if (inPython.code !== 'unknown-name') return super.explain(inPython, inSpark);
    const needed =
      [inSpark.subject, inPython.subject].find((name) => name?.startsWith(inPython.subject ?? '')) ?? 'this code';
    if (missing.length === 0)
      return needed === inPython.subject
        ? inPython
        : new Obstacle(
            inPython.code,
            `${needed} is not a column, nor in the C# that was found, nor in the table of .NET members.`,
            inPython.span,
            needed,
          );
    const message = `The script needs ${needed}, but the C# source of ${missing.join(', ')} was not found.`;
    return new Obstacle('missing-assembly', message, inSpark.span ?? inPython.span, needed);
  }

  protected substitute(syntax: Expression, scope: Scope, expected?: Type): Bound | Obstacle | undefined {
    const { span } = syntax;
    const use = useOf(syntax, scope, this);
    // Spark cannot call Python inside a lambda.
    const isInLambda = scope.locals.size > 0;
    const isCallable =
      use?.member.kind === 'method' &&
      !isInLambda &&
      !(scope.skippable && use.args.some(mayThrow)) &&
      [use.member.result, ...use.member.parameters.map((parameter) => parameter.type)].every((of) => this.crosses(of));
    if (use && isCallable) {
      const called = this.method(use, span);
      return {
        kind: 'user-call',
        function: called,
        args: use.args,
        type: called.result,
        maybeNull: called.result.nullable,
        span,
      };
    }
    const native = use && inlined(use, span, scope, this.translator);
    return (
      native ?? (isInLambda ? undefined : lifted(syntax, scope, this, (key, made) => this.intern(key, made), expected))
    );
  }

  private method({ member, translated }: Use, span: Span): UserFunction {
    const parameters = member.parameters.map(({ name, type }) => ({ name, type: fromPython(type) }));
    const result = fromPython(member.result);
    return this.intern(member, {
      kind: 'method',
      name: lastPart(member.name),
      title: member.name,
      span,
      member,
      code: { ...translated, python: atom(member.python) },
      parameters,
      result,
      classes: this.classesOf([...parameters.map(({ type }) => type), result]),
      native: nativeForm(member, span, this.translator),
    });
  }

  private intern(key: unknown, made: UserFunction): UserFunction {
    const known = this.functions.get(key) ?? made;
    this.functions.set(key, known);
    return known;
  }
}
