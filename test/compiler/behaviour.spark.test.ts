// What converted jobs do on real Spark, where the conformance cases do not look.
import { describe, expect, test } from 'vitest';
import type { Choice, Settings, Style } from '../../src/proposals/model.js';
import { choosing, convert } from '../support/convert.js';
import { sharedSpark } from '../support/jobs.js';
import { Project } from '../support/project.js';

const runJob = sharedSpark();

const PETS = `@pets = SELECT * FROM (VALUES (1, "cat", (int?)3, "a b"), (2, "dog", (int?)null, "c"), (3, "cat", (int?)5, "b"), (4, (string)null, (int?)5, "")) AS p(Id, Kind, Age, Tags);\n`;
const OUTPUT = '\nOUTPUT @result TO "/out.csv" USING Outputters.Csv(quoting: false, nullEscape: "~");';

interface Options extends Partial<Settings> {
  readonly args?: Readonly<Record<string, string>>;
  readonly choices?: Readonly<Record<string, Choice>>;
}

/** The rows of `@result`, sorted, or the failure. */
async function resultOf(script: string, { args, choices = {}, ...settings }: Options = {}) {
  const project = new Project();
  const conversion = convert(PETS + script + OUTPUT, settings);
  const failure = await runJob(conversion.job(choosing(conversion, choices)).code, project, args);
  return failure ?? project.read('out.csv').split('\r\n').slice(0, -1).sort();
}

