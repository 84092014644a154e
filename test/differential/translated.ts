// Runs C# on Mono and, translated, on Python. Neither needs Spark.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assetPath } from '../../src/source/assets.js';
import { Source } from '../../src/source/source.js';
import { loadTranslator } from '../../src/usercode/translator.js';
import { COLUMNS, ROW_COUNT, rowValues } from './columns.js';
import type { Sample } from './generator.js';
import { USINGS, evaluateOnMono } from './mono.js';
import { runPython } from './python.js';

export interface Outcome extends Sample {
  /** Why the translator left it to a person. */
  readonly refusal?: string;
  readonly flags: readonly string[];
  /** The first row on which the two differ. */
  readonly difference?: { readonly row: number; readonly csharp: string; readonly python: string };
  readonly throws: boolean;
}

const ROWS = Array.from({ length: ROW_COUNT }, (_, row) => {
  const assignments = rowValues(row).map((value, at) => `${COLUMNS[at]?.[0]} = ${value};`);
  return `public static void Row${row}() { ${assignments.join(' ')} }`;
});

const classOf = (samples: readonly Sample[]): string => `${USINGS}
using Microsoft.Analytics.Types.Sql;
public static class Samples {
  ${COLUMNS.map(([name, type]) => `static ${type} ${name};`).join(' ')}
  ${ROWS.join('\n')}
  ${samples
    .map(({ type, text }, at) => `public static object Sample${at}() { ${type} result = ${text}; return result; }`)
    .join('\n')
    .replaceAll('SQL.ARRAY', 'SqlArray')
    .replaceAll('SQL.MAP', 'SqlMap')}
}`;

function onMono(samples: readonly Sample[]): (Sample & { expected: string[] })[] {
  const folder = mkdtempSync(join(tmpdir(), 'usql2spark-differential-'));
  try {
    const values = evaluateOnMono(samples, folder, true);
    // .NET's matcher never ends on some loops that match nothing.
    const ended = values.map((rows) => rows && !rows.includes('!RegexMatchTimeoutException'));
    return samples.flatMap((sample, at) => (values[at] && ended[at] ? [{ ...sample, expected: values[at] }] : []));
  } catch (error) {
    // Now and then a sample crashes mcs, which names no line. Halving finds it.
    if (!/InternalErrorException|Mono\.CSharp\./.test(String(error))) throw error;
    const half = samples.length >> 1;
    return half === 0 ? [] : [...onMono(samples.slice(0, half)), ...onMono(samples.slice(half))];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Of two faults in one call, Mono, .NET Framework and Python need not meet the same one first. */
const kindOf = (value: string): string => value.replace(/^!Argument\w*/, '!ArgumentException');
const agree = (csharp: string, python = ''): boolean =>
  kindOf(csharp) === kindOf(python) || (csharp.startsWith('!') && python === '!NullReferenceException');

/** An outcome for each sample that C# compiles. */
export async function compareTranslated(samples: readonly Sample[]): Promise<Outcome[]> {
  const cases = onMono(samples);
  const file = { source: new Source('samples.cs', classOf(cases)), module: 'csharp.samples_cs' };
  const translator = await loadTranslator();
  const members = translator.membersOf({ name: 'samples', files: [file], references: [] }, file);
  const named = (prefix: string) => members.filter(({ name }) => name.startsWith(`Samples.${prefix}`));
  const listed = (prefix: string): string =>
    named(prefix)
      .map(({ python }) => python.replace('samples_cs.', ''))
      .join(', ');
  const printed = runPython(`
exec(${JSON.stringify(translator.module(file, () => undefined))})
harness = {}
exec(${JSON.stringify(readFileSync(assetPath('test', 'differential', 'translated.py'), 'utf8'))}, harness)
harness["report"]([${listed('Row')}], [${listed('Sample')}])`).split(/\r?\n/);

  return named('Sample').map((member, at) => {
    const { expected, ...sample } = cases[at] ?? { type: '', text: '', expected: [] };
    const { diagnostics } = translator.member(member);
    const refusal = diagnostics.find(({ severity }) => severity === 'error')?.message;
    const actual = printed[at]?.split(' ') ?? [];
    const row = refusal ? -1 : expected.findIndex((value, row) => !agree(value, actual[row]));
    return {
      ...sample,
      refusal,
      flags: diagnostics.map(({ code }) => code),
      difference: row < 0 ? undefined : { row, csharp: expected[row] ?? '', python: actual[row] ?? '' },
      throws: expected.some((value) => value.startsWith('!')),
    };
  });
}
