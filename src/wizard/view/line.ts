import stringWidth from 'string-width';
import { printable } from '../../session/text.js';
import type { Role } from './theme.js';

export interface Piece {
  readonly text: string;
  readonly role: Role;
  /** Underlined: a diagnostic is about this text. */
  readonly marked?: boolean;
}

/** One row of the screen, or a part of one. Widths are in terminal cells. */
export type Line = readonly Piece[];

const graphemes = new Intl.Segmenter();

/** All text reaches the screen through here, so that none can move the cursor. */
export function piece(text: string, role: Role = 'plain'): Piece {
  return { text: printable(text).replaceAll('\n', ' ').replaceAll('\t', '    '), role };
}

/** Text in which each character takes one cell: Latin, and the lines and marks that the screens are drawn with. */
const NARROW = /^[ -~\u00a1-\u00ac\u00ae-\u02ff\u2010-\u2027\u2190-\u2193\u2500-\u259f▸✓✗❯]*$/;

export function cellsOf(text: string): number {
  return NARROW.test(text) ? text.length : stringWidth(text);
}

export function widthOf(line: Line): number {
  return line.reduce((sum, { text }) => sum + cellsOf(text), 0);
}

export function spaces(width: number): Piece {
  return { text: ' '.repeat(Math.max(0, width)), role: 'plain' };
}

/** The longest start of the line that fits in `width`, and the rest. */
export function split(line: Line, width: number): [Line, Line] {
  let room = width;
  for (const [index, part] of line.entries()) {
    const cells = cellsOf(part.text);
    if (cells <= room) {
      room -= cells;
      continue;
    }
    const at = lengthWithin(part.text, room);
    return [
      [...line.slice(0, index), { ...part, text: part.text.slice(0, at) }],
      [{ ...part, text: part.text.slice(at) }, ...line.slice(index + 1)],
    ];
  }
  return [line, []];
}

function lengthWithin(text: string, cells: number): number {
  if (NARROW.test(text)) return Math.max(0, cells);
  let [length, room] = [0, cells];
  for (const { segment } of graphemes.segment(text)) {
    room -= cellsOf(segment);
    if (room < 0) break;
    length += segment.length;
  }
  return length;
}

export function clip(line: Line, width: number): Line {
  if (width <= 0) return [];
  return widthOf(line) <= width ? line : [...split(line, width - 1)[0], piece('…', 'quiet')];
}

/** Keeps the end, which for a path is the part that tells. */
export function clipStart(line: Line, width: number): Line {
  const excess = widthOf(line) - width;
  return excess <= 0 ? line : [piece('…', 'quiet'), ...split(line, excess + 2)[1]];
}

/** A path loses whole folders before it loses letters. */
export function clipPath(path: string, width: number, role: Role = 'plain'): Line {
  const tails = [...path.matchAll(/[\\/]/g)].map(({ index }) => `…${path.slice(index)}`);
  return clipStart([piece([path, ...tails].find((text) => cellsOf(text) <= width) ?? path, role)], width);
}

/** Exactly `width` wide. */
export function fit(line: Line, width: number): Line {
  const clipped = clip(line, width);
  return [...clipped, spaces(width - widthOf(clipped))];
}

/** `left` and `right` at the two ends of `width` cells. The left gives way. */
export function spread(left: Line, right: Line, width: number): Line {
  return clip([...fit(left, width - widthOf(right)), ...right], width);
}

/** The parts with `joint` between them. */
export function joined(parts: readonly Line[], joint: Piece): Line {
  return parts.flatMap((part, at) => (at > 0 ? [joint, ...part] : part));
}

/** Breaks after a space where there is one in the second half of the row. Later rows are indented. */
export function wrap(line: Line, width: number, indent = 0): Line[] {
  const hanging = Math.max(0, Math.min(indent, width - 12));
  const rows: Line[] = [];
  for (let rest = line; ;) {
    const margin = rows.length > 0 ? hanging : 0;
    const room = Math.max(2, width - margin);
    const [head, tail] = split(rest, room);
    if (tail.length === 0) return [...rows, [spaces(margin), ...head]];
    const text = head.map((part) => part.text).join('');
    const atSpace = cellsOf(text.slice(0, text.lastIndexOf(' ') + 1));
    const [row, next] = atSpace > room / 2 ? split(rest, atSpace) : [head, tail];
    rows.push([spaces(margin), ...row]);
    rest = next;
  }
}
