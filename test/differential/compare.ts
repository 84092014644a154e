// Runs random expressions on Mono and, converted in both styles, on Spark.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Converter, loadConverter } from '../../src/proposals/converter.js';
import { DEFAULT_SETTINGS, type Style } from '../../src/proposals/model.js';
import { assetPath } from '../../src/source/assets.js';
import { Source } from '../../src/source/source.js';
import { LocalSpark } from '../../src/spark/local-spark.js';
import { locateSpark } from '../../src/spark/locate.js';
import { COLUMNS, ROWS } from './columns.js';
import type { Sample } from './generator.js';
import { evaluateOnMono, readable } from './mono.js';

export interface Difference {
  readonly expression: string;
  readonly type: string;
  readonly style: Style;
  readonly row: number;
  readonly csharp: string;
  readonly spark: string;
  /** What the converter said of the expression that can account for this. */
  readonly flags: readonly string[];
}

export interface Report {
  /** Expressions that were evaluated on both sides. */
  compared: number;
  /** How many of those threw in C# on some row, which was then tried on Spark too. */
  throwing: number;
  /** Valid C# that the converter left to a person, by reason. */
  readonly refused: Map<string, number>;
  readonly differences: Difference[];
}

interface Case extends Sample {
  readonly expected: readonly string[];
  readonly flags: readonly string[];
}

type Answer = string[][] | { line: number | null; cause: string };
type Query = { code: string; row?: number };

