import { describe, expect, it } from 'vitest';
import { parseType } from '../../src/dotnet/member.js';
import { fingerprint, isPublishedSample } from '../../src/dotnet/members/sample-formats-copies.js';
import { nativeReader, nativeWriter } from '../../src/dotnet/members/sample-formats-native.js';
import { Source } from '../../src/source/source.js';

const columns = (...types: string[]) => types.map((text, at) => ({ name: `c${at}`, type: parseType(text) }));
const rowPath = (path: string) => new Map([['rowpath', path]]);

describe('a copy of the sample library', () => {
  const code = 'using System;\nnamespace Microsoft.Analytics.Samples.Formats { class A { string s = "a // b"; } }';

  it('is the same whatever its comments, usings and layout', () => {
    const restyled = `// Licence\n${code.replace('using System;', 'using System.Linq;').replaceAll(' {', '\r\n{ /* x */')}`;
    expect(fingerprint(restyled)).toBe(fingerprint(code));
  });

  it('differs by any edit of its code', () => {
    for (const [old, edited] of [
      ['a // b', 'a // c'],
      ['a // b', 'a //  b'],
      ['string s', 'object s'],
      ['using System;', 'using S = System;'],
    ] as const)
      expect(fingerprint(code.replace(old, edited))).not.toBe(fingerprint(code));
  });

  it('is user code unless it is a published version', () => {
    expect(isPublishedSample(new Source('JsonExtractor.cs', code))).toBe(false);
  });
});

describe("Spark's own forms", () => {
  it('read scalars along a simple row path, and say how they differ', () => {
    const form = nativeReader('JsonExtractor', rowPath('a.b[*]'), columns('int', 'string'));
    expect(form).toMatchObject({ name: 'extract_json', options: [['row_path', 'a.b[*]']] });
    expect(form?.differs).toContain('string column');
  });

  it('are not offered for other paths, columns or operators', () => {
    expect(nativeReader('JsonExtractor', rowPath('$..a'), columns('int'))).toBeUndefined();
    expect(nativeReader('JsonExtractor', new Map(), columns('byte[]'))).toBeUndefined();
    expect(nativeReader('MultiLevelJsonExtractor', new Map(), columns('int'))).toBeUndefined();
    expect(nativeWriter('JsonOutputter', columns('SQL.ARRAY<int>'))).toBeUndefined();
  });

  it('write the same bytes', () => {
    expect(nativeWriter('JsonOutputter', columns('byte[]', 'DateTime?'))).toEqual({ name: 'output_json', options: [] });
  });
});
