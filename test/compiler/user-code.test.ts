// Where the user's C# is found, and what is proposed for each use of it.
import { describe, expect, test } from 'vitest';
import type { Conversion } from '../../src/proposals/model.js';
import { FINDINGS, OBSTACLES } from '../../src/source/findings.js';
import { REMEDIES } from '../../src/source/remedies.js';
import { choosing, convertProject, sectionOf } from '../support/convert.js';

const ROWS = '@rows = EXTRACT Id int, Name string FROM "/in.csv" USING Extractors.Csv();\n';
const select = (items: string) => `${ROWS}@result = SELECT ${items} FROM @rows;`;
const rules = (members: string, name = 'Rules') =>
  `using System; using System.Text; namespace Shop { public static class ${name} { ${members} } }`;
const TWICE = rules('public static int Twice(int n) { return n * 2; }');

const withCodeBehind = async (script: string, csharp: string): Promise<Conversion> =>
  (await convertProject({ 'a.usql': script, 'a.usql.cs': csharp }))('a.usql');

const offers = (conversion: Conversion, title: string): string =>
  sectionOf(conversion, title)
    .proposals.map(({ id }) => id)
    .join();

describe("an assembly's source is found", () => {
  const script = (name: string) => `REFERENCE ASSEMBLY ${name};\n${select('Shop.Rules.Twice(Id) AS A')}`;
  const project = (name: string) =>
    `<Project><AssemblyName>${name}</AssemblyName><Compile Include="src\\rules.cs" /></Project>`;
  test.each<[string, Record<string, string>]>([
    [
      'by the name in its project',
      { 'x/jobs/a.usql': script('Tools'), 'x/lib/p.csproj': project('Tools'), 'x/lib/src/Rules.cs': TWICE },
    ],
    [
      'by the DLL that it was registered from',
      {
        'x/jobs/a.usql': script('T'),
        'x/jobs/r.usql': 'CREATE ASSEMBLY T FROM "/bin/Tools.dll";',
        'x/lib/p.csproj': project('Tools'),
        'x/lib/src/Rules.cs': TWICE,
      },
    ],
    ['by a namespace that the script writes', { 'x/jobs/a.usql': script('Anything'), 'x/loose/Rules.cs': TWICE }],
    [
      'through a .usqlproj, outside the repository',
      {
        'x/jobs/a.usql': script('Tools'),
        'x/jobs/.git': '',
        'x/jobs/j.usqlproj': '<ProjectReference Include="..\\..\\far\\Tools.csproj"/>',
        'far/Tools.csproj': '<Project Sdk="Microsoft.NET.Sdk"/>',
        'far/Rules.cs': TWICE,
      },
    ],
  ])('%s', async (_, files) => {
    expect(offers((await convertProject(files))('x/jobs/a.usql'), 'Shop.Rules.Twice')).toBe('native,python,manual');
  });

  test('or else each member that the script needs of it is named', async () => {
    const conversion = (
      await convertProject({
        'a.usql': `REFERENCE ASSEMBLY Geo;\n${select('Geo.Maps.Cell(Id) AS A, Geo.Maps.Zone(Name) AS B')}`,
      })
    )('a.usql');
    expect(sectionOf(conversion, '@result').diagnostics).toMatchObject([
      { code: 'missing-assembly', subject: 'Geo.Maps.Cell' },
      { code: 'missing-assembly', subject: 'Geo.Maps.Zone' },
    ]);
  });
});

describe('code-behind under another name', () => {
  const item = (owner: string) =>
    `<ScriptCode Include="Jobs\\a1.usql.cs">\r\n<DependentUpon>${owner}</DependentUpon></ScriptCode>`;
  const offered = async (project: string) => {
    const script = select('Shop.Rules.Twice(Id) AS A');
    const files = { 'x/jobs/a.usql': script, 'x/jobs/b.usql': script, 'x/jobs/a1.usql.cs': TWICE };
    const conversion = (await convertProject({ ...files, 'x/p.usqlproj': project }))('x/jobs/a.usql');
    return conversion.sections.some(({ title }) => title === 'Shop.Rules.Twice');
  };

  test.each(['jobs\\a.usql', 'A.usql'])('belongs to the script that the project names as %s', async (owner) => {
    expect(await offered(`<ScriptCode Include="other.usql.cs" />${item(owner)}`)).toBe(true);
  });

  test.each([item('jobs\\b.usql'), `<!-- ${item('a.usql')} -->`])('and to no other', async (project) => {
    expect(await offered(project)).toBe(false);
  });
});

test.each([
  'EXTRACT Id int FROM "/in.csv" SORTED BY Id USING new Shop.Reader()',
  'REDUCE @rows ON Id PRODUCE Id int SORTED BY Id USING new Shop.Folder()',
])('an order that is asserted and not checked is flagged: %s', async (query) => {
  const csharp = `using System.Collections.Generic; using Microsoft.Analytics.Interfaces; namespace Shop {
    public class Reader : IExtractor {
      public override IEnumerable<IRow> Extract(IUnstructuredReader input, IUpdatableRow output) { yield break; } }
    public class Folder : IReducer {
      public override IEnumerable<IRow> Reduce(IRowset input, IUpdatableRow output) { yield break; } } }`;
  const codes = async (text: string) =>
    sectionOf(await withCodeBehind(`${ROWS}@result = ${text};`, csharp), '@result').diagnostics.map(({ code }) => code);
  expect(await codes(query)).toContain('sorted-by');
  expect(await codes(query.replace('SORTED BY Id', ''))).not.toContain('sorted-by');
});