// prettier-ignore
const QUERIES: readonly (readonly [string, string, string])[] = [
  ['a join after an APPLY whose column hides another', '@result = SELECT p.Id, t.Tags, q.Id AS Other FROM @pets AS p CROSS APPLY EXPLODE(p.Tags.Split(\' \')) AS t(Tags) JOIN @pets AS q ON t.Tags == q.Tags WHERE p.Id < q.Id;', '1,b,3'],
  ['a group by an expression that can throw, used on another line', '@result = SELECT Tags.Substring(0, 1) + "!" AS First,\nCOUNT(*) + Tags.Substring(0, 1).Length AS N FROM @pets WHERE Tags != ""\nGROUP BY Tags.Substring(0, 1);', 'a!,2 b!,2 c!,2'],
  ['a capital with an iota below, and the cast of NaN', '@result = SELECT ("\\u1f80" + Tags).ToUpper() == "\\u1f88C" AS A, (ulong)Math.Sqrt(1 - Id) AS B FROM @pets WHERE Id == 2;', 'True,0'],
  ['a group with no aggregate', '@result = SELECT Kind FROM @pets GROUP BY Kind, 1;', 'cat dog ~'],
  ['a sort by a column that is not selected', '@result = SELECT Id FROM @pets ORDER BY Age DESC, Kind FETCH 1 ROWS;', '3'],
  ['a row count from a variable', 'DECLARE EXTERNAL @top = 2; @result = SELECT Id FROM @pets ORDER BY Id DESC FETCH @top ROWS;', '3 4'],
  ['a row number with no order', '@result = SELECT DISTINCT ROW_NUMBER() OVER () AS N FROM @pets;', '1 2 3 4'],
  ['percentiles in descending order', '@result = SELECT DISTINCT PERCENTILE_DISC(0.25) WITHIN GROUP (ORDER BY Id DESC) OVER () AS D, PERCENTILE_CONT(0.25) WITHIN GROUP (ORDER BY Id DESC) OVER () AS C FROM @pets;', '4,3.25'],
  ['a union that widens', '@result = SELECT Id FROM @pets WHERE Id == 1 UNION ALL SELECT 2.5 AS Id FROM @pets WHERE Id == 1;', '1 2.5'],
  ['samples that keep everything, or a minimum', '@all = SAMPLE @pets ON Kind UNIVERSE (1.0); @few = SAMPLE @all ON Kind DISTINCT (0.000001, 1) WITH WEIGHT AS W; @result = SELECT Kind, W FROM @few SAMPLE UNIFORM (1.0);', 'cat,1 dog,1 ~,1'],
  ['LIKE with a pattern from an argument', 'DECLARE EXTERNAL @like = "[b-c]_%"; @result = SELECT Id FROM @pets WHERE Kind LIKE @like;', '1 3'],
  ['IN with an array', 'DECLARE @ids = new SQL.ARRAY<int> { 2, 4 }; @result = SELECT Id FROM @pets WHERE Id IN @ids;', '2 4'],
  ['a lambda that takes any type', 'DECLARE @json Func<object, string> = v => { if (v is string) { return "<" + (string)v + ">"; } return v.ToString(); }; @result = SELECT @json(Id) + @json(Tags) AS J FROM @pets WHERE Id == 2;', '2<c>'],
  ['a lambda whose variable is named like a column', 'DECLARE @has Func<string, string, bool> = (text, word) => text.Split(\' \').Any(Kind => Kind == word); @result = SELECT Id FROM @pets WHERE @has("dog owl", Kind);', '2'],
  ['a function with two results', 'DECLARE FUNCTION @split(@rows TABLE(a int, b string, c int?, d string), @at int = 2) RETURNS (@low, @high) AS BEGIN @low = SELECT a FROM @rows WHERE a <= @at; @high = SELECT a FROM @rows WHERE a > @at; END; (@x, @result) = @split(@pets, 3);', '4'],
  ['a member that needs a Python function', '@result = SELECT ("\\u00e9" + Tags).Normalize(NormalizationForm.FormD).Length AS N FROM @pets WHERE Id == 2;', '3'],
  ['time zones, where a time occurs twice', 'DECLARE @zone = TimeZoneInfo.FindSystemTimeZoneById("Pacific Standard Time"); @result = SELECT TimeZoneInfo.ConvertTimeToUtc(new DateTime(2019, 11, 3, Id, 30, 0), @zone).Hour AS H, TimeZoneInfo.ConvertTimeFromUtc(new DateTime(2019, 7, 1, Id, 0, 0), @zone).Hour AS L FROM @pets WHERE Id == 1;', '9,18'],
  ['Windows paths', 'DECLARE @file = "/in/day/a.csv"; @result = SELECT Path.Combine(Path.GetDirectoryName(@file), Path.GetFileName(@"C:\\x\\" + Tags)) AS P, Path.GetDirectoryName(@"C:\\") AS R, Path.GetDirectoryName(@"C:\\a") AS D FROM @pets WHERE Id == 2;', '\\in\\day\\c,~,C:\\'],
  ['a PIVOT of ANY_VALUE', '@result = SELECT * FROM (SELECT Kind, Id, Tags FROM @pets WHERE Kind == "cat") AS c PIVOT (ANY_VALUE(Tags) FOR Id IN (2 AS x, 3 AS y)) AS p;', 'cat,~,b'],
  ['a sort by a column of the other side', '@result = SELECT y.* FROM @pets AS x JOIN (SELECT 5 - Id AS Id, Id AS Own FROM @pets) AS y ON x.Id == y.Own ORDER BY x.Id FETCH 1 ROWS;', '4,1'],
  ['keys inside longer expressions', '@result = SELECT (Age ?? Id) ?? 0 AS A, Kind + "-" + "x" AS K FROM @pets WHERE Id < 3 GROUP BY Age ?? Id, Kind + "-";', '2,dog-x 3,cat-x'],
  ['a variable and a rowset of one name', 'DECLARE @n long = 1; @n = SELECT Id FROM @pets ORDER BY Id FETCH @n ROWS; @result = SELECT Id + @n AS A FROM @n;', '2'],
  ['the default of the branch that runs', 'DECLARE EXTERNAL @a = true; IF @a THEN DECLARE EXTERNAL @id = 1; ELSE DECLARE EXTERNAL @id = 2; END; @result = SELECT Id FROM @pets WHERE Id == @id;', '1'],
  ['a variable that is widened', 'DECLARE EXTERNAL @a = true; DECLARE @i = int.MaxValue; DECLARE @e = @a ? @i : 0.5; @result = SELECT @e * Id AS A FROM @pets WHERE Id == 2;', '4294967294'],
  ['a function that returns early', 'DECLARE FUNCTION @f(@x int) RETURNS @r AS BEGIN IF @x > 1 THEN @r = SELECT (string)null AS s FROM (VALUES (1)) AS v(n); RETURN; END; @r = SELECT "x" AS s FROM (VALUES (1)) AS v(n); END; @result = SELECT * FROM @f(2) AS f WHERE s != "y";', '~'],
  ['an accumulator that turns null', '@result = SELECT "a,,b".Split(\',\').Aggregate("", (all, x) => x == "" ? null : all + x) AS A FROM @pets WHERE Id == 1;', 'b'],
  ['a lambda variable named like an alias', '@result = SELECT t.Id FROM @pets AS t JOIN @pets AS u ON t.Id == u.Id WHERE u.Tags.Split(\' \').Any(x => x == t.Tags && new[] { 1 }.Any(u => u < Math.Abs(2)));', '2 3 4'],
  ['an updated map, a longer array, and Equals with null', 'DECLARE @m = new SQL.MAP<string, string> { { "a", "1" }, { "b", "2" } }; @result = SELECT string.Join("", SqlMap.Update(@m, new SQL.MAP<string, string> { { "a", Tags } }).Values) AS M, string.Join("", SqlArray.Append(new SQL.ARRAY<string> { "x" }, new[] { Kind })) AS A, Equals(Age, null) AS N FROM @pets WHERE Id == 2;', 'c2,xdog,True'],
  ['a map as text', '@result = SELECT string.Join(";", MAP_AGG(Kind, Age)).Replace(" ", "") AS M FROM @pets WHERE Id < 3;', '[cat,3];[dog,]'],
  ['the clock and the job', '@result = SELECT DateTime.UtcNow.Year >= 2024 && DateTime.Today <= DateTime.Now AS Now, @@JobInfo.Name != null AS Named, @@JobInfo.Priority AS P FROM @pets WHERE Id == 1;', 'True,True,~'],
];

