import { Chalk, type ChalkInstance } from 'chalk';
import type { Scope } from '../../syntax/highlight.js';

const chalk = new Chalk({ level: 1 });
const unstyled = (text: string): string => text;

type Style = ChalkInstance | typeof unstyled;

/**
 * For each role, its look with colour and without. The terminal's own palette suits light and dark themes alike, but
 * for yellow, which is hard to read on white and so is kept for marks.
 */
const LOOKS = {
  plain: [unstyled, unstyled],
  strong: [chalk.bold, chalk.bold],
  quiet: [chalk.dim, chalk.dim],
  accent: [chalk.cyan, unstyled],
  current: [chalk.cyan.bold, chalk.bold],
  caret: [chalk.inverse, chalk.inverse],
  good: [chalk.green, unstyled],
  warning: [chalk.yellow.bold, chalk.bold],
  bad: [chalk.red, chalk.bold],
  keyword: [chalk.magenta, chalk.bold],
  string: [chalk.green, unstyled],
  number: [chalk.green, unstyled],
  type: [chalk.cyan, unstyled],
  function: [chalk.blueBright, unstyled],
} as const satisfies Record<string, readonly [Style, Style]>;

export type Role = keyof typeof LOOKS;

export const SCOPE_ROLES: Readonly<Record<Scope, Role>> = {
  keyword: 'keyword',
  string: 'string',
  number: 'number',
  type: 'type',
  function: 'function',
  comment: 'quiet',
  variable: 'strong',
  operator: 'plain',
};

export function paint(line: readonly { text: string; role: Role; marked?: boolean }[]): string {
  const look = process.env.NO_COLOR ? 1 : 0;
  return line.map(({ text, role, marked }) => LOOKS[role][look](marked ? chalk.underline(text) : text)).join('');
}
