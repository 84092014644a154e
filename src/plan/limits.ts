// How large an expression may be. Python refuses to compile a job with much more, whatever else is in it.
import { Obstacle } from '../source/findings.js';
import type { Expr } from './expression.js';
import type { Step } from './relation.js';

/** Python takes 200 open brackets, and the statement around the expression needs some of them. */
const MAX_NESTED_CALLS = 160;
/** Each branch is one more link in a chain of methods, which Python compiles by recursion. */
const MAX_BRANCHES = 1000;

/** Operators of one run follow each other without brackets. */
const RUNS: Readonly<Record<string, string | undefined>> = { '+': '+', '-': '+', '*': '*', and: 'and', or: 'or' };

/** A function is checked where it is defined, and translated C# is no expression of Spark's. */
const UNSEARCHED = new Set(['function', 'code', 'local', 'parameters']);

const runOf = (expr: Expr): string | undefined => (expr.kind === 'operator' ? RUNS[expr.operator] : undefined);
const continuesRun = (outer: Expr, first: Expr): boolean => runOf(outer) !== undefined && runOf(outer) === runOf(first);

function check(node: unknown, depth: number): void {
  if (typeof node !== 'object' || node === null) return;
  if (Array.isArray(node)) return node.forEach((item) => check(item, depth));
  if (depth > MAX_NESTED_CALLS)
    throw new Obstacle(
      'too-large',
      `In Spark this would nest more than ${MAX_NESTED_CALLS} calls. Split it into several statements.`,
    );
  const expr = node as Expr;
  if (expr.kind === 'case' && expr.branches.length > MAX_BRANCHES)
    throw new Obstacle('too-large', `This has more than ${MAX_BRANCHES} branches. Join a table of them instead.`);
  if (expr.kind === 'operator')
    return expr.args.forEach((arg, at) => check(arg, at === 0 && continuesRun(expr, arg) ? depth : depth + 1));
  // The operations of a query follow each other too.
  const isChained = 'input' in node || 'left' in node;
  for (const [key, part] of Object.entries(node)) if (!UNSEARCHED.has(key)) check(part, isChained ? depth : depth + 1);
}

export function withinLimits(steps: Step[]): Step[] {
  for (const step of steps) check(step.kind === 'function' ? step.function.body : step, 0);
  return steps;
}
