// Checks what a person says about a table that no script defines, before it is logged.
import { existsSync } from 'node:fs';
import type { Conversion } from '../proposals/model.js';
import type { LogEvent } from '../session/entries.js';
import { about } from '../session/events.js';
import type { Convert } from '../session/script.js';
import type { Session } from '../session/session.js';
import { withTable } from '../session/settings.js';
import { InputError } from '../source/errors.js';
import { Source } from '../source/source.js';
import type { Item } from './scripts.js';

/** `answer` is the path of U-SQL that creates the table, or its columns. Throws if it does not give the table. */
export function tableEvent(session: Session, convert: Convert, { script, section }: Item, answer: string): LogEvent {
  const table = section.missingTable ?? '';
  const isPath = existsSync(answer);
  if (!isPath && /\.\w*sql$|^\S*[\\/]/i.test(answer)) throw new InputError(`${answer} does not exist.`);
  const columns = isPath ? undefined : answer.replace(/^\((.*)\);?$/, '$1').trim();
  if (columns !== undefined) {
    const declared = convert(new Source('columns.usql', `CREATE TYPE T AS TABLE (${columns});`), session.settings);
    const problem = firstError(declared);
    if (problem) throw new InputError(`Write the columns as in "Id int, Name string". ${problem}`);
  }

  const settings = withTable(session.settings, { table, columns, definition: answer });
  const stillMissing = convert(script.conversion.source, settings).sections.find((each) => each.missingTable === table);
  if (stillMissing) {
    throw new InputError(
      isPath ? `${answer} does not create ${table}.` : (firstError({ sections: [stillMissing] }) ?? ''),
    );
  }
  return {
    type: 'table',
    ...about(script, section),
    table,
    columns,
    definition: isPath ? session.keyOf(answer) : undefined,
  };
}

function firstError({ sections }: Pick<Conversion, 'sections'>): string | undefined {
  return sections.flatMap(({ diagnostics }) => diagnostics).find(({ severity }) => severity === 'error')?.message;
}
