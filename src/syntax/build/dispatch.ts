import type { Node } from '../ast/expression.js';
import type { Concrete } from '../concrete.js';

type Spanless<T> = T extends unknown ? Omit<T, 'span'> : never;

/** One builder per rule of the grammar. A builder gives a span only if it is not that of its node. */
export interface Builders<T extends Node> {
  readonly [rule: string]: (node: Concrete) => Spanless<T>;
}

export function dispatch<T extends Node>(builders: Builders<T>, node: Concrete): T {
  const build = builders[node.type];
  if (!build) throw new Error(`The grammar gave a ${node.type} where none is expected.`);
  return { span: node.span, ...build(node) } as unknown as T;
}

/** Builds a part that may have been left out. */
export function optional<T>(node: Concrete | undefined, build: (node: Concrete) => T): T | undefined {
  return node && build(node);
}

/** The value for the first keyword of `table` that `node` holds. */
export function byKeyword<const T>(node: Concrete, table: Readonly<Record<string, T>>): T | undefined {
  return Object.entries(table).find(([keyword]) => node.has(keyword))?.[1];
}
