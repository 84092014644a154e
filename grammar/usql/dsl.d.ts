/** The part of tree-sitter's grammar language that this grammar uses. The generator provides it as globals. */

interface BuiltRule {
  readonly type: string;
}
type Rule = BuiltRule | string | RegExp;
type Symbols = { readonly [name: string]: BuiltRule };
type Rules = Record<string, ($: Symbols) => Rule>;
type Precedence = (level: number, rule: Rule) => BuiltRule;
type Associativity = Precedence & ((rule: Rule) => BuiltRule);

declare function seq(...rules: Rule[]): BuiltRule;
declare function choice(...rules: Rule[]): BuiltRule;
declare function optional(rule: Rule): BuiltRule;
declare function repeat(rule: Rule): BuiltRule;
declare function repeat1(rule: Rule): BuiltRule;
declare function field(name: string, rule: Rule): BuiltRule;
declare function alias(rule: Rule, name: BuiltRule | string): BuiltRule;
declare function reserved(wordSet: string, rule: Rule): BuiltRule;
declare const token: ((rule: Rule) => BuiltRule) & { immediate(rule: Rule): BuiltRule };
declare const prec: Precedence & { left: Associativity; right: Associativity; dynamic: Precedence };

declare function grammar(definition: {
  name: string;
  word: ($: Symbols) => BuiltRule;
  extras: ($: Symbols) => Rule[];
  reserved: Record<string, ($: Symbols) => Rule[]>;
  supertypes: ($: Symbols) => BuiltRule[];
  inline: ($: Symbols) => BuiltRule[];
  conflicts: ($: Symbols) => BuiltRule[][];
  rules: Rules;
}): unknown;
