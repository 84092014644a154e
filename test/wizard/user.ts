import { onTestFinished } from 'vitest';
import { loadCompiler, printPathRules } from '../../src/cli/compiler.js';
import type { Report } from '../../src/session/export/model.js';
import { buildReport } from '../../src/session/export/report.js';
import { Session } from '../../src/session/session.js';
import { loadHighlighter } from '../../src/syntax/highlight.js';
import type { Draft } from '../../src/wizard/draft.js';
import type { Frame, Size } from '../../src/wizard/view/frame.js';
import { layOut } from '../../src/wizard/view/layout.js';
import { Wizard } from '../../src/wizard/wizard.js';
import { type Files, Project } from '../support/project.js';
import { adults } from '../support/scripts.js';

const highlighter = await loadHighlighter();

export const WIDE: Size = { columns: 160, rows: 48 };
export const DEFAULTS = ['enter', 'enter', 'enter'];

/** Someone at the wizard, who waits for it after every key. */
export class User {
  size: Size = { columns: 80, rows: 24 };

  private constructor(
    readonly project: Project,
    readonly wizard: Wizard,
  ) {}

  /** At the first question, with the scripts that stand at the top of the project. */
  static async start(files: Files | Project = { 'a.usql': adults() }, isResuming = false): Promise<User> {
    const project = files instanceof Project ? files : new Project(files);
    const inputs = project.list().flatMap((name) => (/^[^/]*\.usql$/.test(name) ? project.path(name) : []));
    const session = Session.open(project.path('spark'));
    onTestFinished(session.close);
    const convert = await loadCompiler(inputs);
    const given = isResuming ? undefined : inputs;
    return new User(project, new Wizard({ session, inputs, given, convert, printPathRules }));
  }

  /** Past the questions. */
  static async reviewing(files?: Files): Promise<User> {
    return (await User.start(files)).press(...DEFAULTS);
  }

  press(...keys: string[]): this {
    for (const key of keys) this.wait().wizard.press(key, this.frame.paging);
    return this.wait();
  }

  /** Jumps to the first match. */
  find(text: string): this {
    return this.press('/', ...text, 'enter');
  }

  /** Opens the editor, saves `code` in it, and gives what the editor was opened on. */
  async write(code: string | undefined): Promise<Draft | undefined> {
    let opened: Draft | undefined;
    await this.press('e').wizard.runEditor(async (draft) => {
      opened = draft;
      return code;
    });
    this.wait();
    return opened;
  }

  leave(): Project {
    this.wizard.project.session.close();
    return this.project;
  }

  async comeBack(): Promise<User> {
    return (await User.start(this.leave(), true)).wait();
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

  /** From what is on the disk. */
  get report(): Report {
    return buildReport(Session.borrow(this.project.path('spark')), this.wizard.project.convert);
  }

  /** What people have decided, as `title choice`. */
  get chosen(): string[] {
    return this.report.decisions.filter(({ by }) => by === 'person').map(({ title, choice }) => `${title} ${choice}`);
  }

  private wait(): this {
    while (this.wizard.backlog) this.wizard.work();
    return this;
  }

  private get frame(): Frame {
    return layOut(this.wizard, highlighter, this.size);
  }
}
