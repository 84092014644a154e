import type { Fidelity } from '../../proposals/model.js';
import { count } from '../../session/text.js';
import type { Highlighter } from '../../syntax/highlight.js';
import { isOpen, type Item, MANUAL, type PaneName, type WizardState, type World } from '../model.js';
import { fieldLine, footer, type Frame, header, messageLine, rule, type Size, viewport } from './frame.js';
import { cellsOf, clip, fit, type Line, piece, spaces } from './line.js';
import { columnsInBrief, type Pane, PANE_CONTENT, type PaneContext } from './panes.js';
import { sectionList } from './section-list.js';
import type { Role } from './theme.js';

const LIST_FROM_COLUMNS = 72;
const SIDE_BY_SIDE_FROM_COLUMNS = 120;
const PROGRESS_CELLS = 12;
/** The header, the rule above the menu, the bottom rule and the footer. */
const FIXED_ROWS = 4;

const FIDELITY_ROLES: Readonly<Record<Fidelity, Role>> = { exact: 'quiet', differs: 'warning', manual: 'quiet' };

/** Panes that stand side by side under one rule. */
type Band = readonly { readonly pane: Pane; readonly width: number }[];

export function reviewFrame(
  state: WizardState,
  world: World,
  highlighter: Highlighter,
  { columns, rows }: Size,
): Frame {
  const item = world.items[state.cursor] as Item;
  const hasList = columns >= LIST_FROM_COLUMNS && !state.enlarged;
  const listWidth = hasList ? Math.min(28, Math.floor(columns * 0.22)) : 0;
  const width = hasList ? columns - listWidth - 1 : columns;
  const isWide = columns >= SIDE_BY_SIDE_FROM_COLUMNS;
  const isStacked = !isWide && !state.enlarged;
  const context: PaneContext = { ...item, log: world.log, highlighted: state.highlighted, highlighter, isStacked };

  const { schema = [], proposals } = item.section;
  const room = rows - FIXED_ROWS - proposals.length;
  const bands = arrange(context, state.enlarged, isWide, width).slice(0, Math.max(1, Math.floor(room / 2)));
  const heights = shareRows(bands, room - bands.length);
  const body = drawBands(bands, heights, state.page);

  const brief = isStacked && schema.length > 0 ? columnsInBrief(schema) : [];
  const divider = body.divider === undefined ? rule(width, brief) : tee(width, body.divider);
  const main = [...body.rows, { isRule: true, line: divider }];
  const list = sectionList(world, state.cursor, listWidth, main.length - 1 + proposals.length);
  const margin = (row: number, isRule = false): Line => {
    if (!hasList) return [];
    if (row === 0) return [...rule(listWidth), piece('┬', 'quiet')];
    return [...(list[row - 1] ?? []), piece(isRule ? '├' : '│', 'quiet')];
  };
  const status = statusLine(state, world, columns - 4);
  const plainBottom = hasList ? tee(columns, listWidth) : rule(columns);
  return {
    above: [
      header(item.script.path, progress(world, columns), columns),
      ...main.map(({ isRule, line }, row) => [...margin(row, isRule), ...line]),
    ],
    menu: {
      margin: proposals.map((_, index) => margin(main.length + index)),
      options: options(context).map((option) => clip(option, width - 3)),
      selected: state.highlighted,
    },
    below: [status.length > 0 ? rule(columns, status) : plainBottom, footer(state.screen, columns)],
    lastPage: body.lastPage,
  };
}

function arrange(context: PaneContext, enlarged: PaneName | undefined, isWide: boolean, width: number): Band[] {
  const stacked: PaneName[][] = [['source'], ['proposal'], ['why']];
  const paired: PaneName[][] = [
    ['source', 'proposal'],
    ['why', 'columns'],
  ];
  const band = (names: readonly PaneName[]): Band => {
    const left = Math.floor((width - 1) * 0.47);
    const widths = names.length === 1 ? [width] : [left, width - 1 - left];
    const panes = names.map((name, index) => {
      const own = widths[index] ?? width;
      return { name, pane: PANE_CONTENT[name](context, own - 2), width: own };
    });
    const filled = panes.filter(({ pane }) => pane.rows.length > 0).map(({ name }) => name);
    return filled.length === names.length ? panes : band(filled);
  };
  return (enlarged ? [[enlarged]] : isWide ? paired : stacked).map(band).filter(({ length }) => length > 0);
}

