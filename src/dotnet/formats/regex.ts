// .NET's regular expressions, in Java's dialect.
import { Obstacle } from '../../source/findings.js';

export const literalPattern = (text: string): string => text.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&');
export const literalClass = (characters: string): string => `[${characters.replace(/[\\^\-[\]&]/g, '\\$&')}]`;

export interface JavaRegex {
  readonly pattern: string;
  /** Java's number for each of .NET's group names and numbers. .NET counts the unnamed groups first. */
  readonly groups: ReadonlyMap<string, number>;
  /** Java's numbers, in .NET's order. */
  readonly order: readonly number[];
  /** The groups that capture at least one character whenever they take part. */
  readonly solid: ReadonlySet<number>;
  /** Whether a match can leave a group out. */
  readonly hasOptionalGroups: boolean;
}

const unsupported = (what: string): Obstacle =>
  new Obstacle('not-supported', `${what} in a regular expression has no Spark form.`);

const WORD = '\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}';
const ESCAPES: Readonly<Record<string, string | undefined>> = {
  '\\w': `[${WORD}]`,
  '\\W': `[^${WORD}]`,
  '\\v': '\\x0B',
  '\\0': '\\x00',
};

const ESCAPE = String.raw`\\(?:[pP]\{[\w-]+\}|x[\dA-Fa-f]{2}|u[\dA-Fa-f]{4}|c[A-Za-z]|k[<']\w+[>']|\d+|[^])`;
const CLASS_BODY = String.raw`\^?\]?(?:\\[^]|(?!-\[)[^\]\\])*`;
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|\[${CLASS_BODY}(?:-\[${CLASS_BODY}\])?\]|\(\?#[^)]*\)|\(\?(?:<[=!]|[<'][\w-]*[>']|[imnsx-]*[:)]|[^])|\{\d+(?:,\d*)?\}|[^]`,
  'g',
);

