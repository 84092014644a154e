// The two pages of the docs that are made from the converter's own tables.
import { hasSparkForm } from '../src/dotnet/library.js';
import type { Member } from '../src/dotnet/member.js';
import { libraryType } from '../src/dotnet/python-types.js';
import { allRows } from '../src/dotnet/tables.js';
import { INTEGERS, NUMBERS, showType } from '../src/dotnet/types.js';
import { type DiagnosticKind, FINDINGS, OBSTACLES, kindOf } from '../src/source/findings.js';
import { REMEDIES } from '../src/source/remedies.js';

const code = (text: string): string => `\`${text.replaceAll('|', '\\|')}\``;

const table = (header: readonly string[], rows: readonly (readonly string[])[]): string =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function grouped<T>(items: readonly T[], key: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(key(item), [...(groups.get(key(item)) ?? []), item]);
  return [...groups];
}

const NUMBER_TYPE = new RegExp(`^\\((?:${NUMBERS.join('|')})\\??(?=[,)])`);

/** The parameter types of each overload. Where there is one for nearly every numeric type, those are shown as one. */
function overloads(members: readonly Member[]): string {
  const lists = members.flatMap(({ parameters }) =>
    parameters
      ? `(${parameters.map(({ type, modifier, optional }) => `${modifier ? `${modifier} ` : ''}${optional ? `[${showType(type)}]` : showType(type)}`).join(', ')})`
      : [],
  );
  const isNumeric = lists.filter((list) => NUMBER_TYPE.test(list)).length >= INTEGERS.length;
  const shown = isNumeric
    ? lists.map((list) => list.replace(new RegExp(`\\b(?:${NUMBERS.join('|')})\\b\\??`, 'g'), 'number'))
    : lists;
  return [...new Set(shown)].map(code).join('<br>');
}

/** Types that have the very same members, as the numbers and the exceptions do, share a section. */
function typeSections(members: readonly Member[]): string[] {
  const bodies = grouped(members, ({ owner }) => showType(owner)).map(([owner, own]) => {
    const named = grouped(own, ({ name, parameters }) => `${name}${parameters ? '(' : ''}`).map(([, rows]) => rows);
    const properties = named
      .filter(([first]) => !first?.parameters)
      .map((rows) => (rows.some(hasSparkForm) ? '**_**' : '_').replace('_', () => code(rows[0]?.name ?? '')));
    const methods = named
      .filter(([first]) => first?.parameters)
      .map((rows) => [
        code(rows[0]?.name === 'this' ? '[ ]' : (rows[0]?.name ?? '')),
        overloads(rows.filter(hasSparkForm)),
        overloads(rows.filter(({ python }) => python)),
      ]);
    const parts = [
      ...(properties.length > 0 ? [`Properties: ${properties.join(', ')}.`] : []),
      ...(methods.length > 0 ? [table(['Member', 'In Spark', 'In Python'], methods)] : []),
    ];
    return { owner, body: parts.join('\n\n') };
  });
  return grouped(bodies, ({ body }) => body).map(
    ([body, alike]) => `## ${alike.map(({ owner }) => code(owner)).join(', ')}\n\n${body}`,
  );
}

export function membersPage(): string {
  const isEnum = ({ owner }: Member): boolean => libraryType(owner)?.kind === 'enum';
  const members = allRows().filter((member) => !isEnum(member));
  const enums = new Set(
    allRows()
      .filter(isEnum)
      .map(({ owner }) => code(owner.name)),
  );
  const count = (test: (member: Member) => unknown): string => members.filter(test).length.toLocaleString('en-US');
  return `# .NET members

<!-- Made from src/dotnet by \`npm run generate\`. -->

${count(hasSparkForm)} members and overloads become native Spark, as do the members of \`Nullable<T>\`, \`string.Format\` and \`ThenBy\`.
${count(({ python }) => python)} have a Python form, for [translated C#](csharp.md). Any other member is left to a person, by name.

A parameter in brackets is optional, and a property in bold has a Spark form. A type also has the members of its base
classes and interfaces, so collections and strings have those of \`IEnumerable<T>\`.
[The member table](members-guide.md#limits-of-the-python-forms) has the limits.

Enums: ${[...enums].join(', ')}.

${typeSections(members).join('\n\n')}
`;
}

export function diagnosticsPage(): string {
  const prose = (message: string): string => message.replace(/\{\d\}/g, '…').replace(/[<*_]/g, '\\$&');
  const findings = (kind: DiagnosticKind): string[][] =>
    Object.entries(FINDINGS).flatMap(([name, finding]) =>
      kindOf({ code: name, ...finding }) === kind && name !== 'hint'
        ? [[code(name), prose(finding.message), ...[REMEDIES.get(name) ?? []].flat()]]
        : [],
    );
  const obstacles = Object.entries({
    'syntax-error': 'The statement does not parse. The message says what was expected.',
    ...OBSTACLES,
  });
  return `# Diagnostics

<!-- Made from src/source/findings.ts by \`npm run generate\`. -->

The wizard, \`convert --json\` and the log report these codes.

## Errors: the section is left to a person

The job raises an error there until the section is written.

${table(
  ['Code', 'Cause', 'What to do'],
  obstacles.map(([name, cause]) => [code(name), cause, REMEDIES.get(name) ?? '']),
)}

## Warnings: the job behaves differently

A limit that holds for a whole script is reported once, at the first section that it touches.

${table(['Code', 'Message', 'What to do'], findings('behaves differently'))}

## Warnings: the job is slower

${table(['Code', 'Message', 'What to do'], findings('slower'))}

## Notes: why the code does not read like the script

The result is U-SQL's. A hint's section has the code \`hint\`, and says what the hint was for.

${table(['Code', 'Message'], findings('explanation'))}
`;
}
