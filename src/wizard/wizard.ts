import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { PathRule } from '../proposals/model.js';
import { describeError } from '../session/fault.js';
import { PATH_RULES } from '../session/publisher.js';
import { type Convert, isRefusal, type Refusal } from '../session/script.js';
import type { Session } from '../session/session.js';
import { afterEditing } from './decisions.js';
import { type Draft, draftOf, problemWith } from './draft.js';
import { takesText } from './keys.js';
import type { Effect, Move, Paging, Transition, WizardState, World } from './model.js';
import { say } from './navigation.js';
import { isPreviewOf, type Preview, Previews, type PreviewSetting } from './previews.js';
import type { Program } from './program.js';
import { greet, initialState, open, pressKey } from './reducer.js';
import { type Item, NotConverted, Scripts } from './scripts.js';
import { tableEvent } from './tables.js';
import { JobWriting, type Task } from './writing.js';

/** How long work may hold up the keys and the screen, unless one script takes longer. */
const SLICE_MS = { urgent: 100, idle: 10 } as const;

export interface Project {
  readonly session: Session;
  readonly inputs: readonly (string | Refusal)[];
  /** The paths that the inputs came from, if the user named them. Without them the session is resumed. */
  readonly given?: readonly string[];
  readonly convert: Convert;
  readonly printPathRules: (rules: readonly PathRule[]) => string;
  /** For previews. */
  readonly dataRoot?: string;
  readonly params?: PreviewSetting['params'];
}

/** Holds the reducer's state and carries out its effects. It knows nothing of the terminal. */
export class Wizard implements World, Program {
  state: WizardState;
  phase: Program['phase'] = 'keys';
  /** What an unanswered key is waiting for. */
  activity: string | undefined;
  onChange: (() => void) | undefined;
  readonly scripts: Scripts;
  readonly writing: JobWriting;
  readonly previews = new Previews((preview) => this.previewChanged(preview));
  readonly likelyDataRoot: string | undefined;
  /** The scripts that have joined or left a session that was there before. */
  readonly scriptChanges: readonly { readonly path: string; readonly kind: 'added' | 'removed' }[];
  private readonly moves: Move[] = [open];
  private task: Task | undefined;
  private owesGreeting: boolean;
  /** What came from the editor and could not be logged. */
  private unsaved: { readonly item: Item; readonly code: string } | undefined;

  constructor(readonly project: Project) {
    const { session, inputs, given, convert, dataRoot } = project;
    const paths = inputs.flatMap((input) => (isRefusal(input) ? [] : input));
    const known = session.state.scripts;
    this.owesGreeting = known.size > 0;
    this.scriptChanges = [
      ...paths.flatMap((path) =>
        known.size > 0 && !known.has(session.keyOf(path)) ? { path, kind: 'added' as const } : [],
      ),
      ...session.scriptPaths().flatMap((path) => (existsSync(path) ? [] : { path, kind: 'removed' as const })),
    ];
    // From here on, `resume` knows the scripts.
    session.enrol(paths.map((path) => session.keyOf(path)));
    this.scripts = new Scripts(session, inputs, convert);
    this.writing = new JobWriting(session, this.scripts, project.printPathRules);
    const home = dirname(paths[0] ?? '.');
    this.likelyDataRoot = dataRoot ?? [join(home, 'data'), join(home, '..', 'data')].find((path) => existsSync(path));
    this.state = initialState(given && inputs.length > 1 ? 'overview' : 'review', dataRoot);
    this.advance();
  }

  get log(): World['log'] {
    return this.project.session.state;
  }

  get preview(): World['preview'] {
    return this.previews.current;
  }

  get conflicts(): World['conflicts'] {
    return this.writing.conflicts;
  }

  get takesText(): boolean {
    return takesText(this.state.screen);
  }

  get backlog(): Program['backlog'] {
    if (this.phase !== 'keys') return undefined;
    if (this.task || this.moves.length > 0) return 'urgent';
    return this.scripts.pending > 0 || this.owesGreeting ? 'idle' : undefined;
  }

  /** Keys wait their turn behind an unanswered one, except escape, which calls them all off. */
  press(key: string, paging: Paging): void {
    if (key === 'escape' && this.task) {
      [this.task, this.activity, this.moves.length] = [undefined, undefined, 0];
      this.state = say(this.state, 'Stopped.').state;
    } else this.moves.push((state, world) => pressKey(state, world, key, paging));
    if (!this.task) this.advance();
  }

