import type { Section } from '../../proposals/model.js';
import type { World } from '../model.js';
import { natureOf, type Stage } from '../progress.js';
import type { Item } from '../scripts.js';
import { windowAround } from './frame.js';
import { cellsOf, type Line, piece, spaces, spread } from './line.js';
import { STAGE_MARKS } from './marks.js';

/** The cursor, the two marks and the spaces around a title. */
const MARGINS = 6;
const [NARROWEST, WIDEST, SHARE] = [17, 32, 0.22];

/** No wider than the script's titles need, so that the code has the rest. */
export function listWidthFor({ script }: Item, columns: number): number {
  const needed = script.conversion.sections.reduce(
    (most, { title }) => Math.max(most, cellsOf(title) + MARGINS),
    NARROWEST,
  );
  return Math.min(needed, WIDEST, Math.floor(columns * SHARE));
}

/** `height` rows of the script's sections, around the current one. */
export function sectionList({ scripts }: World, { place, script }: Item, width: number, height: number): Line[] {
  const { sections } = script.conversion;
  const stages = scripts.progress(place.script)?.stages ?? [];
  const rows = windowAround(place.section, sections.length, height).map((index) =>
    sectionRow(sections[index] as Section, stages[index] ?? 'exact', index === place.section, width),
  );
  return Array.from({ length: height }, (_, row) => rows[row] ?? [spaces(width)]);
}

function sectionRow(section: Section, stage: Stage, isCurrent: boolean, width: number): Line {
  const isDecided = stage === 'decided';
  // A caveat outlives the decision.
  const flag = isDecided && natureOf(section) === 'differs' ? 'differs' : stage;
  const title = piece(` ${section.title}`, isCurrent ? 'current' : isDecided ? 'quiet' : 'plain');
  const marks = [piece(isCurrent ? '▸' : ' ', 'current'), isDecided ? STAGE_MARKS.decided : spaces(1)];
  const right = flag === 'decided' || flag === 'exact' ? [] : [spaces(1), STAGE_MARKS[flag]];
  return spread([...marks, title], [...right, spaces(1)], width);
}
