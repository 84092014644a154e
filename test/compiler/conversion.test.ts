// What the converter says and prints, without Spark.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allMembers } from '../../src/dotnet/library.js';
import { parseTemplate } from '../../src/plan/template.js';
import type { Style } from '../../src/proposals/model.js';
import { assetPath } from '../../src/source/assets.js';
import { readSource } from '../../src/source/decode.js';
import { findScripts } from '../../src/source/find.js';
import { convert, sectionOf } from '../support/convert.js';
import { readByPython } from '../support/python.js';

const ROWS =
  '@rows = EXTRACT Id int, Name string, Age int?, Score double, Seen DateTime FROM "/in.csv" USING Extractors.Csv();\n';
const select = (items: string, rest = ''): string => `${ROWS}@result = SELECT ${items} FROM @rows ${rest};`;

function result(script: string, style: Style = 'dsl') {
  const conversion = convert(script);
  const section = sectionOf(conversion, '@result');
  const proposal = section.proposals.some(({ id }) => id === style) ? style : 'manual';
  return {
    ...section,
    codes: section.diagnostics.map(({ code }) => code),
    code: conversion.preview(section, proposal, new Map(), 1000),
  };
}

describe('null-safe forms and guards appear only where they matter', () => {
  test.each([
    ['Id != 4', 'F.col("Id") != 4', []],
    ['Age != 4', '~F.col("Age").eqNullSafe(4)', ['null-equality']],
    ['Age == 4', 'F.col("Age") == 4', []],
    ['Age > 4', 'F.col("Age") > 4', []],
    ['!(Age > 4)', '~F.coalesce(F.col("Age") > 4, F.lit(False))', ['null-ordering']],
    ['Age != null && Age != 4', 'F.col("Age").isNotNull() & (F.col("Age") != 4)', []],
    ['Score < 1.5', 'F.col("Score") < 1.5', []],
    ['Score > 1.5', '(F.col("Score") > 1.5) & ~F.isnan("Score")', ['not-a-number']],
    ['Name.ToUpper() == "A"', 'usql.to_upper(F.col("Name")) == "A"', ['simple-case']],
    ['Id / 2 == 1', 'usql.div(F.col("Id"), 2) == 1', ['integer-division']],
    ['2 % Id == 1', '2 % usql.divisor(F.col("Id"), line=2) == 1', ['guard']],
    ['Id != 0 && 2 % Id == 1', '(F.col("Id") != 0) & (2 % F.col("Id") == 1)', []],
    ['Age.Value == 1', 'usql.not_null(F.col("Age"), line=2) == 1', ['guard']],
    [`Name.Split('-')[0] == "a"`, 'usql.item_at(F.split("Name", "-"), 0) == "a"', []],
  ])('WHERE %s', (condition, python, codes) => {
    expect(result(select('*', `WHERE ${condition}`))).toMatchObject({ code: `result = rows.where(${python})`, codes });
  });

  test('a filter tells later statements that a column is not null', () => {
    expect(result(`${select('*', 'WHERE Age > 0')} @result = SELECT Age.Value AS A FROM @result;`).codes).toEqual([]);
  });

  test('an outer join makes the unmatched side nullable', () => {
    const { schema } = result(select('a.Id, b.Id AS Other', 'AS a LEFT JOIN @rows AS b ON a.Name == b.Name'));
    expect(schema?.map(({ usqlType }) => usqlType)).toEqual(['int', 'int?']);
  });

  test('a limit of the whole script is said once', () => {
    const { sections } = convert(`${select('Id * 1.5m AS A')} @more = SELECT A + A AS B FROM @result;`);
    expect(
      sections.flatMap(({ diagnostics }) => diagnostics).filter(({ code }) => code === 'decimal-range'),
    ).toHaveLength(1);
  });
});

