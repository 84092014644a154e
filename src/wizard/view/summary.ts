import { existsSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { LOG_NAME } from '../../session/log-file.js';
import { describeKeptFile } from '../../session/remarks.js';
import { isRefusal } from '../../session/script.js';
import { commandLine, count } from '../../session/text.js';
import { isOpen } from '../model.js';
import type { Wizard } from '../wizard.js';
import { cellsOf, type Line, piece, spaces } from './line.js';

const LISTED = 8;
const NAMED_SCRIPTS = 3;

/** The files written, what is left and what to run next: the closing screen, and what stays after it. */
export function summaryLines(wizard: Wizard): Line[] {
  const parts = { Written: written(wizard), 'Left to you': left(wizard), Next: next(wizard) };
  return Object.entries(parts)
    .filter(([, lines]) => lines.length > 0)
    .flatMap(([title, lines]) => [[], [piece(title, 'strong')], ...lines.map((line) => [spaces(2), ...line])]);
}

function written({ published: { outcomes, support }, project: { session } }: Wizard): Line[] {
  const jobs = outcomes.flatMap(({ job, script, status }) =>
    job && status !== 'refused' ? [[job, basename(script)]] : [],
  );
  const rules = support.filter(({ path }) => dirname(path) === join(session.folder)).map(({ path }) => path);
  const files = [
    ...jobs.slice(0, LISTED).map(([job = '', script]) => [job, `from ${script}`]),
    ...(jobs.length > LISTED ? [[`and ${count(jobs.length - LISTED, 'more job')}`, '']] : []),
    ...(support.length > 0 ? [[join(session.folder, 'usql') + sep, 'the library that the jobs import']] : []),
    ...rules.map((path) => [path, 'where the files live']),
    [join(session.folder, LOG_NAME), 'every decision; commit it'],
  ];
  const width = Math.max(...files.map(([path = '']) => cellsOf(path)));
  return files.map(([path = '', what = '']) => [piece(path), spaces(width - cellsOf(path) + 2), piece(what, 'quiet')]);
}

function left(wizard: Wizard): Line[] {
  const { outcomes, support } = wizard.published;
  const errors = outcomes.flatMap(({ script, status, diagnostics }) =>
    diagnostics
      .filter(({ severity, code }) => severity === 'error' || code === 'job-edited')
      .map(({ line, code, message }): Line => {
        const place = status === 'refused' || code === 'job-edited' ? [] : [piece(`${script}:${line} `, 'strong')];
        return [piece('✗ ', 'bad'), ...place, piece(message)];
      }),
  );
  const kept = support
    .flatMap((file) => describeKeptFile(file) ?? [])
    .map((text) => [piece('! ', 'warning'), piece(text)]);
  const open = wizard.items.filter((item) => isOpen(wizard, item)).length;
  const hasAllJobs = outcomes.length === wizard.project.inputs.length;
  const undecided = `${count(open, 'section')} still open${hasAllJobs ? '; the jobs hold what is recommended' : ''}.`;
  return [
    ...(open > 0 ? [[piece('! ', 'warning'), piece(undecided)]] : []),
    ...errors.slice(0, LISTED),
    ...(errors.length > LISTED ? [[piece(`and ${errors.length - LISTED} more, which the export lists`)]] : []),
    ...kept,
  ];
}

function next(wizard: Wizard): Line[] {
  const { session, inputs } = wizard.project;
  const { folder } = session;
  const paths = inputs.flatMap((input) => (isRefusal(input) ? [] : input));
  const home = commonFolder(paths);
  const data = [join(home, 'data'), join(home, '..', 'data')].find((path) => existsSync(path)) ?? 'DATA_FOLDER';
  const scripts = paths.length > NAMED_SCRIPTS || (paths.length > 1 && home !== '.') ? [home] : paths;
  const isUnfinished = wizard.state.screen.name === 'setup' || wizard.items.some((item) => isOpen(wizard, item));
  const { outcomes } = wizard.published;
  const canRun = outcomes.some(({ status }) => status === 'converted');

  const step = (purpose: string, ...words: string[]): Line[] => [
    [piece(purpose, 'quiet')],
    [piece(commandLine(...words), 'accent')],
  ];
  return [
    ...(isUnfinished ? step('# Go on where you stopped', 'resume', folder) : []),
    ...(canRun ? step('# Try the jobs on local Spark', 'run', ...scripts, '--data-root', data, '--out', folder) : []),
    ...(outcomes.length > 0
      ? step('# Export the decisions for a reviewer', 'log', folder, '--output', 'decisions.md')
      : []),
  ];
}

function commonFolder(paths: readonly string[]): string {
  let folder = dirname(join(paths[0] ?? '.'));
  const holdsAll = (): boolean => paths.every((path) => join(path).startsWith(folder + sep));
  while (!holdsAll() && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}
