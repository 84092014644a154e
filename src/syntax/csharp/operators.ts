// The grammar misjudges what `?.`, a cast or a pattern applies to: it reads `a + b?.c` as `(a + b)?.c`, and `(a) - b`
// as a cast. So operands and operators are laid out in a row, and grouped again by C#'s precedence.
import type { Span } from '../../source/source.js';
import type { BinaryOperator, Expression, TypeSyntax, UnaryOperator } from '../ast/expression.js';
import type { Concrete } from '../concrete.js';
import { argumentsOf, expressionOf, primaryOf } from './expressions.js';
import { nameOf, partAt, refuse, simpleName, typeOf } from './names.js';

type Apply = (value: Expression) => Expression;
type Piece =
  | { readonly kind: 'operand'; readonly value: Expression; readonly enclosed?: Span }
  | { readonly kind: 'infix'; readonly operator: string }
  | { readonly kind: 'prefix' | 'test'; readonly apply: Apply };

const LEVELS = ['??', '||', '&&', '|', '^', '&', '== !=', '< <= > >= is', '<< >>', '+ -', '* / %'];
const levelOf = (operator: string): number => LEVELS.findIndex((level) => level.split(' ').includes(operator));

const between = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });

export function typeAsValue(type: TypeSyntax, node: Concrete): Expression {
  if (type.kind !== 'named') return refuse(node);
  const [first = '', ...rest] = type.name.split('.');
  const { span } = type;
  const last = (at: number) => (at === rest.length ? type.typeArguments : []);
  return rest.reduce<Expression>(
    (target, name, at) => ({ span, kind: 'member', target, name, typeArguments: last(at + 1), conditional: false }),
    { span, kind: 'name', name: first, typeArguments: last(0) },
  );
}

const isConditionalChain = (link: Expression): boolean =>
  link.kind === 'call'
    ? isConditionalChain(link.callee)
    : (link.kind === 'member' || link.kind === 'index') && (link.conditional || isConditionalChain(link.target));

/** What follows an operand belongs to the last operand before it. */
function postfix(node: Concrete, build: (target: Expression, span: Span) => Expression): Piece[] {
  const pieces = piecesOf(partAt(node, 0));
  const last = pieces.pop();
  if (last?.kind !== 'operand') return refuse(node);
  const { value, enclosed } = last;
  const target: Expression =
    enclosed && isConditionalChain(value) ? { span: enclosed, kind: 'chain-end', value } : value;
  return [...pieces, { kind: 'operand', value: build(target, between(enclosed ?? value.span, node.span)) }];
}

const member = (node: Concrete, name: Concrete, conditional: boolean): Piece[] =>
  postfix(node, (target, span) => ({ span, kind: 'member', target, ...simpleName(name), conditional }));

const index = (node: Concrete, list: Concrete, conditional: boolean): Piece[] =>
  postfix(node, (target, span) => ({
    span,
    kind: 'index',
    target,
    indexes: argumentsOf(list).map(({ value }) => value),
    conditional,
  }));

function unary(node: Concrete): Piece[] {
  const operator = node.children[0]?.type ?? '';
  if (operator === '*' || operator === '&' || operator === '^') return refuse(node);
  const apply: Apply = (operand) => {
    const span = between(node.span, operand.span);
    return operator.length === 2
      ? { span, kind: 'increment', operator: operator === '++' ? '+' : '-', prefix: true, target: operand }
      : { span, kind: 'unary', operator: operator as UnaryOperator, operand };
  };
  return [{ kind: 'prefix', apply }, ...piecesOf(partAt(node, 0))];
}

/** The pieces of an expression that starts with a sign, without that sign. */
function unsigned(node: Concrete): Piece[] {
  if (node.type === 'prefix_unary_expression') return piecesOf(partAt(node, 0));
  return piecesOf(node).slice(1);
}

function cast(node: Concrete): Piece[] {
  const [written, value] = [node.field('type'), node.field('value')];
  const type = typeOf(written);
  const sign = /^(?:\+(?!\+)|-(?!-)|[*&^])/.exec(value.text)?.[0];
  if (sign && (written.type === 'identifier' || written.type === 'qualified_name')) {
    const left: Piece = { kind: 'operand', value: typeAsValue(type, written) };
    return [left, { kind: 'infix', operator: sign }, ...unsigned(value)];
  }
  const apply: Apply = (operand) => ({ span: between(node.span, operand.span), kind: 'cast', type, value: operand });
  return [{ kind: 'prefix', apply }, ...piecesOf(value)];
}

