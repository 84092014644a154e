// Translates statements, with the comments among them.
import { type Type, argumentOf, isValueType } from '../../dotnet/types.js';
import type { MethodSyntax } from '../../syntax/ast/declaration.js';
import type { Block, CodeStatement, Expression } from '../../syntax/ast/expression.js';
import { nodesIn } from '../../syntax/ast/walk.js';
import { afterRemarks, commentsAsLines, commentsIn, followsBlank } from '../code/comments.js';
import { flat, standalone } from '../code/layout.js';
import { BLANK, type Line, RETURN, assignment, endsInExit, exit, ifLine } from '../code/lines.js';
import { call } from '../code/python.js';
import { type Scope, declare, inner, mismatch, unsupported, usesOf } from '../code/scope.js';
import { annotation, zeroOf } from '../code/types.js';
import { holdsNode, usageIn } from '../code/usage.js';
import { type Value, hold, retyped } from '../code/value.js';
import { bindAs, convert } from '../expressions/conversions.js';
import { asStatement, bindFunction, functionScope } from '../expressions/lambdas.js';
import { DYNAMIC_TOKEN } from '../expressions/names.js';
import { condition } from '../expressions/operators.js';
import { delegateSignature, isMutableStruct, parametersOf, viewAs } from '../symbols/hierarchy.js';
import { isVar, resolveType } from '../symbols/lookup.js';
import { runTry, runUsing } from './exceptions.js';
import { functionOf } from './functions.js';
import { jump, withLabels } from './jumps.js';
import { runFor, runForeach, runWhile } from './loops.js';
import { narrow } from './narrowing.js';
import { caseKey, runSwitch } from './switches.js';

type Of<K> = CodeStatement & { kind: K };

function commentsBefore(end: number, scope: Scope): Line[] {
  const { parsed, notes } = scope;
  const spans = parsed ? commentsIn(parsed, scope.start, end).filter((span) => !notes.comments.has(span)) : [];
  for (const span of spans) notes.comments.add(span);
  return parsed ? commentsAsLines(parsed, spans) : [];
}

/** `dynamic` is given the type that its value is known to have. */
function dynamicType(syntax: Expression, value: Value, isReassigned: boolean): Type | undefined {
  const isJson =
    viewAs(value.type, 'JToken') ||
    holdsNode(
      syntax,
      (node) =>
        node.kind === 'member' && node.name === 'DeserializeObject' && /^(object|dynamic)$/.test(value.type.name),
    );
  return isJson ? DYNAMIC_TOKEN : isReassigned || /^(object|null)$/.test(value.type.name) ? undefined : value.type;
}

function runLocal({ type: written, variables, isConst }: Of<'local'>, scope: Scope): Line[] {
  const declared = isVar(written) ? undefined : resolveType(written, scope.names);
  return variables.flatMap(({ name, value: syntax }): Line[] => {
    const { span } = name;
    const isReassigned = usesOf(name, scope).some(({ kind }) => kind !== 'read');
    if (!syntax) {
      const of = declared ?? mismatch('A variable without a value needs a type.', span);
      const { python, isRef } = declare(name, of, scope);
      // The fields of a struct can be set before it has a value.
      const zero =
        isMutableStruct(of) ||
        (isRef && isValueType(of) && !of.declared && of.args.length === 0 && of.name === of.name.toLowerCase())
          ? [zeroOf(of, scope, span).py]
          : [];
      if (isRef || zero[0]) return [assignment(python, isRef || !zero[0] ? call('net.Ref', ...zero) : zero[0])];
      return usesOf(name, scope).length === 0 ? [] : [{ doc: `${python}: ${annotation(of, scope.home)}` }];
    }
    if (declared && syntax.kind === 'lambda' && !isReassigned && delegateSignature(declared)) {
      bindFunction(syntax, declared, scope, declare(name, declared, scope).python, true);
      return scope.hoisted.splice(0);
    }
    const bound = scope.engine.bind(syntax, scope, declared);
    const settled = declared?.name === 'dynamic' ? dynamicType(syntax, bound, isReassigned) : undefined;
    const initial = settled ? retyped(bound, settled) : convert(bound, declared ?? bound.type, scope, syntax.span);
    const { python, isRef } = declare(name, initial.type, scope, { initial, role: isConst ? 'const' : undefined });
    const isVague =
      /^(None|\[\]|\[None\] \*.*|net\.\w+\(\))$/.test(flat(initial.py.doc)) &&
      (initial.type.args.length > 0 || initial.constant === null);
    const hint = isVague && !isRef ? `: ${annotation(initial.type, scope.home, initial.constant === null)}` : '';
    return [...scope.hoisted.splice(0), assignment(python + hint, isRef ? call('net.Ref', initial.py) : initial.py)];
  });
}

