import { execFile } from 'node:child_process';
import type { RunResult } from '../../src/cli/run-job.js';
import { PROGRAM, type Project } from './project.js';

export type { RunResult };

/**
 * Converts the scripts and runs them on real Spark, all in one JVM, with the project's `data` folder as the data root.
 * Only files named `*.spark.test.ts` may call it, since those run one at a time.
 * It does not block, because vitest gives up on a worker that is silent for a minute.
 */
export function runOnSpark(
  project: Pick<Project, 'root'>,
  scripts: readonly string[],
  flags: readonly string[] = [],
): Promise<RunResult[]> {
  const args = [PROGRAM, 'run', ...scripts, '--data-root', 'data', '--keep-going', '--json', ...flags];
  return new Promise((resolve, reject) => {
    execFile(process.execPath, args, { cwd: project.root }, (_error, stdout, stderr) => {
      const results = stdout.split('\n').flatMap((line) => (line ? (JSON.parse(line) as RunResult) : []));
      if (results.length > 0) resolve(results);
      else reject(new Error(`No script was run: ${stderr}`));
    });
  });
}
