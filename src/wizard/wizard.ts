import type { PathRule } from '../proposals/model.js';
import { describeFault } from '../session/fault.js';
import { type Outcome, publishScript } from '../session/outcome.js';
import { type PublishedFile, Publisher } from '../session/publisher.js';
import { type Convert, isRefusal, loadScript, type Refusal, type Script } from '../session/script.js';
import type { Session } from '../session/session.js';
import { InputError } from '../source/errors.js';
import type { Draft } from './editor.js';
import { type Effect, isOpen, type Item, MANUAL, type WizardState, type World } from './model.js';
import { type Action, INITIAL_STATE, reduce } from './reducer.js';

const DRAFT_WIDTH = 100;

export interface Project {
  readonly session: Session;
  readonly inputs: readonly (string | Refusal)[];
  readonly convert: Convert;
  readonly printPathRules: (rules: readonly PathRule[]) => string;
  /** Converting a large project takes a while, and no screen is drawn meanwhile. */
  readonly onConverting?: (done: number, total: number) => void;
}

/** What was last written to the session's folder. */
export interface Published {
  readonly outcomes: readonly Outcome[];
  readonly support: readonly PublishedFile[];
}

/** Holds the reducer's state and carries out its effects. It knows nothing of the terminal. */
export class Wizard implements World {
  state: WizardState = INITIAL_STATE;
  items: readonly Item[] = [];
  published: Published = { outcomes: [], support: [] };
  /** What the wizard is waiting for: keys, the user's editor, or nothing more. */
  phase: 'keys' | 'editor' | 'ended' = 'keys';
  private scripts: readonly (Script | Refusal)[] | undefined;

  constructor(readonly project: Project) {
    // From here on, `resume` knows the scripts.
    for (const input of project.inputs) if (!isRefusal(input)) project.session.jobNameOf(project.session.keyOf(input));
    this.apply({ type: 'open' });
  }

  get log(): World['log'] {
    return this.project.session.state;
  }

  /** If an effect fails, say on a full disk, the screen stays as it was and says why. */
  dispatch(action: Action): void {
    const before = this.state;
    try {
      this.apply(action);
    } catch (error) {
      this.state = before;
      this.report(error);
    }
  }

  /** Lets `edit` rewrite the current section, starting from the highlighted proposal. */
  async runEditor(edit: (draft: Draft) => Promise<string | undefined>): Promise<void> {
    this.phase = 'keys';
    try {
      this.dispatch({ type: 'edited', code: await edit(this.draft()) });
    } catch (error) {
      this.report(error);
    }
  }

  private draft(): Draft {
    const { script, section } = this.items[this.state.cursor] as Item;
    const { conversion, key } = script;
    const highlighted = section.proposals[this.state.highlighted]?.id ?? MANUAL;
    // What was written before the script changed is at hand for the section that took its place.
    const present = new Set(conversion.sections.map(({ id }) => id));
    const lapsed = [...this.log.decisionsOf(key).values()].findLast(
      (each) => each.code && each.title === section.title && !present.has(each.section),
    );
    const written = highlighted === MANUAL ? this.log.decided(key, section)?.code : undefined;
    const basis = highlighted === MANUAL ? (section.proposals[0]?.id ?? MANUAL) : highlighted;
    const code = written ?? conversion.preview(section, basis, this.log.choicesOf(key), DRAFT_WIDTH);
    return { title: section.title, source: conversion.source.slice(section.span), code, earlier: lapsed?.code };
  }

  private report(error: unknown): void {
    const text = error instanceof InputError ? error.message : describeFault(error);
    this.state = { ...this.state, message: { text, tone: 'warning' } };
  }

  private apply(action: Action): void {
    const { state, effects = [] } = reduce(this.state, this, action);
    this.state = state;
    for (const effect of effects) this.perform(effect);
  }

  private perform(effect: Effect): void {
    const { session } = this.project;
    switch (effect.type) {
      case 'record':
        return session.record('person', effect.events);
      case 'configure':
        return session.configure(effect.settings);
      case 'load':
        return this.load();
      case 'publish':
        return this.publish(effect.scripts);
      case 'edit':
        this.phase = 'editor';
        return;
      case 'exit':
        this.phase = 'ended';
    }
  }

  private load(): void {
    const { session, inputs, convert, onConverting } = this.project;
    const isFirst = this.scripts === undefined;
    this.scripts = inputs.map((input, index) => {
      const script = isRefusal(input) ? input : loadScript(session, convert, input);
      onConverting?.(index + 1, inputs.length);
      return script;
    });
    this.items = this.scripts.flatMap((script) =>
      isRefusal(script) ? [] : script.conversion.sections.map((section) => ({ script, section })),
    );
    this.apply({ type: 'loaded', isFirst });
  }

  private publish(which: 'all' | 'settled'): void {
    const { session, printPathRules } = this.project;
    // A job that exists is always brought up to date, so that it never contradicts the log.
    const isDue = (script: Script): boolean =>
      this.log.fileHashes.has(session.jobNameOf(script.key)) ||
      !script.conversion.sections.some((section) => isOpen(this, { script, section }));
    const due = (this.scripts ?? []).filter((script) => which === 'all' || isRefusal(script) || isDue(script));
    const publisher = new Publisher(session);
    this.published = {
      support: due.every(isRefusal) ? [] : publisher.publishSupport(printPathRules),
      outcomes: due.map((script) => publishScript(publisher, script)),
    };
  }
}