describe.each<Style>(['dsl', 'sql'])('in the %s style', (style) => {
  test.each(QUERIES)('%s', async (_, script, expected) => {
    expect(await resultOf(script, { style })).toEqual(expected.split(' '));
  });

  test('arguments are typed, stay text, and reach what is computed from them', async () => {
    const script = `DECLARE EXTERNAL @day DateTime = DateTime.Today; DECLARE EXTERNAL @rate decimal? = null;
      DECLARE @next = @day.AddDays(1).ToString("yyyyMMdd");
      @result = SELECT @next AS Next, @owner AS Owner, @rate * Id AS Due FROM @pets WHERE Id == @only;`;
    const args = { day: '2020-02-28', rate: '1.25', owner: "x' OR '${a}' = {b} :c", only: '2' };
    expect(await resultOf(script, { style, args })).toEqual([`20200229,${args.owner},2.5`]);
  });

  test('a guard names its line, and can be dropped for a section or for the project', async () => {
    const script = '@result = SELECT Id,\n10 / (Id - 2) AS Share FROM @pets WHERE Id < 3;';
    expect(await resultOf(script, { style })).toMatchObject({
      usqlLine: 3,
      cause: expect.stringContaining('DivideByZero'),
    });
    expect(await resultOf(script, { style, guards: false })).toEqual(['1,-10', '2,~']);
    expect(await resultOf(script, { choices: { '@result': { proposal: `${style}-unguarded` } } })).toEqual([
      '1,-10',
      '2,~',
    ]);
  });
});

test("the two styles and a person's own code mix in one job", async () => {
  const script =
    '@cats = SELECT * FROM @pets WHERE Kind == "cat"; @old = SELECT Id, Vendor.Age(Age) AS Age FROM @cats; @result = SELECT Id FROM @old;';
  const choices = {
    '@cats': { proposal: 'sql' },
    '@old': { proposal: 'manual', code: 'old = cats.where(F.col("Age") > 3)' },
  };
  expect(await resultOf(script, { choices })).toEqual(['3']);
  expect(await resultOf(script)).toMatchObject({ usqlLine: 2, cause: expect.stringContaining('Vendor.Age') });
});

test('RAISE ERROR stops the job only in the branch that is taken', async () => {
  const script =
    'DECLARE EXTERNAL @n = 1; IF @n > 1 THEN RAISE ERROR "too many: " + @n; END; @result = SELECT Id FROM @pets WHERE Id == @n;';
  expect(await resultOf(script)).toEqual(['1']);
  expect(await resultOf(script, { args: { n: '7' } })).toMatchObject({
    usqlLine: 2,
    cause: expect.stringContaining('too many: 7'),
  });
});

