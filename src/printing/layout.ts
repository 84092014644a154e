// Printers build a layout of groups and possible line breaks, and Prettier's printer fits it to a width.
import type { Doc } from 'prettier';
import { builders, printer } from 'prettier/doc';
import { spareName } from './unique-name.js';

export type { Doc };
export const { group, hardline, ifBreak, indent, join, line, softline } = builders;

export const INDENT = 4;

export const render = (doc: Doc, width: number): string =>
  printer.printDocToString(doc, { printWidth: width, tabWidth: INDENT, useTabs: false }).formatted;

/** Wide characters count double, as they do for ruff. */
export const fitsIn = (text: string, width: number): boolean => render(group([text, softline]), width) === text;

export const commas = (items: readonly Doc[]): Doc => join([',', line], [...items]);

export const enclosed = (open: string, content: Doc, close: string): Doc =>
  group([open, indent([softline, content]), softline, close]);

/** A layout, and how tightly its outermost operator binds. */
export interface Printed {
  readonly doc: Doc;
  readonly precedence: number;
  /** The operands and operators of a run of one precedence, which break all together. */
  readonly run?: Doc;
}

export const atLeast = ({ doc, precedence }: Printed, needed: number): Doc =>
  precedence >= needed ? doc : enclosed('(', doc, ')');

/** Gives lambda variables names that hide nothing which their bodies use. */
export class LocalNames {
  private readonly names = new Map<object, string>();

  constructor(
    private readonly spell: (name: string) => string,
    private readonly isTaken: (name: string) => boolean,
  ) {}

  of(variable: { readonly name: string }): string {
    return this.names.get(variable) ?? variable.name;
  }

  within<T>(variables: readonly { readonly name: string }[], print: (names: string[]) => T): T {
    const hidden = variables.map((variable) => this.names.get(variable));
    const chosen = variables.map((variable) => {
      const used = new Set(this.names.values());
      const name = spareName(this.spell(variable.name), (other) => used.has(other) || this.isTaken(other), '');
      this.names.set(variable, name);
      return name;
    });
    const printed = print(chosen);
    variables.forEach((variable, at) =>
      hidden[at] === undefined ? this.names.delete(variable) : this.names.set(variable, hidden[at]),
    );
    return printed;
  }
}
