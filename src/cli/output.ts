import { Chalk } from 'chalk';
import type { Progress } from '../spark/cache.js';
import { printable } from '../session/text.js';

const TONES = { plain: 'reset', good: 'green', warning: 'yellow', bad: 'red', quiet: 'dim' } as const;

export type Tone = keyof typeof TONES;

export const CLEAR_LINE = '\r\u001b[K';
const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';

/** All that a command prints. With `json`, standard output gets the JSON lines and nothing else. */
export class Output {
  private readonly chalk = new Chalk({ level: canDraw(process.stdout) && !process.env.NO_COLOR ? 1 : 0 });
  private spinner: NodeJS.Timeout | undefined;
  private activity = '';
  private detail = '';

  constructor(private readonly json = false) {}

  /** For a person; left out of JSON output. */
  say(text: string, tone: Tone = 'plain'): void {
    if (this.json) return;
    const safe = printable(text);
    this.write(process.stdout, tone === 'plain' ? safe : this.chalk[TONES[tone]](safe));
  }

  /** For a program; left out of ordinary output. */
  emit(record: object): void {
    if (this.json) this.write(process.stdout, safeJson(record));
  }

  warn(text: string): void {
    this.write(process.stderr, printable(text));
  }

  /** A line that is redrawn on a terminal. Elsewhere each activity is printed once. */
  readonly progress: Progress = (activity, detail = '') => {
    if (!canDraw(process.stderr) && activity !== this.activity) this.warn(`${activity}…`);
    this.spin(activity, detail);
  };

  /** As `progress`, but only for someone who is watching. */
  spin(activity: string, detail = ''): void {
    const isNew = activity !== this.activity || !this.spinner;
    [this.activity, this.detail] = [activity, detail];
    if (!isNew || !canDraw(process.stderr)) return;
    const started = Date.now();
    const draw = (): void => {
      const elapsed = Date.now() - started;
      const frame = SPINNER[Math.floor(elapsed / 100) % SPINNER.length];
      const text = printable(`${frame} ${this.activity} (${Math.floor(elapsed / 1000)} s) ${this.detail}`);
      // With wrapping off, the terminal clips the line, so one carriage return gets back to its start.
      process.stderr.write(`${CLEAR_LINE}\u001b[?7l${text.replaceAll('\n', ' ')}\u001b[?7h`);
    };
    clearInterval(this.spinner);
    this.spinner = setInterval(draw, 100).unref();
    draw();
  }

  endProgress(): void {
    if (!this.spinner) return;
    clearInterval(this.spinner);
    this.spinner = undefined;
    process.stderr.write(CLEAR_LINE);
  }

  private write(stream: NodeJS.WriteStream, line: string): void {
    this.endProgress();
    stream.write(`${line}\n`);
  }
}

/** JSON escapes only the first 32 controls, and a terminal obeys more. */
export function safeJson(value: object, indent?: number): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, undefined, indent).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escape);
}

export function canDraw(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb';
}
