import type { Paging } from './model.js';

/** What a terminal can show and give keys to. */
export interface Program {
  /** What it is waiting for: keys, the user's editor, or nothing more. */
  readonly phase: 'keys' | 'editor' | 'ended';
  /** Whether a field has the keys. */
  readonly takesText: boolean;
  /** Work that `work` goes on with: for a key that is not answered yet, or for when the user is idle. */
  readonly backlog?: 'urgent' | 'idle';
  /** Set by the terminal, for what happens without a key. */
  onChange?: () => void;
  press(key: string, paging: Paging): void;
  work?(): void;
}
