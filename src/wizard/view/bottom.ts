// The foot of every screen: a rule, perhaps a dialog or a message, and the keys.
import { type Binding, keyFor, keyName, KEYS, type Mode, modeOf } from '../keys.js';
import type { Message, PromptScreen } from '../model.js';
import type { Wizard } from '../wizard.js';
import { fieldLine, rule, type Size } from './frame.js';
import { clip, type Line, piece, spaces, widthOf, wrap } from './line.js';
import { SEVERITY_MARKS, STAGE_MARKS } from './marks.js';

/** A taller terminal has room for a second row of keys. */
const TWO_KEY_ROWS_FROM = 30;

const PROMPTS: Readonly<Record<PromptScreen['purpose'], (table?: string) => readonly [title: string, help: string]>> = {
  note: () => ['Note', 'Say why, for the reviewer who reads the log.'],
  table: (table) => [
    `No script defines ${table}`,
    'Type its columns, as in Id int, Name string, or the path of U-SQL that creates it. An empty line skips the section.',
  ],
  data: () => [
    'Preview on which data?',
    'Give the folder that stands for the root of every path, or an empty line for made-up rows. Nothing is written. ' +
      'If there is no Spark here, it is installed first.',
  ],
};

export function bottomOf(wizard: Wizard, { columns, rows }: Size): Line[] {
  const { screen, cursor } = wizard.state;
  const width = columns - 2;
  const status = statusOf(wizard);
  let [title, body]: [Line, Line[]] = widthOf(status) + 4 > columns ? [[], wrap(status, width, 2)] : [status, []];
  if (screen.name === 'confirm' && status.length === 0) body = wrap([piece(screen.question, 'strong')], width);
  if (screen.name === 'prompt') {
    const table = wizard.scripts.peek(cursor.script) && wizard.scripts.itemAt(cursor)?.section.missingTable;
    const [question, help] = PROMPTS[screen.purpose](table);
    title = [piece(question, 'current')];
    body = [
      ...wrap(status.length > 0 ? status : [piece(help)], width),
      [piece('❯ ', 'current'), ...fieldLine(screen.field, width - 2)],
    ];
  }
  // The last row, which may be the field, always stays.
  body.splice(Math.floor(rows / 4), Math.max(0, body.length - 1 - Math.floor(rows / 4)));
  return [
    rule(columns, title),
    ...body.map((line) => [spaces(1), ...line]),
    ...footer(modeOf(screen), { columns, rows }),
  ];
}

/** As many of the mode's keys as fit, in the table's order. */
export function footer(mode: Mode, { columns, rows }: Size): Line[] {
  const describe = ({ keys, label }: Binding): Line => [
    piece(keyName(keys[0]), 'current'),
    piece(` ${label}`),
    spaces(2),
  ];
  const labelled = KEYS[mode].filter(({ label }) => label);
  const pinned = labelled.filter((binding) => binding.pinned).flatMap(describe);
  const mostRows = rows >= TWO_KEY_ROWS_FROM ? 2 : 1;
  const full: Line[] = [];
  let line: Line = [spaces(1)];
  for (const binding of labelled.filter((each) => !each.pinned).map(describe)) {
    if (widthOf([...line, ...binding, ...pinned]) - 2 <= columns) line = [...line, ...binding];
    else if (full.length + 1 === mostRows) break;
    else {
      full.push(line);
      line = [spaces(1), ...binding];
    }
  }
  return [...full, [...line, ...pinned]].map((row) => clip(row.slice(0, -1), columns));
}

function statusOf({ activity, state, preview, scripts }: Wizard): Line {
  const stop = piece(` · ${keyFor('cancel')} stops`, 'quiet');
  if (activity) return [piece(`${activity}…`, 'accent'), stop];
  if (state.message) return messageLine(state.message);
  if (state.screen.name !== state.home) return [];
  if (preview?.activity) return [piece(`Previewing ${preview.item.section.title}…`, 'accent'), stop];
  if (state.home === 'review' || scripts.pending === 0) return [];
  return [piece(`Converted ${scripts.length - scripts.pending} of ${scripts.length} scripts…`, 'quiet')];
}

function messageLine({ text, tone }: Message): Line {
  const mark = { good: STAGE_MARKS.decided, warning: SEVERITY_MARKS.warning, plain: undefined }[tone];
  return mark ? [mark, piece(` ${text}`)] : [piece(text)];
}
