import type { RunResult } from '../../src/cli/run-plan.js';
import type { Project } from './project.js';

export type { RunResult };

/**
 * Converts the scripts and runs them on real Spark, all in one JVM, with the project's `data` folder as the data root.
 * Only files named `*.spark.test.ts` may call it, since those run one at a time.
 */
export function runOnSpark(project: Project, scripts: readonly string[], flags: readonly string[] = []): RunResult[] {
  const run = project.usql2spark(['run', ...scripts, '--data-root', 'data', '--keep-going', '--json', ...flags]);
  const results = run.records<RunResult>();
  if (results.length === 0) throw new Error(`No script was run: ${run.stderr}`);
  return results;
}
