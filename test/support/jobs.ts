import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { assetPath } from '../../src/source/assets.js';
import { type Failure, LocalSpark } from '../../src/spark/local-spark.js';
import { locateSpark } from '../../src/spark/locate.js';
import type { Project } from './project.js';

export type RunJob = (
  code: string,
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

  return (code, project, args = {}) => {
    const path = join(jobs, `job_${++count}.py`);
    writeFileSync(path, code);
    return spark.run({ path, arguments: args, dataRoot: project.root });
  };
}
