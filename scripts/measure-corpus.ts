// Measures the converter on a folder that holds one folder for each repository of U-SQL scripts:
//   npx tsx scripts/measure-corpus.ts FOLDER [--dry-run] [--style dsl] [--only TEXT] [--keep DIR] [--broken A.usql,B.usql]
// --dry-run also tries each converted job on Spark. --only takes the scripts whose path holds TEXT. --keep leaves the
// jobs in DIR. --broken names scripts that are published with syntax errors; they are left out, as exact copies are.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { exitOnSignals } from '../src/cli/exit.js';
import { Output } from '../src/cli/output.js';
import type { RunnableJob } from '../src/cli/run-job.js';
import { DRY_RUN } from '../src/cli/run.js';
import { Runner } from '../src/cli/runner.js';
import { assessEstate, percentage, type Share } from '../src/estate/assessment.js';
import { groupBy } from '../src/estate/maps.js';
import type { Survey } from '../src/estate/survey.js';
import type { Style } from '../src/proposals/model.js';
import { isRefusal, orRefusal } from '../src/session/script.js';
import { count } from '../src/session/text.js';
import { assetPath } from '../src/source/assets.js';
import { readSource } from '../src/source/decode.js';
import { findScripts } from '../src/source/find.js';
import { nodesIn } from '../src/syntax/ast/walk.js';
import { loadParser } from '../src/syntax/parse.js';
import { measure, type Repository, type Tally } from './corpus/repository.js';
import { pythonWith } from './python-tools.js';

const text = { type: 'string' } as const;
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'dry-run': { type: 'boolean' }, style: text, only: text, keep: text, broken: text },
});
const [corpus] = positionals;
if (corpus === undefined) throw new Error('Name a folder of repositories.');

const output = new Output();
const styles = (['dsl', 'sql'] as const).filter((style) => style === (flags.style ?? style));
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'usql2spark-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
exitOnSignals();
const [parser, ruff] = await Promise.all([loadParser(), pythonWith('ruff')]);

type Figures = Record<'parse' | 'comments' | 'ruff' | `dry run, ${Style}`, Tally>;
const none = (): Tally => ({ total: 0, faults: [] });
const noFigures = (): Figures => ({
  parse: none(),
  'dry run, dsl': none(),
  'dry run, sql': none(),
  comments: none(),
  ruff: none(),
});
const add = (to: Tally, { total, faults }: Tally): void => {
  to.total += total;
  to.faults.push(...faults);
};

/** A Spark for each style, so that both run at once. Each serves every repository, since it is slow until warm. */
const runners = new Map(
  styles.map((style) => {
    mkdirSync(join(scratch, style));
    return [style, new Runner({ jobs: assetPath('src', 'runtime'), scratch: join(scratch, style), conf: {} }, output)];
  }),
);
/** The dry runs that passed only without rows, and those that made-up values stopped before their end. */
const excused: string[] = [];

async function dryRun(style: Style, jobs: readonly RunnableJob[]): Promise<Tally> {
  const faults: string[] = [];
  for (const job of jobs) {
    const started = Date.now();
    const { status, message } = await DRY_RUN.perform(job, runners.get(style) as Runner);
    // To standard error, so that a run that is cut short still tells something.
    output.warn(
      `${((Date.now() - started) / 1000).toFixed(1)} s ${status} ${style} ${job.script} ${message.split('\n')[0]}`,
    );
    if (message) (status === 'ok' ? excused : faults).push(`${job.script} (${style}): ${message.split('\n')[0]}`);
  }
  return { total: jobs.length, faults };
}

const seen = new Set<string>();

function readRepository(folder: string): Repository {
  const found = orRefusal(folder, () => findScripts([folder]));
  const scripts = isRefusal(found) ? [] : found;
  const isNew = (script: string): boolean => seen.size < seen.add(textOf(script)).size;
  const isBroken = (script: string): boolean =>
    flags.broken?.split(',').includes(basename(script)) === true && !parses(script);
  const counted = scripts.filter((script) => isNew(script) && !isBroken(script) && script.includes(flags.only ?? ''));
  return { scripts, counted: new Set(counted) };
}

/** Without what an editor or git may change. */
function textOf(script: string): string {
  const source = orRefusal(script, () => readSource(script));
  return isRefusal(source) ? script : source.text.trim();
}

function parses(script: string): boolean {
  const nodes = orRefusal(script, () => nodesIn(parser.parse(readSource(script)).statements));
  return !isRefusal(nodes) && !nodes.some(({ kind }) => (kind as string) === 'invalid');
}

function summarise(figures: Figures, surveys: readonly Survey[]): string {
  const { scripts, sections } = assessEstate(surveys).shares;
  const tallies = Object.entries(figures).filter(([, { total }]) => total > 0);
  const shares = tallies.map(
    ([name, { total, faults }]) => [name, { total, converted: total - faults.length }] as const,
  );
  const spell = ([name, share]: readonly [string, Share]): string =>
    `  ${name.padEnd(14)}${percentage(share).padStart(6)}  ${share.converted} of ${share.total}`;
  return [...shares, ['sections', sections] as const, ['scripts', scripts] as const].map(spell).join('\n');
}

const [totals, everySurvey] = [noFigures(), [] as Survey[]];
for (const name of readdirSync(corpus).sort()) {
  const repository = readRepository(join(corpus, name));
  if (repository.counted.size === 0) continue;
  const [figures, surveys] = [noFigures(), [] as Survey[]];
  add(figures.parse, { total: repository.counted.size, faults: [...repository.counted].filter((s) => !parses(s)) });
  const trials: Promise<void>[] = [];
  for (const style of styles) {
    const folder = resolve(flags.keep ?? join(scratch, 'jobs'), name, style);
    // An earlier run's files would pass for a user's edits.
    if (existsSync(join(folder, 'usql', 'launcher.py'))) rmSync(folder, { recursive: true });
    const measured = await measure(repository, style, folder, ruff);
    if (style === styles[0]) surveys.push(...measured.surveys);
    add(figures.comments, measured.comments);
    add(figures.ruff, measured.ruff);
    const jobs = flags['dry-run'] ? measured.jobs : [];
    trials.push(dryRun(style, jobs).then((tally) => add(figures[`dry run, ${style}`], tally)));
  }
  await Promise.all(trials);
  output.say(`${name}\n${summarise(figures, surveys)}`);
  for (const [figure, tally] of Object.entries(figures) as [keyof Figures, Tally][]) {
    for (const fault of tally.faults) output.say(`  ✗ ${figure}: ${fault}`, 'bad');
    add(totals[figure], tally);
  }
  everySurvey.push(...surveys);
}
await Promise.all([...runners.values()].map((runner) => runner.finish()));

if (excused.length > 0) output.say(['\nDry runs that made-up values did not suit', ...excused].join('\n  '));
output.say('\nBlockers by cause');
for (const [code, like] of groupBy(assessEstate(everySurvey).blockers, (blocker) => blocker.code)) {
  output.say(`  ${code}: ${count(new Set(like.flatMap(({ scripts }) => scripts)).size, 'script')}`, 'warning');
  for (const { scripts, frees, message, places } of like) {
    output.say(`    ${scripts.length} (${frees} by this alone)  ${message}  ${places[0]}`);
  }
}
output.say(`\nAll, with comments and files counted once in each style\n${summarise(totals, everySurvey)}`);
