import { printable } from '../text.js';
import { type AnySection, type Report, sectionsOf } from './model.js';
import { caveatFact } from './wording.js';

// prettier-ignore
const COLUMNS = [
  'status', 'script', 'file', 'line', 'title', 'choice', 'by', 'author', 'at', 'bulk', 'note', 'caveats', 'alternatives',
  'source', 'code', 'section',
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], string | number>>;

/** Without it, Excel reads UTF-8 as the machine's own code page. */
const BYTE_ORDER_MARK = '\ufeff';
/** Excel spills a cell of more than 32,767 characters into the cells after it. */
const LONGEST_CELL = 32_000;
const OPEN_FIRST = ['no-job', 'left', 'edited', 'differs', 'written', 'exact', 'lapsed'];

/** One row for each section, with the open items first. */
export function printCsv(report: Report): string {
  const rows: Row[] = [
    ...report.scripts.flatMap(({ script, problem }) => (problem ? { status: 'no-job', script, caveats: problem } : [])),
    ...report.scripts.flatMap(({ script, job, edited }) =>
      edited && job ? { status: 'edited', script, file: job } : [],
    ),
    ...sectionsOf(report).map(sectionRow),
    ...report.lapsed.map((decision) => ({ ...decision, status: 'lapsed' })),
  ];
  const ordered = OPEN_FIRST.flatMap((status) => rows.filter((row) => row.status === status));
  const lines = [COLUMNS, ...ordered.map((row) => COLUMNS.map((column) => cell(row[column])))];
  return BYTE_ORDER_MARK + lines.map((cells) => `${cells.join(',')}\r\n`).join('');
}

function sectionRow(section: AnySection): Row {
  return {
    ...section,
    caveats: section.caveats.map((caveat) => caveatFact(caveat).join(': ')).join('\n'),
    alternatives: section.alternatives.map(({ label, summary }) => `${label} (${summary})`).join('\n'),
  };
}

function cell(value: string | number = ''): string {
  if (typeof value === 'number' || value === '') return String(value);
  const text = printable(value.length > LONGEST_CELL ? `${value.slice(0, LONGEST_CELL)}… (cut short)` : value);
  // A spreadsheet runs a cell that starts like a formula, quoted or not.
  const isFormula = /^\s*[=+\-@＝＋－＠]/.test(text);
  return `"${isFormula ? "'" : ''}${text.replaceAll('"', '""')}"`;
}
