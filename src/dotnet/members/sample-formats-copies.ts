// Projects built the sample library from its source, so a copy may be Microsoft's or may have been edited.
import { createHash } from 'node:crypto';
import type { Source } from '../../source/source.js';

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|@"(?:[^"]|"")*"|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\w+|\S/g;
const USING = /\busing\n(?:\w+\n\.\n)*\w+\n;\n/g;

/** The same for two files that differ only in comments, `using` directives and layout. */
export function fingerprint(code: string): string {
  const tokens = code.match(TOKEN)?.filter((token) => !/^\/[/*]/.test(token)) ?? [];
  return createHash('sha256').update(tokens.join('\n').replace(USING, '')).digest('hex').slice(0, 24);
}

/**
 * Each version, in the history of github.com/Azure/usql, that `usql.formats` stands for. Those that give other rows,
 * such as the JsonExtractor from before November 2016, are translated like any other code.
 */
const PUBLISHED: Readonly<Record<string, readonly string[]>> = {
  AvroExtractor: [
    'b494f968ce43683da0300dbd',
    '47853f4f9cc7dd575eb94dce',
    '21c5c8bd5941be7b4f0e9931',
    'da61c1baa58b876d5e1360e2',
    'b5082424d6f8e7c136b9d57f',
  ],
  PathNotFoundException: ['24195b4b1eae08346560ea8d'],
  JsonExtractor: ['31a73e6e16995a5581035c05'],
  JsonFunctions: ['89d79ae13cfbbd2bba2b600f'],
  JsonOutputter: ['037ea2a474fac0f6e4ff7afa'],
  MultiLevelJsonExtractor: ['32a3d2e26b617a66311ac630', 'd51c69fe0c970adbd78b9296'],
  XPath: ['6f7349d6aead350abfcdf1f6'],
  XmlApplier: ['c478b71eb35ac4b2cf523ff3', '5e4f6199c0095d569d5d02fc'],
  XmlDomExtractor: ['e919e2fd2ea3e87812024797', '4431f1ffc8e2e11d7f87f4f1'],
  XmlExtractor: ['4695a991b8b37f3be437a7fb'],
  XmlOutputter: ['0090a59c594f57b06d1b212c'],
};

const FINGERPRINTS = new Set(Object.values(PUBLISHED).flat());

export const isPublishedSample = (source: Source): boolean =>
  source.text.includes('Microsoft.Analytics.Samples.Formats') && FINGERPRINTS.has(fingerprint(source.text));