function escape(token: string): string {
  if (/^\\(?![pPxuc].|[wWdDsSbBAzZGtnrfeav0]$)\w/.test(token)) throw unsupported(token);
  return ESCAPES[token] ?? token.replace(/^(\\[pP]\{)Is/, '$1In');
}

function characterClass(token: string): string {
  const [, negation = '', members = '', subtracted] =
    new RegExp(String.raw`^\[(\^?)(${CLASS_BODY})(?:-(\[[^]*\]))?\]$`).exec(token) ?? [];
  const inner = members.replace(new RegExp(`${ESCAPE}-?|[[\\]&]`, 'g'), (part) => {
    if (!part.startsWith('\\')) return `\\${part}`;
    const [name, dash] = part.length > 2 && part.endsWith('-') ? [part.slice(0, -1), '-'] : [part, ''];
    return (
      (name === '\\b' ? '\\x08' : name === '\\w' ? WORD : escape(name)) +
      (dash && /^\\[wWdDsSpP]/.test(name) ? '\\-' : dash)
    );
  });
  return subtracted ? `[[${negation}${inner}]&&[^${characterClass(subtracted)}]]` : `[${negation}${inner}]`;
}

function numberGroups(tokens: readonly string[], explicit: boolean): Pick<JavaRegex, 'groups' | 'order'> {
  const names = tokens.flatMap((token) =>
    token === '(' ? (explicit ? [] : ['']) : (/^\(\?[<']([\w-]+)[>']$/.exec(token)?.[1] ?? []),
  );
  const named = names.filter(Boolean);
  if (named.some((name) => /^\d|-/.test(name)) || new Set(named).size < named.length)
    throw unsupported('A repeated, numbered or balancing group name');
  const numbers = names.map((_, at) => at + 1);
  const order = [
    0,
    ...numbers.filter((number) => !names[number - 1]),
    ...numbers.filter((number) => names[number - 1]),
  ];
  return {
    order,
    groups: new Map([
      ...order.map((java, at) => [String(at), java] as const),
      ...named.map((name) => [name, names.indexOf(name) + 1] as const),
    ]),
  };
}

/** `source` carries its RegexOptions in front, as in `(?im)`. */
export function javaRegex(source: string): JavaRegex {
  const [leading = ''] = /^(?:\(\?[imnsx]+\))*/.exec(source) ?? [];
  const has = (flag: string): boolean => leading.includes(flag);
  const body = source.slice(leading.length);
  const all = body.match(TOKEN) ?? [];
  let inComment = false;
  const tokens = all.filter((token) => {
    inComment = has('x') && token !== '\n' && (inComment || token === '#');
    return !inComment && !token.startsWith('(?#') && !(has('x') && /^\s$/.test(token));
  });
  const { groups, order } = numberGroups(tokens, has('n'));

  const open: { number?: number; behind: boolean; from: number }[] = [];
  const solid = new Set<number>();
  let count = 0;
  const translated = tokens.map((token, at) => {
    const reference = /^\\(?:k[<'](\w+)[>']|([1-9]\d*))$/.exec(token);
    if (reference) {
      const number = groups.get(reference[1] ?? reference[2] ?? '');
      if (number === undefined) throw unsupported(token);
      return `(?:\\${number})`;
    }
    if (token.startsWith('\\')) return escape(token);
    if (token.startsWith('[')) return token.length > 1 ? characterClass(token) : '\\[';
    if (token.startsWith('(')) {
      if (/^\(\?[^:=!><'ims-]|^\(\?[ims-]*[nx]/.test(token)) throw unsupported(token);
      const captures = (token === '(' && !has('n')) || /^\(\?[<']\w/.test(token);
      if (!token.endsWith(')'))
        open.push({ number: captures ? ++count : undefined, behind: /^\(\?<[=!]/.test(token), from: at });
      return captures ? '(' : token === '(' ? '(?:' : token;
    }
    if (token === ')') {
      const { number, from = 0 } = open.pop() ?? {};
      const inside = tokens.slice(from + 1, at);
      const canBeEmpty =
        inside.length === 0 || inside.some((part) => /^([*?|^$]|\{0|\(\?<?[=!]|\\[bBAzZGk1-9])/.test(part));
      if (number !== undefined && !canBeEmpty) solid.add(number);
    }
    if (open.some(({ behind }) => behind) && /^([*+]|\{\d+,\})$/.test(token))
      throw unsupported('A look-behind of unlimited length');
    // Java's ^ does not match after a line break that ends the text.
    return token === '^' && has('m') ? '(?<![^\\n])' : token === '{' ? '\\{' : token;
  });

  const uses = (pattern: RegExp): boolean => tokens.some((token) => pattern.test(token));
  const needsUnicode = has('i') || uses(/\\[dDsSbB]|^\(\?[ms]*i/);
  const flags = [...'ims'].filter(has).join('') + (uses(/^([.$^]|\\Z)$/) ? 'd' : '') + (needsUnicode ? 'U' : '');
  const hasOptionalGroups = tokens.some(
    (token, at) => token === '|' || (token === ')' && /^([*?]|\{0)/.test(tokens[at + 1] ?? '')),
  );
  return { pattern: (flags && `(?${flags})`) + translated.join(''), groups, order, solid, hasOptionalGroups };
}

/** A replacement, in which .NET gives only `$` a meaning and Java also the backslash. */
export function javaReplacement(replacement: string, { groups }: JavaRegex): string {
  const parts = [...replacement.matchAll(/\$(?:(\d+)|\{(\w+)\}|([$&`'+_]))|[^]/g)].map(
    ([whole, number, name, mark]) => {
      if (mark && !'$&'.includes(mark)) throw unsupported(`The substitution ${whole}`);
      return (mark === '&' ? 0 : groups.get(name ?? String(Number(number)))) ?? (mark ? '$' : whole);
    },
  );
  return parts
    .map((part, at) =>
      typeof part === 'number'
        ? `$${part}`
        : part.replace(typeof parts[at - 1] === 'number' ? /^\d|[\\$]/g : /[\\$]/g, '\\$&'),
    )
    .join('');
}
