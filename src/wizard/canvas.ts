import { Writable } from 'node:stream';

/** The alternate screen, no cursor, no wrapping, and marks around pasted text. */
const TAKE = '\u001b[?1049h\u001b[?25l\u001b[?7l\u001b[?2004h';
const GIVE_BACK = '\u001b[?2004l\u001b[?7h\u001b[?25h\u001b[?1049l';
const CLEAR_SCREEN = '\u001b[2J';
const CLEAR_ROW = '\u001b[2K';
/** A terminal that knows these shows what stands between them all at once. */
const [HOLD, RELEASE] = ['\u001b[?2026h', '\u001b[?2026l'];

/**
 * The stream that Ink writes whole frames to. It redraws only the rows that changed, each at its own address.
 * Ink's own way, erasing upwards from the cursor, flickers, and after a resize wipes the user's scrollback.
 */
export class Canvas extends Writable {
  private shown: string[] = [];
  private isOpen = true;
  private isUnknown = false;

  constructor(private readonly terminal: NodeJS.WriteStream) {
    super({ decodeStrings: false });
    terminal.write(TAKE + CLEAR_SCREEN);
  }

  get columns(): number {
    return this.terminal.columns || 80;
  }

  get rows(): number {
    return this.terminal.rows || 24;
  }

  /** Ignores the frames that `action` causes. The next one replaces all that the terminal shows. */
  skip(action: () => void): void {
    const { isOpen } = this;
    this.isOpen = false;
    action();
    [this.isOpen, this.isUnknown, this.shown] = [isOpen, true, []];
  }

  /** Leaves the terminal as it was found. */
  giveBack(): void {
    if (this.isOpen) this.terminal.write(GIVE_BACK);
    this.isOpen = false;
  }

  override _write(frame: string, _encoding: string, done: () => void): void {
    if (this.isOpen && frame !== '') {
      const rows = frame.split('\n');
      const changes = Array.from({ length: this.rows }, (_, index) => {
        const row = rows[index] ?? '';
        return row === (this.shown[index] ?? '') ? '' : `\u001b[${index + 1};1H${CLEAR_ROW}${row}`;
      });
      this.shown = rows;
      const text = (this.isUnknown ? CLEAR_SCREEN : '') + changes.join('');
      this.isUnknown = false;
      if (text !== '') this.terminal.write(HOLD + text + RELEASE);
    }
    done();
  }
}
