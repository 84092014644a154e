import { closeSync, fsyncSync, openSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../source/errors.js';
import { readIfPresent, syncFolder, writing } from './disk.js';
import { type Entry, isEntry, isFromNewerVersion } from './entries.js';

export const LOG_NAME = 'migration-log.jsonl';

const LINE_FEED = 0x0a;

/** What git leaves around both sides of a conflict. Keeping both sides is the right resolution for this log. */
const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})/;

/** The log on disk: one JSON object a line, only ever appended to. */
export class LogFile {
  /** The entries that were there when the file was opened. */
  readonly entries: Entry[] = [];
  /** Where a write that never finished begins. Nobody was told that it was saved, so the next append replaces it. */
  private tornAt: number | undefined;
  private lacksLineEnd = false;

  constructor(readonly path: string) {
    const bytes = readIfPresent(path) ?? Buffer.alloc(0);
    const lines = bytes.toString('utf8').split('\n');
    const tail = lines.at(-1) ?? '';
    if (tail !== '' && parseJson(tail) === undefined) {
      this.tornAt = bytes.lastIndexOf(LINE_FEED) + 1;
      lines.pop();
    } else this.lacksLineEnd = tail !== '';

    lines.forEach((line, index) => {
      if (line.trim() !== '' && !CONFLICT_MARKER.test(line)) this.entries.push(this.parse(line, index + 1));
    });
  }

  /** Returns once the entries are on the disk. */
  append(entries: readonly Entry[]): void {
    const text = (this.lacksLineEnd ? '\n' : '') + entries.map((entry) => `${JSON.stringify(entry)}\n`).join('');
    writing(this.path, () => {
      if (this.tornAt !== undefined) truncateSync(this.path, this.tornAt);
      const descriptor = openSync(this.path, 'a');
      try {
        this.tornAt = statSync(this.path).size;
        writeFileSync(descriptor, text);
        fsyncSync(descriptor);
      } catch (error) {
        // The user is told that this step failed, so none of its lines may count at the next start.
        if (this.tornAt !== undefined) truncateSync(this.path, this.tornAt);
        this.tornAt = undefined;
        throw error;
      } finally {
        closeSync(descriptor);
      }
      if (this.tornAt === 0) syncFolder(dirname(this.path));
      this.tornAt = undefined;
      this.lacksLineEnd = false;
    });
  }

  private parse(line: string, number: number): Entry {
    const value = parseJson(line);
    if (isEntry(value)) return value;
    throw new InputError(
      isFromNewerVersion(value)
        ? `${this.path} was written by a newer usql2spark; upgrade to open it.`
        : `Line ${number} of ${this.path} is damaged; restore or delete that line.`,
    );
  }
}

function parseJson(line: string): unknown {
  try {
    // Trimming drops the byte order mark and carriage returns that Windows editors add.
    return JSON.parse(line.trim());
  } catch {
    return undefined;
  }
}
