import type { SchemaColumn } from '../../proposals/model.js';
import { describeFault } from '../../session/fault.js';
import type { SessionState } from '../../session/state.js';
import { count } from '../../session/text.js';
import type { Severity } from '../../source/diagnostic.js';
import type { Highlighter } from '../../syntax/highlight.js';
import { type Item, MANUAL, type PaneName } from '../model.js';
import { pythonRows, sourceRows } from './code.js';
import { cellsOf, fit, type Line, type Piece, piece, spaces, wrap } from './line.js';

export const SEVERITY_MARKS: Readonly<Record<Severity, Piece>> = {
  error: piece('✗', 'bad'),
  warning: piece('!', 'warning'),
  info: piece('i', 'accent'),
};

export const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info'];

export interface PaneContext extends Item {
  readonly log: SessionState;
  readonly highlighted: number;
  readonly highlighter: Highlighter;
  /** The panes stand one above the other, so rows are scarce. */
  readonly isStacked: boolean;
}

export interface Pane {
  readonly title: Line;
  readonly rows: readonly Line[];
}

/** Each pane's whole content, laid out for a width. */
export const PANE_CONTENT: Readonly<Record<PaneName, (context: PaneContext, width: number) => Pane>> = {
  source({ script, section, highlighter }, width) {
    const { source } = script.conversion;
    const first = source.position(section.span.start).line;
    const last = source.position(Math.max(section.span.start, section.span.end - 1)).line;
    return {
      title: [piece('U-SQL', 'strong'), piece(first === last ? ` line ${first}` : ` lines ${first}–${last}`, 'quiet')],
      rows: sourceRows(source, section, highlighter, width),
    };
  },

  proposal({ script, section, log, highlighted, highlighter, isStacked }, width) {
    const proposal = section.proposals[highlighted];
    const isWritten = proposal?.id === MANUAL && log.decided(script.key, section)?.code !== undefined;
    const label = proposal?.id !== MANUAL ? proposal?.label : isWritten ? 'Your code' : 'Until you write it';
    const title = [piece(label ?? '', 'strong')];
    try {
      const whole = script.conversion.preview(section, proposal?.id ?? MANUAL, log.choicesOf(script.key), width);
      // The comments carried over from above a statement would push the code out of a low pane.
      const code = isStacked && section.kind !== 'variables' ? whole.replace(/^(?:(?:#.*)?\n)+(?=[^#\n])/, '') : whole;
      return { title, rows: code.trim() ? pythonRows(code, highlighter, width) : [[piece('No code.', 'quiet')]] };
    } catch (error) {
      return { title, rows: wrap([piece(describeFault(error), 'bad')], width) };
    }
  },

  why({ script, section, log }, width) {
    const note = log.noteOn(script.key, section.id);
    const gravestFirst = SEVERITIES.flatMap((severity) => section.diagnostics.filter((d) => d.severity === severity));
    // The same point about several lines is made once.
    const points = new Map<string, { mark: Piece; lines: Set<number> }>();
    for (const { severity, message, span } of gravestFirst) {
      const point = points.get(message) ?? { mark: SEVERITY_MARKS[severity], lines: new Set() };
      points.set(message, point);
      point.lines.add(script.conversion.source.position(span.start).line);
    }
    const paragraphs = [...points].map(([message, { mark, lines }]): Line => {
      const where = `${lines.size > 1 ? 'lines' : 'line'} ${[...lines].join(', ')}`;
      return [mark, piece(` ${message} `), piece(`(${where})`, 'quiet')];
    });
    if (note) paragraphs.unshift([piece('Note: ', 'accent'), piece(note)]);
    const titles = { error: 'Why it needs you', warning: 'Why it differs', info: 'Why it reads differently' };
    return {
      title: [piece(gravestFirst[0] ? titles[gravestFirst[0].severity] : 'Notes', 'strong')],
      rows: paragraphs.flatMap((paragraph) => wrap(paragraph, width, 2)),
    };
  },

  columns({ section: { schema = [] } }, width) {
    const widest = (field: keyof SchemaColumn): number =>
      schema.reduce((most, column) => Math.max(most, cellsOf(column[field])), 0);
    const names = Math.min(widest('name'), Math.floor(width / 2));
    const types = Math.min(widest('usqlType'), Math.floor(width / 3));
    return {
      title: [piece(count(schema.length, 'column'), 'strong'), piece(' U-SQL → Spark', 'quiet')],
      rows: schema.map(({ name, usqlType, sparkType }) => [
        ...fit([piece(name)], names),
        spaces(2),
        ...fit([piece(usqlType, 'type')], types),
        piece(' → ', 'quiet'),
        piece(sparkType),
      ]),
    };
  },
};

/** The schema in one line, for a small screen. */
export function columnsInBrief(schema: readonly SchemaColumn[]): Line {
  const columns = schema
    .slice(0, 40)
    .flatMap(({ name, usqlType }) => [piece(' · ', 'quiet'), piece(`${name} `), piece(usqlType, 'type')]);
  return [piece(count(schema.length, 'column'), 'strong'), ...columns];
}
