// User code and shared routines on real Spark, where the conformance cases do not look.
import { describe, expect, test } from 'vitest';
import type { Choice, Style } from '../../src/proposals/model.js';
import { choosing, convertProject } from '../support/convert.js';
import { sharedSpark } from '../support/jobs.js';
import { Project } from '../support/project.js';

const runJob = sharedSpark();

const WORDS = '@words = SELECT * FROM (VALUES (1, "a b"), (2, ""), (2, "cc")) AS w(Id, Text);\n';
const OUTPUT = '\nOUTPUT @result TO "/out.csv" USING Outputters.Csv(quoting: false, nullEscape: "~");';

const CSHARP = `using System; using System.Collections.Generic; using System.Text; using Microsoft.Analytics.Interfaces; using Microsoft.Analytics.Types.Sql;
namespace Shop {
  public static class Text {
    public static string Loud(string text) { var all = new StringBuilder(text); return all.Append("!").ToString(); }
    public static Dictionary<string, int> Sizes(string text) => new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { { text, text.Length } };
    public static IEnumerable<Tuple<string, int, DateTime?>> Words(string text) { foreach (var word in text.Split(' ')) yield return Tuple.Create(word, word.Length, (DateTime?)null); }
    public static string Changed(string text) { var map = new SqlMap<string, string> { { "a", "1" } }; return SqlMap.Update(map, new SqlMap<string, string>(map) { { "a", text } })["a"] + SqlArray.Append(new SqlArray<int> { 1 }, new[] { 2 }).Count; }
    public static int Twice(int n) => n * 2;
  }
  public class Total : IAggregate<int, long> {
    long sum;
    public override void Init() { sum = 0; }
    public override void Accumulate(int n) { sum += n; }
    public override long Terminate() { return sum; }
  }
  public class Sizer : IProcessor {
    public override IRow Process(IRow input, IUpdatableRow output) {
      string text = input.Get<string>("Text");
      if (text == "") output.Set<int?>("Size", null); else output.Set<int?>("Size", Text.Twice(text.Length));
      return output.AsReadOnly();
    }
  }
}`;

const DEFINITIONS = `CREATE FUNCTION Count(@n int) RETURNS @r AS BEGIN
  IF @n == 0 THEN @r = SELECT * FROM (VALUES (0)) AS v(N);
  ELSE @r = SELECT N + @n AS N FROM Count(@n - 1) AS c; END;
END;
CREATE PACKAGE Marks(@mark string = "#") AS BEGIN
  DECLARE @both = @mark + @mark;
  EXPORT @wrap Func<string, string> = s => @both + s;
END;`;

// prettier-ignore
const QUERIES: readonly (readonly [string, string, string, Record<string, Choice>?])[] = [
  ['Python values that a helper uses in its lambdas', '@result = SELECT Shop.Text.Loud(Text).Split(\' \').Contains(Shop.Text.Loud("b")) AS Has, Shop.Text.Loud(Text).PadLeft(Shop.Text.Loud(Text).Length + 1, \'0\').ToUpper() AS P FROM @words WHERE Id == 1;', 'True,0A B!'],
  ['an argument that throws only where the call is skipped', '@result = SELECT Text == "" ? "none" : Shop.Text.Loud(Text.Substring(1, 1)) AS A FROM @words WHERE Id == 2;', 'c!|none'],
  ['user code inside a lambda', '@result = SELECT string.Join("", Text.Split(\' \').Select(w => Shop.Text.Loud(w))) AS A, Text.Split(\' \').Sum(w => Shop.Text.Twice(w.Length)) AS N FROM @words WHERE Id == 1;', 'a!b!,4'],
  ['a lambda variable that catches', 'DECLARE EXTERNAL @other = "?"; DECLARE @first Func<string, string> = s => { try { return s.Substring(0, 1); } catch (Exception) { return @other; } }; @result = SELECT @first(Text).ToUpper() AS A FROM @words WHERE Id == 2;', '?|C'],
  ['a Dictionary with a comparer, also from a lambda variable', 'DECLARE @size Func<string, int> = s => Shop.Text.Sizes(s)["A B"]; @result = SELECT K, N + @size(Text) AS M FROM (SELECT Text FROM @words WHERE Id == 1) AS w CROSS APPLY EXPLODE(Shop.Text.Sizes(Text)) AS s(K, N);', 'a b,6'],
  ['tuples that EXPLODE spreads', '@result = SELECT W, N, D, X + Y AS S, Shop.Text.Changed(W) AS C FROM (SELECT Text FROM @words WHERE Id == 1) AS w CROSS APPLY EXPLODE(Shop.Text.Words(Text)) AS a(W, N, D) CROSS APPLY EXPLODE(new[] { Tuple.Create(Text.Length, 0.5) }) AS b(X, Y);', 'a,1,~,3.5,a2|b,1,~,3.5,b2'],
  ['a Python function as a key', '@result = SELECT Shop.Text.Twice(Id) AS K, COUNT(*) AS N FROM @words GROUP BY Shop.Text.Twice(Id);', '2,1|4,2', { 'Shop.Text.Twice': { proposal: 'python' } }],
  ['an aggregator over distinct values, and in HAVING', '@result = SELECT AGG<Shop.Total>(DISTINCT Id) AS D FROM @words HAVING AGG<Shop.Total>(Id) == 5;', '3'],
  ['a processor as a projection', '@result = PROCESS @words PRODUCE Id, Size int? READONLY Id USING new Shop.Sizer();', '1,6|2,4|2,~', { 'Shop.Sizer': { proposal: 'native' } }],
  ['a function that a person wrote', '@result = SELECT Shop.Text.Loud(Text) AS A FROM @words WHERE Id == 1;', 'b a', { 'Shop.Text.Loud': { proposal: 'manual', code: 'loud = usql.function(lambda text: text[::-1], ["string"], "string")' } }],
  ['a function that calls itself', '@result = Count(3);', '6'],
  ["a package's lambda over its private variable", 'IMPORT PACKAGE Marks("+") AS m; DECLARE @both = "no"; @result = SELECT m.@wrap(Text) + @both AS A FROM @words WHERE Id == 1;', '++a bno'],
];

describe.each<Style>(['dsl', 'sql'])('in the %s style', (style) => {
  test.each(QUERIES)('%s', async (...[, script, expected, choices = {}]) => {
    const convert = await convertProject({
      'a.usql': WORDS + script + OUTPUT,
      'a.usql.cs': CSHARP,
      'b.usql': DEFINITIONS,
    });
    const [conversion, project] = [convert('a.usql', { style }), new Project()];
    expect(await runJob(conversion.job(choosing(conversion, choices)), project)).toBeNull();
    expect(project.read('out.csv').split('\r\n').slice(0, -1).sort()).toEqual(expected.split('|'));
  });
});

test('a function that is not written yet stops the job', async () => {
  const script = `${WORDS}@result = SELECT Shop.Text.Loud(Text) AS A FROM @words;${OUTPUT}`;
  const conversion = (await convertProject({ 'a.usql': script, 'a.usql.cs': CSHARP }))('a.usql');
  const job = conversion.job(choosing(conversion, { 'Shop.Text.Loud': { proposal: 'manual' } }));
  expect(await runJob(job, new Project())).toMatchObject({
    usqlLine: 2,
    cause: expect.stringContaining('left to a person'),
  });
});