test('an OUTPUT can be a folder of parts', async () => {
  const [project, conversion] = [new Project(), convert(`${PETS}@result = SELECT Id FROM @pets;${OUTPUT}`)];
  expect(
    await runJob(conversion.job(choosing(conversion, { 'OUTPUT @result': { proposal: 'folder' } })).code, project),
  ).toBeNull();
  const parts = project.list('out.csv').filter((name) => name.startsWith('part-'));
  expect(parts.map((name) => project.read(`out.csv/${name}`)).join('')).toBe('1\r\n2\r\n3\r\n4\r\n');
});

const joined = (join: string): string =>
  `@result = SELECT ${join.startsWith('RIGHT') ? 'b' : 'a'}.Id FROM @pets AS a ${join} @pets AS b${join.startsWith('CROSS') ? '' : ' ON a.Age == b.Age'};`;

// prettier-ignore
const HINTS: readonly (readonly [hint: string, script: string, proposal: string, inPlan: RegExp])[] = [
  ['BROADCASTLEFT', joined('INNER BROADCASTLEFT JOIN'), 'hint', /BroadcastHashJoin.*BuildLeft/],
  ['BROADCASTRIGHT', joined('LEFT OUTER BROADCASTRIGHT JOIN'), 'hint', /BroadcastHashJoin.*BuildRight/],
  ['BROADCASTLEFT', joined('RIGHT BROADCASTLEFT SEMIJOIN'), 'hint', /BroadcastHashJoin.*LeftSemi/],
  ['HASH', joined('INNER HASH JOIN'), 'hint', /ShuffledHashJoin/],
  ['MERGE', joined('INNER MERGE JOIN'), 'hint', /SortMergeJoin/],
  ['PAIR', joined('INNER PAIR JOIN'), 'hint', /SortMergeJoin/],
  ['LOOP', joined('INNER LOOP JOIN'), 'hint', /CartesianProduct/],
  ['FULLCROSS', joined('CROSS FULLCROSS JOIN'), 'hint', /CartesianProduct/],
  ['ROWCOUNT', `@few = SELECT * FROM @pets OPTION(ROWCOUNT = 4);${joined('JOIN').replace('@pets AS b', '@few AS b')}`, 'hint', /BroadcastHashJoin/],
  ['PARTITION', '@result = SELECT Id, Kind FROM @pets OPTION(PARTITION(Kind) = (PARTITIONCOUNT = 7));', 'repartition', /hashpartitioning\(Kind#\d+, 7\)/],
  ['SKEWFACTOR', '@result = SELECT Id FROM @pets OPTION(SKEWFACTOR(Id) = 0.9);', 'setting', /forceOptimizeSkewedJoin=true/],
];

describe.each<Style>(['dsl', 'sql'])("a translated hint shows in Spark's physical plan, in the %s style", (style) => {
  test.each(HINTS)('%s in %s', async (hint, script, proposal, inPlan) => {
    const planOf = async (chosen: string): Promise<string> => {
      const project = new Project();
      // Left alone Spark would broadcast rowsets this small, so a broadcast is only proof if it is not allowed to.
      const threshold = inPlan.source.startsWith('Broadcast') ? '-1' : '10MB';
      const code = [
        `spark.conf.set("spark.sql.autoBroadcastJoinThreshold", "${threshold}")`,
        'option = "spark.sql.adaptive.forceOptimizeSkewedJoin"',
        `with open(${JSON.stringify(project.path('plan'))}, "w") as file:`,
        '    print(result._jdf.queryExecution().executedPlan().toString(), f"{option}={spark.conf.get(option)}", file=file)',
      ].join('\n');
      const conversion = convert(PETS + script + OUTPUT, { style });
      const choices = choosing(conversion, {
        [`hint ${hint}`]: { proposal: chosen },
        'OUTPUT @result': { proposal: 'manual', code },
      });
      expect(await runJob(conversion.job(choices).code, project)).toBeNull();
      return project.read('plan');
    };
    expect(await planOf(proposal)).toMatch(inPlan);
    expect(await planOf('drop')).not.toMatch(inPlan);
  });
});
