import { basename } from 'node:path';
import { isOpen, type Item, type World } from '../model.js';
import { fit, type Line, piece, spaces, spread } from './line.js';
import { SEVERITIES, SEVERITY_MARKS } from './panes.js';

/** `height` rows of the list around the cursor. Only those are built, however large the project. */
export function sectionList(world: World, cursor: number, width: number, height: number): Line[] {
  const { items } = world;
  const hasManyScripts = items[0]?.script !== items.at(-1)?.script;
  const rows: Line[] = [];
  let cursorRow = 0;
  for (let index = Math.max(0, cursor - height); index < Math.min(items.length, cursor + height); index++) {
    const item = items[index] as Item;
    if (hasManyScripts && item.script !== items[index - 1]?.script) {
      rows.push([spaces(1), piece(basename(item.script.path).replace(/\.usql$/i, ''), 'strong')]);
    }
    if (index === cursor) cursorRow = rows.length;
    rows.push(sectionRow(item, isOpen(world, item), index === cursor, width));
  }
  const top = Math.max(0, Math.min(cursorRow - Math.floor(height / 2), rows.length - height));
  return Array.from({ length: height }, (_, row) => fit(rows[top + row] ?? [], width));
}

function sectionRow({ section }: Item, open: boolean, isCurrent: boolean, width: number): Line {
  const gravest = SEVERITIES.find((severity) => section.diagnostics.some((each) => each.severity === severity));
  const isFlagged = gravest === 'warning' || (gravest === 'error' && open);
  const flag = isFlagged ? [spaces(1), SEVERITY_MARKS[gravest]] : [];
  const title = piece(` ${section.title}`, isCurrent ? 'current' : open ? 'plain' : 'quiet');
  const marks = [piece(isCurrent ? '▸' : ' ', 'current'), piece(open ? ' ' : '✓', 'good')];
  return spread([...marks, title], [...flag, spaces(1)], width);
}