  work(): void {
    if (this.backlog === 'urgent') return this.advance();
    const deadline = performance.now() + SLICE_MS.idle;
    while (this.scripts.pending > 0 && performance.now() < deadline) this.scripts.convert();
    if (this.scripts.pending > 0 || !this.owesGreeting) return;
    this.owesGreeting = false;
    const paths = this.scriptChanges.map(({ path }) => path);
    this.state = greet(this.state, this, paths).state;
  }

  /** Lets `edit` rewrite the current section. */
  async runEditor(edit: (draft: Draft) => Promise<string | undefined>): Promise<void> {
    // Keys that were typed ahead were meant for the editor.
    this.moves.length = 0;
    try {
      const item = this.scripts.itemAt(this.state.cursor) as Item;
      const unsaved = this.unsaved?.item.section === item.section && { code: this.unsaved.code, isOwn: true };
      const code = await edit({ ...draftOf(this, item, this.state.highlighted), ...unsaved });
      const result = code === undefined ? undefined : { code, problem: await problemWith(code, item.section) };
      // Rows from the old code must not pass for those of the new.
      if (result && isPreviewOf(this.preview, item)) this.previews.close();
      this.moves.push((state, world) => afterEditing(state, world, item, result));
      this.phase = 'keys';
      this.advance();
      const isSaved = code === undefined || this.log.writtenFor(item.script.key, item.section)?.code === code;
      this.unsaved = isSaved ? undefined : { item, code };
    } catch (error) {
      this.phase = 'keys';
      this.report(error);
    }
  }

  /** If an effect fails, say on a full disk, the screen stays as it was and says why. */
  private advance(): void {
    const deadline = performance.now() + SLICE_MS.urgent;
    while (this.backlog === 'urgent') {
      const task = (this.task ??= this.run(this.moves.shift() as Move));
      try {
        const { done, value } = task.next();
        [this.task, this.activity] = done ? [undefined, undefined] : [task, value];
      } catch (error) {
        [this.task, this.activity, this.moves.length] = [undefined, undefined, 0];
        this.report(error);
      }
      if (this.task && performance.now() > deadline) return;
    }
  }

  private *run(first: Move): Task {
    for (let move: Move | undefined = first; move;) {
      const transition: Transition | NotConverted = this.attempt(move);
      if (transition instanceof NotConverted) {
        yield `Converting script ${this.scripts.length - this.scripts.pending + 1} of ${this.scripts.length}`;
        this.scripts.convert(transition.index);
        continue;
      }
      for (const effect of transition.effects ?? []) {
        if (effect.type === 'publish') yield* this.writing.publish(effect);
        else this.perform(effect);
      }
      this.scripts.refresh();
      this.state = transition.state;
      move = transition.next;
    }
  }

  private attempt(move: Move): Transition | NotConverted {
    try {
      return move(this.state, this);
    } catch (error) {
      if (error instanceof NotConverted) return error;
      throw error;
    }
  }

  private perform(effect: Exclude<Effect, { type: 'publish' }>): void {
    const { session, convert, printPathRules, params = [] } = this.project;
    switch (effect.type) {
      case 'record':
        return session.record('person', effect.events);
      case 'configure':
        return session.configure(effect.settings);
      case 'supplyTable':
        return session.record('person', [tableEvent(session, convert, effect.item, effect.answer)]);
      case 'preview': {
        const support = new Map([[PATH_RULES, printPathRules(this.log.settings.pathRules)]]);
        return this.previews.start(effect.item, effect.proposal, { ...effect, log: this.log, params, support });
      }
      case 'closePreview':
        return this.previews.close();
      case 'edit':
        this.phase = 'editor';
        return;
      case 'exit':
        this.phase = 'ended';
    }
  }

  private previewChanged({ item, activity }: Preview): void {
    const { screen, cursor } = this.state;
    const isInView =
      screen.name === 'review' && cursor.script === item.place.script && cursor.section === item.place.section;
    if (!activity && !isInView) this.state = say(this.state, `The preview has ended; see ${item.section.title}.`).state;
    this.onChange?.();
  }

  private report(error: unknown): void {
    this.state = say(this.state, describeError(error), 'warning').state;
  }
}
