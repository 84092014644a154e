// What the converter makes of objects that one script defines and another uses.
import { describe, expect, test } from 'vitest';
import { choosing, convertProject, sectionOf } from '../support/convert.js';

const INDEX = 'INDEX i CLUSTERED (Id) DISTRIBUTED BY HASH (Id)';
const table = (columns: string, name = 'T') => `CREATE TABLE ${name} (${columns}, ${INDEX});`;
const READ = '@rows = SELECT * FROM T;';

async function columnsRead(files: Record<string, string>, reader: string) {
  const { diagnostics, schema } = sectionOf((await convertProject(files))(reader), '@rows');
  return { columns: schema?.map(({ name }) => name).join(), codes: diagnostics.map(({ code }) => code) };
}

describe('a table has the columns', () => {
  test.each<[string, Record<string, string>, string, string, string[]]>([
    [
      'that a later file gives it',
      { 'a.usql': READ, 'b.usql': 'ALTER TABLE T ADD COLUMN X int;', 'c.usql': table('Id int') },
      'a.usql',
      'Id,X',
      [],
    ],
    [
      'of the nearest folder',
      { 'x/a.usql': table('Id int, X int'), 'y/a.usql': READ, 'y/b.usql': table('Id int, Y int') },
      'y/a.usql',
      'Id,Y',
      [],
    ],
    [
      'of the earlier of two definitions, with a warning',
      { '1.usql': table('Id int'), '2.usql': READ, '3.usql': `DROP TABLE T; ${table('Id int, X int')}` },
      '2.usql',
      'Id',
      ['conflicting-definitions'],
    ],
    [
      'that it had before it was renamed',
      { '1.usql': `${table('Id int', 'Old')} RENAME TABLE Old TO T;`, '2.usql': READ },
      '2.usql',
      'Id',
      [],
    ],
    [
      'of the query that made it',
      { '1.usql': READ, '2.usql': `CREATE TABLE T (${INDEX}) AS SELECT n AS Id FROM (VALUES (1)) AS v(n);` },
      '1.usql',
      'Id',
      [],
    ],
    [
      'that a procedure gives it',
      { '1.usql': `CREATE PROCEDURE Make() AS BEGIN ${table('Id int')} END;`, '2.usql': READ },
      '2.usql',
      'Id',
      [],
    ],
    [
      "of a database project's table",
      { 'Shop/Shop.usqldbproj': '<Project/>', 'Shop/t.usql': table('Id int'), 'r.usql': `USE Shop; ${READ}` },
      'r.usql',
      'Id',
      [],
    ],
  ])('%s', async (_, files, reader, columns, codes) => {
    expect(await columnsRead(files, reader)).toEqual({ columns, codes });
  });
});

test('a table that no script defines is asked for, and converts once its columns are given', async () => {
  const convert = await convertProject({ 'a.usql': '@rows = SELECT Id + 1 AS Next FROM Shop.dbo.[Order.Lines];' });
  const { missingTable } = sectionOf(convert('a.usql'), '@rows');
  expect(missingTable).toBe('Shop.dbo.[Order.Lines]');
  const given = convert('a.usql', { tables: { [missingTable ?? '']: 'Id long' } });
  expect(sectionOf(given, '@rows').schema).toMatchObject([{ name: 'Next', usqlType: 'long' }]);
});

test('two tables that are made from each other do not hang the converter', async () => {
  const copy = (name: string, from: string) => `CREATE TABLE ${name} (${INDEX}) AS SELECT * FROM ${from};`;
  const convert = await convertProject({ 'a.usql': copy('A', 'B'), 'b.usql': copy('B', 'A') });
  expect(convert('a.usql').sections[0]?.missingTable).toBe('master.dbo.B');
});

describe('a function', () => {
  const FUNCTION =
    'CREATE FUNCTION Top(@n int = 3) RETURNS @r AS BEGIN\n// The first few.\n@r = SELECT x FROM (VALUES (1)) AS v(x) WHERE x < @n; END;';
  const files = { 'f.usql': FUNCTION, 'a.usql': '@top = Top(DEFAULT); OUTPUT @top TO "/a" USING Outputters.Csv();' };
  const MODULE = 'catalog/master/top.py';

  test('is one module that every job has alike, with its comments and defaults', async () => {
    const convert = await convertProject(files);
    const [caller, definer] = [convert('a.usql').job(new Map()), convert('f.usql').job(new Map())];
    expect(caller.modules.get(MODULE)).toBe(definer.modules.get(MODULE));
    expect(caller.modules.get(MODULE)).toMatch(
      /def top\(spark: SparkSession, n: int = 3\) -> DataFrame:\n {4}# The first few\./,
    );
    expect(caller.code).toContain('top = get_top(spark)');
  });

  test('is decided on once, where it is defined', async () => {
    const convert = await convertProject(files);
    expect(convert('a.usql').sections.filter(({ shared }) => shared)).toEqual([]);
    const choices = choosing(convert('f.usql'), { 'Top: @r': { proposal: 'sql' } });
    expect(convert('a.usql').job(choices).modules.get(MODULE)).toContain('usql.sql(');
  });

  test('that is left to a person leaves its callers so too', async () => {
    const convert = await convertProject({ ...files, 'f.usql': FUNCTION.replace('x < @n', 'Shop.Check(x)') });
    const { manual } = convert('a.usql').job(new Map());
    expect(manual.map(({ title, source }) => [title, source?.path.slice(-6)])).toEqual([['Top: @r', 'f.usql']]);
  });
});

test('the footprint follows a procedure', async () => {
  const convert = await convertProject({
    'p.usql': `${table('Id int')} CREATE PROCEDURE Load(@day string) AS BEGIN DECLARE @path = "/in/" + @day + ".csv"; INSERT INTO T EXTRACT Id int FROM @path USING Extractors.Csv(); END;`,
    'a.usql': 'Load("monday");',
  });
  expect(convert('a.usql').footprint).toMatchObject({
    reads: [
      { kind: 'procedure', name: 'master.dbo.Load' },
      { kind: 'file', name: '/in/{*}.csv' },
    ],
    writes: [{ kind: 'table', name: 'master.dbo.T' }],
  });
  expect(convert('p.usql').footprint.writes).toEqual([]);
});

test('no secret of a data source reaches a job', async () => {
  const convert = await convertProject({
    's.usql':
      'CREATE DATA SOURCE S FROM AZURESQLDB WITH (CREDENTIAL = c, PROVIDER_STRING = "Database=Shop;User ID=ann;Password=\'hunter;2\';Encrypt=True");',
    'a.usql': 'OUTPUT EXTERNAL S LOCATION "dbo.T" TO "/a" USING Outputters.Csv();',
  });
  expect(convert('a.usql').job(new Map()).code).toContain('provider_string="Database=Shop;Encrypt=True"');
  expect(convert('s.usql').job(new Map()).code).not.toMatch(/hunter/);
});

test('an index and statistics are proposals', async () => {
  const conversion = (
    await convertProject({ 'a.usql': `${table('Id int')} CREATE STATISTICS s ON T(Id) WITH FULLSCAN;` })
  )('a.usql');
  expect(conversion.job(new Map()).code).toMatch(/layout="sort"[^]*analyze_table/);
  const { code } = conversion.job(
    choosing(conversion, { 'hint INDEX': { proposal: 'bucket' }, 'hint STATISTICS': { proposal: 'drop' } }),
  );
  expect(code).toContain('layout="bucket"');
  expect(code).not.toContain('analyze_table');
});
