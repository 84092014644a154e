import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

export const IS_WINDOWS = process.platform === 'win32';

export interface Python {
  readonly executable: string;
  /** The 11 of 3.11. */
  readonly minor: number;
  /** The folder of the `pyspark` package, if this Python can import it. */
  readonly pyspark: string | null;
}

/** Finding the package takes a few milliseconds, and importing it a second. */
const PYTHON_PROBE = `
import importlib.util, json, os, sys
sys.path = [entry for entry in sys.path if entry]
spec = importlib.util.find_spec("pyspark")
folder = os.path.dirname(spec.origin) if spec and spec.origin else None
print(json.dumps({"executable": sys.executable, "minor": sys.version_info[1], "pyspark": folder}))`;

/** Undefined unless `command` is a working Python 3. */
export function probePython(command: string): Python | undefined {
  const { status, stdout } = spawnSync(command, ['-c', PYTHON_PROBE], { encoding: 'utf8', windowsHide: true });
  const answer = status === 0 ? /^\{"executable".*\}/m.exec(stdout) : null;
  return answer ? (JSON.parse(answer[0]) as Python) : undefined;
}

/** The major version of the Java that Spark's launcher would start, if there is one. */
export function probeJava(): number | undefined {
  const home = process.env.JAVA_HOME;
  const { status, stderr } = spawnSync(home ? join(home, 'bin', 'java') : 'java', ['-version'], {
    encoding: 'utf8',
    windowsHide: true,
  });
  const version = status === 0 ? /version "(?:1\.)?(\d+)/.exec(stderr) : null;
  return version ? Number(version[1]) : undefined;
}

/** The interpreter of the virtual environment in `folder`. */
export function pythonIn(folder: string): string {
  return IS_WINDOWS ? join(folder, 'Scripts', 'python.exe') : join(folder, 'bin', 'python');
}

export function isSparkHome(folder: string): boolean {
  return existsSync(join(folder, 'python', 'pyspark', '__init__.py'));
}
