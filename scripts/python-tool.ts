// Runs pytest, ruff or mypy from the cache, with the Spark that `usql2spark run` would use:
//   npx tsx scripts/python-tool.ts pytest -k extract
import { execFileSync, spawnSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { Output } from '../src/cli/output.js';
import { assetPath } from '../src/source/assets.js';
import { locateSpark } from '../src/spark/locate.js';
import { probePython } from '../src/spark/probe.js';
import { pythonWith } from './python-tools.js';

const [tool = '', ...args] = process.argv.slice(2);

const output = new Output();
const spark = ['pytest', 'mypy'].includes(tool) ? await locateSpark(output.progress) : undefined;
output.endProgress();
const python = await pythonWith(tool, spark && (await probePython(spark.python)));

/** pytest lives in its own environment, and is lent to the interpreter that has Spark. */
function pytest(interpreter: string): [string, string[], NodeJS.ProcessEnv] {
  const site = execFileSync(python, ['-c', 'import sysconfig; print(sysconfig.get_path("purelib"))']);
  const path = [site.toString().trim(), assetPath('src', 'runtime'), assetPath('src', 'spark', 'driver')];
  const PYTHONPATH = [...path, spark?.env.PYTHONPATH].filter(Boolean).join(delimiter);
  const start = 'import sys, pytest, usql2spark_slim_java as java; java.adapt_launcher(); sys.exit(pytest.main())';
  return [interpreter, ['-c', start, ...args], { PYTHONPATH, SPARK_LOCAL_IP: '127.0.0.1' }];
}

const extra = tool === 'mypy' && spark ? ['--python-executable', spark.python] : [];
const [command, words, env] =
  tool === 'pytest' && spark ? pytest(spark.python) : [python, ['-m', tool, ...extra, ...args], {}];
process.exitCode =
  spawnSync(command, words, { stdio: 'inherit', env: { ...process.env, ...spark?.env, ...env } }).status ?? 1;
