// Scripts of extreme shapes: each gives a job that Python compiles, or a section that says which limit it passed.
import { describe, expect, test } from 'vitest';
import type { Style } from '../../src/proposals/model.js';
import { convert } from '../support/convert.js';
import { readByPython } from '../support/python.js';

const ROWS = '@rows = EXTRACT a int, s string, n int? FROM "/in.csv" USING Extractors.Csv();\n';
const times = (count: number, text: (at: number) => string, between = ''): string =>
  Array.from({ length: count }, (_, at) => text(at)).join(between);
const select = (value: string): string => `${ROWS}@result = SELECT ${value} AS v FROM @rows;`;

const replacements = (count: number): string => select(`s${'.Replace("a", "b")'.repeat(count)}`);
const branches = (count: number): string =>
  select(`CASE ${times(count, (at) => `WHEN a == ${at} THEN 1 `)} ELSE 0 END`);
const blocks = (count: number): string =>
  `DECLARE EXTERNAL @on = true; ${'IF @on THEN '.repeat(count)} ${ROWS} ${'END;'.repeat(count)}`;
const doublingLambdas = (count: number): string =>
  `DECLARE @f0 Func<int, int> = x => x + 1;
  ${times(count, (at) => `DECLARE @f${at + 1} Func<int, int> = x => @f${at}(x) + @f${at}(x + 1);`)}
  ${select(`@f${count}(a)`)}`;

describe.each<Style>(['dsl', 'sql'])('in the %s style', (style) => {
  const errorsIn = (script: string): string[] => {
    const job = convert(script, { style }).job(new Map());
    expect(readByPython([job.code])).toHaveLength(1);
    return job.manual.map(({ diagnostics }) => diagnostics[0]?.message ?? '');
  };

  test.each([
    ['150 calls in a chain', replacements(150)],
    ['1,000 branches', branches(1000)],
    ['50 blocks', blocks(50)],
    ['8 lambdas that double', doublingLambdas(8)],
    ['a sum of 480 terms', select(times(480, () => 'a', ' + '))],
    ['480 alternatives', select(times(480, (at) => `n == ${at}`, ' || '))],
    ['480 unions', `${ROWS}@result = ${times(480, () => 'SELECT a FROM @rows', ' UNION ALL ')};`],
    ['an IN list of 20,000', select(`a IN (${times(20_000, String, ',')})`)],
  ])('%s: converts', (_, script) => expect(errorsIn(script)).toEqual([]));

  test.each([
    ['240 calls in a chain', replacements(240), 'more than 160 calls'],
    ['240 divisions', select(times(240, () => 'a', ' / ')), 'more than 160 calls'],
    ['240 brackets', select(`${'(a - '.repeat(240)}a${')'.repeat(240)}`), 'more than 160 calls'],
    ['2,000 branches', branches(2000), 'more than 1000 branches'],
    ['120 blocks', blocks(120), 'more than 50 blocks'],
    ['40 lambdas that double', doublingLambdas(40), 'too large'],
    ['a repeated parameter', 'CREATE PROCEDURE P(@a int, @a int) AS BEGIN USE master; END;', 'two parameters'],
  ])('%s: is left to a person', (_, script, reason) => expect(errorsIn(script)[0]).toContain(reason));
});