/** Rows go round the bands that still have something to show. What is over goes to the proposal's. */
function shareRows(bands: readonly Band[], available: number): number[] {
  const needs = bands.map((band) => Math.max(...band.map(({ pane }) => pane.rows.length)));
  const heights = needs.map(() => 0);
  const roomy = bands[0]?.length === 1 && bands.length > 1 ? 1 : 0;
  for (let left = available; left > 0; left--) {
    const wanting = heights.flatMap((height, index) => (height < (needs[index] ?? 0) ? index : []));
    const shortest = wanting.sort((a, b) => (heights[a] ?? 0) - (heights[b] ?? 0))[0] ?? roomy;
    heights[shortest] = (heights[shortest] ?? 0) + 1;
  }
  return heights;
}

interface Body {
  readonly rows: { readonly isRule: boolean; readonly line: Line }[];
  lastPage: number;
  /** Where the line between the panes of the last band stands. */
  divider?: number;
}

function drawBands(bands: readonly Band[], heights: readonly number[], page: number): Body {
  const body: Body = { rows: [], lastPage: 0 };
  for (const [index, band] of bands.entries()) {
    const height = heights[index] ?? 0;
    const panes = band.map(({ pane, width }) => ({ width, title: pane.title, ...viewport(pane.rows, height, page) }));
    const join = (parts: Line[], joint: string): Line =>
      parts.flatMap((part, at) => (at > 0 ? [piece(joint, 'quiet'), ...part] : part));
    const rules = panes.map(({ width, title, hint }) => rule(width, title, hint));
    body.rows.push({ isRule: true, line: join(rules, body.divider === undefined ? '┬' : '┼') });
    for (let row = 0; row < height; row++) {
      const cells = panes.map(({ rows, width }) => fit([spaces(1), ...(rows[row] ?? [])], width));
      body.rows.push({ isRule: false, line: join(cells, '│') });
    }
    body.lastPage = Math.max(body.lastPage, ...panes.map(({ lastPage }) => lastPage));
    body.divider = band.length > 1 ? band[0]?.width : undefined;
  }
  return body;
}

/** A rule that a vertical line ends on. */
function tee(width: number, at: number): Line {
  return [piece(`${'─'.repeat(at)}┴${'─'.repeat(width - at - 1)}`, 'quiet')];
}

function options({ script, section, log, highlighted }: PaneContext): Line[] {
  const chosen = log.decided(script.key, section)?.choice;
  const labels = Math.max(...section.proposals.map(({ label }) => cellsOf(label)));
  return section.proposals.map(({ id, label, summary, fidelity }, index) => [
    ...fit([piece(label, index === highlighted ? 'current' : 'plain')], labels + 2),
    ...(id === chosen ? [piece('✓ chosen', 'good'), piece(' · ', 'quiet')] : []),
    ...(index === 0 && id !== chosen && fidelity !== 'manual' ? [piece('recommended'), piece(' · ', 'quiet')] : []),
    piece(id === MANUAL ? 'opens your editor' : summary, FIDELITY_ROLES[fidelity]),
  ]);
}

function progress(world: World, columns: number): Line {
  const total = world.items.length;
  const decided = world.items.reduce((sum, item) => sum + Number(!isOpen(world, item)), 0);
  const filled = Math.floor((decided / total) * PROGRESS_CELLS);
  const bar = [piece(` ${'━'.repeat(filled)}`, 'good'), piece('─'.repeat(PROGRESS_CELLS - filled), 'quiet')];
  return [piece(`${decided} of ${total} decided`), ...(columns >= LIST_FROM_COLUMNS ? bar : [])];
}

function statusLine({ screen, message, cursor, highlighted }: WizardState, { items }: World, width: number): Line {
  if (message) return messageLine(message);
  if (screen.name === 'note') return [piece('Note: ', 'current'), ...fieldLine(screen.field, width - 6)];
  if (screen.name !== 'confirm') return [];
  const label = items[cursor]?.section.proposals[highlighted]?.label;
  const others = screen.alike.length - 1;
  const scripts = new Set(screen.alike.map((index) => items[index]?.script)).size;
  const question =
    others === 0
      ? `No other open section is like this one. Accept ${label} here?`
      : `Accept ${label} for this and ${count(others, 'section')} like it, in ${count(scripts, 'script')}?`;
  return [piece(question, 'current')];
}
