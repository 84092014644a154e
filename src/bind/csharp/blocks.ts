// Turns the statements of a lambda into one expression. Each statement is given the rest of the block as a
// function, and a variable is whatever value it was last assigned.
import { BOOL, INT, STRING, type Type, argumentOf, defaultOf, elementOf, nullable, type } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Block, CodeStatement, Expression } from '../../syntax/ast/expression.js';
import { nodesIn } from '../../syntax/ast/walk.js';
import { State } from './block-state.js';
import { exitsOf, switchAsIf } from './block-syntax.js';
import { type Bound, literal, localValue, required, storedType } from './bound.js';
import { cast, commonType, convert } from './conversions.js';
import { binary, compare, concat, conditional, logic } from './operators.js';
import { type Scope, assuming, fork, freezing } from './scope.js';
import { isVar, resolveType } from './type-names.js';

type Rest = (scope: Scope) => Bound;
type Loop = CodeStatement & { kind: 'while' | 'do' | 'for' | 'foreach' };

/** Where each way out of a statement leads. `type` is that of the expression being built. */
interface Exits {
  readonly type: Type;
  readonly result: Type;
  readonly return: (value: Bound, scope: Scope) => Bound;
  readonly break?: Rest;
  readonly continue?: Rest;
}

function named(name: string, value: Bound, use: (value: Bound) => Bound): Bound {
  if (['literal', 'local', 'column', 'variable', 'lambda'].includes(value.kind)) return use(value);
  const symbol = { name };
  const body = use(localValue(symbol, value.type, value.span, value.maybeNull));
  return { kind: 'let', symbol, value, body, type: body.type, maybeNull: body.maybeNull, span: value.span };
}

function assign(name: string, declared: Type, value: Bound, scope: Scope, rest: Rest): Bound {
  return named(name, convert(value, declared), (held) => {
    const next = fork(scope);
    next.locals.set(name, { type: declared, value: held });
    return rest(next);
  });
}

/** A lambda or a LINQ query that is kept for later reads its locals later too. */
function capturing(syntax: Expression | undefined, value: Bound, scope: Scope): Scope {
  if (value.type.name !== 'Func' && value.type.name !== 'IEnumerable') return scope;
  const deferred = nodesIn(syntax).filter(({ kind }) => kind === 'lambda' || kind === 'linq');
  return freezing(scope, new Set(nodesIn(deferred).flatMap((node) => (node.kind === 'name' ? node.name : []))));
}

function runExpression(expression: Expression, scope: Scope, rest: Rest): Bound {
  const { span } = expression;
  if (expression.kind !== 'assignment' && expression.kind !== 'increment') {
    const value = scope.bind(expression, scope);
    if (expression.kind === 'call' && expression.arguments.some(({ modifier }) => modifier === 'out'))
      return rest(scope);
    throw new Obstacle('not-supported', 'A statement that is only run for its effect has no Spark form.', value.span);
  }
  const { target, operator } = expression;
  const variable = target.kind === 'name' ? scope.locals.get(target.name) : undefined;
  if (target.kind !== 'name' || !variable)
    throw new Obstacle('not-supported', 'Only a local variable can be assigned in Spark.', span);
  if (variable.frozen)
    throw new Obstacle('not-supported', `A lambda has captured ${target.name}, so Spark cannot change it.`, span);
  const right =
    expression.kind === 'increment' ? literal(1n, INT, span) : scope.bind(expression.value, scope, variable.type);
  const value = operator
    ? cast(binary(operator, scope.bind(target, scope), right, scope, span), variable.type, scope.checked, span)
    : right;
  return assign(target.name, variable.type, value, capturing(expression, value, scope), rest);
}

