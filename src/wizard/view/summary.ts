import { basename, dirname, join, sep } from 'node:path';
import { LOG_NAME } from '../../session/log-file.js';
import { describeKeptFile } from '../../session/remarks.js';
import { isRefusal } from '../../session/script.js';
import { commandLine, count } from '../../session/text.js';
import type { Wizard } from '../wizard.js';
import { cellsOf, type Line, piece, spaces } from './line.js';
import { SEVERITY_MARKS } from './marks.js';

const LISTED = 5;
const NAMED_SCRIPTS = 3;

/** The closing screen. It may have to scroll, so what to run next comes first. */
export function closingLines(wizard: Wizard): Line[] {
  return titled({ Next: next(wizard), Written: written(wizard), 'Left to you': left(wizard) }).slice(1);
}

/** The same for the ordinary screen, where the last lines are those in view. */
export function partingLines(wizard: Wizard): Line[] {
  return titled({ Written: written(wizard), 'Left to you': left(wizard), Next: next(wizard) });
}

function titled(parts: Readonly<Record<string, Line[]>>): Line[] {
  return Object.entries(parts)
    .filter(([, lines]) => lines.length > 0)
    .flatMap(([title, lines]) => [[], [piece(title, 'strong')], ...lines.map((line) => [spaces(2), ...line])]);
}

function written({ writing: { outcomes, support }, project: { session } }: Wizard): Line[] {
  const jobs = outcomes.flatMap(({ job, script, status }) =>
    job && status !== 'refused' ? [[job, basename(script)]] : [],
  );
  const rules = support.filter(({ path }) => dirname(path) === join(session.folder)).map(({ path }) => path);
  const inFolders = [...session.state.fileHashes.keys()].flatMap((name) => /^[^/]+(?=\/)/.exec(name)?.[0] ?? []);
  const folders = [...new Set(inFolders)].map((name) => join(session.folder, name) + sep);
  const files = [
    ...jobs.slice(0, LISTED).map(([job = '', script]) => [job, `from ${script}`]),
    ...(jobs.length > LISTED ? [[`and ${count(jobs.length - LISTED, 'more job')}`, '']] : []),
    ...(support.length > 0 ? folders.map((folder) => [folder, 'imported by the jobs']) : []),
    ...rules.map((path) => [path, 'where the files live']),
    [join(session.folder, LOG_NAME), 'every decision; commit it'],
  ];
  const width = Math.max(...files.map(([path = '']) => cellsOf(path)));
  return files.map(([path = '', what = '']) => [piece(path), spaces(width - cellsOf(path) + 2), piece(what, 'quiet')]);
}

function left(wizard: Wizard): Line[] {
  const { outcomes, support } = wizard.writing;
  const errors = outcomes.flatMap(({ script, status, diagnostics }) =>
    diagnostics
      .filter(({ severity, code }) => severity === 'error' || code === 'job-edited')
      .map(({ line, file, fileLine, code, severity, message }): Line => {
        if (status === 'refused' || code === 'job-edited') return [SEVERITY_MARKS[severity], piece(` ${message}`)];
        return [SEVERITY_MARKS.error, piece(` ${file ?? script}:${fileLine ?? line} `, 'strong'), piece(message)];
      }),
  );
  const kept = support
    .flatMap((file) => describeKeptFile(file) ?? [])
    .map((text) => [SEVERITY_MARKS.warning, piece(` ${text}`)]);
  const { scripts } = wizard;
  const amount = `${scripts.pending > 0 ? 'At least ' : ''}${count(openIn(wizard), 'section')}`;
  const undecided = ` ${amount} still open${outcomes.length === scripts.length ? '; the jobs hold what is recommended' : ''}.`;
  return [
    ...(openIn(wizard) > 0 ? [[SEVERITY_MARKS.warning, piece(undecided)]] : []),
    ...errors.slice(0, LISTED),
    ...(errors.length > LISTED ? [[piece(`and ${errors.length - LISTED} more, which the export lists`)]] : []),
    ...kept,
  ];
}

function next(wizard: Wizard): Line[] {
  const { session, inputs, given } = wizard.project;
  const { folder } = session;
  const paths = inputs.flatMap((input) => (isRefusal(input) ? [] : input));
  const home = commonFolder(paths);
  const scripts = given ?? (paths.length > (home === '.' ? NAMED_SCRIPTS : 1) ? [home] : paths);
  const dataRoot = wizard.state.dataRoot || wizard.likelyDataRoot;
  const isUnfinished = wizard.state.screen.name === 'setup' || wizard.scripts.pending > 0 || openIn(wizard) > 0;
  const { outcomes } = wizard.writing;
  const runnable = outcomes.filter(({ status }) => status === 'converted').length;

  const step = (purpose: string, ...words: string[]): Line[] => [
    [piece(`# ${purpose}`, 'quiet')],
    [piece(commandLine(...words), 'accent')],
  ];
  const run = ['run', ...scripts, '--out', folder, ...(runnable < paths.length ? ['--keep-going'] : [])];
  const trial = dataRoot
    ? step('Run the jobs on local Spark', ...run, '--data-root', dataRoot)
    : step('Try the jobs on made-up rows; for your own, give --data-root DIR', ...run, '--dry-run');
  return [
    ...(isUnfinished ? step('Go on where you stopped', 'resume', folder) : []),
    ...(runnable > 0 ? trial : []),
    ...(outcomes.length > 0
      ? step('Export the decisions for a reviewer', 'log', folder, '--output', 'decisions.html')
      : []),
  ];
}

function openIn({ scripts }: Wizard): number {
  const { total, decided } = scripts.tally();
  return total - decided;
}

function commonFolder(paths: readonly string[]): string {
  let folder = dirname(join(paths[0] ?? '.'));
  const holdsAll = (): boolean => paths.every((path) => join(path).startsWith(folder + sep));
  while (!holdsAll() && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}
