// Moves that change what is on the screen, and decide nothing.
import { isRefusal } from '../session/script.js';
import {
  type Effect,
  type Message,
  type Move,
  offersOf,
  type Screen,
  type Transition,
  type WizardState,
  type World,
} from './model.js';
import { needsJudgement, type Progress } from './progress.js';
import { type Item, type Place, START } from './scripts.js';

export const QUITTING: Effect = { type: 'publish', scripts: 'touched' };

const isAny = (): boolean => true;
const isOpen = (section: number, { stages }: Progress): boolean => stages[section] !== 'decided';
const isFlagged = (section: number, { stages }: Progress): boolean => needsJudgement(stages[section]);
const beside = ({ script, section }: Place, step: number): Place => ({ script, section: section + step });

export function show(state: WizardState, screen: Screen): Transition {
  return { state: { ...state, screen } };
}

export function showPage(state: WizardState, name: 'help' | 'changes' | 'replace' | 'closing'): Transition {
  return show({ ...state, page: 0 }, { name });
}

export function say(state: WizardState, text: string, tone: Message['tone'] = 'plain'): Transition {
  return { state: { ...state, message: { text, tone } } };
}

/** Shows the section on its logged choice. */
export function goTo(state: WizardState, { log }: World, { place, script, section }: Item): Transition {
  const chosen = log.decided(script.key, section)?.choice;
  const highlighted = Math.max(
    0,
    offersOf(section).findIndex(({ id }) => id === chosen),
  );
  const view = { highlighted, page: 0, enlarged: undefined };
  return show({ ...state, ...view, home: 'review', cursor: place }, { name: 'review' });
}

export const goToOverview = (state: WizardState): Transition =>
  show({ ...state, home: 'overview' }, { name: 'overview' });

/** Back from a page, or after the scripts were converted again and may have fewer sections. */
export const goHome: Move = (state, world) => {
  if (state.home === 'overview') return goToOverview(state);
  const item = world.scripts.itemAt(state.cursor) ?? world.scripts.itemsOf(state.cursor.script).at(-1);
  return item ? goTo(state, world, item) : goToOverview(state);
};

export const begin: Move = (state, world) => {
  const overview = goToOverview(state);
  if (state.home === 'overview') return overview;
  // The overview is what shows for as long as it takes to find the section.
  return { ...overview, next: (state, { scripts }) => goToOr(finish, state, world, scripts.find(START, isOpen)) };
};

export const nextOpen: Move = (state, world) =>
  goToOr(pastTheEnd, state, world, world.scripts.find(beside(state.cursor, 1), isOpen));

export const skip: Move = (state, world) =>
  goToOr(pastTheEnd, state, world, world.scripts.find(beside(state.cursor, 1), isAny));

export const back: Move = (state, world) =>
  goToOr('This is the first section.', state, world, world.scripts.find(beside(state.cursor, -1), isAny, -1));

export const nextFlagged: Move = (state, world) => {
  const from = beside(state.cursor, state.home === 'review' ? 1 : 0);
  const item = world.scripts.find(from, isFlagged) ?? world.scripts.find(START, isFlagged);
  return goToOr('No open section needs judgement.', state, world, item);
};

export const nextScript: Move = (state, world) => {
  const item = world.scripts.find({ script: state.cursor.script + 1, section: 0 }, isAny);
  return item ? openScript(state, world, item.place.script) : say(state, 'This is the last script.');
};

export const previousScript: Move = (state, world) => {
  const item = world.scripts.find({ script: state.cursor.script, section: -1 }, isAny, -1);
  return item ? openScript(state, world, item.place.script) : say(state, 'This is the first script.');
};

export function openScript(state: WizardState, world: World, index: number): Transition {
  const script = world.scripts.need(index);
  if (isRefusal(script)) return say(state, script.message, 'warning');
  const section = world.scripts.progress(index)?.stages.findIndex((stage) => stage !== 'decided') ?? 0;
  const item = world.scripts.itemAt({ script: index, section: Math.max(0, section) });
  return goToOr('This script has no statements.', state, world, item);
}

/** From the closing screen: to the first section that is still open, or else to where the user was. */
export const reopen: Move = (state, world) => goToOr(goHome, state, world, world.scripts.find(START, isOpen));

export const finish: Move = (state) => ({
  state,
  effects: [{ type: 'publish', scripts: 'all' }],
  next: (state, { conflicts }) => showPage(state, conflicts.length > 0 ? 'replace' : 'closing'),
});

export const quit: Move = (state) => ({ state, effects: [QUITTING, { type: 'exit' }] });

/** Whoever came to the last script out of turn has not finished the project. */
const pastTheEnd: Move = (state, world) => {
  const open = world.scripts.find(START, isOpen);
  if (!open || open.place.script === state.cursor.script) return finish(state, world);
  return goToOverview({ ...state, cursor: { script: open.place.script, section: 0 } });
};

function goToOr(otherwise: Move | string, state: WizardState, world: World, item: Item | undefined): Transition {
  if (item) return goTo(state, world, item);
  return typeof otherwise === 'string' ? say(state, otherwise) : otherwise(state, world);
}