describe('a function', () => {
  test.each([
    [
      'of one expression is native first',
      'const int K = 2; static int Add(int n) => n + K; public static int F(int n) { return Add(n) * K; }',
      'native,python,manual',
    ],
    [
      'with a loop is Python first',
      'public static int F(int n) { while (n > 9) n /= 10; return n; }',
      'python,native,manual',
    ],
    [
      'that catches has no native form',
      'public static int F(int n) { try { return 1 / n; } catch { return 0; } }',
      'python,manual',
    ],
    [
      'that changes a list in a branch has no native form',
      'public static int F(int n) { var all = new System.Collections.Generic.List<int>(); if (n > 0) all.Add(n); return all.Count; }',
      'python,manual',
    ],
    [
      'that calls itself has no native form',
      'public static int F(int n) => n < 2 ? 1 : n * F(n - 1);',
      'python,manual',
    ],
    [
      'over a field that changes has no native form',
      'static readonly int[] T = { 1, 2 }; static Rules() { T[0] = 5; } public static int F(int n) => T[n];',
      'python,manual',
    ],
  ])('%s', async (_, members, expected) => {
    expect(offers(await withCodeBehind(select('Shop.Rules.F(Id) AS A'), rules(members)), 'Shop.Rules.F')).toBe(
      expected,
    );
  });

  test('in its native form needs no translated module', async () => {
    const conversion = await withCodeBehind(select('Shop.Rules.Twice(Id) AS A'), TWICE);
    expect([...conversion.job(new Map()).modules.keys()]).toEqual([]);
    const { modules } = conversion.job(choosing(conversion, { 'Shop.Rules.Twice': { proposal: 'python' } }));
    expect([...modules.keys()].sort()).toEqual(['csharp/__init__.py', 'csharp/a_cs.py']);
  });

  test("of a class with a library's name is the user's", async () => {
    const conversion = await withCodeBehind(
      `USING Shop;\n${select('Path.GetFileName(Name) AS A')}`,
      rules('public static string GetFileName(string s) => "mine";', 'Path'),
    );
    expect(conversion.job(new Map()).code).toContain('"mine"');
  });

  test('gets a new section when its C# changes', async () => {
    const idFor = async (csharp: string) =>
      sectionOf(await withCodeBehind(select('Shop.Rules.Twice(Id) AS A'), csharp), 'Shop.Rules.Twice').id;
    expect(await idFor(`// Moved.\n${TWICE}`)).toBe(await idFor(TWICE));
    expect(await idFor(TWICE.replace('* 2', '* 3'))).not.toBe(await idFor(TWICE));
  });

  test('that reaches an unsupported call costs one method, which a person can write', async () => {
    const csharp = rules(
      'static int Pixels(string s) { return System.Drawing.Image.FromFile(s).Width; } public static int F(string s) => Pixels(s) + 1;',
    );
    const conversion = await withCodeBehind(select('Shop.Rules.F(Name) AS A'), csharp);
    expect(conversion.job(new Map()).manual.map(({ title, shared }) => [title, shared])).toEqual([
      ['Shop.Rules.Pixels', true],
    ]);
    const code = '@staticmethod\ndef pixels(s):\n    return 640';
    const job = conversion.job(choosing(conversion, { 'Shop.Rules.Pixels': { proposal: 'manual', code } }));
    expect(job.manual).toEqual([]);
    expect(job.modules.get('csharp/a_cs.py')).toContain('return 640');
  });
});

describe('an operator', () => {
  const PROCESS = `${ROWS}@result = PROCESS @rows PRODUCE Id, Size int READONLY Id USING new Shop.Sizer();`;
  const sizer = (body: string) =>
    `using Microsoft.Analytics.Interfaces; namespace Shop { public class Sizer : IProcessor { public override IRow Process(IRow input, IUpdatableRow output) { var name = input.Get<string>("Name"); ${body} return output.AsReadOnly(); } } }`;

  test.each([
    [
      'that maps columns is native first',
      'if (name == "") output.Set("Size", -1); else output.Set("Size", name.Length);',
      'native,python,manual',
    ],
    [
      'that leaves a column as the last row had it is not',
      'if (name != "") output.Set("Size", name.Length);',
      'python,manual',
    ],
    ['that drops rows is not', 'if (name == "") return null; output.Set("Size", 1);', 'python,manual'],
  ])('%s', async (_, body, expected) => {
    expect(offers(await withCodeBehind(PROCESS, sizer(body)), 'Shop.Sizer')).toBe(expected);
  });

  test('that is a trained model names its service, and the rest converts', async () => {
    const script = `${ROWS}@tags = PROCESS @rows PRODUCE Id, Sentiment string READONLY Id USING new Cognition.Text.SentimentAnalyzer(true); @result = SELECT Sentiment.Length FROM @tags;`;
    const { manual, code } = (await convertProject({ 'a.usql': script }))('a.usql').job(new Map());
    expect(manual.flatMap(({ diagnostics }) => diagnostics)).toMatchObject([
      { code: 'trained-model', message: expect.stringContaining('Azure AI Language') },
    ]);
    expect(code).toMatch(/def sentiment_analyzer\(rows: DataFrame\) -> DataFrame:\n +return usql\.left_to_a_person/);
  });
});

test('every error and warning says what to do', () => {
  const warnings = Object.entries(FINDINGS).flatMap(([code, { severity }]) => (severity === 'warning' ? code : []));
  expect([...warnings, ...Object.keys(OBSTACLES)].filter((code) => !REMEDIES.has(code))).toEqual([]);
});