function runIf(statement: CodeStatement & { kind: 'if' }, scope: Scope, exits: Exits, rest: Rest): Bound {
  const { span, then, otherwise } = statement;
  const condition = convert(scope.bind(statement.condition, scope), BOOL);
  // After `is`, the other branch may not even fit the types.
  if (condition.kind === 'literal')
    return run(
      [condition.value ? then : otherwise].flatMap((body) => body ?? []),
      scope,
      exits,
      rest,
    );
  const branches = (inner: Exits, after: Rest): Bound => {
    const branch = (body: CodeStatement | undefined, outcome: boolean): Bound =>
      run(body ? [body] : [], fork(assuming(scope, condition, outcome)), inner, after);
    return conditional(condition, branch(then, true), branch(otherwise, false), span);
  };
  if (exitsOf(statement).size > 0) return branches(exits, rest);
  // Both branches go on to the rest, which would double with each such `if` unless they met first.
  const state = new State(statement, scope, span);
  const [only, ...others] = state.type.fields ?? [];
  if (only === undefined) {
    // It changes no local, but binding it shows whether it changes anything else.
    branches({ ...exits, type: INT }, () => literal(0n, INT, span));
    return rest(scope);
  }
  if (others.length > 0)
    return named(
      'state',
      branches({ ...exits, type: state.type }, (end) => state.pack(end)),
      (record) => rest(state.unpack(record)),
    );
  const declared = argumentOf(state.type);
  const value = branches(
    { ...exits, type: declared },
    (end) => end.locals.get(only)?.value ?? literal(defaultOf(declared), declared, span),
  );
  return assign(only, declared, value, scope, rest);
}

const [RUNNING, BROKEN, RETURNED] = [0n, 1n, 2n];

function runLoop(loop: Loop, scope: Scope, exits: Exits, rest: Rest): Bound {
  const { span } = loop;
  const ways = exitsOf(loop.body);
  const stops = ways.has('break') || ways.has('return') || loop.kind === 'do';
  const whole = loop.kind === 'for' ? { ...loop, setup: [] } : loop;
  const state = new State(whole, scope, span, {
    ...(stops && { _exit: INT }),
    ...(ways.has('return') && { _result: nullable(exits.result) }),
  });
  const exitIs = (record: Bound, code: bigint): Bound =>
    compare('==', state.field(record, '_exit'), literal(code, INT, span), scope, span);
  const broken: Rest = (end) => state.pack(end, literal(BROKEN, INT, span));
  const packed: Rest = (end) => state.pack(end);
  const nextRound: Rest = (end) => {
    if (loop.kind === 'do') return conditional(scope.bind(loop.condition, end), packed(end), broken(end), span);
    return run(
      loop.kind === 'for' ? loop.steps.map((value) => ({ kind: 'expression', value, span })) : [],
      end,
      exits,
      packed,
    );
  };
  const inner: Exits = {
    type: state.type,
    result: exits.result,
    return: (value, end) => state.pack(end, literal(RETURNED, INT, span), convert(value, nullable(exits.result))),
    break: broken,
    continue: nextRound,
  };
  const node = { kind: 'loop', state: packed(scope), type: state.type, maybeNull: false, span } as const;
  const after = (result: Bound): Bound =>
    named('state', result, (record) => {
      if (!ways.has('return')) return rest(state.unpack(record));
      const value = { ...state.field(record, '_result'), type: exits.result, maybeNull: exits.result.nullable };
      return conditional(exitIs(record, RETURNED), exits.return(value, scope), rest(state.unpack(record)), span);
    });

  if (loop.kind === 'foreach') {
    const items = scope.bind(loop.source, scope);
    const element = elementOf(items.type) ?? STRING;
    const item = { name: loop.name.text };
    const declared = isVar(loop.type) ? element : resolveType(loop.type, scope.script);
    const step = state.lambda([item], (record) => {
      const round = assign(
        item.name,
        declared,
        cast(localValue(item, element, span), declared, false, span),
        state.unpack(record),
        (start) => run([loop.body], start, inner, nextRound),
      );
      return stops ? conditional(exitIs(record, RUNNING), round, record, span) : round;
    });
    return after({ ...node, step, source: convert(required(items), type('IEnumerable', element)) });
  }
  scope.script.report('loop', span);
  const proceed = state.lambda([], (record) => {
    const condition =
      loop.kind === 'do' || !loop.condition
        ? literal(true, BOOL, span)
        : convert(scope.bind(loop.condition, freezing(state.unpack(record))), BOOL);
    if (!stops) return condition;
    return condition.kind === 'literal' && condition.value
      ? exitIs(record, RUNNING)
      : logic('and', exitIs(record, RUNNING), condition, span);
  });
  return after({
    ...node,
    proceed,
    step: state.lambda([], (record) => run([loop.body], state.unpack(record), inner, nextRound)),
  });
}

