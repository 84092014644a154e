import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test, vi } from 'vitest';
import { assetPath } from '../../src/source/assets.js';
import { PROGRAM, Project } from '../support/project.js';
import { adults } from '../support/scripts.js';
import { runOnSpark } from '../support/spark.js';

const PATIENTLY = { timeout: 600_000, interval: 100 };

const crlf = (...rows: string[]): string => rows.map((row) => `${row}\r\n`).join('');

test.each(['dsl', 'sql'])('the example gives its reports in the %s style, and leaves nothing else', async (style) => {
  const project = new Project();
  cpSync(assetPath('examples', 'bike-share'), project.root, {
    recursive: true,
    filter: (path) => !/reports$/.test(path),
  });
  const before = project.list();
  const results = await runOnSpark(project, ['.'], ['--style', style, '--param', 'since=2019-06-12']);
  expect(results.map(({ status, message }) => [status, message])).toEqual([
    ['ok', ''],
    ['ok', ''],
  ]);
  expect(project.list().filter((name) => !before.includes(name))).toEqual([
    'data/reports',
    'data/reports/lapsed-riders.csv',
    'data/reports/station-usage.csv',
  ]);
  expect(project.read('data/reports/station-usage.csv').replace(/\.?0*\r/g, '\r')).toBe(
    crlf(
      '"District","Station","Rides","LongRides","Revenue"',
      '"OLD TOWN","Central Station",4,1,8',
      '"HARBOUR","Ferry Pier",3,2,15.5',
      '"NORTH PARK","University, East Gate",2,0,4.5',
      '"NORTH PARK","Botanic Garden",1,1,11.25',
      '"HARBOUR","Fish Market",1,0,1.5',
    ),
  );
  expect(project.read('data/reports/lapsed-riders.csv')).toBe(
    crlf(
      '"Email","Login","LastRide"',
      '"rider104@example.net","RIDER104","2019-06-11"',
      '"rider105@example.com","rider105","2019-05-31"',
      '"rider106@example.org","rider106","never"',
    ),
  );
});

test('a failure names its U-SQL line, later jobs still run, and an edited job runs as it is', async () => {
  const project = new Project({
    'data/people.csv': 'Ada,36\nBo,\nCy,17\n',
    'a.usql': adults('a').replace('SELECT Name', 'SELECT int.Parse(Name) AS Name'),
    'b.usql': adults('b').replace('/people.csv', '/gone.csv'),
    'c.usql': adults('c'),
    'd.usql': `\n\n\nDb.dbo.Load();`,
    'e.usql': `CREATE DATABASE Db; CREATE PROCEDURE Db.dbo.Load() AS BEGIN
@rows = EXTRACT Id int FROM "/lost.csv" USING Extractors.Csv();
OUTPUT @rows TO "/out/d.csv" USING Outputters.Csv(); END;`,
  });
  project.usql2spark(['convert', '.']);
  const job = project.read('spark/c_job.py');
  project.write('spark/c_job.py', job.replace('"/out/c.csv"', `f"/out/{spark.conf.get('test.name')}.csv"`));
  const [a, b, c, e, d] = await runOnSpark(project, ['.'], ['--out', 'spark', '--conf', 'test.name=mine']);
  expect(a).toMatchObject({ status: 'failed', message: expect.stringMatching(/^line 7: .*\n7 \| SELECT int\.Parse/) });
  expect(b).toMatchObject({ status: 'failed', message: expect.stringMatching(/^line \d: .*gone\.csv/) });
  expect([c?.status, e?.status]).toEqual(['ok', 'ok']);
  expect(d?.message).toMatch(/^line 2 of e\.usql: .*lost\.csv.*\n2 \| @rows = EXTRACT/);
  expect(project.list('data/out')).toEqual(['mine.csv']);
  expect(project.read('data/out/mine.csv')).toBe(crlf('"Ada"', '"Bo"'));
});

test('a folder runs in the order that its files need, named scripts as given, and no path leaves the data root', async () => {
  const copy = (from: string, to: string): string =>
    `@rows = EXTRACT Name string FROM @"${from}" USING Extractors.Csv();
OUTPUT @rows TO @"${to}" USING Outputters.Csv();`;
  const project = new Project({
    'data/names.csv': '..\n',
    'chain/a.usql': copy('/stage/{*}.csv', '/../../up.csv'),
    'chain/b.usql': copy('/names.csv', 'adl://lake/stage/names.csv'),
    'early.usql': copy('/late.csv', '/early.csv'),
    'late.usql': copy('/names.csv', '/late.csv'),
    'escaped.usql': copy('/names.csv', 'C:\\a\\..\\%2e%2e\\..%2Fescaped.csv'),
    'value.usql': copy('/names.csv', '/{Name}/value.csv').replace(
      'OUTPUT @rows',
      'OUTPUT (SELECT Name, 1 AS N FROM @rows)',
    ),
  });
  const before = project.list();
  const results = await runOnSpark(project, ['chain', 'early.usql', 'late.usql', 'escaped.usql', 'value.usql']);
  expect(results.map(({ script, status }) => `${basename(script, '.usql')} ${status}`)).toEqual([
    'b ok',
    'a ok',
    'early failed',
    'late ok',
    'escaped ok',
    'value failed',
  ]);
  expect(results.at(-1)?.message).toContain('make the path end in "/../value.csv"');
  expect(project.read('data/up.csv')).toBe(crlf('".."'));
  expect(project.list().filter((name) => !before.includes(name))).toEqual(
    ['escaped.csv', 'late.csv', 'stage', 'stage/names.csv', 'up.csv'].map((name) => `data/${name}`),
  );
});

test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGKILL'] as const)('%s leaves no JVM', async (signal) => {
  const project = new Project({ 'a.usql': adults() });
  project.usql2spark(['convert', '.']);
  const endless = `import usql

@usql.job
def main(spark):
    open(${JSON.stringify(project.path('started'))}, "w").close()
    spark.range(10**15).selectExpr("max(hash(id))").collect()
`;
  project.write('spark/a_job.py', endless);
  mkdirSync(project.path('tmp'));
  // The JVM's command line names its scratch folder, which is how the test tells it from any other.
  const hasJvm = (): boolean => execFileSync('ps', ['-Aww', '-o', 'args=']).includes(project.path('tmp'));
  const run = spawn(process.execPath, [PROGRAM, 'run', '.', '--data-root', '.', '--out', 'spark'], {
    cwd: project.root,
    env: { ...process.env, TMPDIR: project.path('tmp') },
    stdio: 'ignore',
  });
  const exited = once(run, 'exit');
  await vi.waitUntil(() => project.has('started') || run.exitCode !== null, PATIENTLY);
  expect(hasJvm()).toBe(true);
  run.kill(signal);
  expect(await exited).toEqual(signal === 'SIGINT' ? [130, null] : [null, signal]);
  await vi.waitUntil(() => !hasJvm(), PATIENTLY);
  if (signal === 'SIGINT') expect(project.list('tmp')).toEqual([]);
});
