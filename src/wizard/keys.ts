import type { Screen } from './model.js';

export type Command =
  | 'accept'
  | 'acceptAlike'
  | 'acceptExact'
  | 'up'
  | 'down'
  | 'first'
  | 'last'
  | 'skip'
  | 'back'
  | 'nextFlagged'
  | 'nextScript'
  | 'previousScript'
  | 'search'
  | 'overview'
  | 'changes'
  | 'undo'
  | 'redo'
  | 'edit'
  | 'note'
  | 'compare'
  | 'preview'
  | 'chooseData'
  | 'columnsRight'
  | 'columnsLeft'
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

/** The screens, with the setup's typed question apart from its choices, and the menu that comes before a session. */
export type Mode = Screen['name'] | 'pathRules' | 'start';

const SCROLLING: readonly Binding[] = [
  { command: 'scrollDown', keys: ['pagedown', ' ', 'down', 'j'] },
  { command: 'scrollUp', keys: ['pageup', 'b', 'up', 'k'] },
];

const CHOOSING: readonly Binding[] = [
  { command: 'accept', keys: ['enter'], label: 'choose' },
  { command: 'up', keys: ['up', 'k'], label: 'up' },
  { command: 'down', keys: ['down', 'j'], label: 'down' },
];

const ACCEPT_EXACT: Binding = {
  command: 'acceptExact',
  keys: ['x'],
  label: 'all exact',
  help: 'Accept all open sections that are exact, in every script',
};

const NEXT_FLAGGED: Binding = {
  command: 'nextFlagged',
  keys: ['!', 'f'],
  label: 'flagged',
  help: 'Go to the next section that needs judgement',
};

// prettier-ignore
const PROJECT_WIDE: readonly Binding[] = [
  { command: 'search', keys: ['/'], label: 'find', help: 'Jump to a script, a section, some text or a line number' },
  { command: 'finish', keys: ['w'], label: 'write jobs', help: 'Write the jobs; open sections take what is recommended' },
  { command: 'undo', keys: ['u'], label: 'undo', help: 'Undo the last decision, note or table' },
  { command: 'redo', keys: ['r'], help: 'Redo what was undone' },
  { command: 'changes', keys: ['c'], help: 'List what has changed since the decisions were made' },
  { command: 'settings', keys: ['o'], label: 'options', help: "Change the project's style, path rules and guards" },
  { command: 'help', keys: ['?'], label: 'help', pinned: true, help: 'Show the keys' },
  { command: 'quit', keys: ['q'], label: 'quit', pinned: true, help: 'Quit; every choice is saved already' },
];

const PAGE: readonly Binding[] = [
  { command: 'cancel', keys: ['escape', 'enter', 'q', '?'], label: 'back' },
  ...SCROLLING,
];

