// Seeded random C# expressions, from the operators and from every row of the member table that Mono can judge.
import { type Member, parseType } from '../../src/dotnet/member.js';
import { delegateOf, libraryBasesOf } from '../../src/dotnet/python-types.js';
import { INTEGERS, NUMBERS, type Type, isValueType, showType } from '../../src/dotnet/types.js';
import { COLUMNS } from './columns.js';
import { SPARK } from './vocabulary.js';

export interface Sample {
  readonly type: string;
  readonly text: string;
}

export const RESULT_TYPES = [
  ...NUMBERS,
  'bool',
  'char',
  'string',
  'DateTime',
  'TimeSpan',
  'Guid',
  'int?',
  'long?',
  'double?',
  'decimal?',
  'bool?',
  'DateTime?',
];

const TYPE_ARGUMENTS = ['int', 'string', 'double', 'int?', 'long', 'decimal', 'char'];

interface Row {
  /** Shared by overloads, and by all numeric types. */
  readonly name: string;
  readonly member: Member;
  readonly fill: (of: Type) => string;
}

/** A member without a result gives what it changed, and one with an `out` parameter gives that too, as text. */
function resultOf({ result, isStatic, owner, parameters }: Member): Type {
  if (parameters?.some(({ modifier }) => modifier === 'out')) return parseType('string');
  return result.name !== 'void' ? result : isStatic ? (parameters?.[0]?.type ?? result) : owner;
}

type Locals = readonly Sample[];

export class Generator {
  private state: number;
  private variables = 0;
  private readonly rows = new Map<string, Row[]>();
  private readonly all: Row[] = [];

  constructor(
    seed: number,
    private readonly words = SPARK,
  ) {
    this.state = seed;
    for (const member of words.members) {
      const isGeneric = member.typeParameters.length > 0 || member.owner.args.some(({ name }) => name.length === 1);
      for (let variant = 0; variant < (isGeneric ? 3 : 1); variant++) {
        const chosen = new Map(
          [...(words.hasObjects ? 'TKVRSAEBCDFGI' : 'TKVRSAE')].map((name) => [
            name,
            name === 'K' && variant < 2 ? 'string' : this.pick(TYPE_ARGUMENTS),
          ]),
        );
        const filled = (of: Type): Type =>
          chosen.has(of.name) ? parseType(chosen.get(of.name) ?? '') : { ...of, args: of.args.map(filled) };
        const name = `${NUMBERS.includes(member.owner.name) ? 'number' : member.owner.name}.${member.name}`;
        const row = { member, name, fill: (of: Type) => showType(filled(of)) };
        const result = filled(resultOf(member));
        for (const of of [result, ...(words.hasObjects ? libraryBasesOf(result) : [])].map(showType))
          (this.rows.get(of) ?? this.rows.set(of, []).get(of))?.push(row);
        const canStart = words.hasObjects ? (words.focus?.test(name) ?? true) : RESULT_TYPES.includes(showType(result));
        if (canStart) this.all.push(row);
      }
    }
  }

  next(): Sample {
    const depth = this.pick([1, 1, 1, 2, 2, 3]);
    // Half start from a row, by its type and then its name, so that types with many overloads do not crowd out the rest.
    if (this.below(2) === 0 || (this.words.hasObjects && this.below(4) > 0)) {
      const row = this.fairly(this.all);
      const type = row.fill(resultOf(row.member));
      const text = this.call(row, depth, []);
      if (text !== undefined) return { type, text };
    }
    const type = this.pick([...RESULT_TYPES, 'string', 'string', 'string', 'bool', 'bool', 'int', 'int', 'double']);
    return { type, text: this.of(type, depth, []) ?? '' };
  }

