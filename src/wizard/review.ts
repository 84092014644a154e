import type { Choice } from '../proposals/model.js';
import type { LogEvent } from '../session/entries.js';
import { count } from '../session/text.js';
import { type Command, keyFor } from './keys.js';
import {
  isOpen,
  type Item,
  MANUAL,
  type Message,
  PANES,
  type Screen,
  type Transition,
  type WizardState,
  type World,
} from './model.js';
import { ask, SETTING_NAMES } from './setup.js';

type Handler = (state: WizardState, world: World, item: Item) => Transition;

/** What each command does while a section is on the screen. */
export const REVIEW: Partial<Record<Command, Handler>> = {
  accept(state, world, { section }) {
    const proposal = section.proposals[state.highlighted]?.id ?? MANUAL;
    if (proposal === MANUAL) return { state, effects: [{ type: 'edit' }] };
    return decide(state, world, [state.cursor], { proposal });
  },
  acceptAlike(state, world, { section }) {
    if (section.proposals[state.highlighted]?.id === MANUAL) return say(state, 'Sections are written one at a time.');
    return show(state, { name: 'confirm', alike: findAlike(state, world) });
  },
  up: (state, _, { section }) => highlight(state, state.highlighted - 1, section.proposals.length),
  down: (state, _, { section }) => highlight(state, state.highlighted + 1, section.proposals.length),
  skip: (state, world) => goTo(state, world, state.cursor + 1),
  back: (state, world) =>
    state.cursor > 0 ? goTo(state, world, state.cursor - 1) : say(state, 'This is the first section.'),
  nextScript(state, world, { script }) {
    const next = world.items.findIndex((item, index) => index > state.cursor && item.script !== script);
    return next < 0 ? say(state, 'This is the last script.') : goTo(state, world, next);
  },
  previousScript(state, world, { script }) {
    const previous = world.items.findLast((item, index) => index < state.cursor && item.script !== script)?.script;
    const first = world.items.findIndex((item) => item.script === previous);
    return first < 0 ? say(state, 'This is the first script.') : goTo(state, world, first);
  },
  undo,
  edit: (state) => ({ state, effects: [{ type: 'edit' }] }),
  note: (state, { log }, { script, section }) =>
    show(state, { name: 'note', field: { before: log.noteOn(script.key, section.id) ?? '', after: '' } }),
  enlarge(state, { log }, { script, section }) {
    const hasWhy = section.diagnostics.length > 0 || log.noteOn(script.key, section.id) !== undefined;
    const filled = { source: true, proposal: true, why: hasWhy, columns: Boolean(section.schema?.length) };
    const later = PANES.slice(state.enlarged ? PANES.indexOf(state.enlarged) + 1 : 0);
    return { state: { ...state, page: 0, enlarged: later.find((pane) => filled[pane]) } };
  },
  cancel: (state) => ({ state: { ...state, page: 0, enlarged: undefined } }),
  settings: (state, world) => ask(state, world, SETTING_NAMES),
  finish: (state) => finish(state),
  help: (state) => show({ ...state, page: 0 }, { name: 'help' }),
  quit: (state) => ({ state, effects: [{ type: 'publish', scripts: 'settled' }, { type: 'exit' }] }),
};

/** Shows the item at `cursor` on its logged choice. Past the last one comes the closing screen. */
export function goTo(state: WizardState, world: World, cursor: number, message?: Message): Transition {
  const item = world.items[cursor];
  if (!item) return finish({ ...state, message });
  const chosen = world.log.decided(item.script.key, item.section)?.choice;
  const highlighted = item.section.proposals.findIndex(({ id }) => id === chosen);
  return { state: { screen: { name: 'review' }, cursor, highlighted: Math.max(0, highlighted), page: 0, message } };
}

