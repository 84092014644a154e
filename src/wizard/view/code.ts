import type { Section } from '../../proposals/model.js';
import { languageOf } from '../../session/script.js';
import type { Source, Span } from '../../source/source.js';
import type { Highlight, Highlighter } from '../../syntax/highlight.js';
import { type Line, type Piece, piece, spaces, wrap } from './line.js';
import { gravestFirst, SEVERITY_MARKS } from './marks.js';
import { type Role, SCOPE_ROLES } from './theme.js';

/** A section can be part of a line, so its file is highlighted whole, once. */
const fileTokens = new WeakMap<Source, readonly Highlight[]>();

export interface SourceRows {
  readonly rows: Line[];
  /** The row of the gravest error or warning. */
  readonly anchor: number;
}

/** The section's lines, numbered. What its diagnostics are about is underlined, and marked in the margin. */
export function sourceRows(
  source: Source,
  { span, diagnostics }: Section,
  highlighter: Highlighter,
  width: number,
): SourceRows {
  const { text } = source;
  const tokens = fileTokens.get(source) ?? highlighter.highlight(text, languageOf(source));
  fileTokens.set(source, tokens);
  const { line: first, column } = source.position(span.start);
  const lineEnd = text.indexOf('\n', Math.max(span.start, span.end - 1));
  const shown = { start: span.start - column + 1, end: lineEnd < 0 ? text.length : lineEnd };
  const around: Highlight[] = [
    { start: shown.start, end: span.start, scope: 'comment' },
    { start: span.end, end: shown.end, scope: 'comment' },
  ];
  // Underlining a whole statement would point at nothing.
  const underlined = diagnostics.map((each) => each.span).filter((mark) => !source.slice(mark).includes('\n'));
  const ordered = gravestFirst({ diagnostics });
  const lineOf = ({ span }: { span: Span }): number => source.position(span.start).line - first;
  const margin = new Map(ordered.toReversed().map((each) => [lineOf(each), SEVERITY_MARKS[each.severity]]));

  const inView = tokens.filter(({ start, end }) => end > shown.start && start < shown.end);
  const lines = dedent(colour(text, shown, [...inView, ...around], underlined));
  const digits = String(first + lines.length - 1).length;
  const wrapped = lines.map((line, index) =>
    wrapCode(line, width - digits - 2).map((row, part): Line => {
      if (part > 0) return [spaces(digits + 2), ...row];
      return [
        piece(String(first + index).padStart(digits), 'quiet'),
        margin.get(index) ?? spaces(1),
        spaces(1),
        ...row,
      ];
    }),
  );
  const gravest = ordered.find(({ severity }) => severity !== 'info');
  return { rows: wrapped.flat(), anchor: gravest ? wrapped.slice(0, Math.max(0, lineOf(gravest))).flat().length : 0 };
}

export function pythonRows(code: string, highlighter: Highlighter, width: number): Line[] {
  const text = code.trimEnd();
  return colour(text, { start: 0, end: text.length }, highlighter.highlight(text, 'python'), []).flatMap((line) =>
    wrapCode(line, width),
  );
}

function indentOf(line: Line): number {
  return line
    .map((part) => part.text)
    .join('')
    .search(/\S/);
}

function wrapCode(line: Line, width: number): Line[] {
  return wrap(line, width, Math.max(0, indentOf(line)) + 2);
}

/** A method in a class in a namespace would lose a quarter of its pane to the margin. */
function dedent(lines: readonly Line[]): Line[] {
  const indent = lines.map(indentOf).reduce((least, own) => (own < 0 ? least : Math.min(least, own)), Infinity);
  return lines.map((line) => {
    let left = indent;
    return line.map((part) => {
      const text = part.text.slice(left);
      left = Math.max(0, left - part.text.length);
      return { ...part, text };
    });
  });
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
  for (const token of tokens) roles.fill(SCOPE_ROLES[token.scope], ...within(token));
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
