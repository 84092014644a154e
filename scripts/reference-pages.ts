// The two pages of the docs that are made from the converter's own tables.
import { ENUMS } from '../src/dotnet/enums.js';
import { allMembers } from '../src/dotnet/library.js';
import type { Member } from '../src/dotnet/member.js';
import { INTEGERS, NUMBERS, showType } from '../src/dotnet/types.js';
import { FINDINGS, OBSTACLES } from '../src/source/findings.js';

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

export function membersPage(): string {
  const members = allMembers().filter(({ owner }) => !Object.hasOwn(ENUMS, owner.name));
  const sections = grouped(members, ({ owner }) => showType(owner)).map(([owner, own]) => {
    const methods = grouped(
      own.filter(({ parameters }) => parameters),
      ({ name }) => name,
    );
    const properties = own.filter(({ parameters }) => !parameters).map(({ name }) => code(name));
    const rows = methods.map(([name, rows]) => [code(name === 'this' ? '[ ]' : name), overloads(rows)]);
    return [
      `## ${code(owner)}`,
      ...(properties.length > 0 ? [`Properties: ${properties.join(', ')}.`] : []),
      ...(rows.length > 0 ? [table(['Member', 'Parameters'], rows)] : []),
    ].join('\n\n');
  });
  return `# .NET members

<!-- Made from src/dotnet/members by \`npm run generate\`. -->

A script may use these ${members.length} members and overloads, the members of \`Nullable<T>\`, \`string.Format\`, \`ThenBy\`, and
the values of ${Object.keys(ENUMS).map(code).join(', ')}. Any other member is left to a person, by name. A parameter in brackets
is optional. Arrays, lists, maps and strings also have the members of \`IEnumerable<T>\`. [C# expressions](csharp.md) has the
limits.

${sections.join('\n\n')}
`;
}

export function diagnosticsPage(): string {
  const prose = (message: string): string => message.replace(/\{\d\}/g, '…').replace(/[<*_]/g, '\\$&');
  const findings = (severity: string): string[][] =>
    Object.entries(FINDINGS).flatMap(([name, finding]) =>
      finding.severity === severity && name !== 'hint' ? [[code(name), prose(finding.message)]] : [],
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
  ['Code', 'Cause'],
  obstacles.map(([name, cause]) => [code(name), cause]),
)}

## Warnings: the job can differ from U-SQL, or is slower

A limit that holds for a whole script is reported once, at the first section that it touches.

${table(['Code', 'Message'], findings('warning'))}

## Notes: why the code does not read like the script

The result is U-SQL's. A hint's section has the code \`hint\`, and says what the hint was for.

${table(['Code', 'Message'], findings('info'))}
`;
}
