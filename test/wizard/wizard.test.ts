import { mkdirSync, renameSync, rmdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ONE_PAGE } from '../../src/wizard/model.js';
import { adults, NEEDS_A_PERSON } from '../support/scripts.js';
import { DEFAULTS, User } from './user.js';

const CAN_DIFFER = adults().replace('Age int?', 'Age int?, Born DateTime');
const MIXED = { 'a.usql': adults(), 'b.usql': NEEDS_A_PERSON, 'c.usql': CAN_DIFFER };
const OWN_CODE = 'adults = people.select("Name")';

const jobsOf = ({ project }: User): string[] => project.list('spark').filter((name) => name.endsWith('_job.py'));

describe('deciding', () => {
  test("the project's settings are asked for once", async () => {
    const user = (await User.start()).press('down', 'enter', ...'oops', 'enter');
    expect(user.screen).toContain('Write the rule as FROM=TO.');
    user.press('ctrl+u', ...'/=/mnt/', 'enter', 'enter', 'down', 'enter');
    const again = await user.comeBack();
    const pathRules = [{ from: '/', to: '/mnt/' }];
    expect(again.wizard.log.settings).toMatchObject({ style: 'sql', guards: false, pathRules });
    expect(again.press('right').screen).toMatch(/❯ SparkSQL +recommended/);
    expect(again.press('o', 'up', ...DEFAULTS).screen).toMatch(/▸ +@adults[^]*❯ DataFrame DSL +recommended/);
  });

  test('enter alone leads through several scripts to the jobs', async () => {
    const user = await User.reviewing({ 'a.usql': adults(), 'b.usql': adults() });
    expect(user.screen).toMatch(/❯ .*a\.usql.* 0\/3/);
    expect(user.press(...Array<string>(7).fill('enter')).screen).toMatch(/usql2spark run .*[^]*--dry-run[^]*Written/);
    expect(jobsOf(user)).toEqual(['a_job.py', 'b_job.py']);
  });

  test('accepting all that is exact leaves only what needs judgement', async () => {
    const user = await User.reviewing(MIXED);
    expect(user.screen).toMatch(/✗ 1 left to you +! \d can differ += \d exact/);
    const { exact } = user.wizard.scripts.tally();
    expect(user.press('x').screen).toContain(`for ${exact} exact sections, in 3 scripts?`);
    expect(user.press('escape').chosen).toEqual([]);
    const { decisions } = user.press('x', 'enter').report;
    expect(decisions.map(({ status, bulk }) => `${status} ${bulk}`)).toEqual(Array(exact).fill('exact exact'));
    expect(user.press('!').screen).toMatch(/b\.usql[^]*▸ +@adults +✗/);
    expect(user.press(']').screen).toMatch(/c\.usql[^]*▸ +@people +!/);
  });

  test('accepting all alike says how many first, and is undone and redone as one after a restart', async () => {
    const user = await User.reviewing({ 'a.usql': adults(), 'b.usql': adults(), 'c.usql': NEEDS_A_PERSON });
    user.press('enter', 'right', 'down', 'a');
    expect(user.screen).toContain('Accept SparkSQL for this and 1 section like it, in 2 scripts?');
    expect(user.press('enter').chosen).toEqual(['@adults sql', '@adults sql']);
    const undoing = (await user.comeBack()).press('u');
    expect(undoing.chosen).toEqual([]);
    expect(undoing.press('u').screen).toContain('nothing to undo');
    const redoing = (await undoing.comeBack()).press('r');
    expect(redoing.screen).toMatch(/❯ SparkSQL +✓ chosen[^]*Redid 2 decisions/);
    expect(redoing.press('r').screen).toContain('nothing to redo');
  });

  test('a caveat that was not on the screen is never accepted along', async () => {
    const user = (await User.reviewing(MIXED)).press('enter', 'a', 'enter');
    expect(user.report.decisions.map(({ script }) => script)).toEqual(['../a.usql', '../b.usql']);
  });

  test('search finds scripts, titles, text and lines', async () => {
    const user = await User.reviewing(MIXED);
    expect(user.find('c.usql').screen).toMatch(/c\.usql[^]*▸ +@people/);
    expect(user.find('output').screen).toMatch(/c\.usql[^]*▸ +OUTPUT/);
    expect(user.find('isadult(').screen).toMatch(/b\.usql[^]*▸ +@adults/);
    expect(user.find('3').screen).toMatch(/b\.usql[^]*▸ +@people/);
    expect(user.find('nowhere').screen).toContain('Nothing found');
  });

  test('a note reaches the reviewer', async () => {
    const user = (await User.reviewing()).press('n', ...'qa 世x', 'backspace', '界', 'home', '>', 'enter', 'enter');
    expect(user.report.decisions[0]?.note).toBe('>qa 世界');
  });

  test('a large project is shown before it is converted, and escape calls off a wait', async () => {
    const { wizard } = await User.start(
      Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`${n}.usql`, adults().repeat(5)])),
    );
    for (const key of [...DEFAULTS, 'end', 'enter']) wizard.press(key, ONE_PAGE);
    while (wizard.backlog === 'urgent') wizard.work();
    expect([wizard.state.screen.name, wizard.scripts.pending]).toEqual(['review', 399]);
    for (const key of ['x', 'enter', 'escape']) wizard.press(key, ONE_PAGE);
    expect([wizard.state.screen.name, wizard.backlog, wizard.log.undoable]).toEqual(['review', 'idle', []]);
  });
});

