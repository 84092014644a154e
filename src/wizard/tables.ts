// Checks what a person says about a table that no script defines, before it is logged.
import { existsSync } from 'node:fs';
import type { Section } from '../proposals/model.js';
import type { LogEvent } from '../session/entries.js';
import { about } from '../session/events.js';
import type { Convert } from '../session/script.js';
import type { Session } from '../session/session.js';
import { withTable } from '../session/settings.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { InputError } from '../source/errors.js';
import type { Item } from './scripts.js';

/** `answer` is the path of U-SQL that creates the table, or its columns. Throws if it does not give the table. */
export function tableEvent(session: Session, convert: Convert, { script, section }: Item, answer: string): LogEvent {
  const table = section.missingTable ?? '';
  const isPath = existsSync(answer);
  if (!isPath && /\.\w*sql$|^\S*[\\/]/i.test(answer)) throw new InputError(`${answer} does not exist.`);
  const columns = isPath ? undefined : answer.replace(/^\((.*)\);?$/, '$1').trim();
  const settings = withTable(session.settings, { table, columns, definition: answer });
  const { sections } = convert(script.conversion.source, settings);
  const isMissing = sections.some(({ missingTable }) => missingTable === table);
  if (isPath && isMissing) throw new InputError(`${answer} does not create ${table}.`);

  // What is wrong with a table is reported where it is read, and so where it was found to be missing.
  const successor = sections.find(({ title, span }) => title === section.title && span.start === section.span.start);
  const places = new Set(errorsIn(section).map(({ span }) => span.start));
  const problem = errorsIn(successor).find(({ span }) => places.has(span.start))?.message;
  if (problem) throw new InputError(isPath ? problem : `Write the columns as in "Id int, Name string". ${problem}`);
  return {
    type: 'table',
    ...about(script, section),
    table,
    columns,
    definition: isPath ? session.keyOf(answer) : undefined,
  };
}

function errorsIn(section: Section | undefined): Diagnostic[] {
  return section?.diagnostics.filter(({ severity }) => severity === 'error') ?? [];
}