/** The one table behind input, the footer and the help screen. Ctrl-C leaves from anywhere. */
// prettier-ignore
export const KEYS: Readonly<Record<Mode, readonly Binding[]>> = {
  review: [
    { command: 'accept', keys: ['enter'], label: 'accept', help: 'Accept the proposal, and go to the next open section' },
    { command: 'acceptAlike', keys: ['a'], label: 'all alike', help: 'Accept it for all open sections like this one' },
    NEXT_FLAGGED,
    { command: 'skip', keys: ['right', 's'], label: 'skip', help: 'Go to the next section without deciding' },
    { command: 'edit', keys: ['e'], label: 'edit', help: 'Write the section yourself, starting from the proposal' },
    { command: 'preview', keys: ['p'], label: 'preview', help: 'Run the section on local Spark, and show its rows' },
    { command: 'compare', keys: ['v'], label: 'compare', help: 'Show DataFrame DSL and SparkSQL side by side' },
    ACCEPT_EXACT,
    { command: 'back', keys: ['left'], label: 'back', help: 'Go to the section before' },
    { command: 'enlarge', keys: ['tab'], label: 'zoom', help: 'Enlarge each pane in turn' },
    { command: 'note', keys: ['n'], label: 'note', help: 'Leave a note on why, for the reviewer' },
    { command: 'overview', keys: ['l'], label: 'scripts', help: 'List the scripts' },
    { command: 'up', keys: ['up', 'k'], help: 'Show the proposal above' },
    { command: 'down', keys: ['down', 'j'], help: 'Show the proposal below' },
    { command: 'scrollDown', keys: [' ', 'pagedown'], help: 'Scroll down' },
    { command: 'scrollUp', keys: ['b', 'pageup'], help: 'Scroll up' },
    { command: 'nextScript', keys: [']'], help: 'Go to the next script' },
    { command: 'previousScript', keys: ['['], help: 'Go to the script before' },
    { command: 'chooseData', keys: ['d'], help: 'Choose the data for previews' },
    { command: 'columnsRight', keys: ['>'], help: "Show the preview's later columns" },
    { command: 'columnsLeft', keys: ['<'], help: "Show the preview's earlier columns" },
    { command: 'cancel', keys: ['escape'], help: 'Cancel or close the preview, the zoom or the comparison' },
    ...PROJECT_WIDE,
  ],
  overview: [
    { command: 'accept', keys: ['enter', 'right'], label: 'open', help: 'Open the script at its first open section' },
    ACCEPT_EXACT,
    NEXT_FLAGGED,
    { command: 'up', keys: ['up', 'k'], help: 'Select the script above' },
    { command: 'down', keys: ['down', 'j'], help: 'Select the script below' },
    { command: 'scrollDown', keys: [' ', 'pagedown'], help: 'Scroll down' },
    { command: 'scrollUp', keys: ['b', 'pageup'], help: 'Scroll up' },
    { command: 'first', keys: ['home', 'g'], help: 'Select the first script' },
    { command: 'last', keys: ['end', 'G'], help: 'Select the last script' },
    ...PROJECT_WIDE,
  ],
  start: [...CHOOSING, { command: 'quit', keys: ['q', 'escape'], label: 'quit', pinned: true }],
  setup: [
    ...CHOOSING,
    { command: 'back', keys: ['escape', 'left'], label: 'back' },
    { command: 'quit', keys: ['q'], label: 'quit', pinned: true },
  ],
  pathRules: [
    { command: 'accept', keys: ['enter'], label: 'add the rule, or go on' },
    { command: 'undo', keys: ['ctrl+x'], label: 'remove the last' },
    { command: 'back', keys: ['escape'], label: 'back' },
  ],
  prompt: [
    { command: 'accept', keys: ['enter'], label: 'done' },
    { command: 'cancel', keys: ['escape'], label: 'cancel' },
  ],
  search: [
    { command: 'accept', keys: ['enter'], label: 'go there' },
    { command: 'up', keys: ['up'], label: 'up' },
    { command: 'down', keys: ['down'], label: 'down' },
    { command: 'cancel', keys: ['escape'], label: 'cancel' },
  ],
  confirm: [
    { command: 'accept', keys: ['enter', 'y'], label: 'accept them all' },
    { command: 'cancel', keys: ['escape', 'n', 'q'], label: 'cancel' },
  ],
  replace: [
    { command: 'cancel', keys: ['enter', 'n', 'escape', 'q'], label: 'keep mine' },
    { command: 'accept', keys: ['y'], label: 'replace them' },
    ...SCROLLING,
  ],
  help: PAGE,
  changes: PAGE,
  closing: [
    { command: 'quit', keys: ['enter', 'q'], label: 'quit' },
    { command: 'back', keys: ['left', 'escape'], label: 'back to the sections' },
    { command: 'overview', keys: ['l'], label: 'scripts' },
    { command: 'undo', keys: ['u'], label: 'undo' },
    { command: 'changes', keys: ['c'] },
    ...SCROLLING,
  ],
};

const TYPING_MODES: readonly Mode[] = ['pathRules', 'prompt', 'search'];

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

/** The key to name in a hint. */
export function keyFor(command: Command, mode: Mode = 'review'): string {
  return keyName(KEYS[mode].find((binding) => binding.command === command)?.keys[0] ?? '');
}

export function modeOf(screen: Screen): Mode {
  return screen.name === 'setup' && screen.questions[screen.step] === 'pathRules' ? 'pathRules' : screen.name;
}

export function takesText(screen: Screen): boolean {
  return TYPING_MODES.includes(modeOf(screen));
}

export function commandFor(mode: Mode, key: string): Command | undefined {
  return KEYS[mode].find(({ keys }) => keys.includes(key))?.command;
}
