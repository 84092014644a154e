import { expect, test } from 'vitest';
import type { VerifyResult } from '../../src/cli/verify.js';
import { Project } from '../support/project.js';
import { adults, NEEDS_A_PERSON } from '../support/scripts.js';
import { withSpark } from '../support/spark.js';

const byScript = <T extends { script: string }>(results: T[]): Record<string, T> =>
  Object.fromEntries(results.map((result) => [result.script.replace('.usql', ''), result]));

test('a dry run makes up what is missing, blames only the job, and keeps nothing', async () => {
  const project = new Project({
    'plain.usql': adults(),
    'argument.usql': adults().replace('17', '@limit').replace('"/people.csv"', '@input'),
    'parses.usql': adults().replace('SELECT Name', 'SELECT int.Parse(Name) AS Name'),
    'splits.usql': adults().replace('SELECT Name', "SELECT Name.Split('|')[5] AS Name"),
    'literal.usql': `@rows = SELECT 1 / N AS Share FROM (VALUES (1), (0)) AS T(N);
OUTPUT @rows TO "/out/share.csv" USING Outputters.Csv();`,
    'edited.usql': adults(),
    'manual.usql': NEEDS_A_PERSON,
  });
  project.usql2spark(['convert', '.']);
  project.write('spark/edited_job.py', project.read('spark/edited_job.py').replace('"Age": ', '"Years": '));
  const before = project.list();
  const { status, records } = await withSpark(project, ['run', '.', '--dry-run', '--out', 'spark', '--json']);
  expect(status).toBe(1);
  expect(byScript(records)).toMatchObject({
    plain: { status: 'ok', message: '' },
    argument: { status: 'ok', message: '' },
    parses: { status: 'ok', message: '' },
    splits: { status: 'ok', message: expect.stringMatching(/^Made-up values.*without rows.*line 7: IndexOutOfRange/) },
    literal: { status: 'failed', message: expect.stringMatching(/^line 1: DivideByZero/) },
    edited: { status: 'failed', message: expect.stringContaining('`Age`') },
    manual: { status: 'refused' },
  });
  expect(project.list()).toEqual(before);
});

test('verify compares rows, their order where it is promised, and numbers within the tolerance', async () => {
  const writing = (path: string, order = ''): string =>
    `@rows = EXTRACT Id int, Town string, Price double FROM "/prices.csv" USING Extractors.Csv();
OUTPUT @rows TO "/out/${path}.csv" ${order} USING Outputters.Csv(quoting: false);`;
  const rows = (...lines: string[]): string => lines.map((line) => `${line}\r\n`).join('');
  const [one, two, three] = ['1,Oslo,0.1', '2,Oslo,2.5', '3,Lima,1000'];
  const project = new Project({
    'data/prices.csv': rows(one, two, three),
    'bytes.usql': writing('bytes'),
    'old/out/bytes.csv': rows(one, two, three),
    'close.usql': writing('close'),
    'old/close.csv': `${three}\n1,Oslo,0.10000000000000003\n${two}\n`,
    'ties.usql': writing('ties', 'ORDER BY Town'),
    'old/out/ties.csv': rows(three, two, one).replaceAll('\r', ''),
    'order.usql': writing('order', 'ORDER BY Id'),
    'old/out/order.csv': rows(one, three, two),
    'differs.usql': writing('differs'),
    'old/out/differs.csv': rows(one, '2,Oslo,2.51', three, three),
    'split.usql': writing('split/{Town}'),
    'old/out/split/Lima.csv': rows('3,1000'),
    'old/out/split/Rome.csv': rows('4,1'),
    'nulls.usql': `@rows = SELECT * FROM (VALUES ((string) null, "a"), ("", "b")) AS T(X, Y);
OUTPUT @rows TO "/out/nulls.csv" USING Outputters.Csv();`,
    'old/out/nulls.csv': rows('"a",', ',"b"'),
    'unknown.usql': writing('unknown'),
  });
  const flags = ['--data-root', 'data', '--expected', 'old', '--json'];
  const { status, records } = await withSpark<VerifyResult>(project, ['verify', '.', ...flags]);
  const results = byScript(records);
  expect(status).toBe(1);
  expect(results).toMatchObject({
    bytes: { status: 'ok', outputs: [{ output: 'out/bytes.csv', verdict: 'same-bytes' }] },
    close: { status: 'ok', outputs: [{ verdict: 'same-rows', archived: ['close.csv'], closeRows: 1 }] },
    ties: { status: 'ok', outputs: [{ verdict: 'same-rows' }] },
    order: { status: 'failed', outputs: [{ verdict: 'other-order', differences: [{ archivedRow: 2 }] }] },
    differs: { status: 'failed', outputs: [{ verdict: 'other-rows', onlyArchived: 2, onlyWritten: 1 }] },
    nulls: { status: 'failed', outputs: [{ onlyArchived: 2, onlyWritten: 2 }] },
    split: { status: 'failed' },
    unknown: { status: 'unverified', outputs: [{ verdict: 'not-archived' }] },
  });
  expect(results.differs?.message.split('\n')).toEqual([
    '/out/differs.csv: 2 of 4 archived rows and 1 of 3 written rows have no equal',
    '  row 2: Price was "2.51", is "2.5"',
    '  only archived, row 4: Id = "3", Town = "Lima", Price = "1000"',
  ]);
  expect(results.split?.message.split('\n')).toEqual([
    '/out/split/Lima.csv: the same bytes',
    '/out/split/Oslo.csv: not in the archive',
    '/out/split/Rome.csv: in the archive, but not written',
  ]);
});
