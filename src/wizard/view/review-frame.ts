import type { Highlighter } from '../../syntax/highlight.js';
import { MANUAL, offersOf, type PaneName, type WizardState, type World } from '../model.js';
import { isPreviewOf } from '../previews.js';
import { comparedIn } from '../review.js';
import type { Item } from '../scripts.js';
import { drawBands, type PaneMaker } from './bands.js';
import { type Frame, header, progressStatus, rule, type Size, windowAround } from './frame.js';
import { cellsOf, clip, fit, joined, type Line, piece, split } from './line.js';
import { SEVERITY_MARKS } from './marks.js';
import { columnsInBrief, columnsPane, type PaneContext, proposalPane, sourcePane, whyPane } from './panes.js';
import { rowsPane } from './rows-pane.js';
import { listWidthFor, sectionList } from './section-list.js';

const LIST_FROM_COLUMNS = 72;
const SIDE_BY_SIDE_FROM_COLUMNS = 120;
/** The header, and the rule above the menu. */
const FIXED_ROWS = 2;
/** The menu scrolls before the panes get fewer. */
const FEWEST_PANE_ROWS = 4;

export function reviewFrame(
  state: WizardState,
  world: World,
  item: Item,
  highlighter: Highlighter,
  [bottomRule = [], ...bottom]: readonly Line[],
  { columns, rows }: Size,
): Frame {
  const isWide = columns >= SIDE_BY_SIDE_FROM_COLUMNS;
  const pair = state.isComparing && !state.enlarged ? comparedIn(item.section, state.highlighted) : undefined;
  const hasList = columns >= LIST_FROM_COLUMNS && !state.enlarged && (isWide || !pair);
  const listWidth = hasList ? listWidthFor(item, columns) : 0;
  const width = hasList ? columns - listWidth - 1 : columns;
  const context: PaneContext = { world, item, highlighter, isStacked: !isWide && !state.enlarged };

  const room = rows - FIXED_ROWS - 1 - bottom.length;
  const offers = options(context, state.highlighted);
  const shown = windowAround(state.highlighted, offers.length, Math.max(1, room - FEWEST_PANE_ROWS));
  const body = drawBands(arrange(state, context, pair, isWide), width, room - shown.length, state.page);
  const { schema = [] } = item.section;
  const brief = context.isStacked && schema.length > 0 ? columnsInBrief(schema) : [];
  const main = [...body.rows, { isRule: true, line: withTee(rule(width, brief), body.divider) }];

  const list = sectionList(world, item, listWidth, main.length - 1 + shown.length);
  const margin = (row: number, isRule = false): Line => {
    if (!hasList) return [];
    if (row === 0) return [...rule(listWidth, scriptNumber(world, item)), piece('┬', 'quiet')];
    return [...(list[row - 1] ?? []), piece(isRule ? '├' : '│', 'quiet')];
  };
  return {
    above: [
      header(item.script.path, progressStatus(world.scripts, columns), columns),
      ...main.map(({ isRule, line }, row) => [...margin(row, isRule), ...line]),
    ],
    menu: {
      margin: shown.map((_, index) => margin(main.length + index)),
      options: shown.map((index) => clip(offers[index] ?? [], width - 3)),
      selected: shown.indexOf(state.highlighted),
    },
    below: [withTee(bottomRule, hasList ? listWidth : undefined), ...bottom],
    paging: body.paging,
  };
}

function arrange(
  { highlighted, enlarged, column }: WizardState,
  context: PaneContext,
  pair: readonly number[] | undefined,
  isWide: boolean,
): PaneMaker[][] {
  const { preview } = context.world;
  const hasRows = isPreviewOf(preview, context.item);
  const panes: Record<PaneName, PaneMaker> = {
    source: (width) => sourcePane(context, width),
    proposal: (width) => proposalPane(context, highlighted, width),
    why: (width) => whyPane(context, width),
    columns: (width) => columnsPane(context, width),
    rows: (width) => (hasRows ? rowsPane(preview, column, width) : { title: [], rows: [] }),
  };
  const { source, proposal, why, columns, rows } = panes;
  if (enlarged && (enlarged !== 'rows' || hasRows)) return [[panes[enlarged]]];
  if (pair) {
    const both = pair.map((offer): PaneMaker => (width) => {
      const pane = proposalPane(context, offer, width);
      return offer === highlighted ? { ...pane, title: [piece('❯ ', 'current'), ...pane.title] } : pane;
    });
    return isWide ? [[source, why], both, [rows]] : [both, [rows]];
  }
  if (isWide) return [[source, proposal], hasRows ? [rows] : [why, columns]];
  return hasRows ? [[proposal], [rows]] : [[source], [proposal], [why]];
}

/** Lets a vertical line end on the rule, unless a title stands there. */
function withTee(line: Line, at: number | undefined): Line {
  if (at === undefined) return line;
  const [before, rest] = split(line, at);
  const [cell, after] = split(rest, 1);
  return cell.some(({ text }) => text === '─') ? [...before, piece('┴', 'quiet'), ...after] : line;
}

function scriptNumber({ scripts }: World, { place }: Item): Line {
  return scripts.length > 1 ? [piece(`script ${place.script + 1}/${scripts.length}`, 'quiet')] : [];
}

function options({ world, item: { script, section } }: PaneContext, highlighted: number): Line[] {
  const chosen = world.log.decided(script.key, section)?.choice;
  const offers = offersOf(section);
  const labels = Math.max(...offers.map(({ label }) => cellsOf(label)));
  return offers.map(({ id, label, summary, fidelity }, index) => {
    const isRecommended = index === 0 && id !== MANUAL;
    const remarks: Line[] = [
      ...(id === chosen ? [[piece('✓ chosen', 'good')]] : isRecommended ? [[piece('recommended')]] : []),
      [
        ...(fidelity === 'differs' ? [SEVERITY_MARKS.warning, piece(' ')] : []),
        piece(id === MANUAL ? 'opens your editor' : summary, 'quiet'),
      ],
      ...(section.shared && index === highlighted ? [[piece('holds for every script', 'quiet')]] : []),
    ];
    const name = fit([piece(label, index === highlighted ? 'current' : 'plain')], labels + 2);
    return [...name, ...joined(remarks, piece(' · ', 'quiet'))];
  });
}
