import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Output } from './output.js';

const BAR_WIDTH = 24;

export function progressBar(done: number, total: number): string {
  const filled = Math.floor((BAR_WIDTH * done) / total);
  return `${'━'.repeat(filled)}${'─'.repeat(BAR_WIDTH - filled)} ${done} of ${total}`;
}

/** Maps `items` under a progress bar. Between two of them the bar is drawn, and Ctrl-C is heard. */
export async function mapWithProgress<T, R>(
  items: readonly T[],
  activity: string,
  output: Output,
  work: (item: T) => R,
): Promise<R[]> {
  const results: R[] = [];
  for (const item of items) {
    output.spin(activity, progressBar(results.length, items.length));
    results.push(work(item));
    await nextTurn();
  }
  output.endProgress();
  return results;
}
