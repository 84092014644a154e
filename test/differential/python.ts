// Runs Python with usql.net at hand. That needs no Spark, so any Python 3.9 or later will do.
import { spawnSync } from 'node:child_process';
import { assetPath } from '../../src/source/assets.js';

// The package's own __init__ would import PySpark.
const PRELUDE = `import sys, types
sys.modules["usql"] = types.ModuleType("usql")
sys.modules["usql"].__path__ = [${JSON.stringify(assetPath('src', 'runtime', 'usql'))}]
from usql import net
`;

export function runPython(code: string): string {
  const python = process.env.USQL2SPARK_PYTHON ?? (process.platform === 'win32' ? 'python' : 'python3');
  const ran = spawnSync(python, ['-X', 'utf8', '-'], { input: PRELUDE + code, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (ran.status !== 0) throw ran.error ?? new Error(ran.stderr);
  return ran.stdout;
}
