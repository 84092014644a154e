// The module of usql.formats that is made from the member table.
import { JSON_TYPES } from '../src/dotnet/members/json.js';
import { SAMPLE_FORMAT_TYPES } from '../src/dotnet/members/sample-formats.js';
import { XML_TYPES } from '../src/dotnet/members/xml.js';
import { enumAttribute } from '../src/dotnet/tables.js';

export function printFormatsTables(): string {
  const types = Object.entries({ ...JSON_TYPES, ...XML_TYPES, ...SAMPLE_FORMAT_TYPES }).filter(
    ([name, { python }]) => python === `formats.${name}`,
  );
  const enums = types.flatMap(([name, { values }]) => {
    const lines = Object.entries(values ?? {}).map(([value, number]) => `${enumAttribute(value)} = ${number}`);
    return values ? [[`class ${name}(Enum):`, ...lines].join('\n    ')] : [];
  });
  return [
    '"""The enums, and each type\'s name in .NET. Made from src/dotnet by `npm run generate`."""\n\nfrom ..net import Enum',
    ...enums,
    `FULL_NAMES = {\n${types.map(([name, { clr }]) => `    "${name}": "${clr}",\n`).join('')}}\n`,
  ].join('\n\n\n');
}
