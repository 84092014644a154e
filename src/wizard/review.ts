// What each command does while a section is on the screen, and in the prompts that stand under it.
import type { Section } from '../proposals/model.js';
import { decide, offerAlike, saveNote } from './decisions.js';
import { fieldWith, textOf } from './field.js';
import type { Command } from './keys.js';
import {
  MANUAL,
  offersOf,
  PANES,
  type PromptScreen,
  proposalAt,
  SUPPLY_TABLE,
  type Transition,
  type WizardState,
  type World,
} from './model.js';
import { back, goHome, goToOverview, nextScript, previousScript, say, show, skip } from './navigation.js';
import { isPreviewOf } from './previews.js';
import type { Item } from './scripts.js';

type Handler = (state: WizardState, world: World, item: Item) => Transition;

export const REVIEW: Partial<Record<Command, Handler>> = {
  accept(state, world, item) {
    const offer = offersOf(item.section)[state.highlighted];
    if (offer === SUPPLY_TABLE)
      return prompt(state, 'table', world.log.settings.tables[item.section.missingTable ?? '']);
    if (!offer || offer.id === MANUAL) return { state, effects: [{ type: 'edit' }] };
    return decide(state, world, item, { proposal: offer.id });
  },
  acceptAlike: (state, world, item) => offerAlike(state, world, item, proposalAt(item.section, state.highlighted)),
  up: (state, _, { section }) => highlight(state, section, -1),
  down: (state, _, { section }) => highlight(state, section, 1),
  skip,
  back,
  nextScript,
  previousScript,
  overview: (state) => goToOverview({ ...state, cursor: { ...state.cursor, section: 0 } }),
  edit: (state) => ({ state, effects: [{ type: 'edit' }] }),
  note: (state, { log }, { script, section }) => prompt(state, 'note', log.noteOn(script.key, section.id)),
  compare(state, _, { section }) {
    if (!state.isComparing && !comparedIn(section, state.highlighted)) return say(state, 'There is only one proposal.');
    return { state: { ...state, page: 0, enlarged: undefined, isComparing: !state.isComparing } };
  },
  preview: (state, world, item) =>
    state.dataRoot === undefined
      ? prompt(state, 'data', world.likelyDataRoot)
      : startPreview(state, item, state.dataRoot),
  chooseData: (state, world) => prompt(state, 'data', state.dataRoot ?? world.likelyDataRoot),
  columnsRight: (state, world) => shiftColumns(state, world, 1),
  columnsLeft: (state, world) => shiftColumns(state, world, -1),
  enlarge(state, { log, preview }, item) {
    const { script, section } = item;
    const filled = {
      rows: isPreviewOf(preview, item),
      source: true,
      proposal: true,
      why: section.diagnostics.length > 0 || log.noteOn(script.key, section.id) !== undefined,
      columns: Boolean(section.schema?.length),
    };
    const later = PANES.slice(state.enlarged ? PANES.indexOf(state.enlarged) + 1 : 0);
    return { state: { ...state, page: 0, enlarged: later.find((pane) => filled[pane]) } };
  },
  cancel(state, { preview }, item) {
    const plain = { ...state, page: 0, enlarged: undefined };
    if (state.enlarged) return { state: plain };
    if (isPreviewOf(preview, item)) return { state: plain, effects: [{ type: 'closePreview' }] };
    return { state: { ...plain, isComparing: false } };
  },
};

export function answerPrompt(asking: WizardState, world: World, item: Item, screen: PromptScreen): Transition {
  const { state } = show(asking, { name: 'review' });
  const text = textOf(screen.field).trim();
  // Windows puts quotes around a copied path.
  const answer = text.replace(/^"(.*)"$/, '$1');
  switch (screen.purpose) {
    case 'note':
      return saveNote(state, world, item, text);
    case 'data':
      return startPreview({ ...state, dataRoot: answer }, item, answer);
    case 'table': {
      if (answer === '') return skip(state, world);
      const saved = say(state, `Saved ${item.section.missingTable}, for every script that reads it.`, 'good');
      return { ...saved, effects: [{ type: 'supplyTable', item, answer }], next: goHome };
    }
  }
}

/** The indexes of the two offers to set side by side: the highlighted one and its other style, or else any other. */
export function comparedIn(section: Section, highlighted: number): readonly [number, number] | undefined {
  const offers = offersOf(section);
  const withCode = [...offers.keys()].filter((index) => offers[index]?.fidelity !== 'manual');
  const own = withCode.includes(highlighted) ? highlighted : (withCode[0] ?? 0);
  const twin = offers[own]?.id.replace(/^(?:dsl|sql)/, (style) => (style === 'dsl' ? 'sql' : 'dsl'));
  const others = withCode.filter((index) => index !== own);
  const other = others.find((index) => offers[index]?.id === twin) ?? others[0];
  return other === undefined ? undefined : [Math.min(own, other), Math.max(own, other)];
}

function prompt(state: WizardState, purpose: PromptScreen['purpose'], text: string | undefined): Transition {
  return show(state, { name: 'prompt', purpose, field: fieldWith(text) });
}

function startPreview(state: WizardState, item: Item, dataRoot: string): Transition {
  return {
    state: { ...state, page: 0, column: 0, enlarged: undefined },
    effects: [{ type: 'preview', item, proposal: proposalAt(item.section, state.highlighted), dataRoot }],
  };
}

function shiftColumns(state: WizardState, { preview }: World, step: number): Transition {
  const last = (preview?.rows?.columns.length ?? 1) - 1;
  return { state: { ...state, column: Math.max(0, Math.min(state.column + step, last)) } };
}

function highlight(state: WizardState, section: Section, step: number): Transition {
  const { length } = offersOf(section);
  return { state: { ...state, page: 0, highlighted: (state.highlighted + step + length) % length } };
}
