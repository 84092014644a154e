import { Writable } from 'node:stream';

/** The alternate screen, no cursor, no wrapping, and marks around pasted text. */
const TAKE = '\u001b[?1049h\u001b[?25l\u001b[?7l\u001b[?2004h';
const GIVE_BACK = '\u001b[?2004l\u001b[?7h\u001b[?25h\u001b[?1049l';
const CLEAR_SCREEN = '\u001b[2J';
const CLEAR_ROW = '\u001b[2K';
/** A terminal that knows these shows what stands between them all at once. */
const [HOLD, RELEASE] = ['\u001b[?2026h', '\u001b[?2026l'];

/**
 * The screen: rows of text, and below them the controls that Ink writes to this stream. Ink measures every cell that it
 * draws, which for whole panes takes longer than a key may, so those come here as they are.
 *
 * Only the rows that changed are redrawn, each at its own address. Ink's own way, erasing upwards from the cursor,
 * flickers, and after a resize wipes the user's scrollback.
 */
export class Canvas extends Writable {
  /** Undefined when what the terminal shows is not known. */
  private shown: readonly string[] | undefined;
  private controls = '';
  private isOpen = true;

  constructor(private readonly terminal: NodeJS.WriteStream) {
    super({ decodeStrings: false });
    terminal.write(TAKE);
  }

  get columns(): number {
    return this.terminal.columns || 80;
  }

  get rows(): number {
    return this.terminal.rows || 24;
  }

  /** Shows `text`, and below it what Ink wrote last. */
  draw(text: readonly string[]): void {
    const rows = [...text, ...this.controls.split('\n')];
    const changes = Array.from({ length: this.rows }, (_, index) => {
      const row = rows[index] ?? '';
      return row === (this.shown?.[index] ?? '') ? '' : `\u001b[${index + 1};1H${CLEAR_ROW}${row}`;
    });
    const update = (this.shown ? '' : CLEAR_SCREEN) + changes.join('');
    this.shown = rows;
    if (this.isOpen && update !== '') this.terminal.write(HOLD + update + RELEASE);
  }

  resized(): void {
    this.shown = undefined;
    // Tells Ink to take the new width.
    this.emit('resize');
  }

  /** Leaves the terminal as it was found. */
  giveBack(): void {
    if (this.isOpen) this.terminal.write(GIVE_BACK);
    this.isOpen = false;
  }

  override _write(frame: string, _encoding: string, done: () => void): void {
    this.controls = frame;
    done();
  }
}
