import type { Opening, StartMenu } from '../start.js';
import { footer } from './bottom.js';
import { type Frame, header, listFrame, rule, type Size } from './frame.js';
import { cellsOf, clipPath, fit, type Line, piece, spaces } from './line.js';

const VERBS: Readonly<Record<Opening['kind'], string>> = { session: 'Resume   ', scripts: 'Convert  ' };

export function startFrame({ openings, selected }: StartMenu, size: Size): Frame {
  const { columns } = size;
  const nameOf = ({ path }: Opening): string => (path === '.' ? 'everything here' : path);
  const names = Math.min(Math.floor(columns / 2), Math.max(...openings.map((each) => cellsOf(nameOf(each)))));
  const row = (index: number): Line => {
    const opening = openings[index] as Opening;
    const role = index === selected ? 'current' : 'plain';
    const name = fit(clipPath(nameOf(opening), names, role), names + 2);
    return [piece(VERBS[opening.kind], role), ...name, piece(opening.detail, 'quiet')];
  };
  const top = [
    header(process.cwd(), [], columns),
    rule(columns),
    [],
    [spaces(3), piece('Where do you want to start?', 'strong')],
    [],
  ];
  return listFrame(top, { length: openings.length, selected, row }, [rule(columns), ...footer('start', size)], size);
}
