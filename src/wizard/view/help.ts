import { keyName, KEYS } from '../keys.js';
import { fit, type Line, piece, spaces, wrap } from './line.js';
import { SEVERITY_MARKS } from './panes.js';

const KEYS_WIDTH = 14;

export function helpRows(width: number): Line[] {
  const keys = KEYS.review.flatMap(({ keys, help }) =>
    help
      ? wrap([...fit([piece(keys.map(keyName).join(' '), 'current')], KEYS_WIDTH), piece(help)], width, KEYS_WIDTH)
      : [],
  );
  const legend = [
    [piece('✓', 'good'), 'decided'],
    [SEVERITY_MARKS.error, 'needs you'],
    [SEVERITY_MARKS.warning, 'can differ from U-SQL'],
    [SEVERITY_MARKS.info, 'same result'],
  ] as const;
  const marks = legend.flatMap(([mark, meaning]) => [mark, piece(` ${meaning}`), spaces(3)]).slice(0, -1);
  return [...keys, [], ...wrap(marks, width)];
}
