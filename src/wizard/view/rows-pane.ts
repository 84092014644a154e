import { count } from '../../session/text.js';
import type { PreviewRows } from '../../spark/protocol.js';
import { keyFor } from '../keys.js';
import type { Preview } from '../previews.js';
import { clip, fit, joined, type Line, piece, spaces, widthOf, wrap } from './line.js';
import { SEVERITY_MARKS } from './marks.js';
import type { Pane } from './panes.js';

const WIDEST_CELL = 32;
const GAP = 2;

/** A preview: what it is doing, its error, or its rows from the column `first` on. */
export function rowsPane({ label, activity, startedAt, rows, error }: Preview, first: number, width: number): Pane {
  const title = (detail: string): Line => [
    piece('Preview', 'strong'),
    piece(` ${detail}${activity ? '' : ` · ${keyFor('cancel')} closes`}`, 'quiet'),
  ];
  if (error !== undefined) {
    const lines = error.split('\n').map((text, at) => [at === 0 ? SEVERITY_MARKS.error : spaces(1), piece(` ${text}`)]);
    return { title: title(`of ${label} failed`), rows: lines.flatMap((line) => wrap(line, width, 2)) };
  }
  if (!rows) {
    const seconds = Math.floor((Date.now() - startedAt) / 1000);
    return { title: title(`of ${label}`), rows: [[piece(`${activity}… `, 'accent'), piece(`${seconds} s`, 'quiet')]] };
  }

  const columns = columnsThatFit(rows, first, width);
  const row = (index: number): Line =>
    joined(
      columns.map((cells) => cells[index] ?? []),
      spaces(GAP),
    );
  const amount = `${rows.more ? 'first ' : ''}${count(rows.rows.length, rows.madeUp ? 'made-up row' : 'row')}`;
  const range = `columns ${first + 1}–${first + columns.length} of ${rows.columns.length}`;
  const keys = `${keyFor('columnsLeft')} ${keyFor('columnsRight')}`;
  return {
    title: title(columns.length < rows.columns.length ? `${amount} · ${range} · ${keys}` : `of ${label} · ${amount}`),
    heading: row(0),
    rows: rows.rows.length > 0 ? rows.rows.map((_, index) => row(index + 1)) : [[piece('No rows.', 'quiet')]],
  };
}

/** For each column, its name and then its cells, all of one width. */
function columnsThatFit({ columns, rows }: PreviewRows, first: number, width: number): Line[][] {
  const fitted: Line[][] = [];
  for (let index = first, room = width; index < columns.length; index++) {
    // The leftmost column is shown at length, so that shifting to a long value lets one read it.
    const widest = index === first && first > 0 ? width : Math.min(width, WIDEST_CELL);
    const values = rows
      .map((row) => row[index] ?? null)
      .map((value) => (value === null ? piece('null', 'quiet') : piece(value.slice(0, 2 * width))));
    const cells = [piece(columns[index] ?? '', 'strong'), ...values].map((cell) => clip([cell], widest));
    const own = Math.max(...cells.map(widthOf));
    if (own > room) break;
    fitted.push(cells.map((cell) => fit(cell, own)));
    room -= own + GAP;
  }
  return fitted;
}
