import type { Section, Settings } from '../proposals/model.js';
import type { LogEvent } from '../session/entries.js';
import type { Script } from '../session/script.js';
import type { SessionState } from '../session/state.js';
import type { Field } from './field.js';

/** A section, and the script that it is in. */
export interface Item {
  readonly script: Script;
  readonly section: Section;
}

/** What the reducer may read. It changes only through effects. */
export interface World {
  /** Every section of every script, in order. */
  readonly items: readonly Item[];
  readonly log: SessionState;
}

export type Question = 'style' | 'pathRules' | 'guards';

export const PANES = ['source', 'proposal', 'why', 'columns'] as const;

export type PaneName = (typeof PANES)[number];

export type Screen =
  | SetupScreen
  | { readonly name: 'review' }
  | { readonly name: 'note'; readonly field: Field }
  /** Before "accept all like this": the indexes of the items that it would decide. */
  | { readonly name: 'confirm'; readonly alike: readonly number[] }
  | { readonly name: 'help' }
  | { readonly name: 'closing' };

export interface SetupScreen {
  readonly name: 'setup';
  readonly questions: readonly Question[];
  readonly step: number;
  /** The highlighted answer, where the question is a choice. */
  readonly option: number;
  /** The path rule being typed. */
  readonly field: Field;
}

export interface Message {
  readonly text: string;
  readonly tone: 'good' | 'warning' | 'plain';
}

export interface WizardState {
  readonly screen: Screen;
  /** Into `World.items`. */
  readonly cursor: number;
  /** Into the section's proposals. */
  readonly highlighted: number;
  /** How many pages the panes are scrolled; each stops at its own end. */
  readonly page: number;
  readonly enlarged?: PaneName;
  /** Shown until the next key. */
  readonly message?: Message;
}

export type Effect =
  | { readonly type: 'record'; readonly events: readonly LogEvent[] }
  | { readonly type: 'configure'; readonly settings: Partial<Settings> }
  /** Convert the scripts under the present settings, and start the review. */
  | { readonly type: 'load' }
  | { readonly type: 'edit' }
  /** `settled` leaves out the scripts that have open sections and no job yet. */
  | { readonly type: 'publish'; readonly scripts: 'all' | 'settled' }
  | { readonly type: 'exit' };

/** The effects happen in order, and the new state is shown only if all of them succeed. */
export interface Transition {
  readonly state: WizardState;
  readonly effects?: readonly Effect[];
}

export const MANUAL = 'manual';

export function isOpen({ log }: World, { script, section }: Item): boolean {
  return log.decided(script.key, section) === undefined;
}
