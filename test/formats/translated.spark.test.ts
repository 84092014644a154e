// C# that uses Json.NET and System.Xml, on Mono and as translated Python. It needs PySpark's interpreter, but no JVM.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { assetPath } from '../../src/source/assets.js';
import { Source } from '../../src/source/source.js';
import { locateSpark } from '../../src/spark/locate.js';
import { loadTranslator } from '../../src/usercode/translator.js';

const REFERENCES = ['/usr/lib/cli/Newtonsoft.Json-5.0/Newtonsoft.Json.dll', 'System.Xml.Linq'];

const folder = mkdtempSync(join(tmpdir(), 'usql2spark-formats-'));
afterAll(() => rmSync(folder, { recursive: true }));

function onMono(path: string, calls: string[]): unknown {
  const [main, program] = [join(folder, 'Main.cs'), join(folder, 'Main.exe')];
  writeFileSync(
    main,
    `using System; using System.Reflection;
    class Program { static void Main() {
      typeof(Environment).GetField("nl", BindingFlags.NonPublic | BindingFlags.Static).SetValue(null, "\\r\\n");
      System.Globalization.CultureInfo.CurrentCulture = new System.Globalization.CultureInfo("en-US");
      Console.OutputEncoding = new System.Text.UTF8Encoding(false);
      Console.Write(Newtonsoft.Json.JsonConvert.SerializeObject(new[] { ${calls.join(', ')} }));
    } }`,
  );
  execFileSync('mcs', ['-codepage:utf8', ...REFERENCES.map((name) => `-r:${name}`), `-out:${program}`, path, main]);
  return JSON.parse(execFileSync('mono', [program], { encoding: 'utf8', env: { ...process.env, TZ: 'UTC' } }));
}

async function onPython(module: string, calls: string[]): Promise<unknown> {
  const { python, env } = await locateSpark(() => undefined);
  writeFileSync(join(folder, 'uses.py'), module);
  const PYTHONPATH = [folder, assetPath('src', 'runtime'), env.PYTHONPATH].filter(Boolean).join(delimiter);
  const code = `import json, uses; print(json.dumps([${calls.join(', ')}]))`;
  return JSON.parse(
    execFileSync(python, ['-B', '-c', code], { encoding: 'utf8', env: { ...process.env, PYTHONPATH } }),
  );
}

async function translate(path: string, text: string) {
  const file = { source: new Source(path, text), module: 'csharp.uses' };
  const translator = await loadTranslator();
  const members = translator.membersOf({ name: 'Uses', files: [file], references: [] }, file);
  const problems = members
    .flatMap((member) => translator.member(member).diagnostics)
    .filter(({ severity }) => severity === 'error')
    .map(({ message }) => message);
  return { members, problems, module: translator.module(file, () => undefined) };
}

test('reading JSON into a generic class is left to a person', async () => {
  const { problems } = await translate(
    'Pages.cs',
    `class Page<T> { public T Item; }
    class Pages { static int First(string s) { return Newtonsoft.Json.JsonConvert.DeserializeObject<Page<int>>(s).Item; } }`,
  );
  expect(problems).toEqual(['JSON cannot be read into Page<int>, which is generic.']);
});

test.each(['JsonUses', 'XmlUses'])('%s.cs gives what it gives on Mono', async (name) => {
  const path = join(import.meta.dirname, `${name}.cs`);
  const { members, problems, module } = await translate(path, readFileSync(path, 'utf8'));
  expect(problems).toEqual([]);

  const methods = members.filter((member) => member.kind === 'method' && member.name.startsWith(`${name}.`));
  const inPython = methods.map(({ python }) => `uses.${python.replace(/^\w+\./, '')}()`);
  const inCSharp = methods.map((method) => `${method.name}()`);
  expect(methods.length).toBeGreaterThan(5);
  expect(await onPython(module, inPython)).toEqual(onMono(path, inCSharp));
});
