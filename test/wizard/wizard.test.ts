import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadCompiler, printPathRules } from '../../src/cli/compiler.js';
import { buildReport } from '../../src/session/report.js';
import { Session } from '../../src/session/session.js';
import { assetPath } from '../../src/source/assets.js';
import { loadHighlighter } from '../../src/syntax/highlight.js';
import { keyName, KEYS } from '../../src/wizard/keys.js';
import type { Size } from '../../src/wizard/view/frame.js';
import { layOut } from '../../src/wizard/view/layout.js';
import { Wizard } from '../../src/wizard/wizard.js';
import { Project } from '../support/project.js';
import { adults, NEEDS_A_PERSON } from '../support/scripts.js';

const convert = await loadCompiler();
const highlighter = await loadHighlighter();
const DEFAULTS = ['enter', 'enter', 'enter'];

/** Someone at the wizard. */
class User {
  readonly session: Session;
  readonly wizard: Wizard;

  constructor(
    readonly project: Project,
    public size: Size = { columns: 80, rows: 24 },
  ) {
    const inputs = project.list().flatMap((name) => (name.endsWith('.usql') ? project.path(name) : []));
    this.session = Session.open(project.path('spark'));
    onTestFinished(this.session.close);
    this.wizard = new Wizard({ session: this.session, inputs, convert, printPathRules });
  }

  press(...keys: string[]): this {
    for (const key of keys) this.wizard.dispatch({ type: 'key', key, lastPage: this.frame.lastPage });
    return this;
  }

  comeBack(): User {
    this.session.close();
    return new User(this.project);
  }

  get rows(): string[] {
    const { above, menu, below } = this.frame;
    const pointer = (index: number): { text: string } => ({ text: index === menu?.selected ? ' ❯ ' : '   ' });
    const options = menu?.options.map((option, index) => [...(menu.margin[index] ?? []), pointer(index), ...option]);
    return [...above, ...(options ?? []), ...below].map((line) => line.map(({ text }) => text).join(''));
  }

  get screen(): string {
    return this.rows.join('\n');
  }

  /** What is on the disk, as `title choice`. */
  get chosen(): string[] {
    const { decisions } = buildReport(Session.borrow(this.session.folder), convert);
    return decisions.filter(({ by }) => by === 'person').map(({ title, choice }) => `${title} ${choice}`);
  }

  private get frame(): ReturnType<typeof layOut> {
    return layOut(this.wizard, highlighter, this.size);
  }
}

const start = (files = { 'a.usql': adults() } as Record<string, string>): User => new User(new Project(files));