/** In `items[count++] = x`, the increment becomes a statement after it. */
function lateIncrements(syntax: Expression, scope: Scope): Line[] {
  const isBranch = (node: { kind?: string; operator?: string; conditional?: boolean }): boolean =>
    node.kind === 'conditional' ||
    node.kind === 'lambda' ||
    node.kind === 'linq' ||
    node.conditional === true ||
    /^(&&|\|\||\?\?)$/.test(node.operator ?? '');
  if (scope.isInTry || holdsNode(syntax, isBranch)) return [];
  return nodesIn(syntax).flatMap((node) => {
    if (node === syntax || node.kind !== 'increment' || node.prefix || node.target.kind !== 'name') return [];
    const { name } = node.target;
    const isShared = scope.usage.get(name)?.some(({ closure }) => closure >= 0);
    if (!scope.locals.has(name) || scope.locals.get(name)?.isRef || isShared || usageIn(syntax).get(name)?.length !== 2)
      return [];
    const lines = asStatement(scope.engine.bind({ ...node }, scope));
    const current = scope.engine.bind(node.target, scope);
    hold(node, retyped(current, current.type));
    return [...lines];
  });
}

function runExpression(syntax: Expression, scope: Scope): Line[] {
  const after = lateIncrements(syntax, scope);
  return [...asStatement(scope.engine.bind(syntax, scope)), ...after];
}

function runReturn(syntax: Expression | undefined, scope: Scope): Line[] {
  const { result, returned } = scope.frame;
  if (!syntax) return [RETURN];
  const value = scope.engine.bind(syntax, scope, result);
  returned.push(value);
  if (value.type.name === 'throw') return [...asStatement(value)];
  return [exit('return', (result ? convert(value, result, scope, syntax.span) : value).py)];
}

function localFunction(method: MethodSyntax, outer: Scope): Line {
  const variable = outer.locals.get(method.name.text);
  if (method.typeParameters.length > 0 || method.flaw || !variable)
    return unsupported('This local function', method.span);
  const scope = functionScope(outer, method.span, variable.value.type);
  const signature = { parameters: parametersOf(method.parameters, scope.names), result: variable.value.type };
  const line = functionOf(
    { name: variable.python, signature, syntax: method, body: method.body },
    { ...scope, start: method.span.start },
  );
  for (const name of scope.frame.pinned) outer.notes.kept.add(name);
  return line;
}

