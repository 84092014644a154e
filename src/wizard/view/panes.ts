// What each pane of the review holds, laid out for a width.
import { basename } from 'node:path';
import type { SchemaColumn, Section } from '../../proposals/model.js';
import { CHANGE_WORDS } from '../../session/changes.js';
import { describeFault } from '../../session/fault.js';
import { languageOf, readableCode, sourceOf } from '../../session/script.js';
import { count, moment } from '../../session/text.js';
import type { Highlighter } from '../../syntax/highlight.js';
import { unfinishedDraft } from '../draft.js';
import { keyFor } from '../keys.js';
import { MANUAL, proposalAt, type World } from '../model.js';
import type { Item } from '../scripts.js';
import { pythonRows, sourceRows } from './code.js';
import { cellsOf, fit, joined, type Line, type Piece, piece, spaces, wrap } from './line.js';
import { gravestFirst, SEVERITY_MARKS, STAGE_MARKS } from './marks.js';

const LANGUAGE_NAMES = { usql: 'U-SQL', csharp: 'C#' } as const;
const WHY_TITLES = {
  error: 'Why it needs you',
  warning: 'Why it can differ',
  info: 'Why it reads differently',
} as const;
const LISTED_LINES = 6;
const BRIEF_COLUMNS = 12;

export interface Pane {
  readonly title: Line;
  readonly rows: readonly Line[];
  /** Stands above the rows, and does not scroll. */
  readonly heading?: Line;
  /** The row to show first if not all fit. */
  readonly anchor?: number;
}

export interface PaneContext {
  readonly world: World;
  readonly item: Item;
  readonly highlighter: Highlighter;
  /** The panes stand one above the other, so rows are scarce. */
  readonly isStacked: boolean;
}

/** Scrolling a long section must not lay it out again. Only the section on the screen is remembered. */
let laidOut: { section?: Section; panes: Map<string, Pane> } = { panes: new Map() };

function remembered(section: Section, key: string, layOut: () => Pane): Pane {
  if (laidOut.section !== section) laidOut = { section, panes: new Map() };
  const pane = laidOut.panes.get(key) ?? layOut();
  laidOut.panes.set(key, pane);
  return pane;
}

export function sourcePane({ item: { script, section }, highlighter }: PaneContext, width: number): Pane {
  const source = sourceOf(script, section);
  const first = source.position(section.span.start).line;
  const last = source.position(Math.max(section.span.start, section.span.end - 1)).line;
  const title = [
    piece(LANGUAGE_NAMES[languageOf(source)], 'strong'),
    ...(section.source ? [piece(` ${basename(source.path)}`)] : []),
    piece(first === last ? ` line ${first}` : ` lines ${first}–${last}`, 'quiet'),
  ];
  return remembered(section, `source ${width}`, () => ({ title, ...sourceRows(source, section, highlighter, width) }));
}