describe('the wizard', () => {
  test("asks for the project's settings once", () => {
    const user = start().press('down', 'enter', ...'oops', 'enter');
    expect(user.screen).toContain('Write the rule as FROM=TO.');
    user.press('ctrl+u', ...'/=/mnt/', 'enter', 'enter', 'down', 'enter');
    const again = user.comeBack();
    expect(again.wizard.log.settings).toEqual({ style: 'sql', guards: false, pathRules: [{ from: '/', to: '/mnt/' }] });
    expect(again.press('right').screen).toMatch(/❯ SparkSQL +recommended/);
  });

  test('shows the source, the proposal, the reason and the columns', () => {
    const user = start().press(...DEFAULTS, 'right');
    user.size = { columns: 160, rows: 48 };
    expect(user.screen).toMatch(/6 @adults = +│ adults = /);
    expect(user.screen).toMatch(/can be null.*│ Name +string → string/);
  });

  test('has each choice on the disk at once, and resumes at the first open section', () => {
    const user = start().press(...DEFAULTS, 'right', 'down', 'enter');
    expect(user.chosen).toEqual(['@adults sql']);
    const again = user.comeBack();
    expect(again.screen).toMatch(/▸ +@people/);
    expect(again.press('enter').screen).toMatch(/▸ +OUTPUT/);
    expect(again.press('enter').screen).toContain('a_job.py');
    expect(user.project.read('spark/a_job.py')).toContain('SELECT');
  });

  test('reopens only what an edit to the script changed', () => {
    const user = start().press(...DEFAULTS, 'enter', 'enter', 'enter');
    user.project.write('a.usql', `\n\n${adults('elsewhere')}`);
    const again = user.comeBack();
    expect(again.screen).toContain('2 of 3 decided');
    expect(again.screen).toContain('1 section changed since you decided');
    expect(buildReport(again.session, convert).lapsed).toHaveLength(1);
  });

  test('accepts all alike after saying how many, and undoes them as one after a restart', () => {
    const user = start({ 'a.usql': adults(), 'b.usql': adults(), 'c.usql': NEEDS_A_PERSON });
    user.press(...DEFAULTS, 'right', 'down', 'a');
    expect(user.screen).toContain('Accept SparkSQL for this and 1 section like it, in 2 scripts?');
    expect(user.press('enter').chosen).toEqual(['@adults sql', '@adults sql']);
    const again = user.comeBack().press('u');
    expect(again.chosen).toEqual([]);
    expect(again.press('u').screen).toContain('nothing to undo');
  });

  test('keeps a note for the reviewer', () => {
    const user = start().press(...DEFAULTS, 'n', ...'qa 世x', 'backspace', '界', 'home', '>', 'enter', 'enter');
    expect(buildReport(user.session, convert).decisions[0]?.note).toBe('>qa 世界');
  });

  test('puts hand-written code in the job, where convert keeps it', async () => {
    const user = start({ 'a.usql': NEEDS_A_PERSON }).press(...DEFAULTS, 'w');
    expect(user.screen).toMatch(/Left to you[^]*a\.usql:9/);
    user.press('left', 'right', 'enter');
    expect(user.wizard.phase).toBe('editor');
    await user.wizard.runEditor(async () => 'adults = people.select("Name")');
    user.session.close();
    expect(user.project.usql2spark(['convert', '.']).status).toBe(0);
    expect(user.project.read('spark/a_job.py')).toContain('    adults = people.select("Name")\n');
  });

  test('on quitting, writes only the jobs that are settled', () => {
    const user = start({ 'a.usql': adults(), 'b.usql': adults() }).press(...DEFAULTS, 'enter', 'enter', 'enter', 'q');
    expect(user.project.list('spark').filter((name) => name.endsWith('_job.py'))).toEqual(['a_job.py']);
  });

  test('stays where it is when a choice cannot be saved', () => {
    const user = start().press(...DEFAULTS);
    const log = user.project.path('spark/migration-log.jsonl');
    renameSync(log, `${log}.moved`);
    mkdirSync(log);
    expect(user.press('enter').screen).toMatch(/0 of 3 decided[^]*▸ +@people[^]*Cannot write/);
  });

  test('fills any terminal exactly, with nothing but text, whatever is pressed', () => {
    const awkward = `${adults().replaceAll('Name', '名前')}@b = SELECT "\u001b[2J👩‍👩‍👧\t${'é'.repeat(300)}" AS x, ? FROM @people;`;
    const keys = [...Object.values(KEYS).flatMap((bindings) => bindings.map(({ keys }) => keys[0])), '界'];
    const size = fc.record({ columns: fc.integer({ min: 40, max: 200 }), rows: fc.integer({ min: 14, max: 60 }) });
    const moves = fc.array(fc.tuple(fc.constantFrom(...keys), size), { minLength: 30, maxLength: 50 });
    const property = fc.property(moves, (steps) => {
      const user = start({ '売上.usql': awkward, 'empty.usql': '' });
      for (const [key, size] of steps) {
        user.size = size;
        const { rows } = user.press(key);
        expect(rows).toHaveLength(size.rows);
        expect(rows.filter((row) => stringWidth(row) > size.columns || /\p{Cc}|has a fault/u.test(row))).toEqual([]);
      }
      user.session.close();
    });
    fc.assert(property, { seed: 80, numRuns: 15 });
  });

  test('has every key in its manual', () => {
    const manual = readFileSync(assetPath('docs', 'wizard.md'), 'utf8').replace(/ +/g, ' ');
    for (const { keys, help } of KEYS.review.filter((binding) => binding.help)) {
      expect(manual).toContain(`| ${keys.map((key) => `\`${keyName(key)}\``).join(' ')} | ${help} |`);
    }
  });
});
