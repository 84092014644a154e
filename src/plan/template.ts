// Reads the Spark SQL expressions in which the .NET members and the runtime's helpers are written.
import {
  type Expr,
  type Local,
  type Operator,
  UNTYPED_NULL,
  boolean,
  cast,
  local,
  operator,
  text,
} from './expression.js';

export interface Template {
  readonly body: Expr;
  /** The names that the text uses without defining them. */
  readonly variables: ReadonlyMap<string, Local>;
}

const TOKEN =
  /\s+|--.*|(r'[^']*'|'(?:[^'\\]|\\[^])*'|`(?:[^`]|``)*`|\d+(?:\.\d+)?(?:e[+-]?\d+)?(?:BD|[LDFSY])?|\w+|<=>|->|=>|[<>!]=|<>|\|\||\S)/giy;

const LEVELS: readonly (readonly string[])[] = [
  ['or'],
  ['and'],
  ['not'],
  ['=', '!=', '<>', '<=>', '<', '<=', '>', '>='],
  ['|'],
  ['^'],
  ['&'],
  ['+', '-', '||'],
  ['*', '/', '%', 'div'],
];
const [NOT_LEVEL, COMPARISON_LEVEL] = [2, 3];

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', 0: '\0', '%': '\\%', _: '\\_' };
const SUFFIX_TYPES: Readonly<Record<string, string>> = {
  L: 'bigint',
  S: 'smallint',
  Y: 'tinyint',
  D: 'double',
  F: 'float',
  BD: 'decimal',
};

function readString(token: string): string {
  if (token[0] !== "'") return token.slice(2, -1);
  return token
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );
}

function readNumber(token: string): Expr {
  const [, digits = '', suffix = ''] = /^(.*?)(BD|[LDFSY])?$/i.exec(token) ?? [];
  const whole = (): string => (BigInt.asIntN(32, BigInt(digits)) === BigInt(digits) ? 'int' : 'bigint');
  const type =
    SUFFIX_TYPES[suffix.toUpperCase()] ?? (/e/i.test(digits) ? 'double' : digits.includes('.') ? 'decimal' : whole());
  const value = type === 'decimal' ? digits : type === 'double' || type === 'float' ? Number(digits) : BigInt(digits);
  return { kind: 'literal', value, type };
}

class TemplateReader {
  private at = 0;
  private readonly tokens: string[];
  private readonly bound: Local[] = [];
  readonly variables = new Map<string, Local>();

  constructor(private readonly sql: string) {
    this.tokens = [...sql.matchAll(TOKEN)].flatMap((match) => match[1] ?? []);
  }

  whole(): Expr {
    const body = this.expression();
    if (this.at < this.tokens.length) throw this.fault('the end');
    return body;
  }

  private fault(expected: string): Error {
    return new Error(`Expected ${expected} at "${this.tokens.slice(this.at, this.at + 5).join(' ')}" in: ${this.sql}`);
  }

  private peek(ahead = 0): string {
    return this.tokens[this.at + ahead]?.toLowerCase() ?? '';
  }

  private next(): string {
    const token = this.tokens[this.at++];
    if (token === undefined) throw this.fault('more');
    return token;
  }

  private accept(word: string): boolean {
    if (this.peek() !== word) return false;
    this.at++;
    return true;
  }

  private expect(word: string): void {
    if (!this.accept(word)) throw this.fault(word);
  }

  private list(): Expr[] {
    const items: Expr[] = [];
    while (!this.accept(')')) {
      if (items.length > 0) this.expect(',');
      // A named argument is only ever the last one, in its own place.
      if (this.peek(1) === '=>') this.at += 2;
      items.push(this.expression());
    }
    return items;
  }

  private expression(): Expr {
    const length =
      this.peek(1) === '->' ? 1 : this.peek() === '(' && this.peek(4) === ')' && this.peek(5) === '->' ? 5 : 0;
    if (length === 0) return this.binary(0);
    const parameters = this.tokens
      .slice(this.at, this.at + length)
      .flatMap((name) => (/^\w/.test(name) ? [{ name }] : []));
    this.at += length + 1;
    this.bound.push(...parameters);
    const body = this.expression();
    this.bound.length -= parameters.length;
    return { kind: 'lambda', parameters, body };
  }

  private binary(level: number): Expr {
    const operators = LEVELS[level];
    if (!operators) return this.unary();
    if (level === NOT_LEVEL) return this.accept('not') ? operator('not', this.binary(level)) : this.binary(level + 1);
    let left = this.binary(level + 1);
    while (operators.includes(this.peek())) {
      const name = this.next().toLowerCase();
      const args = [left, this.binary(level + 1)];
      left =
        name === '||'
          ? { kind: 'call', name: 'concat', args }
          : operator(name === '<>' ? '!=' : (name as Operator), ...args);
    }
    return level === COMPARISON_LEVEL ? this.predicate(left) : left;
  }

  private predicate(value: Expr): Expr {
    if (this.accept('is')) {
      const negated = this.accept('not');
      this.expect('null');
      return operator(negated ? 'is not null' : 'is null', value);
    }
    if (this.accept('not')) return operator('not', this.predicate(value));
    if (this.accept('in')) {
      this.expect('(');
      return operator('in', value, ...this.list());
    }
    if (!this.accept('between')) return value;
    const low = this.binary(COMPARISON_LEVEL + 1);
    this.expect('and');
    return operator('and', operator('>=', value, low), operator('<=', value, this.binary(COMPARISON_LEVEL + 1)));
  }

  private unary(): Expr {
    if (this.accept('~')) return operator('~', this.unary());
    if (this.accept('-'))
      return /^\d/.test(this.peek()) ? readNumber(`-${this.next()}`) : operator('negate', this.unary());
    let value = this.primary();
    for (;;) {
      if (this.accept('.')) value = { kind: 'field', value, name: this.next() };
      else if (this.accept('[')) {
        value = { kind: 'index', value, index: this.expression() };
        this.expect(']');
      } else return value;
    }
  }

  private primary(): Expr {
    const token = this.next();
    const word = token.toLowerCase();
    if (/^r?'/.test(word)) return text(readString(token));
    if (/^\d/.test(word)) return readNumber(token);
    if (word === 'null') return UNTYPED_NULL;
    if (word === 'true' || word === 'false') return boolean(word === 'true');
    if (word === 'case') return this.case();
    if (word === '(') {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    if (['usql', 'host', 'udf'].includes(word) && this.accept('.')) {
      const name = this.next();
      this.expect('(');
      const args = this.list();
      return word === 'host'
        ? { kind: 'host', name, args }
        : { kind: 'helper', name: word === 'udf' ? `udf.${name}` : name, args };
    }
    return this.accept('(') ? this.call(word) : local(this.variable(token));
  }

  private call(name: string): Expr {
    if (name === 'cast' || name === 'try_cast') return this.cast(name === 'try_cast');
    const args = this.list();
    if (name !== 'named_struct') return { kind: 'call', name, args };
    const fields = args.flatMap((label, at): [string, Expr][] => {
      const value = args[at + 1];
      return at % 2 === 0 && label.kind === 'literal' && value ? [[String(label.value), value]] : [];
    });
    return { kind: 'struct', fields };
  }

  private cast(lenient: boolean): Expr {
    const value = this.expression();
    this.expect('as');
    let type = '';
    for (let depth = 0; depth > 0 || this.peek() !== ')';) {
      const token = this.next();
      depth += Number(token === '(') - Number(token === ')');
      type += token.startsWith('`') ? token : token.toLowerCase();
    }
    this.expect(')');
    return lenient ? { kind: 'cast', value, type, lenient } : cast(value, type);
  }

  private case(): Expr {
    const subject = this.peek() === 'when' ? undefined : this.expression();
    const branches: [Expr, Expr][] = [];
    while (this.accept('when')) {
      const when = this.expression();
      this.expect('then');
      branches.push([subject ? operator('=', subject, when) : when, this.expression()]);
    }
    const otherwise = this.accept('else') ? this.expression() : undefined;
    this.expect('end');
    return { kind: 'case', branches, otherwise };
  }

  private variable(name: string): Local {
    if (!/^\w+$/.test(name)) throw this.fault(`a value, not ${name},`);
    const found = this.bound.findLast((variable) => variable.name === name) ?? this.variables.get(name) ?? { name };
    if (!this.bound.includes(found)) this.variables.set(name, found);
    return found;
  }
}

const parsed = new Map<string, Template>();

export function parseTemplate(sql: string): Template {
  let template = parsed.get(sql);
  if (!template) {
    const reader = new TemplateReader(sql);
    template = { body: reader.whole(), variables: reader.variables };
    parsed.set(sql, template);
  }
  return template;
}
