// Encodings, hashes, Guids and the other ways between values and bytes.
import { Obstacle } from '../../source/findings.js';
import { type Call, type Rows, type Tables, constant, forEach, quote } from '../member.js';

const CODE_PAGES: Readonly<Record<string, string | undefined>> = {
  65001: 'utf-8',
  1200: 'utf-16le',
  'utf-16': 'utf-16le',
  unicode: 'utf-16le',
  1201: 'utf-16be',
  12000: 'utf-32le',
  'utf-32': 'utf-32le',
  65000: 'utf-7',
  20127: 'ascii',
  'us-ascii': 'ascii',
  28591: 'iso-8859-1',
  latin1: 'iso-8859-1',
};

/** For an extractor's or outputter's option. The runtime refuses a name that it does not know. */
const ENCODING_OF_PAGE = `CASE ${Object.entries(CODE_PAGES)
  .flatMap(([page, name = '']) => (/^\d+$/.test(page) ? `WHEN name = ${page} THEN ${quote(name)}` : []))
  .join(' ')} ELSE concat('windows-', CAST(name AS STRING)) END`;

function encodingNamed(call: Call): string {
  const written = String(call.constant('name')).toLowerCase();
  const page = /^(?:windows-|cp)?(125[0-8])$/.exec(written)?.[1];
  const name = page
    ? `windows-${page}`
    : Object.hasOwn(CODE_PAGES, written)
      ? CODE_PAGES[written]
      : Object.values(CODE_PAGES).find((known) => known === written);
  if (name === undefined) throw new Obstacle('not-supported', `The encoding ${written} has no Spark form.`);
  return name;
}

function encoded(call: Call): string {
  const name = String(call.constant('this'));
  if (name === 'ascii') return 'usql.ascii_bytes(s)';
  // For a character that a code page lacks, Windows picks one that looks like it.
  if (!/^utf-(8|16|32)/.test(name))
    throw new Obstacle('not-supported', `Encoding text as ${name} has no exact Spark form.`);
  return `encode(s, ${quote(name.toUpperCase())})`;
}

function decoded(call: Call): string {
  const name = String(call.constant('this'));
  if (name === 'utf-7') throw new Obstacle('not-supported', 'Spark cannot decode UTF-7.');
  return name === 'ascii'
    ? "replace(decode(bytes, 'US-ASCII'), '\\uFFFD', '?')"
    : `decode(bytes, ${quote(name.toUpperCase())})`;
}

const HASHES = Object.entries({
  MD5: 'md5(buffer)',
  SHA1: 'sha1(buffer)',
  SHA256: 'sha2(buffer, 256)',
  SHA384: 'sha2(buffer, 384)',
  SHA512: 'sha2(buffer, 512)',
});

const GUID_FORMATS: Readonly<Record<string, string | undefined>> = {
  '': 'this',
  D: 'this',
  N: "replace(this, '-', '')",
  B: "concat('{', this, '}')",
  P: "concat('(', this, ')')",
};

const INTEGER_BYTES = [
  ['short', 'Int16', 2, 'SMALLINT'],
  ['int', 'Int32', 4, 'INT'],
  ['uint', 'UInt32', 4, 'BIGINT'],
  ['long', 'Int64', 8, 'BIGINT'],
] as const;

export const BYTES: Tables = {
  Encoding: {
    ...forEach(
      Object.entries({
        UTF8: 'utf-8',
        Unicode: 'utf-16le',
        BigEndianUnicode: 'utf-16be',
        UTF32: 'utf-32le',
        UTF7: 'utf-7',
        ASCII: 'ascii',
      }),
      ([field, name]) => ({
        [`static ${field}: Encoding`]: constant(name),
      }),
    ),
    'static GetEncoding(string name): Encoding': { fold: encodingNamed },
    'static GetEncoding(int name): Encoding': { fold: encodingNamed, spark: ENCODING_OF_PAGE },
    'GetBytes(string s): byte[]': encoded,
    'GetByteCount(string s): int': (call) => `octet_length(${encoded(call)})`,
    'GetString(byte[] bytes): string': decoded,
  },
  'byte[]': {
    'Length: int': 'octet_length(this)',
    'this[int index]: byte': 'usql.byte_at(this, index, line)',
  },
  Convert: {
    'static ToBase64String(byte[] inArray): string': "replace(base64(inArray), '\\r\\n', '')",
    'static FromBase64String(string s): byte[]': 'usql.from_base64(s, line)',
  },
  BitConverter: {
    'static IsLittleEndian: bool': constant(true),
    'static ToString(byte[] value): string': "regexp_replace(hex(value), '..(?!$)', '$0-')",
    ...forEach(INTEGER_BYTES, ([name, clr, size, spark]) => ({
      [`static GetBytes(${name} value): byte[]`]: `usql.integer_bytes(value, ${size})`,
      [`static To${clr}(byte[] value, int startIndex): ${name}`]: `CAST(usql.integer_at(value, startIndex, ${size}, line) AS ${spark})`,
    })),
  },
  ...Object.fromEntries(
    HASHES.flatMap(([name]): [string, Rows][] => [
      [name, { 'static Create(): HashAlgorithm': constant(name) }],
      [`${name}CryptoServiceProvider`, { 'new(): HashAlgorithm': constant(name) }],
      ...(name === 'MD5'
        ? []
        : [[`${name}Managed`, { 'new(): HashAlgorithm': constant(name) }] satisfies [string, Rows]]),
    ]),
  ),
  HashAlgorithm: {
    'ComputeHash(byte[] buffer): byte[]': (call) =>
      `unhex(${HASHES.find(([name]) => name === call.constant('this'))?.[1]})`,
  },
  Guid: {
    'static Empty: Guid': constant('00000000-0000-0000-0000-000000000000'),
    'static NewGuid(): Guid': { spark: 'uuid()', finding: 'random-value' },
    'new(string g)': 'usql.parse_guid(g, line)',
    'new(byte[] b)': 'usql.guid_from_bytes(b, line)',
    'static Parse(string input): Guid': 'usql.parse_guid(input, line)',
    'static TryParse(string? input, out Guid result): bool': 'usql.try_parse_guid(input)',
    'ToByteArray(): byte[]': "unhex(usql.swap_guid_fields(replace(this, '-', '')))",
    'Equals(Guid g): bool': 'this = g',
    'CompareTo(Guid value): int': 'usql.compare(this, value)',
    'ToString(string? format = default): string': (call) => {
      const format = String((call.has('format') && call.constant('format')) || '').toUpperCase();
      const form = Object.hasOwn(GUID_FORMATS, format) ? GUID_FORMATS[format] : undefined;
      if (form === undefined) throw new Obstacle('not-supported', `The Guid format "${format}" has no Spark form.`);
      return form;
    },
  },
};
