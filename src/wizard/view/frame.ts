import type { Field } from '../field.js';
import { type Binding, keyFor, keyName, KEYS, modeOf } from '../keys.js';
import type { Message, Screen } from '../model.js';
import { cellsOf, clip, clipStart, fit, type Line, piece, spaces, split, spread, widthOf } from './line.js';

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

/** A whole screen, laid out: rows of text, perhaps with a menu among them. */
export interface Frame {
  readonly above: readonly Line[];
  readonly menu?: Menu;
  readonly below: readonly Line[];
  /** The highest page that shows anything new. */
  readonly lastPage: number;
}

/** The part of some rows that a pane has room for. */
export interface Viewport {
  readonly rows: Line[];
  /** Says what is hidden, for the pane's rule. */
  readonly hint: Line;
  readonly lastPage: number;
}

export function viewport(content: readonly Line[], height: number, page: number): Viewport {
  const hidden = Math.max(0, content.length - height);
  const step = Math.max(1, height - 1);
  const offset = Math.min(page * step, hidden);
  const counts = [...(offset > 0 ? [`↑ ${offset}`] : []), ...(offset < hidden ? [`↓ ${hidden - offset}`] : [])];
  return {
    rows: Array.from({ length: height }, (_, row) => content[offset + row] ?? []),
    hint: hidden > 0 ? [piece(`${counts.join(' ')} more`, 'accent'), piece(` · ${keyFor('scrollDown')}`, 'quiet')] : [],
    lastPage: Math.ceil(hidden / step),
  };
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
  const room = width - widthOf(brand) - widthOf(right);
  // A path loses whole folders before it loses letters.
  const tails = [...subject.matchAll(/[\\/]/g)].map(({ index }) => `…${subject.slice(index)}`);
  const shown = [subject, ...tails].find((text) => cellsOf(text) <= room) ?? subject;
  return spread([...brand, ...clipStart([piece(shown, 'strong')], room)], right, width);
}

export function messageLine(message: Message | undefined): Line {
  return message ? [piece(message.text, message.tone)] : [];
}

/** As many of the screen's keys as fit, in the table's order. */
export function footer(screen: Screen, width: number): Line {
  const describe = ({ keys, label }: Binding): Line => [
    piece(keyName(keys[0]), 'current'),
    piece(` ${label}`),
    spaces(2),
  ];
  const labelled = KEYS[modeOf(screen)].filter(({ label }) => label);
  const pinned = labelled.filter((binding) => binding.pinned).flatMap(describe);
  let line: Line = [spaces(1)];
  for (const binding of labelled.filter((each) => !each.pinned)) {
    const longer = [...line, ...describe(binding)];
    if (widthOf(longer) + widthOf(pinned) - 2 > width) break;
    line = longer;
  }
  return clip([...line, ...pinned].slice(0, -1), width);
}

/** A text field with its caret in view. */
export function fieldLine({ before, after }: Field, width: number): Line {
  const [under = ' '] = after;
  const start = clipStart([piece(before)], width - Math.min(cellsOf(after) + 2, 10));
  return split([...start, piece(under, 'caret'), piece(after.slice(under.length))], width)[0];
}

/** A screen that is one scrolling text, between the header and the footer. */
export function pageFrame(
  top: Line,
  content: readonly Line[],
  { screen, page, message }: { screen: Screen; page: number; message?: Message },
  { columns, rows }: Size,
): Frame {
  const view = viewport(content, rows - 4, page);
  return {
    above: [top, rule(columns), ...view.rows.map((row) => fit([spaces(2), ...row], columns))],
    below: [rule(columns, messageLine(message), view.hint), footer(screen, columns)],
    lastPage: view.lastPage,
  };
}
