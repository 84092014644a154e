import { count } from '../session/text.js';
import { textOf, typeInto } from './field.js';
import { type Command, commandFor } from './keys.js';
import { isOpen, MANUAL, type Message, type Transition, type WizardState, type World } from './model.js';
import { afterEditing, decide, goTo, REVIEW, saveNote, show, undo } from './review.js';
import { ask, SETTING_NAMES, reduceSetup } from './setup.js';

export type Action =
  | { readonly type: 'open' }
  /** The scripts have been converted, for the first time or under new settings. */
  | { readonly type: 'loaded'; readonly isFirst: boolean }
  /** `lastPage` is how far the screen that the user saw can scroll. */
  | { readonly type: 'key'; readonly key: string; readonly lastPage: number }
  | { readonly type: 'edited'; readonly code: string | undefined };

export const INITIAL_STATE: WizardState = { screen: { name: 'review' }, cursor: 0, highlighted: 0, page: 0 };

/** All of the wizard's behaviour, as a pure function. */
export function reduce(previous: WizardState, world: World, action: Action): Transition {
  const state = { ...previous, message: undefined };
  switch (action.type) {
    case 'open': {
      const unanswered = SETTING_NAMES.filter((name) => !world.log.chosenSettings.has(name));
      return ask(state, world, unanswered);
    }
    case 'loaded': {
      if (!action.isFirst) return goTo(state, world, Math.min(state.cursor, world.items.length - 1));
      const firstOpen = world.items.findIndex((item) => isOpen(world, item));
      return goTo(state, world, firstOpen, greeting(world));
    }
    case 'edited':
      return afterEditing(state, world, action.code);
    case 'key': {
      const command = commandFor(state.screen, action.key);
      if (command === 'scrollUp' || command === 'scrollDown') {
        const page = Math.min(state.page, action.lastPage) + (command === 'scrollUp' ? -1 : 1);
        return { state: { ...state, page: Math.max(0, Math.min(page, action.lastPage)) } };
      }
      return reduceKey(state, world, command, action.key);
    }
  }
}

function reduceKey(state: WizardState, world: World, command: Command | undefined, key: string): Transition {
  const { screen } = state;
  if (screen.name === 'setup') return reduceSetup(state, screen, world, command, key);
  if (screen.name === 'closing') return reduceClosing(state, world, command);
  const item = world.items[state.cursor];
  if (!item) return { state };
  if (screen.name === 'review') return (command && REVIEW[command]?.(state, world, item)) ?? { state };
  if (command === 'cancel') return show({ ...state, page: 0 }, { name: 'review' });
  if (screen.name === 'note') {
    if (command === 'accept') return saveNote(state, world, item, textOf(screen.field).trim());
    return show(state, { ...screen, field: typeInto(screen.field, key) });
  }
  if (screen.name === 'confirm' && command === 'accept') {
    return decide(state, world, screen.alike, { proposal: item.section.proposals[state.highlighted]?.id ?? MANUAL });
  }
  return { state };
}

function reduceClosing(state: WizardState, world: World, command: Command | undefined): Transition {
  if (command === 'quit') return { state, effects: [{ type: 'exit' }] };
  if (command === 'undo') return undo(state, world);
  if (command !== 'back' || world.items.length === 0) return { state };
  const firstOpen = world.items.findIndex((item) => isOpen(world, item));
  return goTo(state, world, firstOpen < 0 ? state.cursor : firstOpen);
}

/** On coming back to a session: what is done, and what an edit to a script has opened again. */
function greeting(world: World): Message | undefined {
  const open = world.items.filter((item) => isOpen(world, item));
  const decided = world.items.length - open.length;
  const present = new Set(world.items.map(({ script, section }) => `${script.key}\n${section.id}`));
  const lapsed = new Set(
    world.log.undoable
      .flatMap(({ entries }) => entries)
      .filter(({ type, script, section }) => type === 'decision' && !present.has(`${script}\n${section}`))
      .map(({ script, title }) => `${script}\n${title}`),
  );
  const reopened = open.filter(({ script, section }) => lapsed.has(`${script.key}\n${section.title}`)).length;
  if (reopened > 0)
    return { text: `Resumed. ${count(reopened, 'section')} changed since you decided.`, tone: 'warning' };
  return decided > 0 ? { text: `Resumed with ${count(decided, 'decision')} kept.`, tone: 'plain' } : undefined;
}
