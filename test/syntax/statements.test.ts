import { describe, expect, it } from 'vitest';
import { parse, query, statement } from './support.js';

const names = (...texts: string[]) => texts.map((text) => ({ text }));
const columns = (...texts: string[]) => texts.map((text) => ({ name: { text } }));
const object = (...parts: string[]) => ({ parts });

describe('queries', () => {
  it.each<[string, object]>([
    ['d..[t 1]', { kind: 'table', name: object('d', '', 't 1') }],
    ['@f(1)', { kind: 'function', local: true, name: object('f') }],
    ['EXTERNAL s EXECUTE "q"', { kind: 'external', mode: 'execute', text: { value: 'q' } }],
    ['SELECT @r.*, t.*, a AS b FROM @r', { items: [{ qualifier: 'r' }, { qualifier: 't' }, { alias: { text: 'b' } }] }],
    ['SELECT * FROM (VALUES (1), (2)) AS t(a)', { from: { query: { rows: [[{}], [{}]] }, columns: names('a') } }],
    [
      'EXTRACT a int, s.t.*, u = FILE.URI(), @v.* FROM "a", "b" USING x',
      {
        columns: columns('a', 'u'),
        rowTypes: [
          { position: 1, name: object('s', 't') },
          { position: 2, name: { local: true } },
        ],
        paths: [{}, {}],
      },
    ],
    ['@a UNION @b INTERSECT ALL @c', { operator: 'union', all: false, right: { operator: 'intersect', all: true } }],
    ['@a OUTER UNION BY NAME ON (k, *) @b', { operator: 'outer-union', all: true, byName: names('k', '*') }],
    ['@a EXCEPT BY NAME @b', { operator: 'except', byName: [] }],
    [
      '@a UNION SELECT * FROM @b ORDER BY k OFFSET 1 ROWS FETCH 2',
      { kind: 'ordered', query: { kind: 'set' }, ordering: { offset: { text: '1' }, fetch: { text: '2' } } },
    ],
    [
      'SAMPLE @a ON k UNIVERSE (0.1) WITH WEIGHT AS w',
      { kind: 'select', from: { sample: { kind: 'universe', on: names('k'), weight: { text: 'w' } } } },
    ],
    [
      'SELECT * FROM @a OUTER APPLY (VALUES (1)) AS t(a)',
      { from: { outer: true, applied: { kind: 'values' }, columns: columns('a') } },
    ],
    [
      'SELECT * FROM @a CROSS APPLY new A() AS t(a int) REQUIRED NONE',
      { from: { applied: { kind: 'applier', readonly: [], required: [] } } },
    ],
    ['REDUCE @a ALL PRODUCE *, b int USING r', { on: [], produce: columns('*', 'b'), required: undefined }],
    [
      'COMBINE @a AS l WITH @b AS r ON c PRODUCE k READONLY l.a(k) USING c',
      { readonly: [{ qualifier: { text: 'l' }, name: { text: 'a' }, outputs: names('k') }] },
    ],
  ])('%s', (text, expected) => {
    expect(query(text)).toMatchObject(expected);
  });

  it.each([
    ['JOIN', 'inner'],
    ['OUTER JOIN', 'left'],
    ['RIGHT OUTER JOIN', 'right'],
    ['FULL HASH JOIN', 'full'],
    ['SEMIJOIN', 'left-semi'],
    ['RIGHT ANTISEMIJOIN', 'right-anti'],
  ])('%s is %s', (operator, type) => {
    expect(query(`SELECT * FROM a CROSS JOIN b ${operator} c ON x`)).toMatchObject({
      from: { type, left: { type: 'cross' } },
    });
  });
});

describe('statements', () => {
  it.each<[string, object]>([
    ['DECLARE EXTERNAL @a int = 1;', { kind: 'declare', modifier: 'external', name: { text: 'a' } }],
    ['SET @@A = "b";', { kind: 'set-system', name: { text: 'A' } }],
    ['RAISE ERROR "a";', { kind: 'raise', level: 'error' }],
    ['USE SCHEMA s;', { kind: 'use', scope: 'schema', name: object('s') }],
    ['REFERENCE SYSTEM ASSEMBLY [A.B];', { kind: 'reference-assembly', system: true, name: object('A.B') }],
    ['(@a, @b) = f();', { kind: 'assign', targets: names('a', 'b') }],
    ['OUTPUT @a TO "p" ORDER BY k;', { kind: 'output', ordering: { keys: [{}] }, using: undefined }],
    [
      '@a = @b OPTION(ROWCOUNT = 5, PARTITION(a, b) = (PARTITIONCOUNT = 8), NEW = 1 + 2);',
      {
        options: [
          { name: 'ROWCOUNT', value: { text: '5' } },
          { columns: names('a', 'b'), settings: [{ name: 'PARTITIONCOUNT', value: { text: '8' } }] },
          { name: 'NEW', value: undefined },
        ],
      },
    ],
    [
      'IF a THEN USE d; ELSEIF b THEN ELSE END;',
      { branches: [{ body: [{ kind: 'use' }] }, { body: [] }], otherwise: [] },
    ],
    [
      'CREATE TABLE IF NOT EXISTS t (a int, INDEX i CLUSTERED (a) PARTITIONED BY BUCKETS (d) DIRECT HASH (a) INTO 2);',
      {
        kind: 'create-table',
        ifNotExists: true,
        columns: columns('a'),
        index: { name: { text: 'i' } },
        partitionedBy: names('d'),
        distribution: { scheme: 'direct-hash', buckets: { text: '2' } },
      },
    ],
    [
      'INSERT INTO t (a) ON INTEGRITY VIOLATION IGNORE SELECT * FROM @a;',
      { kind: 'insert', columns: names('a'), onViolation: 'ignore', partition: undefined },
    ],
    ['ALTER TABLE t DROP IF EXISTS PARTITION (1);', { change: { kind: 'drop-partitions', ifExists: true } }],
    ['DROP DATA SOURCE s;', { kind: 'drop', object: 'data-source', ifExists: false }],
    [
      'DECLARE FUNCTION @f(@n int = 1, @t TABLE (a int)) RETURNS @r BEGIN RETURN; END;',
      {
        kind: 'create-function',
        name: { parts: ['f'], local: true },
        parameters: [{ default: { text: '1' } }, { type: { kind: 'table', columns: columns('a'), open: false } }],
        results: columns('r'),
        body: [{ kind: 'return' }],
      },
    ],
    [
      'ALTER DATA SOURCE s SET CREDENTIAL = d.c, PROVIDER_STRING = "p";',
      { settings: [{ credential: object('d', 'c') }, { name: 'PROVIDER_STRING' }] },
    ],
  ])('%s', (text, expected) => {
    expect(statement(text)).toMatchObject(expected);
  });
});

describe('a script', () => {
  it('has spans in UTF-16 offsets, and keeps every comment', () => {
    const text = '// 😀 é\nUSE /* a */ d; ; // b';
    const { statements, comments } = parse(text);
    expect(statements.map(({ span }) => text.slice(span.start, span.end))).toEqual(['USE /* a */ d;']);
    expect(comments.map((comment) => comment.text)).toEqual([' 😀 é', ' a ', ' b']);
  });

  it('may be empty, or spaced with any Unicode space', () => {
    expect(parse('')).toEqual({ statements: [], comments: [] });
    expect(statement('USE\u00a0\u3000d;\ufeff')).toMatchObject({ kind: 'use' });
  });
});
