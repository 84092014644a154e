// Moves that write to the log.
import type { Choice, Proposal, Section } from '../proposals/model.js';
import type { LogEvent } from '../session/entries.js';
import { about, decisionOn, retirementOf } from '../session/events.js';
import type { Decision, Step } from '../session/state.js';
import { count } from '../session/text.js';
import { keyFor } from './keys.js';
import { type ConfirmScreen, MANUAL, type Move, type Transition, type WizardState, type World } from './model.js';
import { finish, goHome, goTo, goToOverview, nextOpen, say, show } from './navigation.js';
import type { Stage } from './progress.js';
import { type Item, START } from './scripts.js';

/** What came back from the editor. With a `problem`, the code is not Python. */
export interface Edit {
  readonly code: string;
  readonly problem?: string;
}

export function decide(state: WizardState, world: World, item: Item, choice: Choice): Transition {
  const { title, proposals } = item.section;
  const label = choice.code ? 'your own code' : proposals.find(({ id }) => id === choice.proposal)?.label;
  return save(state, eventsFor(world, item, choice), `Saved ${title}: ${label}`, nextOpen);
}

export function afterEditing(state: WizardState, world: World, item: Item, edit: Edit | undefined): Transition {
  if (!edit) return say(state, `Nothing was changed. ${keyFor('skip')} skips this section.`);
  const { code, problem } = edit;
  if (problem === undefined) return decide(state, world, item, { proposal: MANUAL, code });
  return {
    ...say(state, `Not accepted: ${problem}. Your draft is kept, and ${keyFor('edit')} opens it.`, 'warning'),
    effects: [{ type: 'record', events: [{ type: 'draft', ...about(item.script, item.section), code, problem }] }],
  };
}

export function saveNote(state: WizardState, { log }: World, { script, section }: Item, text: string): Transition {
  if (text === (log.noteOn(script.key, section.id) ?? '')) return { state };
  return save(
    state,
    [{ type: 'note', ...about(script, section), text }],
    text ? 'Saved your note.' : 'Removed the note.',
  );
}

/** This section, and the open ones of its kind that offer the same proposal and raise no other point. */
export function offerAlike(state: WizardState, world: World, model: Item, wanted: Proposal): Transition {
  if (wanted.fidelity === 'manual') return say(state, 'Sections are written one at a time.');
  const seen = new Set(model.section.diagnostics.map(({ code }) => code));
  const isAlike = (section: Section): boolean =>
    section !== model.section &&
    section.kind === model.section.kind &&
    section.proposals.some(({ id, fidelity }) => id === wanted.id && fidelity === wanted.fidelity) &&
    section.diagnostics.every(({ code, severity }) => severity === 'info' || seen.has(code));
  const alike = itemsIn(world, ['exact', 'differs']).filter(({ section }) => isAlike(section));
  const others = distinct([model, ...alike]).slice(1);
  const choice = { proposal: wanted.id };
  const events = [
    ...eventsFor(world, model, choice),
    ...others.flatMap((item) => eventsFor(world, item, choice, 'alike')),
  ];
  const question =
    others.length === 0
      ? `No other open section is like this one. Accept ${wanted.label} here?`
      : `Accept ${wanted.label} for this and ${count(others.length, 'section')} like it, ${inScripts([model, ...alike])}?`;
  return show(state, { name: 'confirm', question, events });
}

export const offerExact: Move = (state, world) => {
  const exact = itemsIn(world, ['exact']);
  if (exact.length === 0) return say(state, 'No open section is exact.');
  const events = distinct(exact).flatMap((item) =>
    eventsFor(world, item, { proposal: item.section.proposals[0]?.id ?? MANUAL }, 'exact'),
  );
  const { total, decided } = world.scripts.tally();
  const question =
    `Accept what is recommended for ${count(exact.length, 'exact section')}, ${inScripts(exact)}? ` +
    `That leaves ${total - decided - exact.length || 'none'} for your judgement.`;
  return show(state, { name: 'confirm', question, events });
};

export function acceptMany(state: WizardState, { events }: ConfirmScreen): Transition {
  const next: Move = (state, world) => {
    const { total, decided } = world.scripts.tally();
    if (decided === total) return finish(state, world);
    if (state.home === 'overview') return goToOverview(state);
    const isOpen = (section: number, { stages }: { stages: readonly Stage[] }): boolean =>
      stages[section] !== 'decided';
    return goTo(state, world, (world.scripts.find(state.cursor, isOpen) ?? world.scripts.find(START, isOpen)) as Item);
  };
  const saved = count(events.filter(({ type }) => type === 'decision').length, 'decision');
  return save(
    show(state, { name: state.home }).state,
    events,
    `Saved ${saved}; ${keyFor('undo')} takes that back.`,
    next,
  );
}

export const undo: Move = (state, world) => takeBack(state, world, world.log.undoable, 'Undid', 'undo');

export const redo: Move = (state, world) => takeBack(state, world, world.log.redoable, 'Redid', 'redo');

/** Reverses the last of the steps that touched a script under review, and shows its section. */
function takeBack(state: WizardState, world: World, steps: readonly Step[], did: string, verb: string): Transition {
  const { keys } = world.scripts;
  const step = steps.findLast(({ entries }) => entries.some(({ script }) => keys.includes(script)));
  const entry = step?.entries.find(({ script }) => keys.includes(script));
  if (!step || !entry) return say(state, `There is nothing to ${verb}.`);
  const one = entry.type === 'table' ? `the table ${entry.table}` : `the ${entry.type} on ${entry.title}`;
  const what = step.entries.length > 1 ? count(step.entries.length, 'decision') : one;
  const next: Move = (state, world) => {
    if (state.screen.name === 'overview') return { state };
    const items = world.scripts.itemsOf(keys.indexOf(entry.script));
    // Columns that are given or taken away change the ids of the sections that read them.
    const item =
      items.find(({ section }) => section.id === entry.section) ??
      items.find(({ section }) => section.title === entry.title);
    return item ? goTo(state, world, item) : goHome(state, world);
  };
  return save(state, [{ type: 'undo', target: step.id }], `${did} ${what}.`, next);
}

function save(state: WizardState, events: readonly LogEvent[], text: string, next?: Move): Transition {
  return { ...say(state, text, 'good'), effects: [{ type: 'record', events }], next };
}

function eventsFor({ scripts }: World, item: Item, choice: Choice, bulk?: Decision['bulk']): LogEvent[] {
  const earlier = scripts.progress(item.place.script)?.changes.find(({ section }) => section === item.section)?.earlier;
  return [...(earlier ? [retirementOf(earlier)] : []), decisionOn(item.script, item.section, choice, bulk)];
}

function itemsIn({ scripts }: World, stages: readonly Stage[]): Item[] {
  scripts.needAll();
  return scripts.paths.flatMap((_, index) => {
    const own = scripts.progress(index)?.stages ?? [];
    return scripts.itemsOf(index).filter(({ place }) => stages.includes(own[place.section] ?? 'decided'));
  });
}

/** A shared section is decided once, in the first script that has it. */
function distinct(items: readonly Item[]): Item[] {
  const seen = new Set<string>();
  return items.filter(({ section }) => !section.shared || seen.size < seen.add(section.id).size);
}

function inScripts(items: readonly Item[]): string {
  return `in ${count(new Set(items.map(({ script }) => script)).size, 'script')}`;
}