describe('what cannot be converted is left to a person, with its place and cause', () => {
  test.each([
    ['Name.Shuffle() AS A', 'unknown-member', 'Shuffle'],
    ['Shop.Rules.Clean(Name) AS A', 'unknown-name', 'Shop.Rules.Clean'],
    ['Nmae', 'unknown-name', 'Nmae'],
    ['Name - 1 AS A', 'type-mismatch', 'string and int'],
    ['Name, COUNT(*) AS A', 'invalid-query', 'Name'],
    ['double.Parse(Name, new CultureInfo("de-DE")) AS A', 'not-supported', 'de-DE'],
    ['AGG<Shop.Median>(Id) AS A', 'unknown-name', 'Shop.Median'],
  ])('SELECT %s', (items, code, subject) => {
    const { diagnostics, proposals, code: python } = result(select(items));
    expect(diagnostics).toEqual([
      expect.objectContaining({ code, severity: 'error', message: expect.stringContaining(subject) }),
    ]);
    expect(proposals.map(({ id }) => id)).toEqual(['manual']);
    expect(python).toMatch(/^result = usql\.left_to_a_person\(.*line=2\)$/m);
  });

  test('later statements convert as far as they know the types', () => {
    const conversion = convert(
      `${select('Id, Shop.Clean(Name) AS Clean')} @ids = SELECT Id FROM @result; @sizes = SELECT Clean.Length FROM @result;`,
    );
    expect(conversion.job(new Map()).manual.map(({ title }) => title)).toEqual(['@result', '@sizes']);
  });

  test('a cast gives a type to what a person will write, and any column can be written out', () => {
    const script = `${select('(string)Shop.A(Name) AS A, Shop.B(Name) AS B')} @sizes = SELECT A.Length, B FROM @result;`;
    const { manual } = convert(`${script} OUTPUT @sizes TO "/o" USING Outputters.Csv();`).job(new Map());
    expect(manual.map(({ title }) => title)).toEqual(['@result']);
  });

  test('a statement that does not parse costs only itself', () => {
    const conversion = convert(`${ROWS}@bad = SELECT Id FORM @rows;\n@result = SELECT Id FROM @rows;`);
    const { manual } = conversion.job(new Map());
    expect(manual.map(({ title, diagnostics }) => [title, diagnostics[0]?.code])).toEqual([['@bad', 'syntax-error']]);
  });
});

test.each([
  'Seen.ToString(Name)',
  '((Func<int, int>)(x => { var k = 1; Func<int, int> g = y => y + k; k = 2; return g(x); }))(Id)',
  '((Func<string, int>)(x => { var r = 0; while (int.TryParse(x, out r)) x += "0"; return r; }))(Name)',
])('%s has no Spark form, and runs in Python, flagged as slower', (expression) => {
  const { sections } = convert(select(`${expression} AS A`));
  const warnings = sections
    .slice(1)
    .flatMap(({ diagnostics }) => diagnostics.filter(({ severity }) => severity !== 'info'));
  expect(warnings.map(({ code }) => code)).toEqual(['python-udf']);
});

test('a name that nothing reads is marked, unless a person may yet read it', () => {
  expect(convert(select('Id')).job(new Map()).code).toContain('    _result = rows');
  expect(convert(select('Shop.Clean(Id) AS A')).job(new Map()).code).toMatch(/noqa: F841[^]* rows = [^]* result = /);
});

describe('sections', () => {
  const ids = (script: string): string[] => convert(script).sections.map(({ id }) => id);

  test('keep their ids when they move or are laid out anew', () => {
    expect(ids(`\n\n// moved\n${select('Id,\n    Name')}`)).toEqual(ids(select('Id, Name')));
  });

  test('get new ids when what they read changes type', () => {
    expect(ids(select('Id').replace('Id int', 'Id long'))[1]).not.toBe(ids(select('Id'))[1]);
  });

  test('are made for each hint and each switch', () => {
    const script = `SET @@FeaturePreviews = "GZipOutput:on, Novel:on";${select('a.Id', 'AS a INNER PAIR HASH JOIN @rows AS b ON a.Id == b.Id OPTION(ROWCOUNT = 9)')}`;
    const hints = convert(script).sections.filter(({ kind }) => kind === 'hint');
    expect(hints.map(({ title, proposals }) => `${title}: ${proposals[0]?.id}, ${proposals[0]?.fidelity}`)).toEqual([
      'hint GZipOutput: drop, exact',
      'hint Novel: drop, differs',
      'hint PAIR: hint, exact',
      'hint HASH: hint, exact',
      'hint ROWCOUNT: drop, exact',
    ]);
  });
});

test('EXTERNAL and undeclared variables become typed arguments', () => {
  const { parameters, code } = convert(
    `DECLARE EXTERNAL @runDate = "x"; ${select('Id', 'WHERE Seen > @since && Id < @limit')}`,
  ).job(new Map());
  expect(parameters.map(({ name, required }) => [name, required])).toEqual([
    ['runDate', false],
    ['since', true],
    ['limit', true],
  ]);
  expect(code).toContain('def main(spark: SparkSession, since: datetime, limit: int, run_date: str = "x") -> None:');
});

