import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Instance, render } from 'ink';
import type { ReactElement } from 'react';
import type { Highlighter } from '../syntax/highlight.js';
import { App } from './app.js';
import { Canvas } from './canvas.js';
import { editInEditor } from './editor.js';
import { modeOf } from './keys.js';
import { layOut } from './view/layout.js';
import { summaryLines } from './view/summary.js';
import { paint } from './view/theme.js';
import type { Wizard } from './wizard.js';

/** Runs the wizard until the user leaves, and leaves its summary on the ordinary screen. */
export async function runInTerminal(wizard: Wizard, highlighter: Highlighter): Promise<'quit' | 'interrupted'> {
  let interrupted = false;
  while (!interrupted && wizard.phase !== 'ended') {
    if (wizard.phase === 'editor') await wizard.runEditor(editInEditor);
    interrupted = await new Display(wizard, highlighter).show();
  }
  process.stdout.write(`${summaryLines(wizard).map(paint).join('\n')}\n`);
  return interrupted ? 'interrupted' : 'quit';
}

/** The wizard's hold on the terminal, from taking it to giving it back. */
class Display {
  private readonly canvas = new Canvas(process.stdout);
  private ink: Instance | undefined;
  private lastPage = 0;
  private isPasting = false;
  private interrupted = false;

  constructor(
    private readonly wizard: Wizard,
    private readonly highlighter: Highlighter,
  ) {}

  /** Returns when the wizard wants no more keys: true if that was by Ctrl-C. */
  async show(): Promise<boolean> {
    const { stdout, stdin } = process;
    process.once('exit', this.restore);
    stdout.on('resize', this.resize);
    try {
      // With `debug`, Ink writes each frame whole and at once, and leaves the drawing to the canvas.
      const target = this.canvas as unknown as NodeJS.WriteStream;
      this.ink = render(this.element(), { stdout: target, debug: true, exitOnCtrlC: false, patchConsole: false });
      await this.ink.waitUntilExit();
    } finally {
      stdout.off('resize', this.resize);
      process.off('exit', this.restore);
      this.restore();
    }
    // Node goes on reading the terminal until it is paused, and would take keys from the editor.
    await nextTurn();
    stdin.pause();
    return this.interrupted;
  }

  private element(): ReactElement {
    const frame = layOut(this.wizard, this.highlighter, this.canvas);
    this.lastPage = frame.lastPage;
    return <App frame={frame} onKeys={this.press} />;
  }

  private readonly press = (keys: string[]): void => {
    const { items } = this.wizard;
    for (const key of keys) if (this.wantsKeys) this.pressOne(key);
    // Converting again has written its progress over the screen.
    if (this.wizard.items !== items) this.canvas.clear();
    if (this.wantsKeys) this.ink?.rerender(this.element());
    else this.ink?.unmount();
  };

  private get wantsKeys(): boolean {
    return this.wizard.phase === 'keys' && !this.interrupted;
  }

  /** Pasted text goes into a field or nowhere: it must never decide sections. */
  private pressOne(key: string): void {
    const { wizard, lastPage } = this;
    if (key === 'ctrl+c') this.interrupted = true;
    else if (key === 'pastestart' || key === 'pasteend') this.isPasting = key === 'pastestart';
    else if (!this.isPasting) wizard.dispatch({ type: 'key', key, lastPage });
    else if (['note', 'pathRules'].includes(modeOf(wizard.state.screen))) {
      wizard.dispatch({ type: 'key', key: [...key].length === 1 ? key : ' ', lastPage });
    }
  }

  private readonly resize = (): void => {
    this.canvas.clear();
    // Tells Ink to take the new width.
    this.canvas.emit('resize');
    this.ink?.rerender(this.element());
  };

  private readonly restore = (): void => {
    this.canvas.giveBack();
    this.ink?.unmount();
  };
}
