// The parts that every screen is made of.
import type { Field } from '../field.js';
import { keyFor } from '../keys.js';
import { ONE_PAGE, type Paging } from '../model.js';
import type { Scripts } from '../scripts.js';
import { cellsOf, clip, clipPath, clipStart, type Line, piece, spaces, split, spread, widthOf } from './line.js';
import { bar, pointer } from './marks.js';

const BAR_CELLS = 12;
const BAR_FROM_COLUMNS = 72;

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export interface Menu {
  /** For each row, what stands to the left of it. */
  readonly margin: readonly Line[];
  readonly options: readonly Line[];
  readonly selected: number;
}

/** A whole screen, laid out: rows of text, then perhaps a menu, then the rows that end with the keys. */
export interface Frame {
  readonly above: readonly Line[];
  readonly menu?: Menu;
  readonly below: readonly Line[];
  readonly paging: Paging;
}

/** The part of some rows that a pane has room for. */
export interface Viewport {
  readonly rows: Line[];
  /** Says what is hidden, for the pane's rule. */
  readonly hint: Line;
  readonly paging: Paging;
}

/** Page 0 starts at the top, or else where it must to show the row `anchor`. */
export function viewport(content: readonly Line[], height: number, page: number, anchor = 0): Viewport {
  const hidden = Math.max(0, content.length - height);
  const step = Math.max(1, height - 1);
  const start = anchor < height ? 0 : Math.min(hidden, anchor - Math.floor(height / 2));
  const offset = Math.max(0, Math.min(start + page * step, hidden));
  const counts = [...(offset > 0 ? [`↑ ${offset}`] : []), ...(offset < hidden ? [`↓ ${hidden - offset}`] : [])];
  const key = keyFor(offset < hidden ? 'scrollDown' : 'scrollUp');
  return {
    rows: Array.from({ length: height }, (_, row) => content[offset + row] ?? []),
    hint: hidden > 0 ? [piece(`${counts.join(' ')} more`, 'accent'), piece(` · ${key}`, 'quiet')] : [],
    paging: { first: 0 - Math.ceil(start / step), last: Math.ceil((hidden - start) / step) },
  };
}

/** The indexes of at most `height` of `length` rows, with `selected` as near their middle as it can be. */
export function windowAround(selected: number, length: number, height: number): number[] {
  const top = Math.max(0, Math.min(selected - Math.floor(height / 2), length - height));
  return Array.from({ length: Math.min(height, length) }, (_, row) => top + row);
}

/** `─ title ───── hint ─`, exactly `width` wide. */
export function rule(width: number, title: Line = [], hint: Line = []): Line {
  const spaced = (text: Line): Line => (widthOf(text) > 0 ? [spaces(1), ...text, spaces(1)] : []);
  const right = widthOf(hint) + 16 < width ? spaced(hint) : [];
  const left = spaced(clip(title, width - widthOf(right) - 4));
  const dashes = (cells: number): Line => [piece('─'.repeat(Math.max(0, cells)), 'quiet')];
  return [...dashes(1), ...left, ...dashes(width - widthOf(left) - widthOf(right) - 2), ...right, ...dashes(1)];
}

export function header(subject: string, status: Line, width: number): Line {
  const brand = [piece(' usql2spark  ', 'current')];
  const right = [spaces(2), ...status, spaces(1)];
  return spread([...brand, ...clipPath(subject, width - widthOf(brand) - widthOf(right), 'strong')], right, width);
}

/** The whole project's. A `+` says that some scripts are not counted yet. */
export function progressStatus(scripts: Scripts, columns: number): Line {
  const tally = scripts.tally();
  const [decided, total] = [tally.decided, tally.total].map((amount) => amount.toLocaleString('en'));
  const words = piece(`${decided} of ${total}${scripts.pending > 0 ? '+' : ''} decided`);
  return columns >= BAR_FROM_COLUMNS && tally.total > 0 ? [words, spaces(1), ...bar(tally, BAR_CELLS)] : [words];
}

/** A text field with its caret in view. */
export function fieldLine({ before, after }: Field, width: number): Line {
  const [under = ' '] = after;
  const start = clipStart([piece(before)], width - Math.min(cellsOf(after) + 2, 10));
  return split([...start, piece(under, 'caret'), piece(after.slice(under.length))], width)[0];
}

/** A screen that is one scrolling text, between the header and the bottom. */
export function pageFrame(
  top: Line,
  content: readonly Line[],
  page: number,
  bottom: readonly Line[],
  size: Size,
): Frame {
  const view = viewport(content, size.rows - 2 - bottom.length, page);
  const rows = view.rows.map((row) => clip([spaces(2), ...row], size.columns));
  return { above: [top, rule(size.columns, [], view.hint), ...rows], below: bottom, paging: view.paging };
}

export interface List {
  readonly length: number;
  readonly selected: number;
  /** Called only for the rows in view, however long the list. */
  row(index: number, width: number): Line;
}

/** A screen that is some lines, and then a list to choose from. */
export function listFrame(top: readonly Line[], list: List, bottom: readonly Line[], { columns, rows }: Size): Frame {
  const height = rows - top.length - bottom.length;
  const shown = windowAround(list.selected, list.length, height);
  const lines = shown.map((index) => [pointer(index === list.selected), ...list.row(index, columns - 4)]);
  const blank = Array.from({ length: height - shown.length }, () => []);
  return { above: [...top, ...lines, ...blank].map((line) => clip(line, columns)), below: bottom, paging: ONE_PAGE };
}
