import { Writable } from 'node:stream';

/** The alternate screen, no cursor, no wrapping, and marks around pasted text. */
const TAKE = '\u001b[?1049h\u001b[?25l\u001b[?7l\u001b[?2004h';
const GIVE_BACK = '\u001b[?2004l\u001b[?7h\u001b[?25h\u001b[?1049l';
const CLEAR_SCREEN = '\u001b[2J';
const CLEAR_ROW = '\u001b[2K';

/**
 * The stream that Ink writes whole frames to. It redraws only the rows that changed, each at its own address.
 * Ink's own way, erasing upwards from the cursor, flickers, and after a resize wipes the user's scrollback.
 */
export class Canvas extends Writable {
  private shown: string[] = [];
  private isOpen = true;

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

  /** For when what the terminal shows is unknown, as after a resize. */
  clear(): void {
    this.shown = [];
    this.terminal.write(CLEAR_SCREEN);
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
      this.terminal.write(changes.join(''));
    }
    done();
  }
}
