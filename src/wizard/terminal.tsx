import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Instance, render } from 'ink';
import { Canvas } from './canvas.js';
import { Controls } from './controls.js';
import { ONE_PAGE, type Paging } from './model.js';
import type { Program } from './program.js';
import type { Frame, Size } from './view/frame.js';
import { paint } from './view/theme.js';

/** Work that can wait does not start until the keys have rested this long. */
const REST_MS = 200;
const PROGRESS_FRAME_MS = 200;

interface Showing {
  readonly program: Program;
  readonly layOut: (size: Size) => Frame;
  readonly done: () => void;
}

/** The hold on the terminal. It is taken for the first frame, and given back by `release` or on any exit. */
export class Terminal {
  /** Whether the user pressed Ctrl-C. */
  isInterrupted = false;
  private canvas: Canvas | undefined;
  private ink: Instance | undefined;
  private showing: Showing | undefined;
  private paging: Paging = ONE_PAGE;
  private isPasting = false;
  private timer: NodeJS.Timeout | undefined;
  private pressedAt = -Infinity;
  private drawnAt = -Infinity;

  /** Returns when the program wants no more keys, or on Ctrl-C. */
  show(program: Program, layOut: (size: Size) => Frame): Promise<void> {
    return new Promise((done) => {
      this.showing = { program, layOut, done };
      program.onChange = () => this.showing?.program === program && this.update(true);
      this.update(true);
    });
  }

  async release(): Promise<void> {
    this.restore();
    // Node goes on reading the terminal until it is paused, and would take keys from the editor.
    await nextTurn();
    process.stdin.pause();
  }

  private update(mustDraw: boolean): void {
    const { showing } = this;
    clearTimeout(this.timer);
    if (!showing) return;
    const { phase, backlog } = showing.program;
    if (this.isInterrupted || phase !== 'keys') {
      this.showing = undefined;
      return showing.done();
    }
    if (mustDraw || performance.now() - this.drawnAt > PROGRESS_FRAME_MS) this.draw(showing);
    if (!backlog) return;
    const work = (): void => {
      showing.program.work?.();
      this.update(showing.program.backlog !== backlog);
    };
    this.timer = setTimeout(work, backlog === 'idle' ? Math.max(0, this.pressedAt + REST_MS - performance.now()) : 0);
  }

  private draw({ layOut }: Showing): void {
    const canvas = (this.canvas ??= this.take());
    const frame = layOut(canvas);
    this.paging = frame.paging;
    const element = <Controls frame={frame} onKeys={this.press} />;
    // With `debug`, Ink writes each frame whole and at once, and leaves the drawing to the canvas.
    const stdout = canvas as unknown as NodeJS.WriteStream;
    if (this.ink) this.ink.rerender(element);
    else {
      this.ink = render(element, { stdout, debug: true, exitOnCtrlC: false, patchConsole: false });
      this.ink.waitUntilExit().catch((error: unknown) => process.emit('uncaughtException', error as Error));
    }
    canvas.draw(frame.above.map(paint));
    this.drawnAt = performance.now();
  }

  private take(): Canvas {
    process.prependOnceListener('exit', this.restore);
    process.stdout.on('resize', this.resize);
    return new Canvas(process.stdout);
  }

  private readonly press = (keys: string[]): void => {
    for (const key of keys) this.pressOne(key);
    this.pressedAt = performance.now();
    this.update(true);
  };

  /** Pasted text goes into a field or nowhere: it must never decide sections. */
  private pressOne(key: string): void {
    const program = this.showing?.program;
    if (key === 'ctrl+c') this.isInterrupted = true;
    else if (key === 'pastestart' || key === 'pasteend') this.isPasting = key === 'pastestart';
    else if (program?.phase !== 'keys' || this.isInterrupted) return;
    else if (!this.isPasting) program.press(key, this.paging);
    else if (program.takesText) program.press([...key].length === 1 ? key : ' ', this.paging);
  }

  private readonly resize = (): void => {
    this.canvas?.resized();
    this.update(true);
  };

  private readonly restore = (): void => {
    process.off('exit', this.restore);
    process.stdout.off('resize', this.resize);
    this.canvas?.giveBack();
    this.ink?.unmount();
    [this.canvas, this.ink] = [undefined, undefined];
  };
}
