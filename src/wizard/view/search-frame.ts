import { basename } from 'node:path';
import { sourceOf } from '../../session/script.js';
import { textOf } from '../field.js';
import type { SearchScreen } from '../model.js';
import type { Scripts } from '../scripts.js';
import { type Match, search } from '../search.js';
import { fieldLine, type Frame, header, listFrame, rule, type Size } from './frame.js';
import { clipPath, clipStart, fit, type Line, piece, spaces } from './line.js';
import { STAGE_MARKS } from './marks.js';

export function searchFrame(
  scripts: Scripts,
  current: number,
  screen: SearchScreen,
  bottom: readonly Line[],
  size: Size,
): Frame {
  const { columns } = size;
  const { field, selected } = screen;
  const matches = search(scripts, current, textOf(field));
  const hint = textOf(field) ? [] : [piece('a script, a section, some text or a line number', 'quiet')];
  const unread = scripts.pending > 0 ? ` so far` : '';
  const top = [
    header('Find', [], columns),
    rule(columns),
    [piece(' / ', 'current'), ...fieldLine(field, columns - 4), ...hint],
    rule(columns, [
      piece(matches.length > 0 ? `${selected + 1} of ${matches.length}${unread}` : `Nothing found${unread}`, 'quiet'),
    ]),
  ];
  const row = (index: number, width: number): Line =>
    matchRow(scripts, matches[index] as Match, index === selected, width);
  return listFrame(top, { length: matches.length, selected, row }, bottom, size);
}

function matchRow(
  scripts: Scripts,
  { script, section, line, excerpt = '' }: Match,
  isSelected: boolean,
  width: number,
): Line {
  const role = isSelected ? 'current' : 'plain';
  const item = section === undefined ? undefined : scripts.itemAt({ script, section });
  if (!item) return [spaces(2), ...clipPath(scripts.paths[script] ?? '', width - 2, role)];
  const cells = Math.min(32, Math.floor(width * 0.28));
  const place = `${basename(sourceOf(item.script, item.section).path)}:${line}`;
  return [
    STAGE_MARKS[scripts.progress(script)?.stages[item.place.section] ?? 'exact'],
    ...fit([piece(` ${item.section.title}`, role)], cells),
    spaces(1),
    ...fit(clipStart([piece(place)], cells), cells),
    piece(` ${excerpt}`, 'quiet'),
  ];
}