describe('writing a section', () => {
  test('the code goes into the job, where convert keeps it', async () => {
    const user = (await User.reviewing({ 'a.usql': NEEDS_A_PERSON })).press('w');
    expect(user.screen).toMatch(/Left to you[^]*a\.usql:9/);
    await user.press('left', 'right').write(OWN_CODE);
    expect(user.leave().usql2spark(['convert', '.']).status).toBe(0);
    expect(user.project.read('spark/a_job.py')).toContain(`    ${OWN_CODE}\n`);
  });

  test('code with a syntax error decides nothing, and is still there after a restart', async () => {
    const user = (await User.reviewing()).press('enter');
    await user.write('x = 1\nadults = people.select(');
    expect(user.screen).toContain('Not accepted: on line 2 of your code');
    expect(user.chosen).toEqual(['@people python']);
    const again = await user.comeBack();
    expect(await again.write(OWN_CODE)).toMatchObject({ code: 'x = 1\nadults = people.select(', isOwn: true });
    expect(again.chosen).toEqual(['@people python', '@adults manual']);
  });

  test('the code outlives an undo, and an edit to the script', async () => {
    const user = (await User.reviewing()).press('enter');
    await user.write(OWN_CODE);
    expect(await user.press('u').write(undefined)).toMatchObject({ earlier: OWN_CODE });
    user.press('r').project.write('a.usql', adults().replace('17', '16'));
    expect(user.leave().usql2spark(['convert', '.']).stdout).toContain('the code written for it is not used');
    const again = await user.comeBack();
    expect(again.press('x').screen).toContain('for 1 exact section,');
    expect(await again.press('escape').write(undefined)).toMatchObject({ title: '@adults', earlier: OWN_CODE });
  });

  test('when the log cannot be written, the screen stays and so does the code', async () => {
    const user = await User.reviewing();
    const log = user.project.path('spark/migration-log.jsonl');
    renameSync(log, `${log}.moved`);
    mkdirSync(log);
    expect(user.press('enter').screen).toMatch(/0 of 3 decided[^]*▸ +@people[^]*Cannot write/);
    await user.write('people = None');
    rmdirSync(log);
    renameSync(`${log}.moved`, log);
    expect(await user.write(undefined)).toMatchObject({ code: 'people = None' });
  });
});

describe('resuming', () => {
  test('starts at the first open section', async () => {
    const user = (await User.reviewing()).press('right', 'down', 'enter');
    expect(user.chosen).toEqual(['@adults sql']);
    const again = await user.comeBack();
    expect(again.screen).toMatch(/▸ +@people[^]*Resumed with 1 decision kept/);
    expect(again.press('enter').screen).toMatch(/▸ +OUTPUT/);
    expect(again.press('enter').screen).toContain('a_job.py');
    expect(user.project.read('spark/a_job.py')).toContain('SELECT');
  });

  test('reopens only what an edit changed, and says so until it is dealt with', async () => {
    const spare = '@spare = SELECT Age FROM @people;\n';
    const user = (await User.reviewing({ 'a.usql': adults() + spare })).press('x', 'enter');
    user.project.write('a.usql', `\n\n${adults().replace('Age int?', 'Age long?')}${spare.replace('spare', 'other')}`);
    const again = await user.comeBack();
    expect(again.screen).toMatch(/1 of 4 decided[^]*Changed since: @people, @adults, @other and 1\s+more/);
    const changes =
      /@people was edited[^]*@adults depends on something that changed[^]*@other is new[^]*@spare is gone/;
    expect(again.press('c').screen).toMatch(changes);
    expect(again.report.lapsed.map(({ title }) => title)).toEqual(['@people', '@adults', '@spare']);
    const settled = await again.press('escape', 'enter', 'enter', 'enter').comeBack();
    expect(settled.press('c').screen).toContain('Nothing has changed.');
  });

  test('quitting writes only the jobs that are settled, and brings written ones up to date', async () => {
    const user = (await User.reviewing({ 'a.usql': adults(), 'b.usql': adults() })).press(
      'enter',
      ...DEFAULTS,
      'enter',
      'q',
    );
    expect(jobsOf(user)).toEqual(['a_job.py']);
    (await user.comeBack()).press('[', 'right', 'down', 'enter', 'q');
    expect(user.project.read('spark/a_job.py')).toContain('SELECT');
  });

  test('an edited job is replaced only when the user says so, and is then kept beside it', async () => {
    const user = (await User.reviewing()).press('w');
    user.project.write('spark/a_job.py', '# mine\n');
    expect(user.press('left', 'right', 'down', 'enter', 'w').screen).toMatch(/Replace[^]*a_job\.py/);
    expect(user.press('enter').project.read('spark/a_job.py')).toBe('# mine\n');
    expect(user.report.open).toMatchObject([{ kind: 'edited' }]);
    user.press('left', 'w', 'y');
    expect(user.project.read('spark/a_job.py')).toContain('SELECT');
    expect(user.project.read('spark/a_job.py.edited')).toBe('# mine\n');
  });
});