  private below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  }

  private pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  private fairly(rows: readonly Row[]): Row {
    const chosen = this.pick([...new Set(rows.map(({ name }) => name))]);
    return this.pick(rows.filter(({ name }) => name === chosen));
  }

  private leaf(type: string, locals: Locals): string | undefined {
    const names = [
      ...COLUMNS.filter(([name, of]) => of === type && (of !== 'string' || name.length < 3)).map(([name]) => name),
      ...locals.filter((local) => local.type === type).flatMap(({ text }) => [text, text, text]),
    ];
    const choices =
      names.length > 0 && (this.below(4) > 0 || !this.words.literals[type]) ? names : this.words.literals[type];
    return choices && this.pick(choices);
  }

  private of(type: string, depth: number, locals: Locals): string | undefined {
    const element = /^IEnumerable<(.*)>$/.exec(type)?.[1];
    if (element && (depth <= 0 || this.below(2) === 0)) return this.of(`${element}[]`, depth, locals);
    const leaf = this.leaf(type, locals);
    if (leaf !== undefined && (depth <= 0 || this.below(5) === 0)) return leaf;
    for (let attempt = 0; attempt < (this.words.hasObjects && depth <= 0 ? 1 : 4) && depth > -3; attempt++) {
      const [rows, forms] = [this.rowsFor(type, depth), this.forms(type)];
      const useRow = rows && (forms.length === 0 || (depth > 0 && this.below(2) === 0));
      const made = useRow
        ? this.call(this.fairly(rows), depth, locals)
        : forms.length > 0
          ? this.expand(this.pick(forms), depth, locals)
          : undefined;
      if (made !== undefined) return made;
    }
    return leaf;
  }

  /** At the bottom an object is only made, so that the expression ends. */
  private rowsFor(type: string, depth: number): Row[] | undefined {
    const rows = this.rows.get(type);
    if (depth > 0 || !this.words.hasObjects) return rows;
    const making = rows?.filter(
      ({ member }) =>
        (member.result.name !== 'void' && member.owner.name !== parseType(type).name) || member.name === 'new',
    );
    return making?.length ? making : undefined;
  }

  /** Fills each `«type»` of a form, and each `‹type›` with a column or a literal. */
  private expand(form: string, depth: number, locals: Locals): string | undefined {
    let failed = false;
    const text = form.replace(
      /[«‹](.+?)[»›]/g,
      (slot, type: string) => this.of(type, slot.startsWith('‹') ? 0 : depth - 1, locals) ?? ((failed = true), ''),
    );
    return failed ? undefined : text;
  }

  private forms(type: string): string[] {
    const bare = type.replace(/\?$/, '');
    const [lifted, number] = [bare === type ? '' : '?', this.pick([...NUMBERS, 'char'])];
    const forms = [...(this.words.sources[type] ?? [])];
    if (type.endsWith('[]'))
      return [...forms, `new ${type} { «${type.slice(0, -2)}», «${type.slice(0, -2)}», «${type.slice(0, -2)}» }`];
    if (!RESULT_TYPES.includes(type)) return forms;
    forms.push(`(«bool» ? «${type}» : «${type}»)`);
    if (lifted) forms.push(`(«bool» ? «${bare}» : (${type})null)`, `((${type})«${bare}»)`);
    // Mono reads a member of a lifted `-x`, `~x` or `!x` from x itself, so a choice stands between them.
    if (RESULT_TYPES.includes(`${bare}?`))
      forms.push(
        `(«${bare}?» ?? «${type}»)`,
        ...(lifted ? [] : [`(b ? «${type}?» : null).Value`, `(b ? «${type}?» : null).GetValueOrDefault()`]),
      );
    if (NUMBERS.includes(type) || type === 'char')
      forms.push(`((${type})«${number}»)`, `((${type})«${this.pick(NUMBERS)}»)`, `checked((${type})«${number}»)`);
    if (NUMBERS.indexOf(bare) >= NUMBERS.indexOf('int')) {
      const narrower = bare.startsWith('u')
        ? this.pick(['byte', 'ushort', bare])
        : this.pick(['byte', 'short', 'int', 'char', bare, bare]);
      const operators = [...'+-*/%', ...(INTEGERS.includes(bare) ? '&|^' : '')];
      // Against the standard, Mono skips the other operand of a lifted operator when one is null.
      const other = lifted ? `‹${narrower}›` : `«${narrower}»`;
      forms.push(
        ...operators.map((name) => (this.below(2) ? `(«${type}» ${name} ${other})` : `(${other} ${name} «${type}»)`)),
      );
      if (INTEGERS.includes(bare))
        forms.push(
          `(«${type}» << ‹int›)`,
          `(«${type}» >> ‹int›)`,
          `(~«${type}»)`,
          `checked(«${type}» ${this.pick([...'+-*'])} «${type}»)`,
        );
      if (!bare.startsWith('u')) forms.push(`(-(«${type}»))`);
    }
    if (type === 'bool') {
      const [left, right] = this.pick([
        ['int', 'long'],
        ['int?', 'int'],
        ['int?', 'long?'],
        ['double', 'double'],
        ['double?', 'int'],
        ['float', 'double?'],
        ['decimal?', 'decimal'],
        ['decimal', 'long'],
        ['uint', 'int'],
        ['ulong', 'uint'],
        ['char', 'char'],
        ['char', 'int'],
        ['DateTime', 'DateTime?'],
        ['TimeSpan', 'TimeSpan'],
        ['long', 'float'],
      ]);
      const side = (own = '', other = ''): string =>
        other.endsWith('?') && !own.endsWith('?') ? `‹${own}›` : `«${own}»`;
      const alike = this.pick(['string', 'bool?', 'Guid', 'DateTime?', 'DayOfWeek']);
      forms.push(
        ...['==', '!=', '<', '<=', '>', '>='].map((name) => `(${side(left, right)} ${name} ${side(right, left)})`),
        `(«${alike}» ${this.pick(['==', '!='])} «${alike}»)`,
      );
    }
    if (type === 'string')
      forms.push(`(«string» + «${this.pick(RESULT_TYPES)}»)`, `(«${this.pick(RESULT_TYPES)}» + «string»)`);
    return forms;
  }

  private argument(member: Member, name: string, type: string, depth: number, locals: Locals): string | undefined {
    const owner = NUMBERS.includes(member.owner.name) ? 'number' : member.owner.name;
    const [, listed] =
      this.words.arguments.find(([pattern]) => pattern.test(`${owner}.${member.name}(${type} ${name})`)) ?? [];
    if (listed) return this.expand(this.pick(listed), depth, locals);
    const delegate = delegateOf(parseType(type));
    const types = delegate && [...delegate.parameters, delegate.result].map(showType);
    if (!types)
      return this.of(type.replace('object', this.pick(['int', 'string', 'double?', 'bool'])), depth - 1, locals);
    const inputs = types.slice(0, -1).map((of, at) => ({ type: of, text: `x${locals.length + at}` }));
    const body = this.of(types.at(-1) ?? '', this.words.hasObjects ? depth - 0.5 : Math.max(1, depth - 1), [
      ...locals,
      ...inputs,
    ]);
    return body && `(${inputs.map(({ text }) => text).join(', ')}) => ${body}`;
  }

  private call(row: Row, depth: number, locals: Locals): string | undefined {
    const { member, fill } = row;
    const out = member.parameters?.find(({ modifier }) => modifier === 'out');
    if (!out && member.result.name !== 'void') return this.use(row, depth, locals);
    const [result, own] = [fill(resultOf(member)), `v${this.variables++}`];
    const changed = out ? undefined : this.of(result, depth - 1, locals);
    const text = (out || changed) && this.use(row, depth, locals, own);
    const body = out
      ? `${fill(out.type)} ${own}; return ${text} + " " + ${own};`
      : `${result} ${own} = ${changed}; ${text}; return ${own};`;
    return text && `((Func<${result}>)(() => { ${body} }))()`;
  }

  /** `own` is the variable of an `out` parameter, or else the object that the member changes. */
  private use({ member, fill }: Row, depth: number, locals: Locals, own?: string): string | undefined {
    const { owner, name, isStatic, parameters } = member;
    const changed = member.result.name === 'void' ? own : undefined;
    const kept =
      parameters?.slice(0, parameters.findLastIndex(({ optional }) => !optional || this.below(2) === 0) + 1) ?? [];
    const args = kept.flatMap(({ name: label, type, modifier }, at) => {
      if (modifier === 'out') return `out ${own}`;
      if (changed && isStatic && at === 0) return modifier === 'ref' ? `ref ${changed}` : changed;
      const spread = modifier === 'params' && type.args[0];
      return Array.from({ length: spread ? this.below(3) + Number(label === 'values') : 1 }, () =>
        this.argument(member, label, fill(spread || type), depth, locals),
      );
    });
    const target = isStatic
      ? fill(owner).replace(name === 'new' ? /^$/ : /.*\[\]$/, 'Array')
      : (changed ?? this.of(fill(owner), depth - 1, locals));
    if (target === undefined || args.includes(undefined)) return undefined;
    if (name === 'new') return `new ${target}(${args.join(', ')})`;
    if (name === 'this') return `${target.startsWith('new ') ? `(${target})` : target}[${args.join()}]`;
    if (name.startsWith('operator'))
      return args.length === 1 ? `(-${args.join()})` : `(${args.join(` ${name.slice(9)} `)})`;
    const needsArguments = member.typeParameters.length > 0 && args.length === 0;
    const generic = needsArguments ? `<${fill(member.result.args[0] ?? member.result)}>` : '';
    const text = `${target}.${name}${generic}${parameters ? `(${args.join(', ')})` : ''}`;
    // .NET promises only the sign of a comparison of strings.
    if (/^string/i.test(owner.name) && name.startsWith('Compare')) return `Math.Sign(${text})`;
    // Some rows work out their result from their arguments, so their signature may not tell it.
    return /^(Sum|Average)$/.test(name) && isValueType(parseType(fill(member.result)))
      ? `((${fill(member.result)})${text})`
      : text;
  }
}
