// Jobs with the output that U-SQL writes. The expected files were computed on Mono from the same jobs in C#.
import { cpSync, existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assetPath } from '../../src/source/assets.js';
import { type RunResult, runOnSpark } from '../support/spark.js';

const CASES = assetPath('test', 'conformance', 'cases');
const ALL = readdirSync(CASES).sort();
/** To save time the styles take turns, unless USQL2SPARK_BOTH_STYLES is set. */
const namesFor = (style: string): string[] =>
  ALL.filter((_, at) => process.env.USQL2SPARK_BOTH_STYLES || at % 2 === Number(style === 'sql'));

interface Expectation {
  readonly fails?: string;
  readonly outputs?: Readonly<Record<string, { readonly ordered: boolean; readonly header: boolean }>>;
}

/** An unquoted fraction counts by its value: `14.70` is `14.7`, and a double's last digits depend on the order of a sum. */
function byValue(field: string, expected: boolean): string {
  if (!/^-?\d+(\.\d+)(E[+-]\d+)?$/.test(field)) return field;
  const isLong = field.replace(/E.*|\D/g, '').replace(/^0+/, '').length > 12;
  return isLong ? String(Number(Number(field).toPrecision(12))) : expected ? field.replace(/\.?0*$/, '') : field;
}

function rowsOf(path: string, { ordered, header }: { ordered: boolean; header: boolean }, expected: boolean): string[] {
  const lines = readFileSync(path, 'latin1').match(/[^\n]*\n|[^\n]+/g) ?? [];
  const rows = lines.map((line) =>
    line.replace(/"(?:[^"]|"")*"|[^,\t|;"\r\n]+/g, (field) => byValue(field, expected && !field.includes('E'))),
  );
  const fixed = ordered ? rows.length : Number(header);
  return [...rows.slice(0, fixed), ...rows.slice(fixed).sort()];
}

const filesBelow = (folder: string): string[] =>
  (existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [])
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.split(sep).join('/'))
    .sort();

// A job must not depend on the defaults of the session that it finds.
describe.each([
  ['dsl', 'true', 'Asia/Kolkata'],
  ['sql', 'false', 'America/Los_Angeles'],
])('in the %s style, with ANSI mode %s, in %s', (style, ansi, zone) => {
  const names = namesFor(style);
  const root = mkdtempSync(join(tmpdir(), 'usql2spark-conformance-'));
  const data = join(root, 'data');
  let results: RunResult[] = [];

  beforeAll(async () => {
    for (const name of names.filter((name) => existsSync(join(CASES, name, 'in'))))
      cpSync(join(CASES, name, 'in'), join(data, name, 'in'), { recursive: true });
    const options = [`spark.sql.ansi.enabled=${ansi}`, `spark.sql.session.timeZone=${zone}`].flatMap((option) => [
      '--conf',
      option,
    ]);
    results = await runOnSpark(
      { root },
      names.map((name) => join(CASES, name)),
      ['--style', style, ...options],
    );
  }, 1_500_000);
  afterAll(() => rmSync(root, { recursive: true, force: true }));

  test.each(names)('%s', (name) => {
    const { fails, outputs = {} } = JSON.parse(readFileSync(join(CASES, name, 'expect.json'), 'utf8')) as Expectation;
    const own = results.filter(({ script }) => basename(dirname(script)) === name);
    expect(own.length).toBeGreaterThan(0);
    for (const result of own)
      expect(result).toMatchObject(
        fails ? { status: 'failed', message: expect.stringMatching(/line \d+|:\d+/) } : { status: 'ok' },
      );
    expect(filesBelow(join(data, name, 'out'))).toEqual(Object.keys(outputs).sort());
    for (const [file, how] of Object.entries(outputs)) {
      expect(rowsOf(join(data, name, 'out', file), how, false)).toEqual(
        rowsOf(join(CASES, name, 'expected', file), how, true),
      );
    }
  });
});