test('every Spark form in the member table calls helpers that the runtime has', () => {
  const offered = readFileSync(assetPath('src', 'runtime', 'usql', 'functions', '__init__.py'), 'utf8');
  const forms = allMembers().flatMap(({ spark }) =>
    typeof spark === 'string' ? spark : typeof spark === 'object' ? spark.spark : [],
  );
  expect(forms.length).toBeGreaterThan(300);
  for (const form of forms) {
    expect(() => parseTemplate(form)).not.toThrow();
    for (const [, name] of form.matchAll(/usql\.(?!guard)(\w+)/g)) expect(offered).toContain(`"${name}"`);
  }
});

describe.each<Style>(['dsl', 'sql'])('in the %s style', (style) => {
  const paths = findScripts([assetPath('test', 'conformance', 'cases')]);
  const scripts = paths.map((path) => readSource(path).text);
  const jobOf = (script: string): string => convert(script, { style }).job(new Map()).code;

  test('the conformance jobs compile and keep their comments', () => {
    const jobs = scripts.map(jobOf);
    for (const [at, { comments }] of readByPython(jobs).entries()) {
      const written = [...(scripts[at] ?? '').matchAll(/^\s*\/\/ ?(.*)$/gm)].map(([, text]) => `# ${text}`.trimEnd());
      expect(comments).toEqual(expect.arrayContaining(written));
    }
  });

  test('those without user code hold no Python function', () => {
    const own = scripts.filter((_, at) => /cases.(cs|vars|rows|io|hint)-/.test(paths[at] ?? ''));
    expect(own.length).toBeGreaterThan(100);
    for (const job of own.map(jobOf)) expect(job).not.toMatch(/usql\.(udf|function)\b/);
  });

  test('any text stays text, as a string, a name or a comment', () => {
    const awkward = fc.constantFrom(
      '"',
      "'",
      '"""',
      '\\',
      '{',
      '}',
      '`',
      ']',
      '\n',
      '\r',
      '\0',
      '\x1b',
      '#',
      '%',
      ':a',
      '${a}',
      '\u2028',
      'é',
      '😀',
      'a',
      ' ',
      '--',
    );
    const texts = fc.sample(
      fc.array(awkward, { minLength: 1, maxLength: 6 }).map((parts) => parts.join('')),
      { seed: 5, numRuns: 150 },
    );
    const jobs = texts.map((text) => {
      const literal = `"${text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;
      const name = `[x${text.replace(/[\n\r\0]/g, '').replaceAll(']', ']]')}]`;
      return jobOf(
        `/* ${text.replaceAll('\0', '')} */ DECLARE @v = ${literal}; DECLARE @w = @v + ${literal}; ${select(`${literal} + @w AS ${name}`)}`,
      );
    });
    for (const [at, { strings }] of readByPython(jobs).entries()) {
      expect(strings).toContain(texts[at]);
      expect(jobs[at]).not.toMatch(/left_to_a_person|(?!\n)\p{Cc}/u);
    }
  });

  test('a bare // is kept only among other comments', () => {
    expect(jobOf(`//\n${ROWS}`)).not.toMatch(/^ *#$/m);
    expect(jobOf(`// a\n//\n// b\n${ROWS}`)).toMatch(/# a\n *#\n *# b/);
  });

  test('a long expression breaks only inside brackets', () => {
    const choices = Array.from({ length: 9 }, (_, at) => `x == ${at} ? ${at}00000 : `).join('');
    expect(readByPython([jobOf(`DECLARE @f Func<int, int> = x => -(${choices} 0);`)])).toHaveLength(1);
  });

  test('a damaged script never crashes the converter, and its job compiles', () => {
    const edits = fc.sample(fc.tuple(fc.constantFrom(...scripts), fc.nat(), fc.nat()), { seed: 3, numRuns: 250 });
    const jobs = edits.map(([script, from, to]) => {
      const words = script.split(/(?<=\W)(?=\w)|(?<=\w)(?=\W)/);
      return jobOf(words.with(to % words.length, words[from % words.length] ?? '').join(''));
    });
    expect(readByPython(jobs)).toHaveLength(edits.length);
  });
});
