import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Publisher } from '../../src/session/publisher.js';
import { Session } from '../../src/session/session.js';
import { Project } from '../support/project.js';
import { COMMAND, HAS_TMUX, Terminal } from '../support/terminal.js';

const KILLS = Number(process.env.USQL2SPARK_KILLS ?? 8);
/** A session lives through this many kills, so that most of them strike one that has been struck before. */
const KILLS_PER_SESSION = 10;

const query = (index: number): string => `@r${index} = SELECT x + ${index} AS y FROM (VALUES (1)) AS t(x);\n`;
const SCRIPT = Array.from({ length: 70 }, (_, index) => query(index)).join('');

/** Each leaves the wizard on an open section. The last writes the jobs on its way. */
const ACTIONS = [['Enter'], ['Enter'], ['Down', 'Enter'], ['n', 'why', 'Enter', 'Enter'], ['w', 'Left']];

const strike = fc.record({
  actions: fc.array(fc.constantFrom(...ACTIONS), { minLength: 6, maxLength: 6 }),
  /** How far through the actions the kill comes; below zero, it comes while the program starts. */
  moment: fc.noBias(fc.integer({ min: -20, max: 100 })),
});

test.skipIf(!HAS_TMUX)(`${KILLS} kills at random moments lose nothing`, { timeout: KILLS * 60_000 }, async () => {
  const project = new Project({ 'a.usql': SCRIPT });
  const terminal = new Terminal(project.root);
  onTestFinished(() => terminal.close());
  terminal.tmux('set', '-g', 'remain-on-exit', 'on', ';', 'set', '-g', 'remain-on-exit-format', '');
  let [kept, confirmedInAll] = ['', 0];

  for (const [index, { actions, moment }] of fc.sample(strike, { seed: 200, numRuns: KILLS }).entries()) {
    const folder = `${Math.floor(index / KILLS_PER_SESSION)}/spark`;
    if (index % KILLS_PER_SESSION === 0) kept = '';
    const command = `exec ${COMMAND} a.usql --out ${folder} --style dsl --guards on --path-rule /=/mnt/`;
    terminal.tmux('respawn-pane', '-k', '-c', project.root, 'sh', '-c', command);
    const pid = Number(terminal.tmux('display', '-p', '#{pane_pid}'));
    if (moment >= 0) {
      await terminal.shows(/ of 70 decided/);
      for (const keys of actions.slice(0, 1 + Math.floor((moment * actions.length) / 101))) {
        terminal.press(...keys);
        await sleep(20);
      }
    }
    await sleep(moment >= 0 ? (moment * 37) % 150 : -moment * 40);
    process.kill(pid, 'SIGKILL');
    await expect.poll(() => terminal.tmux('display', '-p', '#{pane_dead}').trim(), { timeout: 30_000 }).toBe('1');

    // The screen of a killed program stays, and shows what its user was told.
    const confirmed = Number(/(\d+) of 70 decided/.exec(terminal.screen)?.[1] ?? 0);
    const session = Session.borrow(project.path(folder));
    expect(session.state.choicesOf('../../a.usql').size).toBeGreaterThanOrEqual(confirmed);
    const path = `${folder}/migration-log.jsonl`;
    const log = project.has(path) ? project.read(path) : '';
    expect(log.startsWith(kept)).toBe(true);
    expect([...session.state.fileHashes.keys()].filter((name) => new Publisher(session).isEdited(name))).toEqual([]);
    kept = log.slice(0, log.lastIndexOf('\n') + 1);
    confirmedInAll += confirmed;
  }
  expect(confirmedInAll).toBeGreaterThan(0);
});
