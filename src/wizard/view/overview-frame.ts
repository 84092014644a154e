import { isRefusal } from '../../session/script.js';
import { needsJudgement, type Tally } from '../progress.js';
import type { Scripts } from '../scripts.js';
import { type Frame, header, listFrame, progressStatus, rule, type Size } from './frame.js';
import { cellsOf, clipPath, fit, joined, type Line, piece, spaces } from './line.js';
import { bar, gravestFirst, OPEN_STAGES, SEVERITY_MARKS, STAGE_MARKS, STAGE_NAMES } from './marks.js';

const BAR_CELLS = 10;
const COUNT_CELLS = 9;
const STAGE_CELLS = 6;
const BAR_FROM_COLUMNS = 72;
const REASON_FROM_CELLS = 24;

/** Every script, with its progress and what in it needs a person. */
export function overviewFrame(
  scripts: Scripts,
  selected: number,
  subject: string,
  bottom: readonly Line[],
  size: Size,
): Frame {
  const { columns } = size;
  const barCells = columns >= BAR_FROM_COLUMNS ? BAR_CELLS : 0;
  const longest = scripts.paths.reduce((most, path) => Math.max(most, path.length), 0);
  const facts = barCells + COUNT_CELLS + OPEN_STAGES.length * STAGE_CELLS + 3;
  const names = Math.max(16, Math.min(longest + 4, columns - 4 - facts));
  const row = (index: number): Line => {
    const name = clipPath(scripts.paths[index] ?? '', names, index === selected ? 'current' : 'plain');
    const why = columns - names - facts >= REASON_FROM_CELLS ? reason(scripts, index) : [];
    return [...fit(name, names), spaces(1), ...standing(scripts, index, barCells), ...why];
  };
  const top = [
    header(subject, progressStatus(scripts, columns), columns),
    rule(columns, [], [piece(`${selected + 1}/${scripts.length}`, 'quiet')]),
    [spaces(3), ...totals(scripts)],
    [],
  ];
  return listFrame(top, { length: scripts.length, selected, row }, bottom, size);
}

function totals(scripts: Scripts): Line {
  const tally = scripts.tally();
  const parts = OPEN_STAGES.filter((stage) => tally[stage] > 0).map((stage): Line => [
    STAGE_MARKS[stage],
    piece(` ${tally[stage].toLocaleString('en')} `, 'strong'),
    piece(STAGE_NAMES[stage]),
  ]);
  if (parts.length > 0) return [piece('Open sections:  ', 'quiet'), ...joined(parts, spaces(3))];
  return scripts.pending > 0 ? [] : [STAGE_MARKS.decided, piece(' Every section is decided.')];
}

function standing(scripts: Scripts, index: number, barCells: number): Line {
  const [script, progress] = [scripts.peek(index), scripts.progress(index)];
  if (script && isRefusal(script)) return [SEVERITY_MARKS.error, piece(` ${script.message}`)];
  if (!progress) return [piece('…', 'quiet')];
  const done = `${progress.decided}/${progress.total}`;
  const counted = [...bar(progress, barCells), spaces(COUNT_CELLS - cellsOf(done) - 1), piece(done), spaces(3)];
  if (progress.decided === progress.total) return [...counted, STAGE_MARKS.decided];
  return [...counted, ...OPEN_STAGES.flatMap((stage) => fit(amountIn(progress, stage), STAGE_CELLS))];
}

/** Why the script's gravest open section needs a person. */
function reason(scripts: Scripts, index: number): Line {
  const stages = scripts.progress(index)?.stages ?? [];
  const gravest = OPEN_STAGES.filter(needsJudgement).find((stage) => stages.includes(stage));
  const section = gravest && scripts.itemAt({ script: index, section: stages.indexOf(gravest) })?.section;
  if (!section) return [];
  const [worst] = gravest === 'changed' ? [] : gravestFirst(section).filter(({ severity }) => severity !== 'info');
  return [piece(`${section.title}: ${worst?.message ?? STAGE_NAMES[gravest]}`, 'quiet')];
}

function amountIn(tally: Tally, stage: (typeof OPEN_STAGES)[number]): Line {
  const role = stage === 'exact' ? 'quiet' : 'plain';
  return tally[stage] > 0 ? [STAGE_MARKS[stage], piece(` ${tally[stage]}`, role)] : [];
}