const STYLES: readonly Style[] = ['dsl', 'sql'];
/** Thousands of queries repay the JVM's optimising compiler, and need no call sites in their errors. */
const LONG_RUN = {
  'spark.driver.extraJavaOptions': '-XX:+UseParallelGC -XX:ReservedCodeCacheSize=512m',
  'spark.driver.memory': '8g',
  'spark.sql.parser.parserDfaCacheFlushRatio': '25',
  'spark.sql.ui.explainMode': 'simple',
  'spark.sql.maxPlanStringLength': '100',
  'spark.python.sql.dataFrameDebugging.enabled': 'false',
  'spark.sql.adaptive.enabled': 'false',
};
/** Against the standard, mcs drops the other operand, which might have thrown. */
const FOLDED = /& 0\)|\(0 &/;
const [ROUND, BATCH] = [500, 10];
/** Spark's parser and code caches grow with each distinct query, until the JVM dies. */
const EXPRESSIONS_PER_JVM = 4000;

// The rows' own statement is slow to parse again and again, and this one gives the same columns.
const SCHEMA = `@rows = SELECT * FROM (VALUES (0, ${COLUMNS.map(([, type, values]) => `(${type})(${values.find((value) => /null|NaN/.test(value)) ?? values[0]})`).join(', ')}), (0, ${COLUMNS.map(([, type, values]) => `(${type})(${values[1]})`).join(', ')})) AS r(Id, ${COLUMNS.map(([name]) => name).join(', ')});`;

function converted(converter: Converter, script: string) {
  const conversion = converter.convert(new Source('sample.usql', script), DEFAULT_SETTINGS);
  const section = conversion.sections.at(-1);
  if (!section) throw new Error(`No section in ${script}`);
  return {
    diagnostics: section.diagnostics,
    needsPython: conversion.sections.some(({ kind }) => kind === 'user-code'),
    code: (style: Style) => conversion.preview(section, style, new Map(), 100_000),
  };
}

const selecting = (items: readonly string[]): string =>
  `${SCHEMA}\n@result = SELECT ${items.map((item, at) => `${item} AS v${at}`).join(', ')} FROM @rows;`;

/** The expression on the rows where C# has a value, and null on the others. */
function whereDefined({ type, text, expected }: Case): string {
  const rows = expected.flatMap((value, row) => (value === 'throws' ? [] : [row]));
  const nullable = type === 'string' || type.endsWith('?') ? type : `${type}?`;
  return rows.length === expected.length
    ? `(${type})(${text})`
    : `(Id IN (-1, ${rows.join(', ')})) ? (${nullable})(${text}) : null`.replace(', )', ')');
}

class Comparison {
  readonly report: Report = { compared: 0, throwing: 0, refused: new Map(), differences: [] };

  constructor(
    private readonly converter: Converter,
    public spark: LocalSpark,
    private readonly folder: string,
  ) {}

  cases(samples: readonly Sample[]): Case[] {
    return evaluateOnMono(samples, this.folder).flatMap((expected, at) => {
      const sample = samples[at];
      if (!expected || !sample) return [];
      const { diagnostics, needsPython } = converted(this.converter, selecting([`(${sample.type})(${sample.text})`]));
      // The Python forms have a comparison of their own.
      if (needsPython) return [];
      const error = diagnostics.find(({ severity }) => severity === 'error');
      if (error) this.report.refused.set(error.message, (this.report.refused.get(error.message) ?? 0) + 1);
      const flags = diagnostics
        .filter(({ severity, code }) => severity === 'warning' || code === 'guard')
        .map(({ code }) => code);
      return error ? [] : [{ ...sample, expected, flags }];
    });
  }

  async compare(cases: readonly Case[]): Promise<void> {
    const batches = Array.from({ length: Math.ceil(cases.length / BATCH) }, (_, at) =>
      cases.slice(at * BATCH, (at + 1) * BATCH),
    );
    const failed = await this.compareValues(batches);
    await this.compareValues([...new Set(failed)].flatMap((batch) => batch.map((one) => [one])));

    const throwing = cases.flatMap((one, at) => {
      const rows = one.expected.flatMap((value, row) => (value === 'throws' ? [row] : []));
      return rows.length > 0
        ? [{ one, row: rows[at % rows.length] ?? 0, ...converted(this.converter, selecting([one.text])) }]
        : [];
    });
    const tries = throwing.flatMap((attempt) => STYLES.map((style) => ({ ...attempt, style })));
    const answers = await this.ask(tries.map(({ code, style, row }) => ({ code: code(style), row })));
    for (const [at, { one, style, row }] of tries.entries()) {
      const answer = answers[at] ?? [];
      // The failure must name the line of the expression.
      if (Array.isArray(answer) || answer.line !== 2)
        this.differ(one, style, row, Array.isArray(answer) ? String(answer) : answer.cause, !Array.isArray(answer));
    }
    this.report.compared += cases.length;
    this.report.throwing += throwing.length;
  }

  /** Returns the batches that failed as a whole, for their expressions to be tried alone. */
  private async compareValues(batches: readonly (readonly Case[])[]): Promise<(readonly Case[])[]> {
    const tries = batches.flatMap((batch) => {
      const { code } = converted(this.converter, selecting(batch.map(whereDefined)));
      return STYLES.map((style) => ({ batch, style, code: code(style) }));
    });
    const answers = await this.ask(tries.map(({ code }) => ({ code })));
    return tries.flatMap(({ batch, style }, at) => {
      const answer = answers[at] ?? [];
      if (!Array.isArray(answer) && batch.length > 1) return [batch];
      for (const [column, one] of batch.entries()) {
        const actual = (row: number): string => (Array.isArray(answer) ? String(answer[row]?.[column]) : answer.cause);
        const row = one.expected.findIndex((value, at) => value !== 'throws' && value !== actual(at));
        if (row >= 0) this.differ(one, style, row, actual(row), !Array.isArray(answer));
      }
      return [];
    });
  }

  private differ(
    { type, text, expected, flags: all }: Case,
    style: Style,
    row: number,
    spark: string,
    failed: boolean,
  ): void {
    // These flags speak of one direction only, and the last two of no difference in results.
    const fits: Record<string, boolean> = {
      guard: expected[row] === 'throws' && !failed,
      'eager-linq': failed,
      loop: false,
      'python-udf': false,
    };
    const flags = all.filter((code) => fits[code] ?? true);
    this.report.differences.push({
      expression: text,
      type,
      style,
      row,
      csharp: readable(expected[row] ?? ''),
      spark: readable(spark),
      flags,
    });
  }

  private async ask(queries: readonly Query[]): Promise<Answer[]> {
    if (queries.length === 0) return [];
    const [requests, answers] = [join(this.folder, 'requests.json'), join(this.folder, 'answers.json')];
    writeFileSync(requests, JSON.stringify({ rows: converted(this.converter, ROWS).code('sql'), queries }));
    const failure = await this.spark.run({
      path: join(this.folder, 'evaluate.py'),
      arguments: { requests, answers },
      dataRoot: this.folder,
    });
    if (failure) throw new Error(failure.cause);
    return JSON.parse(readFileSync(answers, 'utf8')) as Answer[];
  }
}

/** `next` gives the samples to try, and undefined when it has no more. */
export async function compareWithMono(
  count: number,
  next: () => Sample | undefined,
  onRound: (report: Report) => void = () => undefined,
): Promise<Report> {
  const folder = mkdtempSync(join(tmpdir(), 'usql2spark-differential-'));
  cpSync(assetPath('src', 'runtime', 'usql'), join(folder, 'usql'), { recursive: true });
  cpSync(assetPath('test', 'differential', 'evaluate.py'), join(folder, 'evaluate.py'));
  mkdirSync(join(folder, 'scratch'));
  const installation = await locateSpark(() => undefined);
  const start = () => new LocalSpark(installation, { jobs: folder, scratch: join(folder, 'scratch'), conf: LONG_RUN });
  const comparison = new Comparison(await loadConverter(), start(), folder);
  try {
    await comparison.spark.ready();
    const seen = new Set<string>();
    const draw = (done: number): Case[] => {
      const wanted = Math.min(ROUND, count - done);
      const samples = Array.from({ length: Math.ceil(wanted * 1.3) }, next).filter((sample) => sample !== undefined);
      return wanted > 0
        ? comparison
            .cases(samples.filter(({ text }) => !FOLDED.test(text) && !seen.has(text) && seen.add(text)))
            .slice(0, wanted)
        : [];
    };
    for (let cases = draw(0); cases.length > 0; onRound(comparison.report)) {
      const done = comparison.report.compared + cases.length;
      // Mono works on the next round while Spark works on this one.
      const comparing = comparison.compare(cases);
      cases = draw(done);
      await comparing;
      if (done % EXPRESSIONS_PER_JVM < ROUND && cases.length > 0) {
        await comparison.spark.stop();
        comparison.spark = start();
        await comparison.spark.ready();
      }
    }
    return comparison.report;
  } finally {
    await comparison.spark.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
