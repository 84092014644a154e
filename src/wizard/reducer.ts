// All of the wizard's behaviour, as pure functions from a key to a transition.
import { count } from '../session/text.js';
import { acceptMany, offerExact, redo, undo } from './decisions.js';
import { fieldWith, textOf, typeInto } from './field.js';
import { type Command, commandFor, keyFor, modeOf } from './keys.js';
import type { Move, Paging, SearchScreen, Transition, WizardState, World } from './model.js';
import {
  finish,
  goHome,
  goTo,
  goToOverview,
  nextFlagged,
  openScript,
  quit,
  reopen,
  say,
  show,
  showPage,
} from './navigation.js';
import { answerPrompt, REVIEW } from './review.js';
import { START } from './scripts.js';
import { search } from './search.js';
import { ALL_QUESTIONS, ask, reduceSetup } from './setup.js';

type Moves = Partial<Record<Command, Move>>;

const SCRIPTS_IN_A_PAGE = 10;
const NAMED_CHANGES = 3;

const PROJECT_WIDE: Moves = {
  acceptExact: offerExact,
  nextFlagged,
  search: (state) => show(state, { name: 'search', field: fieldWith(), selected: 0 }),
  changes: (state) => showPage(state, 'changes'),
  undo,
  redo,
  settings: (state, world) => ask(state, world, { questions: ALL_QUESTIONS, isFirst: false }),
  finish,
  help: (state) => showPage(state, 'help'),
  quit,
};

const OVERVIEW: Moves = {
  ...PROJECT_WIDE,
  accept: (state, world) => openScript(state, world, state.cursor.script),
  up: select(-1),
  down: select(1),
  scrollUp: select(-SCRIPTS_IN_A_PAGE),
  scrollDown: select(SCRIPTS_IN_A_PAGE),
  first: select(-Infinity),
  last: select(Infinity),
};

const LEAVING_A_PAGE: Moves = {
  cancel: (state, world) => ({ state: { ...goHome(state, world).state, ...keptIn(state) } }),
};

const MOVES = {
  overview: OVERVIEW,
  help: LEAVING_A_PAGE,
  changes: LEAVING_A_PAGE,
  replace: {
    cancel: (state) => showPage(state, 'closing'),
    accept: (state) => ({
      ...showPage(state, 'closing'),
      effects: [{ type: 'publish', scripts: 'all', replacesEdited: true }],
    }),
  },
  closing: {
    ...PROJECT_WIDE,
    quit: (state) => ({ state, effects: [{ type: 'exit' }] }),
    back: reopen,
    overview: goToOverview,
  },
} satisfies Record<string, Moves>;

export function initialState(home: WizardState['home'], dataRoot: string | undefined): WizardState {
  const view = { highlighted: 0, page: 0, column: 0, isComparing: false };
  return { ...view, screen: { name: 'overview' }, home, cursor: START, dataRoot };
}

/** Asks for the settings that nobody has chosen, and begins the review. */
export const open: Move = (state, world) =>
  ask(state, world, { questions: ALL_QUESTIONS.filter((name) => !(name in world.log.chosen)), isFirst: true });

/** Says what is done and what has changed, once every script of a resumed session is converted. */
export function greet(state: WizardState, { scripts }: World, scriptChanges: readonly string[]): Transition {
  const sections = scripts.paths.flatMap((_, index) => scripts.progress(index)?.changes ?? []);
  const kept = `Resumed with ${count(scripts.tally().decided, 'decision')} kept.`;
  const changes = [...sections.map(({ title }) => title), ...scriptChanges];
  if (changes.length === 0) return say(state, kept);
  const more = changes.length > NAMED_CHANGES ? ` and ${changes.length - NAMED_CHANGES} more` : '';
  const named = changes.slice(0, NAMED_CHANGES).join(', ') + more;
  return say(state, `${kept} Changed since: ${named}. ${keyFor('changes')} says how.`, 'warning');
}

export function pressKey(previous: WizardState, world: World, key: string, { first, last }: Paging): Transition {
  const state = { ...previous, message: undefined };
  const { screen } = state;
  const command = commandFor(modeOf(screen), key);
  if (key === 'escape' && world.preview?.activity !== undefined && screen.name === state.home) {
    return { ...say(state, 'Cancelled the preview.'), effects: [{ type: 'closePreview' }] };
  }
  if ((command === 'scrollUp' || command === 'scrollDown') && screen.name !== 'overview') {
    const within = (page: number): number => Math.max(first, Math.min(page, last));
    return { state: { ...state, page: within(within(state.page) + (command === 'scrollUp' ? -1 : 1)) } };
  }
  const current = () => world.scripts.itemAt(state.cursor);

  switch (screen.name) {
    case 'setup':
      return reduceSetup(state, screen, world, command, key);
    case 'search':
      return reduceSearch(state, screen, world, command, key);
    case 'confirm':
      if (command === 'accept') return acceptMany(state, screen);
      return command === 'cancel' ? show(state, { name: state.home }) : { state };
    case 'prompt': {
      const item = current();
      if (command === 'cancel' || !item) return show(state, { name: 'review' });
      if (command === 'accept') return answerPrompt(state, world, item, screen);
      return show(state, { ...screen, field: typeInto(screen.field, key) });
    }
    case 'review': {
      const item = current();
      if (!item) return goHome(state, world);
      return (command && (REVIEW[command] ?? PROJECT_WIDE[command])?.(state, world, item)) ?? { state };
    }
    default:
      return (command && (MOVES[screen.name] as Moves)[command]?.(state, world)) ?? { state };
  }
}

function reduceSearch(
  state: WizardState,
  screen: SearchScreen,
  world: World,
  command: Command | undefined,
  key: string,
): Transition {
  if (command === 'cancel') return show(state, { name: state.home });
  if (command === undefined) return show(state, { ...screen, field: typeInto(screen.field, key), selected: 0 });
  const matches = search(world.scripts, state.cursor.script, textOf(screen.field));
  const match = matches[screen.selected];
  if (!match) {
    // What is looked for may be in a script that has not been converted yet.
    world.scripts.needAll();
    return { state };
  }
  if (command !== 'accept') {
    const step = command === 'up' ? matches.length - 1 : 1;
    return show(state, { ...screen, selected: (screen.selected + step) % matches.length });
  }
  const item = match.section === undefined ? undefined : world.scripts.itemAt({ ...match, section: match.section });
  return item ? goTo(state, world, item) : openScript(state, world, match.script);
}

/** Looking at the help must not lose the proposal that the user had moved to. */
function keptIn({ highlighted, enlarged }: WizardState): Partial<WizardState> {
  return { highlighted, enlarged };
}

function select(step: number): Move {
  return (state, { scripts }) => {
    const script = Math.max(0, Math.min(state.cursor.script + step, scripts.length - 1));
    return { state: { ...state, cursor: { script, section: 0 } } };
  };
}
