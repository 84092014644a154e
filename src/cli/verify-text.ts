import { count } from '../session/text.js';
import type { Comparison, RowDifference } from '../spark/protocol.js';

const SHOWN_CELLS = 6;

const VERDICTS: Readonly<Record<Comparison['verdict'], (comparison: Comparison) => string>> = {
  'same-bytes': () => 'the same bytes',
  'same-rows': ({ archivedRows = 0, closeRows }) =>
    `the same ${count(archivedRows, 'row')}${closeRows ? `, ${closeRows} of them as numbers within the tolerance` : ''}`,
  'other-rows': ({ archivedRows = 0, writtenRows = 0, onlyArchived, onlyWritten }) =>
    `${onlyArchived} of ${count(archivedRows, 'archived row')} and ${onlyWritten} of ${count(writtenRows, 'written row')} have no equal`,
  'other-order': ({ archivedRows = 0 }) => `the same ${count(archivedRows, 'row')}, but not in the archived order`,
  'other-bytes': () => 'other bytes, which cannot be read as the same kind of rows',
  'not-archived': () => 'not in the archive',
  'not-written': () => 'in the archive, but not written',
};

export function isSame({ verdict }: Comparison): boolean {
  return verdict === 'same-bytes' || verdict === 'same-rows';
}

export function describeComparison(comparison: Comparison): string {
  const { output, archived, verdict, differences = [] } = comparison;
  const elsewhere = archived.length === 1 && archived[0] !== output ? ` (archived as ${archived[0]})` : '';
  const details = differences.flatMap(describeDifference).map((line) => `  ${line}`);
  return [`/${output}${elsewhere}: ${VERDICTS[verdict](comparison)}`, ...details].join('\n');
}

function describeDifference({ archivedRow, writtenRow, cells }: RowDifference): string[] {
  const shown = cells.slice(0, SHOWN_CELLS);
  const more = cells.length > shown.length ? [`and ${count(cells.length - shown.length, 'more column')}`] : [];
  if (archivedRow === null || writtenRow === null) {
    const side = archivedRow === null ? 'written' : 'archived';
    const values = shown.map((cell) => `${cell.column} = ${spell(cell[side])}`);
    return [`only ${side}, row ${archivedRow ?? writtenRow}: ${[...values, ...more].join(', ')}`];
  }
  const place = archivedRow === writtenRow ? `row ${archivedRow}` : `row ${archivedRow} (written as row ${writtenRow})`;
  const changes = shown.map(
    ({ column, archived, written }) => `${column} was ${spell(archived)}, is ${spell(written)}`,
  );
  return [...changes, ...more].map((change) => (archivedRow === 0 ? change : `${place}: ${change}`));
}

function spell(value: string | null): string {
  return JSON.stringify(value);
}
