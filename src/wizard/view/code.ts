import type { Section } from '../../proposals/model.js';
import type { Source, Span } from '../../source/source.js';
import type { Highlight, Highlighter } from '../../syntax/highlight.js';
import { type Line, type Piece, piece, wrap } from './line.js';
import { type Role, SCOPE_ROLES } from './theme.js';

/** A section can be part of a line, so its script is highlighted whole, once. */
const scriptTokens = new WeakMap<Source, readonly Highlight[]>();

/** The section's lines, numbered, with the text that its diagnostics are about underlined. */
export function sourceRows(source: Source, section: Section, highlighter: Highlighter, width: number): Line[] {
  const { text } = source;
  const tokens = scriptTokens.get(source) ?? highlighter.highlight(text, 'usql');
  scriptTokens.set(source, tokens);
  const { span } = section;
  const lineEnd = text.indexOf('\n', Math.max(span.start, span.end - 1));
  const shown = {
    start: span.start - source.position(span.start).column + 1,
    end: lineEnd < 0 ? text.length : lineEnd,
  };
  const around: Highlight[] = [
    { start: shown.start, end: span.start, scope: 'comment' },
    { start: span.end, end: shown.end, scope: 'comment' },
  ];
  // Underlining a whole statement would point at nothing.
  const marks = section.diagnostics.map((each) => each.span).filter((mark) => !source.slice(mark).includes('\n'));

  const first = source.position(span.start).line;
  const lines = colour(text, shown, [...tokens, ...around], marks);
  const digits = String(first + lines.length - 1).length;
  return lines.flatMap((line, index) =>
    wrapCode(line, width - digits - 1).map((row, part) => [
      piece(`${(part === 0 ? String(first + index) : '').padStart(digits)} `, 'quiet'),
      ...row,
    ]),
  );
}

export function pythonRows(code: string, highlighter: Highlighter, width: number): Line[] {
  const text = code.trimEnd();
  return colour(text, { start: 0, end: text.length }, highlighter.highlight(text, 'python'), []).flatMap((line) =>
    wrapCode(line, width),
  );
}

function wrapCode(line: Line, width: number): Line[] {
  const text = line.map((part) => part.text).join('');
  return wrap(line, width, Math.max(0, text.search(/\S/)) + 2);
}

/** The lines of `text` within `range`. Where tokens overlap, the later one wins. */
function colour(text: string, range: Span, tokens: readonly Highlight[], marks: readonly Span[]): Line[] {
  const length = range.end - range.start;
  const within = ({ start, end }: Span): [number, number] => [
    Math.max(0, start - range.start),
    Math.max(0, end - range.start),
  ];
  const roles = new Array<Role>(length).fill('plain');
  const marked = new Uint8Array(length);
  for (const token of tokens) {
    if (token.end > range.start && token.start < range.end) roles.fill(SCOPE_ROLES[token.scope], ...within(token));
  }
  for (const mark of marks) marked.fill(1, ...within(mark));

  let offset = 0;
  return text
    .slice(range.start, range.end)
    .split('\n')
    .map((line) => {
      const pieces: Piece[] = [];
      for (let from = 0, to = 1; to <= line.length; to++) {
        const [a, b] = [offset + from, offset + to];
        if (to < line.length && roles[a] === roles[b] && marked[a] === marked[b]) continue;
        pieces.push({ ...piece(line.slice(from, to), roles[a]), marked: marked[a] === 1 });
        from = to;
      }
      offset += line.length + 1;
      return pieces;
    });
}
