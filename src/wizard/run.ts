// Puts the start menu and the wizard on a terminal.
import type { Highlighter } from '../syntax/highlight.js';
import { editInEditor } from './editor.js';
import { type Opening, StartMenu } from './start.js';
import type { Terminal } from './terminal.js';
import { layOut } from './view/layout.js';
import { startFrame } from './view/start-frame.js';
import { partingLines } from './view/summary.js';
import { paint } from './view/theme.js';
import type { Wizard } from './wizard.js';

export { Terminal } from './terminal.js';
export { Wizard } from './wizard.js';

/** Undefined if the user left. */
export async function chooseOpening(terminal: Terminal, openings: readonly Opening[]): Promise<Opening | undefined> {
  const menu = new StartMenu(openings);
  await terminal.show(menu, (size) => startFrame(menu, size));
  return menu.chosen;
}

/** Runs the wizard until the user leaves, and leaves its summary on the ordinary screen. */
export async function runWizard(terminal: Terminal, wizard: Wizard, highlighter: Highlighter): Promise<void> {
  while (!terminal.isInterrupted && wizard.phase !== 'ended') {
    if (wizard.phase === 'editor') await wizard.runEditor(editInEditor);
    await terminal.show(wizard, (size) => layOut(wizard, highlighter, size));
    await terminal.release();
  }
  process.stdout.write(`${partingLines(wizard).map(paint).join('\n')}\n`);
  await wizard.previews.stop();
}
