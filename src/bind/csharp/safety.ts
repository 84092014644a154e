// The everyday calls that cannot throw, so that they need no guard.
import type { Member } from '../../dotnet/member.js';
import type { Bound } from './bound.js';
import { constantOf, shapeOf } from './facts.js';

type Arguments = Readonly<Record<string, Bound | undefined>>;

const isCall = (node: Bound | undefined, ...names: string[]): node is Bound & { kind: 'member' } =>
  node?.kind === 'member' && names.includes(node.member.name);

const isConstant = (node: Bound | undefined, value: bigint): boolean =>
  node !== undefined && constantOf(node) === value;

/** `text.IndexOf(c) + 1` is between 0 and the length, whether `c` is found or not. */
function isJustPastSearch(position: Bound | undefined, text: Bound | undefined): boolean {
  if (position?.kind !== 'arithmetic' || position.operator !== '+' || !isConstant(position.right, 1n)) return false;
  if (!isCall(position.left, 'IndexOf', 'LastIndexOf') || !text) return false;
  const { this: searched, value } = position.left.args;
  return (
    searched !== undefined && value !== undefined && shapeOf(searched) === shapeOf(text) && Boolean(constantOf(value))
  );
}

const isPlainSplit = (node: Bound | undefined): boolean =>
  node?.kind === 'convert' ? isPlainSplit(node.value) : isCall(node, 'Split') && !node.args.options && !node.args.count;

const isNotNegative = (node: Bound | undefined): boolean => node !== undefined && Number(constantOf(node) ?? NaN) >= 0;

const RULES: Readonly<Record<string, (args: Arguments) => boolean>> = {
  Substring: (args) =>
    !args.length && (isConstant(args.startIndex, 0n) || isJustPastSearch(args.startIndex, args.this)),
  this: (args) => isPlainSplit(args.this) && isConstant(args.index, 0n),
  First: (args) => isPlainSplit(args.this) && !args.predicate,
  Last: (args) => isPlainSplit(args.this) && !args.predicate,
  PadLeft: (args) => isNotNegative(args.totalWidth),
  PadRight: (args) => isNotNegative(args.totalWidth),
};

export const cannotThrow = (member: Member, args: Arguments): boolean =>
  Object.hasOwn(RULES, member.name) && RULES[member.name]?.(args) === true;
