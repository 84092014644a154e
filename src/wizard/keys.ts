import type { Screen } from './model.js';

export type Command =
  | 'accept'
  | 'acceptAlike'
  | 'up'
  | 'down'
  | 'skip'
  | 'back'
  | 'nextScript'
  | 'previousScript'
  | 'undo'
  | 'edit'
  | 'note'
  | 'enlarge'
  | 'scrollDown'
  | 'scrollUp'
  | 'settings'
  | 'finish'
  | 'help'
  | 'cancel'
  | 'quit';

export interface Binding {
  readonly command: Command;
  /** Characters, or names such as `enter`. The first is the one that the footer shows. */
  readonly keys: readonly [string, ...string[]];
  /** For the footer, which shows as many as fit, in the table's order. */
  readonly label?: string;
  /** The footer shows it however narrow the terminal is. */
  readonly pinned?: boolean;
  readonly help?: string;
}

/** The screens, with the setup's typed question apart from its choices. */
export type Mode = Screen['name'] | 'pathRules';

const SCROLLING: readonly Binding[] = [
  { command: 'scrollDown', keys: ['pagedown', ' ', 'down'] },
  { command: 'scrollUp', keys: ['pageup', 'b', 'up'] },
];

/** The one table behind input, the footer and the help screen. Ctrl-C leaves from anywhere. */
// prettier-ignore
export const KEYS: Readonly<Record<Mode, readonly Binding[]>> = {
  review: [
    { command: 'accept', keys: ['enter'], label: 'accept', help: 'Accept the proposal, and go to the next open section' },
    { command: 'acceptAlike', keys: ['a'], label: 'all alike', help: 'Accept it for all open sections like this one' },
    { command: 'skip', keys: ['right', 's'], label: 'skip', help: 'Go to the next section without deciding' },
    { command: 'back', keys: ['left'], label: 'back', help: 'Go to the section before' },
    { command: 'enlarge', keys: ['tab'], label: 'zoom', help: 'Enlarge each pane in turn' },
    { command: 'undo', keys: ['u'], label: 'undo', help: 'Undo the last decision or note' },
    { command: 'edit', keys: ['e'], label: 'edit', help: 'Write the section yourself, starting from the proposal' },
    { command: 'note', keys: ['n'], label: 'note', help: 'Leave a note for the reviewer' },
    { command: 'up', keys: ['up', 'k'], help: 'Show the proposal above' },
    { command: 'down', keys: ['down', 'j'], help: 'Show the proposal below' },
    { command: 'scrollDown', keys: [' ', 'pagedown'], label: 'scroll', help: 'Scroll the panes down' },
    { command: 'scrollUp', keys: ['b', 'pageup'], help: 'Scroll the panes up' },
    { command: 'nextScript', keys: [']'], help: 'Go to the next script' },
    { command: 'previousScript', keys: ['['], help: 'Go to the script before' },
    { command: 'settings', keys: ['o'], label: 'options', help: "Change the project's style, path rules and guards" },
    { command: 'finish', keys: ['w'], label: 'write jobs', help: 'Write the jobs; open sections take what is recommended' },
    { command: 'cancel', keys: ['escape'] },
    { command: 'help', keys: ['?'], label: 'help', pinned: true, help: 'Show this page' },
    { command: 'quit', keys: ['q'], label: 'quit', pinned: true, help: 'Quit; every choice is saved already' },
  ],
  setup: [
    { command: 'accept', keys: ['enter'], label: 'choose' },
    { command: 'up', keys: ['up', 'k'], label: 'up' },
    { command: 'down', keys: ['down', 'j'], label: 'down' },
    { command: 'back', keys: ['escape', 'left'], label: 'back' },
    { command: 'quit', keys: ['q'], label: 'quit', pinned: true },
  ],
  pathRules: [
    { command: 'accept', keys: ['enter'], label: 'add the rule, or go on' },
    { command: 'undo', keys: ['ctrl+x'], label: 'remove the last' },
    { command: 'back', keys: ['escape'], label: 'back' },
  ],
  note: [
    { command: 'accept', keys: ['enter'], label: 'save the note' },
    { command: 'cancel', keys: ['escape'], label: 'cancel' },
  ],
  confirm: [
    { command: 'accept', keys: ['enter', 'y'], label: 'accept them all' },
    { command: 'cancel', keys: ['escape', 'n', 'q'], label: 'cancel' },
  ],
  help: [{ command: 'cancel', keys: ['escape', '?', 'q', 'enter'], label: 'back to the section' }, ...SCROLLING],
  closing: [
    { command: 'quit', keys: ['enter', 'q'], label: 'quit' },
    { command: 'back', keys: ['left', 'escape'], label: 'back to the sections' },
    { command: 'undo', keys: ['u'], label: 'undo' },
    ...SCROLLING,
  ],
};

const KEY_NAMES: Readonly<Record<string, string>> = {
  ' ': 'space',
  up: '↑',
  down: '↓',
  left: '←',
  right: '→',
  escape: 'esc',
  pageup: 'pgup',
  pagedown: 'pgdn',
};

export function keyName(key: string): string {
  return KEY_NAMES[key] ?? key;
}

/** The key to name in a hint on the review screen. */
export function keyFor(command: Command): string {
  return keyName(KEYS.review.find((binding) => binding.command === command)?.keys[0] ?? '');
}

export function modeOf(screen: Screen): Mode {
  return screen.name === 'setup' && screen.questions[screen.step] === 'pathRules' ? 'pathRules' : screen.name;
}

export function commandFor(screen: Screen, key: string): Command | undefined {
  return KEYS[modeOf(screen)].find(({ keys }) => keys.includes(key))?.command;
}
