import { commandFor } from './keys.js';
import type { Program } from './program.js';

/** Something found in the current folder that the wizard can open. */
export interface Opening {
  readonly kind: 'session' | 'scripts';
  readonly path: string;
  readonly detail: string;
}

/** The menu that comes first when no path is given. */
export class StartMenu implements Program {
  phase: Program['phase'] = 'keys';
  readonly takesText = false;
  selected = 0;
  chosen: Opening | undefined;

  constructor(readonly openings: readonly Opening[]) {}

  press(key: string): void {
    const command = commandFor('start', key);
    const { length } = this.openings;
    if (command === 'up' || command === 'down')
      this.selected = (this.selected + (command === 'up' ? length - 1 : 1)) % length;
    if (command === 'accept') this.chosen = this.openings[this.selected];
    if (command === 'accept' || command === 'quit') this.phase = 'ended';
  }
}