/** Logs one choice for the items at `indexes` as one step, and moves on to the next open section. */
export function decide(state: WizardState, world: World, indexes: readonly number[], choice: Choice): Transition {
  const deciding = new Set(indexes);
  const items = world.items.filter((_, index) => deciding.has(index));
  const events = items.map((item): LogEvent => ({
    type: 'decision',
    ...about(item),
    choice: choice.proposal,
    code: choice.code,
  }));
  const { section } = items[0] as Item;
  const label = choice.code ? 'your own code' : section.proposals.find(({ id }) => id === choice.proposal)?.label;
  const subject = items.length === 1 ? section.title : count(items.length, 'section');
  const next = world.items.findIndex((item, at) => at > state.cursor && !deciding.has(at) && isOpen(world, item));
  const moved = goTo(state, world, next, { text: `Saved ${subject}: ${label}`, tone: 'good' });
  return { ...moved, effects: [{ type: 'record', events }, ...(moved.effects ?? [])] };
}

export function saveNote(state: WizardState, { log }: World, item: Item, text: string): Transition {
  const back = show(state, { name: 'review' });
  if (text === (log.noteOn(item.script.key, item.section.id) ?? '')) return back;
  return {
    state: { ...back.state, message: { text: text ? 'Saved your note.' : 'Removed the note.', tone: 'good' } },
    effects: [{ type: 'record', events: [{ type: 'note', ...about(item), text }] }],
  };
}

/** Takes back the last step that touched a section under review, and shows that section. */
export function undo(state: WizardState, world: World): Transition {
  const indexes = new Map(world.items.map(({ script, section }, index) => [`${script.key}\n${section.id}`, index]));
  for (const { id, entries } of world.log.undoable.toReversed()) {
    const entry = entries.find(({ script, section }) => indexes.has(`${script}\n${section}`));
    if (!entry) continue;
    const what = entries.length > 1 ? count(entries.length, 'decision') : `the ${entry.type} on ${entry.title}`;
    const cursor = indexes.get(`${entry.script}\n${entry.section}`) ?? 0;
    return {
      ...goTo(state, world, cursor, { text: `Undid ${what}.`, tone: 'plain' }),
      effects: [{ type: 'record', events: [{ type: 'undo', target: id }] }],
    };
  }
  return say(state, 'There is nothing to undo.');
}

/** The current item, and the open ones of its kind that offer the same proposal and raise no other point. */
function findAlike({ cursor, highlighted }: WizardState, world: World): number[] {
  const { section: model } = world.items[cursor] as Item;
  const wanted = model.proposals[highlighted];
  const seen = new Set(model.diagnostics.map(({ code }) => code));
  const isAlike = ({ section }: Item): boolean =>
    section.kind === model.kind &&
    section.proposals.some(({ id, fidelity }) => id === wanted?.id && fidelity === wanted.fidelity) &&
    section.diagnostics.every(({ code, severity }) => severity === 'info' || seen.has(code));
  return world.items.flatMap((item, index) =>
    index === cursor || (isOpen(world, item) && isAlike(item)) ? index : [],
  );
}

export function finish(state: WizardState): Transition {
  return { ...show({ ...state, page: 0 }, { name: 'closing' }), effects: [{ type: 'publish', scripts: 'all' }] };
}

export function show(state: WizardState, screen: Screen): Transition {
  return { state: { ...state, screen } };
}

export function say(state: WizardState, text: string): Transition {
  return { state: { ...state, message: { text, tone: 'plain' } } };
}

export function afterEditing(state: WizardState, world: World, code: string | undefined): Transition {
  if (code === undefined) return say(state, `Nothing was changed. ${keyFor('skip')} skips this section.`);
  return decide(state, world, [state.cursor], { proposal: MANUAL, code });
}

function highlight(state: WizardState, index: number, choices: number): Transition {
  return { state: { ...state, page: 0, highlighted: (index + choices) % choices } };
}

function about({ script, section }: Item): { script: string; section: string; title: string } {
  return { script: script.key, section: section.id, title: section.title };
}
