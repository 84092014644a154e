import { execFile, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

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
export async function probePython(command: string): Promise<Python | undefined> {
  return readPython((await outputOf(command, ['-c', PYTHON_PROBE]))?.stdout);
}

/** As `probePython`, for a caller that cannot wait for a promise. */
export function probePythonNow(command: string): Python | undefined {
  return readPython(spawnSync(command, ['-c', PYTHON_PROBE], { encoding: 'utf8', windowsHide: true }).stdout);
}

function readPython(output: string | undefined): Python | undefined {
  const answer = /^\{"executable".*\}/m.exec(output ?? '');
  return answer ? (JSON.parse(answer[0]) as Python) : undefined;
}

/** The major version of the Java that Spark's launcher would start, if there is one. */
export async function probeJava(): Promise<number | undefined> {
  const home = process.env.JAVA_HOME;
  const output = await outputOf(home ? join(home, 'bin', 'java') : 'java', ['-version']);
  const version = /version "(?:1\.)?(\d+)/.exec(output?.stderr ?? '');
  return version ? Number(version[1]) : undefined;
}

/** Undefined if the command is missing, or fails. */
export async function outputOf(
  command: string,
  args: readonly string[],
): Promise<{ stdout: string; stderr: string } | undefined> {
  try {
    return await promisify(execFile)(command, args, { windowsHide: true });
  } catch {
    return undefined;
  }
}

/** The interpreter of the virtual environment in `folder`. */
export function pythonIn(folder: string): string {
  return IS_WINDOWS ? join(folder, 'Scripts', 'python.exe') : join(folder, 'bin', 'python');
}

export function isSparkHome(folder: string): boolean {
  return existsSync(join(folder, 'python', 'pyspark', '__init__.py'));
}
