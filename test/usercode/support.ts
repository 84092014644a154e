import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { Source } from '../../src/source/source.js';
import { locateSpark } from '../../src/spark/locate.js';
import type { Assembly, CodeMember } from '../../src/usercode/model.js';
import { loadTranslator } from '../../src/usercode/translator.js';

// No session is started, but the runtime imports PySpark.
const spark = await locateSpark(() => undefined);
const RUNTIME = fileURLToPath(new URL('../../src/runtime', import.meta.url));
const ROOT = mkdtempSync(join(tmpdir(), 'usql2spark-csharp-'));
afterAll(() => rmSync(ROOT, { recursive: true, force: true }));

export function run(command: string, args: readonly string[], cwd: string): string {
  const PYTHONPATH = [RUNTIME, spark.env.PYTHONPATH].filter(Boolean).join(delimiter);
  const env = { ...process.env, PYTHONPATH, PYTHONUTF8: '1', TZ: 'UTC' };
  const { error, status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (error || status !== 0) throw new Error(`${command} failed: ${error?.message ?? stdout + stderr}`);
  return stdout.replaceAll('\r\n', '\n');
}

/** Translates C# files, given by name, and writes them and their modules to a folder. */
export async function translate(
  texts: Record<string, string>,
  written: (member: CodeMember) => string | undefined = () => undefined,
) {
  const translator = await loadTranslator();
  const files = Object.entries(texts).map(([path, text]) => ({
    source: new Source(path, text),
    module: `csharp.${basename(path, '.cs').toLowerCase()}_cs`,
  }));
  const assembly: Assembly = { name: 'Tests', files, references: [] };
  const members = files.flatMap((file) => translator.membersOf(assembly, file));
  const folder = mkdtempSync(join(ROOT, 'project-'));
  const modules = files.map((file) => translator.module(file, written));
  mkdirSync(join(folder, 'csharp'));
  files.forEach(({ module, source }, at) => {
    writeFileSync(join(folder, source.path), source.text);
    writeFileSync(join(folder, `${module.replace('.', '/')}.py`), modules[at] ?? '');
  });
  const errors = members.flatMap((member) =>
    translator
      .member(member)
      .diagnostics.filter(({ severity }) => severity === 'error')
      .map(({ message }) => `${member.name}: ${message}`),
  );
  const python = (code: string): string => {
    writeFileSync(join(folder, 'main.py'), code);
    return run(spark.python, ['main.py'], folder);
  };
  return { translator, assembly, files, members, modules, folder, errors, python };
}
