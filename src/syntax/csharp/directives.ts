// C#'s preprocessor. Directives and the text that they turn off become spaces, so every offset stays.

/** What a release build defines. */
const DEFINED = ['TRACE', 'true'];

/** Finds the directives, and steps over the comments and strings that may hold a `#` at the start of a line. */
const PIECE =
  /\/\/.*|\/\*[^]*?\*\/|@\$?"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|^[ \t]*#[ \t]*(\w+)(.*)/gm;
const DIRECTIVE = /^[ \t]*#[ \t]*(\w+)(.*)/gm;

function holds(condition: string, defined: ReadonlySet<string>): boolean {
  const tokens: string[] = condition.replace(/\/\/.*/, '').match(/\w+|&&|\|\||[!=]=|[!()]/g) ?? [];
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const operand = (): boolean => {
    if (take('!')) return !operand();
    if (!take('(')) return defined.has(tokens.shift() ?? '');
    const value = either();
    take(')');
    return value;
  };
  const compared = (): boolean => {
    const left = operand();
    return take('==') ? left === operand() : take('!=') ? left !== operand() : left;
  };
  const both = (): boolean => {
    const left = compared();
    return take('&&') ? both() && left : left;
  };
  const either = (): boolean => {
    const left = both();
    return take('||') ? either() || left : left;
  };
  return either();
}

export function withoutDirectives(text: string): string {
  if (!text.includes('#')) return text;
  const defined = new Set(DEFINED);
  const open: { on: boolean; done: boolean }[] = [];
  const blank = (part: string): string => part.replace(/[^\n]/g, ' ');
  let [result, at] = ['', 0];
  for (;;) {
    const on = open.every((branch) => branch.on);
    const pattern = on ? PIECE : DIRECTIVE;
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    const before = text.slice(at, found?.index);
    result += on ? before : blank(before);
    if (!found) return result;
    const [whole, directive, rest = ''] = found;
    result += directive === undefined ? whole : blank(whole);
    at = found.index + whole.length;
    if (directive === 'if') open.push({ on: false, done: false });
    const branch = open.at(-1);
    if (branch && (directive === 'if' || directive === 'elif' || directive === 'else')) {
      branch.on = !branch.done && (directive === 'else' || holds(rest, defined));
      branch.done ||= branch.on;
    } else if (directive === 'endif') open.pop();
    else if (directive === 'define' && on) defined.add(/\w+/.exec(rest)?.[0] ?? '');
    else if (directive === 'undef' && on) defined.delete(/\w+/.exec(rest)?.[0] ?? '');
  }
}
