// Runs C# on Mono, and its translation on Python.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, translate } from './support.js';

const MAIN = `using System; using System.Globalization;
static class Runner {
  static void Show(string name, Func<string> method) {
    string answer;
    try { answer = method(); } catch (Exception e) { answer = "throws " + e.GetType().Name; }
    Console.WriteLine(name + "=" + answer);
  }
  static void Main() { System.Threading.Thread.CurrentThread.CurrentCulture = new CultureInfo("en-US"); CALLS }
}`;

const SHOW = `from usql import net
def show(name, method):
    try:
        answer = method()
    except Exception as error:
        caught = net.as_exception(error)
        answer = "throws " + (type(caught).__name__ if caught else repr(error))
    print(f"{name}={answer}")`;

const byName = (output: string): Map<string, string> =>
  new Map(
    output
      .trimEnd()
      .split('\n')
      .map((line) => [line.slice(0, line.indexOf('=')), line.slice(line.indexOf('=') + 1)]),
  );

/** The answers of each `public static string Name()`, in order. */
export async function answersOf(texts: Record<string, string>) {
  const project = await translate(texts);
  const entries = project.members.filter(({ file, span }) =>
    /^public static string \w+\(\)/.test(file.source.slice(span)),
  );
  writeFileSync(
    join(project.folder, 'Runner.cs'),
    MAIN.replace('CALLS', entries.map(({ name }) => `Show("${name}", ${name});`).join('\n')),
  );
  run('mcs', ['-warn:0', '-codepage:utf8', '-out:runner.exe', 'Runner.cs', ...Object.keys(texts)], project.folder);
  const imports = project.files.map(({ module }) => `from csharp import ${module.slice('csharp.'.length)}`);
  const calls = entries.map(({ name, python }) => `show("${name}", lambda: ${python}())`);
  return {
    ...project,
    mono: byName(run('mono', ['runner.exe'], project.folder)),
    translated: byName(project.python([...imports, SHOW, ...calls].join('\n'))),
  };
}
