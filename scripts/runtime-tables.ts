// The modules of usql.net that are made from the converter's own tables.
import { ENUMS, type EnumFacts, PYTHON_ENUMS } from '../src/dotnet/enums.js';
import { SYSTEM_TYPES } from '../src/dotnet/system-types.js';
import { enumAttribute } from '../src/dotnet/tables.js';
import { WINDOWS_ZONES } from '../src/dotnet/windows-zones.js';

const header = (what: string): string => `"""${what} Made from src/dotnet by \`npm run generate\`."""\n`;

const FLAGS = /Styles$|Options$|^FileAccess$|^FileShare$/;

function enumClass([name, { values }]: [string, EnumFacts]): string {
  const lines = Object.entries(values).map(([value, number]) => `${enumAttribute(value)} = ${number}`);
  return [`class ${name}(Enum):`, ...(FLAGS.test(name) ? ['_flags_ = True'] : []), ...lines].join('\n    ');
}

const dictionary = (name: string, entries: Iterable<readonly [string, string]>): string =>
  `${name} = {\n${[...entries].map(([key, value]) => `    "${key}": "${value}",\n`).join('')}}\n`;

export function printRuntimeTables(): Map<string, string> {
  const namespaces = Object.values(SYSTEM_TYPES)
    .map(({ clr }) => [clr.slice(clr.lastIndexOf('.') + 1), clr.slice(0, clr.lastIndexOf('.'))] as const)
    .filter(([, namespace]) => namespace !== 'System');
  const enums = Object.entries<EnumFacts>({ ...ENUMS, ...PYTHON_ENUMS }).map(enumClass);
  return new Map([
    ['enums.py', `${header(".NET's enums.")}\nfrom .reflection import Enum\n\n\n${enums.join('\n\n\n')}\n`],
    [
      'tables.py',
      [
        header('Namespaces other than System, and IANA zones by Windows id.'),
        dictionary('NAMESPACES', namespaces),
        dictionary('WINDOWS_ZONES', WINDOWS_ZONES),
      ].join('\n'),
    ],
  ]);
}
