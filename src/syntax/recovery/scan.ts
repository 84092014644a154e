import type { Span } from '../../source/source.js';

/** Tried in this order. The last takes any character, so that no text escapes. */
const PATTERNS = {
  space: /[\s\p{Z}\u0085\u200B]+/u,
  comment: /\/\/[^\n]*|\/\*[^]*?\*\//u,
  string: /(?:\$?@|@\$)"[^"]*(?:""[^"]*)*"(?!")|\$?"[^"\\\n]*(?:\\.[^"\\\n]*)*"/u,
  character: /'(?:[^'\\\n]|\\.[0-9a-fA-F]*)'/u,
  unclosedComment: /\/\*[^]*/u,
  unclosedString: /(?:\$?@|@\$)"[^]*|\$?"[^\n]*/u,
  singleQuoted: /'[^'\n]*'/u,
  bracketed: /\[[^[\]"\n]+\]/u,
  variable: /@[\p{L}\p{Nl}_][\p{L}\p{N}\p{M}\p{Pc}]*/u,
  word: /@{0,2}[\p{L}\p{N}_][\p{L}\p{N}\p{M}\p{Pc}]*/u,
  mark: /[=!<>]=|=>|<>|[^]/u,
};

export interface Token extends Span {
  readonly kind: keyof typeof PATTERNS;
  readonly text: string;
  readonly startsLine: boolean;
}

const KINDS = Object.keys(PATTERNS) as Token['kind'][];
const ANY_TOKEN = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind].source})`).join('|'), 'gu');

/** Rough tokens of any text, however broken: exact enough to tell where statements end, and to quote in a message. */
export function scan(text: string): { tokens: Token[]; comments: Span[] } {
  const tokens: Token[] = [];
  const comments: Span[] = [];
  let startsLine = true;
  for (const match of text.matchAll(ANY_TOKEN)) {
    const kind = KINDS.find((_, group) => match[group + 1] !== undefined) ?? 'mark';
    const span = { start: match.index, end: match.index + match[0].length };
    if (kind === 'space') startsLine ||= match[0].includes('\n');
    else if (kind === 'comment') comments.push(span);
    else {
      tokens.push({ ...span, kind, text: match[0], startsLine });
      startsLine = false;
    }
  }
  return { tokens, comments };
}
