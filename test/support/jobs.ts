import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import type { Job } from '../../src/proposals/model.js';
import { assetPath } from '../../src/source/assets.js';
import { type Failure, LocalSpark } from '../../src/spark/local-spark.js';
import { locateSpark } from '../../src/spark/locate.js';
import type { Project } from './project.js';

export type RunJob = (
  job: string | Pick<Job, 'code' | 'modules'>,
  project: Project,
  args?: Readonly<Record<string, string>>,
) => Promise<Failure | null>;

/** One real Spark for all the tests of a file. A job runs with its project's folder as the data root. */
export function sharedSpark(): RunJob {
  const jobs = mkdtempSync(join(tmpdir(), 'usql2spark-jobs-'));
  let spark: LocalSpark;
  let count = 0;

  beforeAll(async () => {
    cpSync(assetPath('src', 'runtime', 'usql'), join(jobs, 'usql'), { recursive: true });
    mkdirSync(join(jobs, 'scratch'));
    spark = new LocalSpark(await locateSpark(() => undefined), { jobs, scratch: join(jobs, 'scratch'), conf: {} });
    await spark.ready();
  });
  afterAll(async () => {
    await spark.stop();
    rmSync(jobs, { recursive: true, force: true });
  });

  return (job, project, args = {}) => {
    const { code, modules } = typeof job === 'string' ? { code: job, modules: [] } : job;
    // A folder each, since the modules of two tests may have the same name.
    const folder = join(jobs, String(++count));
    for (const [name, text] of [...modules, ['test_job.py', code]] as const) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return spark.run({ path: join(folder, 'test_job.py'), arguments: args, dataRoot: project.root });
  };
}