function runThrow(thrown: Expression | undefined, scope: Scope, exits: Exits, span: Span): Bound {
  if (thrown?.kind !== 'new' || thrown.type?.kind !== 'named')
    throw new Obstacle('not-supported', 'Only a new exception can be thrown in Spark.', span);
  const details = thrown.arguments
    .map(({ value }) => scope.bind(value, scope))
    .filter((value) => value.type.name === 'string');
  const message = concat([literal(`${thrown.type.name}: `, STRING, span), ...details.slice(0, 1)], span);
  return { kind: 'throw', message, type: exits.type, maybeNull: false, span };
}

function run(statements: readonly CodeStatement[], outer: Scope, exits: Exits, after: Rest): Bound {
  const [statement, ...later] = statements;
  if (!statement) return after(outer);
  const scope = fork(outer);
  const rest: Rest = (next) => run(later, next, exits, after);
  const { span } = statement;
  /** What a statement declares inside itself ends with it. */
  const outside: Rest = (end) =>
    rest({ ...end, locals: new Map([...end.locals].filter(([name]) => outer.locals.has(name))) });
  switch (statement.kind) {
    case 'block':
      return run(statement.statements, scope, exits, outside);
    case 'expression':
      return runExpression(statement.value, scope, rest);
    case 'local': {
      const [variable, ...others] = statement.variables;
      if (!variable) return rest(scope);
      const next: Rest = (then) => run([{ ...statement, variables: others }], then, exits, rest);
      const declared = isVar(statement.type) ? undefined : resolveType(statement.type, scope.script);
      const value = variable.value && scope.bind(variable.value, scope, declared);
      if (value)
        return assign(
          variable.name.text,
          declared ?? storedType({ type: value.type, maybeNull: true }),
          value,
          capturing(variable.value, value, scope),
          next,
        );
      scope.locals.set(variable.name.text, { type: declared ?? INT });
      return next(scope);
    }
    case 'return':
      if (!statement.value) throw new Obstacle('type-mismatch', 'This lambda must return a value.', span);
      return exits.return(scope.bind(statement.value, scope, exits.result), scope);
    case 'throw':
      return runThrow(statement.value, scope, exits, span);
    case 'break':
    case 'continue': {
      const exit = exits[statement.kind];
      if (!exit) throw new Obstacle('not-supported', `This ${statement.kind} is not inside a loop.`, span);
      return exit(scope);
    }
    case 'if':
      return runIf(statement, scope, exits, rest);
    case 'switch':
      return run([switchAsIf(statement)], scope, { ...exits, break: outside }, outside);
    case 'for':
      return run(statement.setup, scope, exits, (start) => runLoop(statement, start, exits, outside));
    case 'while':
    case 'do':
    case 'foreach':
      return runLoop(statement, scope, exits, rest);
    default:
      throw new Obstacle('not-supported', `A ${statement.kind} statement has no native Spark form.`, span);
  }
}

export function bindBlock(block: Block, expected: Type | undefined, scope: Scope): Bound {
  const attempt = (result: Type, returned: (value: Bound) => Bound): Bound =>
    // C# has made sure that the end is never reached.
    run(block.statements, scope, { type: result, result, return: returned }, () =>
      literal(defaultOf(result), result, block.span),
    );
  if (expected) return attempt(expected, (value) => convert(value, expected));
  const returned: Bound[] = [];
  attempt(INT, (value) => (returned.push(value), literal(0n, INT, block.span)));
  return bindBlock(block, commonType(returned, block.span), scope);
}
