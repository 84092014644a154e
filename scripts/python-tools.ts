import { Output } from '../src/cli/output.js';
import { cachedEnvironment } from '../src/spark/cache.js';
import { listPythons } from '../src/spark/locate.js';
import type { Python } from '../src/spark/probe.js';

const VERSIONS: Readonly<Record<string, string>> = { pytest: '9.2.0', ruff: '0.17.8', mypy: '2.5.0' };

/** A Python that has `tool`, at the version that the project is checked with. The first call installs it. */
export async function pythonWith(tool: string, base?: Python): Promise<string> {
  if (!VERSIONS[tool]) throw new Error(`Name one of ${Object.keys(VERSIONS).join(', ')}.`);
  const output = new Output();
  const packages = { label: tool, requirements: [`${tool}==${VERSIONS[tool]}`] };
  const python = await cachedEnvironment(base ?? (await listPythons())[0], packages, output.progress);
  output.endProgress();
  return python;
}
