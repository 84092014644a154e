import type { RunFlags } from './estate-commands.js';
import { UsageError } from './exit.js';
import { type Errand, requireFolder, runAll } from './run-all.js';
import type { RunResult } from './run-job.js';

/** A loop in user code may never end on made-up values. */
const LONGEST_DRY_RUN_MINUTES = 5;

export function run(paths: readonly string[], flags: RunFlags): Promise<number> {
  if (flags.dryRun) return runAll(paths, flags, DRY_RUN);
  if (flags.dataRoot === undefined) throw new UsageError('Give --data-root DIR, or --dry-run to run without data.');
  requireFolder(flags.dataRoot, 'data root');
  return runAll(paths, flags, onData(flags.dataRoot));
}

function onData(dataRoot: string): Errand<RunResult> {
  return {
    verb: 'Running',
    async perform({ script, request, explain }, runner) {
      const { failure } = await runner.perform('run', { ...request, dataRoot });
      return { script, status: failure ? 'failed' : 'ok', message: failure ? explain(failure) : '' };
    },
    leavesGap: ({ status }) => status !== 'ok',
  };
}

export const DRY_RUN: Errand<RunResult> = {
  verb: 'Trying',
  async perform({ script, request, explain }, runner) {
    await runner.ready();
    const deadline = AbortSignal.timeout(LONGEST_DRY_RUN_MINUTES * 60_000);
    const answer = await runner.perform('dryRun', request, deadline);
    if (answer.failure && deadline.aborted) {
      return { script, status: 'failed', message: `It did not end within ${LONGEST_DRY_RUN_MINUTES} minutes.` };
    }
    if (answer.failure) return { script, status: 'failed', message: explain(answer.failure) };
    if (!answer.result) return { script, status: 'ok', message: '' };
    const { error, finished } = answer.result;
    const reach = finished ? 'so it was also tried without rows' : 'and what follows was not tried';
    return { script, status: 'ok', message: `Made-up values did not suit the job, ${reach}: ${explain(error)}` };
  },
  // No job sees another's output.
  leavesGap: () => false,
  closing: () => 'This was a dry run: the inputs were made up, and nothing was kept.',
};
