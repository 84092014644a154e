import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { LogEvent } from '../../src/session/entries.js';
import { freeJobName } from '../../src/session/job-names.js';
import { Session } from '../../src/session/session.js';
import { Project } from '../support/project.js';

const LOG = 'migration-log.jsonl';
const LOCK = '.usql2spark.lock';
const SEEDED = { seed: 20240229, numRuns: 40 };

const decision = (section: string, choice: string): LogEvent => ({
  type: 'decision',
  script: 'a.usql',
  section,
  title: section,
  choice,
});

function choicesIn(folder: string): Record<string, string> {
  const choices = Session.borrow(folder).state.choicesOf('a.usql');
  return Object.fromEntries([...choices].map(([section, { proposal }]) => [section, proposal]));
}

function withSession(folder: string, use: (session: Session) => void): void {
  const session = Session.open(folder);
  use(session);
  session.close();
}

describe('the log', () => {
  test('reads version 1 as it was released', () => {
    const stamp = '"at":"2026-03-02T09:14:05.120Z","by":"person"';
    const section = '"script":"a.usql","section":"s","title":"@s"';
    const project = new Project({
      [LOG]: `{"v":1,"seq":1,"step":"a",${stamp},"type":"script","script":"a.usql","job":"a_job.py"}
{"v":1,"seq":2,"step":"b",${stamp},"type":"settings","style":"sql","pathRules":[{"from":"/","to":"/mnt/"}]}
{"v":1,"seq":3,"step":"c",${stamp},"type":"decision",${section},"choice":"manual","code":"s = 1","unknown":1}
{"v":1,"seq":4,"step":"d",${stamp},"type":"note",${section},"text":"why"}
{"v":1,"seq":5,"step":"e",${stamp},"type":"decision",${section},"choice":"dsl"}
{"v":1,"seq":6,"step":"f",${stamp},"type":"undo","target":"e"}
{"v":1,"seq":7,"step":"g",${stamp},"type":"file","file":"a_job.py","sha256":"00"}
`,
    });
    const { state } = Session.borrow(project.root);
    expect(state.settings).toMatchObject({ style: 'sql', guards: true, pathRules: [{ from: '/', to: '/mnt/' }] });
    expect([...state.choicesOf('a.usql')]).toEqual([['s', { proposal: 'manual', code: 's = 1' }]]);
    expect(state.noteOn('a.usql', 's')).toBe('why');
    expect([...state.scripts]).toEqual([['a.usql', 'a_job.py']]);
  });

  test('cut at any byte, keeps every whole line and takes new ones', () => {
    const project = new Project();
    withSession(project.root, (session) => {
      for (const section of ['α', 'β', '界']) session.record('person', [decision(section, 'sql')]);
    });
    const whole = Buffer.from(project.read(LOG));
    const cutAnywhere = fc.property(fc.nat(whole.length), (length) => {
      const kept = whole.subarray(0, length);
      project.write(LOG, kept);
      withSession(project.root, (session) => session.record('person', [decision('new', 'dsl')]));
      const survivors = ['α', 'β', '界'].slice(0, kept.toString().split('}').length - 1);
      expect(Object.keys(choicesIn(project.root))).toEqual([...survivors, 'new']);
    });
    fc.assert(cutAnywhere, { ...SEEDED, examples: [[whole.length - 1], [whole.length - 2], [0]] });
  });

  test('gives one state however a merge orders or repeats its lines', () => {
    const project = new Project();
    withSession(project.path('base'), (session) => session.record('person', [decision('shared', 'dsl')]));
    const lines = ['dsl', 'sql'].flatMap((branch) => {
      cpSync(project.path('base'), project.path(branch), { recursive: true });
      withSession(project.path(branch), (session) => {
        session.record('person', [decision('shared', branch), decision(branch, branch)]);
        session.record('person', [decision('regretted', branch)]);
        session.record('person', [{ type: 'undo', target: session.state.undoable.at(-1)?.id ?? '' }]);
      });
      return [...project.read(`${branch}/${LOG}`).trim().split('\n'), '======='];
    });
    const merge = (order: string[]): Record<string, string> => {
      project.write(`merged/${LOG}`, `\ufeff\r\n${order.join('\r\n')}\r\n`);
      return choicesIn(project.path('merged'));
    };
    const expected = merge(lines);
    expect(Object.keys(expected).sort()).toEqual(['dsl', 'shared', 'sql']);
    const anyOrder = fc.shuffledSubarray(lines, { minLength: lines.length });
    fc.assert(
      fc.property(anyOrder, (order) => void expect(merge(order)).toEqual(expected)),
      SEEDED,
    );
  });

  test('undoing an undo restores the step, and a default never replaces a person', () => {
    const project = new Project();
    withSession(project.root, (session) => {
      const undoLastLine = (): void => {
        const { step } = JSON.parse(project.read(LOG).trim().split('\n').at(-1) ?? '') as { step: string };
        session.record('person', [{ type: 'undo', target: step }]);
      };
      session.record('person', [decision('a', 'sql')]);
      undoLastLine();
      expect(choicesIn(project.root)).toEqual({});
      undoLastLine();
      session.record('default', [decision('a', 'dsl'), decision('b', 'dsl')]);
    });
    expect(choicesIn(project.root)).toEqual({ a: 'sql' });
  });

  test('undo and redo walk a history as an editor does, across restarts', () => {
    const actions = fc.array(fc.constantFrom('decide', 'undo', 'undo', 'redo'), { maxLength: 20, size: 'max' });
    const property = fc.property(actions, (steps) => {
      const { root } = new Project();
      const [done, undone]: [string[], string[]] = [[], []];
      for (const [index, step] of steps.entries()) {
        withSession(root, (session) => {
          if (step === 'decide') {
            session.record('person', [decision(`s${index}`, 'sql')]);
            done.push(`s${index}`);
            undone.length = 0;
            return;
          }
          const [from, to] = step === 'undo' ? [done, undone] : [undone, done];
          const last = session.state[`${step}able`].at(-1);
          expect(last?.entries[0]?.section).toBe(from.at(-1));
          if (last) session.record('person', [{ type: 'undo', target: last.id }]);
          to.push(...from.splice(-1));
        });
        expect(Object.keys(choicesIn(root))).toEqual(done);
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 20 });
  });

  test('is merged by git without a conflict', () => {
    const project = new Project();
    const git = (...args: string[]): void =>
      void execFileSync(
        'git',
        ['-c', 'user.name=test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false', ...args],
        {
          cwd: project.root,
          stdio: 'pipe',
        },
      );
    const commit = (section: string): void => {
      withSession(project.root, (session) => session.record('person', [decision(section, 'sql')]));
      git('add', '.');
      git('commit', '-m', section);
    };
    git('init');
    commit('base');
    git('branch', 'theirs');
    commit('mine');
    git('switch', 'theirs');
    commit('theirs');
    git('merge', '--no-edit', '-');
    expect(Object.keys(choicesIn(project.root)).sort()).toEqual(['base', 'mine', 'theirs']);
  });

  test.each([
    ['{"v":2,"anything":true}\n', /newer usql2spark/],
    ['\nnot json\n', /Line 2 .* is damaged/],
    ['{"v":1,"seq":1,"step":"a","at":"","by":"default","type":"file","file":"usql/../../x","sha256":""}\n', /damaged/],
  ])('refuses %j and leaves it as it is', (text, message) => {
    const project = new Project({ [LOG]: text });
    expect(() => Session.open(project.root)).toThrow(message);
    expect(project.list()).toEqual([LOG]);
    expect(project.read(LOG)).toBe(text);
  });
});

describe('the lock', () => {
  test('keeps a second writer out, but no reader', () => {
    const project = new Project();
    withSession(project.root, (session) => {
      session.record('person', [decision('a', 'sql')]);
      expect(() => Session.open(project.root)).toThrow(/open in another usql2spark/);
      expect(choicesIn(project.root)).toEqual({ a: 'sql' });
    });
    expect(project.has(LOCK)).toBe(false);
  });

  test('heals after its holder died, its folder was copied or its text was torn', () => {
    const project = new Project();
    const living = { pid: process.pid, host: hostname(), folder: project.root };
    const dead = { ...living, pid: spawnSync(process.execPath, ['-e', '']).pid };
    for (const text of [JSON.stringify(dead), JSON.stringify({ ...living, folder: 'elsewhere' }), '{"pid', '']) {
      project.write(LOCK, text);
      withSession(project.root, () => expect(JSON.parse(project.read(LOCK))).toEqual(living));
    }
  });

  test('of another machine holds until it falls silent', () => {
    const project = new Project();
    appendFileSync(project.path(LOCK), JSON.stringify({ pid: 1, host: 'another', folder: '' }));
    expect(() => Session.open(project.root)).toThrow(/process 1 on another/);
    utimesSync(project.path(LOCK), 0, 0);
    withSession(project.root, () => expect(project.read(LOCK)).not.toContain('another'));
  });
});

describe('job names', () => {
  test.each([
    ['../DailySales.usql', 'daily_sales_job.py'],
    ['../ETLLoad v2.USQL', 'etl_load_v2_job.py'],
    ['../1.1-Setup.usql', 'script_1_1_setup_job.py'],
    ['../Größe 売上.usql', 'größe_売上_job.py'],
    ['../---.usql', 'script_job.py'],
  ])('%s gives %s', (script, job) => expect(freeJobName(script, new Set())).toBe(job));

  test('never collide, and are importable names that the log reads back', () => {
    const name = fc.oneof(fc.constantFrom('a', 'A', 'a b', 'a_2'), fc.string({ unit: 'grapheme', maxLength: 200 }));
    const scripts = fc.uniqueArray(fc.tuple(name, name).map(([folder, file]) => `../${folder}/${file}.usql`));
    const property = fc.property(scripts, (keys) => {
      const { root } = new Project();
      withSession(root, (session) => keys.forEach((key) => session.jobNameOf(key)));
      const jobs = [...Session.borrow(root).state.scripts.values()].map((job) => job ?? '');
      expect(new Set(jobs.map((job) => job.toLowerCase())).size).toBe(keys.length);
      for (const job of jobs) {
        expect(job).toMatch(/^\p{XID_Start}\p{XID_Continue}*\.py$/u);
        expect(Buffer.byteLength(job)).toBeLessThan(240);
      }
    });
    fc.assert(property, SEEDED);
  });
});