function pattern(node: Concrete): Piece[] {
  const test = (build: (value: Expression) => object): Piece => ({
    kind: 'test',
    apply: (value) => ({ span: between(value.span, node.span), value, ...build(value) }) as Expression,
  });
  if (node.type !== 'constant_pattern') return [test(() => ({ kind: 'pattern', ...patternOf(node) }))];
  // `x is null || y` comes as one constant.
  const pieces = piecesOf(partAt(node, 0));
  const constant = operand(pieces);
  return [
    test(() => (constant.kind === 'null' ? { kind: 'is-null', negated: false } : { kind: 'pattern', constant })),
    ...pieces,
  ];
}

export function patternOf(node: Concrete): Omit<Extract<Expression, { kind: 'pattern' }>, 'kind' | 'span'> {
  const name = node.optionalField('name');
  if (node.type === 'declaration_pattern' || node.type === 'type_pattern')
    return { type: typeOf(node.field('type')), name: name && nameOf(name) };
  if (node.type === 'var_pattern')
    return { type: { span: node.span, kind: 'named', name: 'var', typeArguments: [] }, name: name && nameOf(name) };
  if (node.type.endsWith('_pattern') && node.type !== 'constant_pattern') return refuse(node);
  return { constant: expressionOf(node.type === 'constant_pattern' ? partAt(node, 0) : node) };
}

function piecesOf(node: Concrete): Piece[] {
  switch (node.type) {
    case 'binary_expression': {
      const operator = node.field('operator').type;
      if (levelOf(operator) < 0) return refuse(node);
      return [...piecesOf(node.field('left')), { kind: 'infix', operator }, ...piecesOf(node.field('right'))];
    }
    case 'prefix_unary_expression':
      return unary(node);
    case 'cast_expression':
      return cast(node);
    case 'is_expression':
    case 'as_expression': {
      const [kind, type] = [node.type === 'is_expression' ? 'is' : 'as', typeOf(node.field('right'))] as const;
      const apply: Apply = (value) => ({ span: between(value.span, node.span), kind, type, value });
      return [...piecesOf(node.field('left')), { kind: 'test', apply }];
    }
    case 'is_pattern_expression':
      return [...piecesOf(node.field('expression')), ...pattern(node.field('pattern'))];
    case 'member_access_expression':
      return member(node, node.field('name'), false);
    case 'element_access_expression':
      return index(node, node.field('subscript'), false);
    case 'conditional_access_expression': {
      const link = partAt(node, -1);
      return link.type === 'member_binding_expression'
        ? member(node, link.field('name'), true)
        : index(node, link, true);
    }
    case 'invocation_expression':
      return postfix(node, (callee, span) => ({
        span,
        kind: 'call',
        callee,
        arguments: argumentsOf(node.field('arguments')),
        distinct: false,
      }));
    case 'postfix_unary_expression':
      if (node.has('!')) return piecesOf(partAt(node, 0));
      return postfix(node, (target, span) => ({
        span,
        kind: 'increment',
        operator: node.has('++') ? '+' : '-',
        prefix: false,
        target,
      }));
    case 'parenthesized_expression':
      return [{ kind: 'operand', value: expressionOf(partAt(node, 0)), enclosed: node.span }];
    default:
      return [{ kind: 'operand', value: primaryOf(node) }];
  }
}

function operand(pieces: Piece[]): Expression {
  const piece = pieces.shift();
  if (piece?.kind === 'prefix') return piece.apply(operand(pieces));
  if (piece?.kind !== 'operand') throw new Error('The grammar gave an operator without its operand.');
  return piece.value;
}

function climb(pieces: Piece[], lowest: number): Expression {
  let left = operand(pieces);
  for (let [next] = pieces; next; [next] = pieces) {
    const level = levelOf(next.kind === 'infix' ? next.operator : 'is');
    if (level < lowest) break;
    pieces.shift();
    if (next.kind === 'test') left = next.apply(left);
    else if (next.kind === 'infix') {
      const right = climb(pieces, next.operator === '??' ? level : level + 1);
      left = {
        span: between(left.span, right.span),
        kind: 'binary',
        operator: next.operator as BinaryOperator,
        left,
        right,
      };
    }
  }
  return left;
}

export const regrouped = (node: Concrete): Expression => climb(piecesOf(node), 0);
