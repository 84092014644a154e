import { afterAll, expect, test, vi } from 'vitest';
import { type PreviewRequest, type PreviewResult, Previewer } from '../../src/spark/preview.js';
import { Project } from '../support/project.js';

const previewer = new Previewer();
afterAll(() => previewer.stop());

const PEOPLE = 'usql.extract_csv(spark, "/people.csv", {"Name": "string", "Age": "int?"})';

function preview(
  body: string,
  { modules = new Map(), ...more }: Partial<PreviewRequest> & { modules?: Map<string, string> } = {},
  signal = new AbortController().signal,
): Promise<PreviewResult> {
  const code = `import usql\nfrom pyspark.sql import functions as F\n\n@usql.job\ndef main(spark):\n    ${body}\n`;
  const job = { code, modules, parameters: [], manual: [], sourceLines: [] };
  return previewer.preview({ job, support: new Map(), arguments: {}, limit: 2, ...more }, signal, () => undefined);
}

test("it shows the user's rows or made-up ones, and writes nothing", async () => {
  const project = new Project({ 'people.csv': 'Ada,36\nBo,\nCy,17\n' });
  const body = `rows = ${PEOPLE}; usql.output_csv(rows, "/out.csv"); usql.preview(rows)`;
  expect(await preview(body, { dataRoot: project.root })).toEqual({
    columns: ['Name', 'Age'],
    rows: [
      ['Ada', '36'],
      ['Bo', null],
    ],
    more: true,
    madeUp: false,
  });
  expect(project.list()).toEqual(['people.csv']);
  expect(await preview(body)).toMatchObject({ rows: [['Ada Park', '1'], expect.anything()], madeUp: true });
});

test("a module that changes is read again, in the driver and in Spark's workers", async () => {
  const body =
    'from csharp import rules_cs as m; usql.preview(spark.range(1).select(F.lit(m.word()), F.udf(m.word)()))';
  for (const word of ['first', 'other']) {
    const module = `def word():\n    return "${word}"\n`;
    const modules = new Map(Object.entries({ 'csharp/__init__.py': '', 'csharp/rules_cs.py': module }));
    expect(await preview(body, { modules })).toMatchObject({ rows: [[word, word]] });
  }
});

test('a cancelled preview answers at once, and leaves the same Spark for the next', async () => {
  const project = new Project();
  const application = 'usql.preview(spark.range(1).select(F.lit(spark.sparkContext.applicationId)))';
  const before = await preview(application);
  const cancel = new AbortController();
  const mark = `open(${JSON.stringify(project.path('started'))}, "w").close()`;
  const endless = preview(`${mark}; usql.preview(spark.range(10**15).selectExpr("max(hash(id))"))`, {}, cancel.signal);
  await vi.waitUntil(() => project.has('started'), { timeout: 600_000 });
  cancel.abort();
  expect(await endless).toMatchObject({ failure: { cause: 'Cancelled.' } });
  expect(before).toHaveProperty('rows');
  expect(await preview(application)).toEqual(before);
});
