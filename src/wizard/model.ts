import type { Proposal, Section, Settings } from '../proposals/model.js';
import type { LogEvent } from '../session/entries.js';
import type { SessionState } from '../session/state.js';
import type { Field } from './field.js';
import type { Preview } from './previews.js';
import type { Item, Place, Scripts } from './scripts.js';

/** What the reducer may read. It changes only through effects. */
export interface World {
  readonly scripts: Scripts;
  readonly log: SessionState;
  readonly preview: Preview | undefined;
  /** The files whose new version the user's edits held back at the last writing. */
  readonly conflicts: readonly string[];
  /** A folder beside the scripts that looks like their data. */
  readonly likelyDataRoot: string | undefined;
}

export type Question = 'style' | 'pathRules' | 'guards';

export const PANES = ['rows', 'source', 'proposal', 'why', 'columns'] as const;

export type PaneName = (typeof PANES)[number];

export type Screen =
  | SetupScreen
  | PromptScreen
  | SearchScreen
  | ConfirmScreen
  | { readonly name: 'overview' | 'review' | 'help' | 'changes' | 'replace' | 'closing' };

export interface SetupScreen {
  readonly name: 'setup';
  readonly questions: readonly Question[];
  readonly step: number;
  /** The highlighted answer, where the question is a choice. */
  readonly option: number;
  /** The path rule being typed. */
  readonly field: Field;
  /** Whether the review is still to begin. */
  readonly isFirst: boolean;
}

/** A line to type, under the section that it is about. */
export interface PromptScreen {
  readonly name: 'prompt';
  readonly purpose: 'note' | 'table' | 'data';
  readonly field: Field;
}

export interface SearchScreen {
  readonly name: 'search';
  readonly field: Field;
  readonly selected: number;
}

/** Before many sections are accepted at once. */
export interface ConfirmScreen {
  readonly name: 'confirm';
  readonly question: string;
  readonly events: readonly LogEvent[];
}

export interface Message {
  readonly text: string;
  readonly tone: 'good' | 'warning' | 'plain';
}

export interface WizardState {
  readonly screen: Screen;
  /** The screen that dialogs stand on, and that pages go back to. */
  readonly home: 'overview' | 'review';
  readonly cursor: Place;
  /** Into the section's offers. */
  readonly highlighted: number;
  /** How many pages the panes are scrolled; each stops at its own ends. */
  readonly page: number;
  readonly enlarged?: PaneName;
  /** Whether two proposals stand side by side. */
  readonly isComparing: boolean;
  /** The leftmost column of the previewed rows. */
  readonly column: number;
  /** The folder that previews read: empty for made-up rows, and undefined until the user is asked. */
  readonly dataRoot?: string;
  /** Shown until the next key. */
  readonly message?: Message;
}

export type Effect =
  | { readonly type: 'record'; readonly events: readonly LogEvent[] }
  | { readonly type: 'configure'; readonly settings: Partial<Settings> }
  /** `answer` is a table's columns, or the path of a file that creates it. */
  | { readonly type: 'supplyTable'; readonly item: Item; readonly answer: string }
  | { readonly type: 'edit' }
  | { readonly type: 'preview'; readonly item: Item; readonly proposal: Proposal; readonly dataRoot: string }
  | { readonly type: 'closePreview' }
  /** `touched` is for quitting: the jobs that this sitting has settled or outdated. */
  | { readonly type: 'publish'; readonly scripts: 'all' | 'touched'; readonly replacesEdited?: boolean }
  | { readonly type: 'exit' };

/** The effects happen in order. Only if all succeed is the state taken, and `next` then sees what they did. */
export interface Transition {
  readonly state: WizardState;
  readonly effects?: readonly Effect[];
  readonly next?: Move;
}

/** The wizard's behaviour is made of these. They are pure, so one can be tried again. */
export type Move = (state: WizardState, world: World) => Transition;

/** The pages that show something new, in the frame that the user saw. */
export interface Paging {
  readonly first: number;
  readonly last: number;
}

export const ONE_PAGE: Paging = { first: 0, last: 0 };

export const MANUAL = 'manual';

export const SUPPLY_TABLE: Proposal = {
  id: 'supply-table',
  label: 'Describe the table',
  summary: 'by its columns or DDL',
  fidelity: 'manual',
};

/** The menu of a section: its proposals, after the wizard's own offer to fill a gap. */
export function offersOf({ missingTable, proposals }: Section): readonly Proposal[] {
  return missingTable === undefined ? proposals : [SUPPLY_TABLE, ...proposals];
}

/** The proposal whose code the highlighted offer shows. */
export function proposalAt(section: Section, highlighted: number): Proposal {
  const offer = offersOf(section)[highlighted];
  return (offer === SUPPLY_TABLE ? undefined : offer) ?? (section.proposals[0] as Proposal);
}
