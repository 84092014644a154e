/** Controls that a terminal obeys, and the marks that reorder or break a line of text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const CONTROL_PICTURES = 0x2400;

/** Text from a script, a path or a log, made safe to show. It keeps its length, its tabs and its line feeds. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => {
    if (character === '\n' || character === '\t') return character;
    return character < ' ' ? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0)) : '\ufffd';
  });
}

/** `1 script`, `2 scripts`. */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `2026-03-02 09:14 UTC`, from a time in the log. */
export function moment(at: string): string {
  return at.replace(/T(\d\d:\d\d):[\d.]+Z$/, ' $1 UTC');
}

/** A command that the user can paste. Whoever came through npm may not have ours on their PATH. */
export function commandLine(...words: string[]): string {
  return [process.env.npm_command ? 'npx usql2spark' : 'usql2spark', ...words.map(shellWord)].join(' ');
}

export function shellWord(path: string): string {
  if (/^[\p{L}\p{N}_@%+=:,./-]+$/u.test(process.platform === 'win32' ? path.replaceAll('\\', '/') : path)) return path;
  return process.platform === 'win32' ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}