/** A local function can be called before its declaration, so its `def` comes first. */
function runAll(statements: readonly CodeStatement[], scope: Scope): Line[] {
  const methods = statements.flatMap((statement) => (statement.kind === 'local-function' ? [statement.method] : []));
  for (const method of methods) {
    const result = method.type
      ? resolveType(method.type, scope.names)
      : unsupported('This local function', method.span);
    const name = { text: method.name.text, span: { start: 0, end: 0 } };
    scope.locals.set(name.text, { ...declare(name, result, scope, { role: 'parameter' }), method });
  }
  const held = methods.flatMap(({ span }) => (scope.parsed ? commentsIn(scope.parsed, span.start, span.end) : []));
  for (const span of held) scope.notes.comments.add(span);
  const before = new Map(scope.locals);
  const plain = (some: readonly CodeStatement[], inside: Scope): Line[] =>
    some.flatMap((statement) => run(statement, inside));
  const lines = statements.some(({ kind }) => kind === 'label')
    ? withLabels(statements, scope, plain)
    : plain(statements, scope);
  for (const span of held) scope.notes.comments.delete(span);
  // It can run before any test in the block.
  const locals = new Map(
    [...scope.locals].map(([key, each]) => [
      key,
      before.get(key) ?? { ...each, value: { ...each.value, notNull: false } },
    ]),
  );
  return [...methods.map((method) => localFunction(method, { ...scope, locals })), ...lines];
}

function runBlock(block: Block, outer: Scope): Line[] {
  const scope = inner(outer, block.span);
  return [...runAll(block.statements, scope), ...commentsBefore(block.span.end, scope)];
}

function translate(statement: CodeStatement, scope: Scope): Line[] {
  const { span } = statement;
  switch (statement.kind) {
    case 'block':
      return runBlock(statement, scope);
    case 'checked-block':
    case 'unchecked-block':
      return runBlock(statement.body, { ...scope, isChecked: statement.kind === 'checked-block' });
    case 'local':
      return runLocal(statement, scope);
    case 'expression':
      return runExpression(statement.value, scope);
    case 'return':
      return runReturn(statement.value, scope);
    case 'yield': {
      if (!statement.value) return [RETURN];
      const of = argumentOf(scope.frame.result ?? mismatch('A lambda cannot yield.', span));
      return [{ doc: ['yield ', standalone(bindAs(statement.value, of, scope).py)] }];
    }
    case 'throw':
      return [
        statement.value ? exit('raise', scope.engine.bind(statement.value, scope).py) : { doc: 'raise', kind: 'exit' },
      ];
    case 'break':
    case 'continue':
      return jump(statement.kind, scope, span);
    case 'goto':
      return jump(`goto ${statement.label}`, scope, span);
    case 'goto-case':
      return jump(caseKey(statement.value, scope), scope, span);
    case 'if': {
      const test = condition(statement.condition, scope);
      const branch = (each: CodeStatement, holds: boolean): Line[] =>
        run(each, narrow(statement.condition, holds, inner(scope, each.span)));
      const [then, otherwise] = [
        branch(statement.then, true),
        statement.otherwise && branch(statement.otherwise, false),
      ];
      // A `goto` could enter what follows without passing the test.
      if (endsInExit(then) && ![...scope.jumps.keys()].some((key) => key.includes(' ')))
        narrow(statement.condition, false, scope);
      return [ifLine(test, then, otherwise)];
    }
    case 'switch':
      return runSwitch(statement, scope, runAll);
    case 'while':
    case 'do':
      return runWhile(statement, scope);
    case 'for':
      return runFor(statement, scope);
    case 'foreach':
      return runForeach(statement, scope);
    case 'using':
      return runUsing(statement, scope);
    case 'try':
      return runTry(statement, scope);
    case 'label':
    case 'local-function':
      return [];
  }
}

/** A comment inside a simple statement, or after it on its line, goes above it. */
export function run(statement: CodeStatement, outer: Scope): Line[] {
  const { span } = statement;
  const { parsed } = outer;
  const scope = { ...outer, hoisted: [] };
  const isSimple = /^(local|expression|return|yield|throw|break|continue)$/.test(statement.kind);
  const before = commentsBefore(span.start, scope);
  const gap = parsed && statement.kind !== 'block' && followsBlank(parsed, span.start) ? [BLANK] : [];
  const lines = translate(statement, scope);
  const within = parsed && isSimple ? commentsBefore(afterRemarks(parsed, span.end), scope) : [];
  return [...before, ...gap, ...within, ...scope.hoisted, ...lines];
}
