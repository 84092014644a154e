import { INT, type Type, argumentOf, defaultOf, type } from '../../dotnet/types.js';
import type { Span } from '../../source/source.js';
import type { CodeStatement } from '../../syntax/ast/expression.js';
import { assignedNames } from './block-syntax.js';
import { type Bound, type BoundLambda, literal, localValue } from './bound.js';
import { type Scope, fork } from './scope.js';

/** The variables that a statement changes, held together as one record while it runs. */
export class State {
  readonly type: Type;
  private readonly names: readonly string[];

  constructor(
    statement: CodeStatement,
    private readonly outer: Scope,
    private readonly span: Span,
    extra: Readonly<Record<string, Type>> = {},
  ) {
    this.names = [...assignedNames(statement)].filter((name) => outer.locals.has(name));
    const types = this.names.map((name) => outer.locals.get(name)?.type ?? INT);
    this.type = {
      ...type('record', ...types, ...Object.values(extra)),
      fields: [...this.names, ...Object.keys(extra)],
    };
  }

  pack(scope: Scope, ...extra: Bound[]): Bound {
    const held = this.names.map((name, at) => scope.locals.get(name)?.value ?? this.blank(at));
    const values = [...held, ...extra];
    for (let at = values.length; at < this.type.args.length; at++) values.push(this.blank(at));
    return { kind: 'record', values, type: this.type, maybeNull: false, span: this.span };
  }

  field(record: Bound, name: string): Bound {
    const of = argumentOf(this.type, this.type.fields?.indexOf(name));
    return { kind: 'field', value: record, name, type: of, maybeNull: of.nullable, span: this.span };
  }

  unpack(record: Bound): Scope {
    const scope = fork(this.outer);
    this.names.forEach((name, at) =>
      scope.locals.set(name, {
        ...scope.locals.get(name),
        type: argumentOf(this.type, at),
        value: this.field(record, name),
      }),
    );
    return scope;
  }

  lambda(extra: readonly { name: string }[], body: (record: Bound) => Bound): BoundLambda {
    const symbol = { name: 'state' };
    const result = body(localValue(symbol, this.type, this.span));
    return {
      kind: 'lambda',
      parameters: [symbol, ...extra],
      body: result,
      type: type('Func'),
      maybeNull: false,
      span: this.span,
    };
  }

  private blank(at: number): Bound {
    return literal(defaultOf(argumentOf(this.type, at)), argumentOf(this.type, at), this.span);
  }
}
