import { execFile } from 'node:child_process';
import type { RunResult } from '../../src/cli/run-job.js';
import { PROGRAM, type Project } from './project.js';

export type { RunResult };

/**
 * Runs a command of the built program that starts Spark and prints JSON lines.
 * Only files named `*.spark.test.ts` may call it, since those run one at a time.
 * It does not block, because vitest gives up on a worker that is silent for a minute.
 */
export function withSpark<Line = RunResult>(
  project: Pick<Project, 'root'>,
  args: readonly string[],
): Promise<{ status: number | null; records: Line[] }> {
  return new Promise((resolve, reject) => {
    const child = execFile(process.execPath, [PROGRAM, ...args], { cwd: project.root }, (_error, stdout, stderr) => {
      const records = stdout.split('\n').flatMap((line) => (line ? (JSON.parse(line) as Line) : []));
      if (records.length > 0) resolve({ status: child.exitCode, records });
      else reject(new Error(`No script was run: ${stderr}`));
    });
  });
}

/** Converts the scripts and runs them on real Spark, all in one JVM, with the project's `data` folder as the data root. */
export async function runOnSpark(
  project: Pick<Project, 'root'>,
  scripts: readonly string[],
  flags: readonly string[] = [],
): Promise<RunResult[]> {
  const args = ['run', ...scripts, '--data-root', 'data', '--keep-going', '--json', ...flags];
  return (await withSpark(project, args)).records;
}