export function proposalPane(context: PaneContext, offer: number, width: number): Pane {
  const { world, item, highlighter, isStacked } = context;
  const { script, section } = item;
  const proposal = proposalAt(section, offer);
  const isWritten = world.log.decided(script.key, section)?.code !== undefined;
  const title = [
    piece(proposal.id !== MANUAL ? proposal.label : isWritten ? 'Your code' : 'Until you write it', 'strong'),
  ];
  try {
    const whole = readableCode(script, section, proposal.id, world.log.choicesOf(script.key), width);
    // The comments carried over from above a statement would push the code out of a low pane.
    const code = isStacked && section.kind !== 'variables' ? whole.replace(/^(?:(?:#.*)?\n)+(?=[^#\n])/, '') : whole;
    if (code.trim() === '') return { title, rows: [[piece('No code.', 'quiet')]] };
    return {
      ...remembered(section, `${width} ${code}`, () => ({ title, rows: pythonRows(code, highlighter, width) })),
      title,
    };
  } catch (error) {
    return { title, rows: wrap([piece(describeFault(error), 'bad')], width) };
  }
}

export function whyPane(context: PaneContext, width: number): Pane {
  const { script, section } = context.item;
  const ordered = gravestFirst(section);
  // The same point about several lines is made once.
  const points = new Map<string, { mark: Piece; lines: Set<number> }>();
  for (const { severity, message, span } of ordered) {
    const point = points.get(message) ?? { mark: SEVERITY_MARKS[severity], lines: new Set() };
    points.set(message, point);
    point.lines.add(sourceOf(script, section).position(span.start).line);
  }
  const paragraphs = [...points].map(([message, { mark, lines }]): Line => {
    const numbers = [...[...lines].slice(0, LISTED_LINES), ...(lines.size > LISTED_LINES ? ['…'] : [])].join(', ');
    return [mark, piece(` ${message} `), piece(`(${lines.size > 1 ? 'lines' : 'line'} ${numbers})`, 'quiet')];
  });
  return {
    title: [piece(ordered[0] ? WHY_TITLES[ordered[0].severity] : 'Notes', 'strong')],
    rows: [...history(context), ...paragraphs].flatMap((paragraph) => wrap(paragraph, width, 2)),
  };
}

/** What the log knows about the section. */
function history({ world, item }: PaneContext): Line[] {
  const { place, script, section } = item;
  const change = world.scripts.progress(place.script)?.changes.find((each) => each.section === section);
  const draft = unfinishedDraft(world, item);
  const note = world.log.noteOn(script.key, section.id);
  const lines: Line[] = [];
  if (draft) lines.push([SEVERITY_MARKS.error, piece(` Your draft is not accepted: ${draft.problem}.`)]);
  if (change?.earlier) {
    const { choice, code, at, section: id } = change.earlier;
    const label = section.proposals.find((proposal) => proposal.id === choice)?.label ?? choice;
    const chosen = code ? `your own code, which ${keyFor('edit')} shows` : `"${label}"`;
    const oldNote = world.log.noteOn(script.key, id);
    const text = ` This section ${CHANGE_WORDS[change.kind]}. The choice was ${chosen} (${moment(at)}).`;
    lines.push([
      STAGE_MARKS.changed,
      piece(text),
      ...(oldNote && oldNote !== note ? [piece(` Its note: ${oldNote}`)] : []),
    ]);
  }
  if (note) lines.push([piece('Note: ', 'accent'), piece(note)]);
  return lines;
}

export function columnsPane({ item: { section } }: PaneContext, width: number): Pane {
  return remembered(section, `columns ${width}`, () => {
    const { schema = [] } = section;
    const widest = (field: keyof SchemaColumn): number =>
      schema.reduce((most, column) => Math.max(most, cellsOf(column[field])), 0);
    const names = Math.min(widest('name'), Math.floor(width / 2));
    const types = Math.min(widest('usqlType'), Math.floor(width / 3));
    const row = ({ name, usqlType, sparkType }: SchemaColumn): Line => [
      ...fit([piece(name)], names),
      spaces(2),
      ...fit([piece(usqlType, 'type')], types),
      piece(' → ', 'quiet'),
      piece(sparkType),
    ];
    return {
      title: [piece(count(schema.length, 'column'), 'strong'), piece(' U-SQL → Spark', 'quiet')],
      rows: schema.map(row),
    };
  });
}

/** The schema in one line, for a small screen. Spark's type is named where it reads differently. */
export function columnsInBrief(schema: readonly SchemaColumn[]): Line {
  const columns = schema.slice(0, BRIEF_COLUMNS).map(({ name, usqlType, sparkType }): Line => {
    const inSpark = sparkType === usqlType.replace('?', '') ? [] : [piece(` → ${sparkType}`, 'quiet')];
    return [piece(`${name} `), piece(usqlType, 'type'), ...inSpark];
  });
  return joined([[piece(count(schema.length, 'column'), 'strong')], ...columns], piece(' · ', 'quiet'));
}
