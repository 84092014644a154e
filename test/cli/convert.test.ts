import { renameSync, rmSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach, describe, expect, test } from 'vitest';
import type { Outcome } from '../../src/session/outcome.js';
import { Project } from '../support/project.js';
import { adults, NEEDS_A_PERSON } from '../support/scripts.js';

const JOB = 'spark/adults_job.py';
const LOG = 'spark/migration-log.jsonl';

// These tests block their worker, and Vitest gives up on one that has not answered for a minute.
afterEach(() => nextTurn());

describe('convert', () => {
  test('writes the job with its library, and changes nothing the second time', () => {
    const project = new Project({ 'Adults.usql': adults() });
    const first = project.usql2spark(['convert', 'Adults.usql', '--json']);
    expect(first.status).toBe(0);
    expect(first.records()).toMatchObject([{ script: 'Adults.usql', status: 'converted', sections: 3, manual: 0 }]);
    expect(project.list('spark')).toEqual(expect.arrayContaining(['adults_job.py', 'usql/__init__.py']));
    const before = [project.read(JOB), project.read(LOG)];
    expect(project.usql2spark(['convert', project.path('Adults.usql')]).status).toBe(0);
    expect([project.read(JOB), project.read(LOG)]).toEqual(before);
    expect(project.read(LOG)).not.toContain(project.root);
  });

  test('goes on past bad scripts, and says where each is wrong', () => {
    const project = new Project({
      'a.usql': Uint8Array.from({ length: 4000 }, (_, index) => (index * 37) % 31),
      'b.usql': `${adults()}\n@broken = SELECT FROM;\n`,
      'c.usql': NEEDS_A_PERSON,
      'd.usql': adults(),
    });
    const { status, records, stderr } = project.usql2spark(['convert', 'gone.usql', '.', '--json']);
    const outcomes = records<Outcome>();
    expect([status, stderr]).toEqual([1, '']);
    expect(outcomes.map((each) => each.status)).toEqual(['refused', 'refused', 'partial', 'partial', 'converted']);
    const syntax = outcomes[2]?.diagnostics.find(({ code }) => code.startsWith('syntax'));
    expect(syntax).toMatchObject({ severity: 'error', line: 13 });
  });

  test('keeps the settings in the log', () => {
    const project = new Project({ 'Adults.usql': adults() });
    project.usql2spark(['convert', '.', '--style', 'sql', '--path-rule', '/=/mnt/lake/']);
    const job = project.read(JOB);
    expect(job).toContain('SELECT');
    rmSync(project.path(JOB));
    project.usql2spark(['convert', '.']);
    expect(project.read(JOB)).toBe(job);
    expect(project.read('spark/path_rules.py')).toContain('/mnt/lake/');
    project.usql2spark(['convert', '.', '--style', 'dsl']);
    expect(project.read(JOB)).not.toContain('SELECT');
  });

  test('gives namesakes jobs of their own, which they keep when the project moves', () => {
    const project = new Project({ 'old/a/Load.usql': adults(), 'old/b/load.usql': adults() });
    const jobs = (...args: string[]): unknown[] =>
      project
        .usql2spark(['convert', '--json', ...args])
        .records<Outcome>()
        .map(({ job }) => job?.split(/[\\/]/).at(-1));
    expect(jobs('old/b', '--out', 'old/spark')).toEqual(['load_job.py']);
    renameSync(project.path('old'), project.path('new'));
    expect(jobs('new', '--out', 'new/spark')).toEqual(['a_load_job.py', 'load_job.py']);
  });

  test('never overwrites an edited file, but new line ends are no edit', () => {
    const project = new Project({ 'Adults.usql': adults() });
    project.usql2spark(['convert', '.']);
    const generated = project.read(JOB);
    project.write(JOB, `${generated}# mine\n`);
    expect(project.usql2spark(['convert', '.'])).toMatchObject({ status: 0, stdout: expect.stringContaining('kept') });

    project.write('Adults.usql', adults('renamed'));
    expect(project.usql2spark(['convert', '.', '--json']).records()).toMatchObject([{ status: 'refused' }]);
    expect(project.read(JOB)).toBe(`${generated}# mine\n`);

    expect(project.usql2spark(['convert', '.', '--replace-edited']).status).toBe(0);
    expect(project.read(`${JOB}.edited`)).toBe(`${generated}# mine\n`);
    expect(project.read(JOB)).toContain('renamed.csv');

    project.write(JOB, generated.replaceAll('\n', '\r\n'));
    expect(project.usql2spark(['convert', '.']).status).toBe(0);
    expect(project.read(JOB)).toContain('renamed.csv');
  });

  test('lets no control sequence from a script through', () => {
    const project = new Project({ 'a.usql': `${adults()}\n@b = SELECT [\u001b[31mred\u009b0m] FROM @people;\n` });
    for (const args of [
      ['convert', '.'],
      ['convert', '.', '--json'],
      ['log'],
      ['log', '--format', 'html'],
      ['log', '--format', 'json'],
    ]) {
      const { stdout } = project.usql2spark(args);
      expect(stdout).toContain('a.usql');
      expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    }
  });
});

describe('wrong usage', () => {
  test.each([
    [[], /Usage:/],
    [['a.usql'], /needs a terminal.*usql2spark convert a\.usql --out spark/],
    [['convert'], /missing required argument/],
    [['convert', 'gone.usql'], /gone\.usql: it does not exist/],
    [['convert', 'a.usql', '--target', 'scala'], /pyspark/],
    [['convert', 'a.usql', '--path-rule', 'x'], /FROM=TO/],
    [['run', 'a.usql'], /--data-root/],
    [['run', 'a.usql', '--data-root', 'gone'], /not a folder/],
    [['run', 'a.usql', '--data-root', '.', '--param', 'yeer=1'], /no script has a parameter named yeer/i],
    [['resume'], /no session in spark/],
    [['log'], /no session in spark/],
  ])('%j exits with 2 and writes nothing', (args, message) => {
    const project = new Project({ 'a.usql': adults() });
    expect(project.usql2spark(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(project.list()).toEqual(['a.usql']);
  });
});

describe('run, before it needs Spark', () => {
  const NO_PYTHON = { PATH: '', USQL2SPARK_PYTHON: '', PYSPARK_PYTHON: '' };

  test('refuses a script with a section left to a person, and stops there', () => {
    const project = new Project({ 'a.usql': NEEDS_A_PERSON, 'b.usql': adults() });
    const run = project.usql2spark(['run', '.', '--data-root', '.', '--json'], NO_PYTHON);
    expect(run.status).toBe(1);
    expect(run.records()).toEqual([
      { script: 'a.usql', status: 'refused', message: expect.stringMatching(/left to a person; line 9/) },
      { script: 'b.usql', status: 'refused', message: expect.stringContaining('--keep-going') },
    ]);
  });

  test('says in one sentence that Python is missing', () => {
    const project = new Project({ 'a.usql': adults() });
    const { status, stderr } = project.usql2spark(['run', '.', '--data-root', '.'], NO_PYTHON);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: Spark needs Python: install .*\n$/)]);
  });
});
