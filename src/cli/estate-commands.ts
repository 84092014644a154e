import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_FOLDER, type Pair, pairOption, type SettingsFlags, settingsOptions } from './options.js';

const PATHS = 'scripts, folders or .usqlproj files';

export interface RunFlags extends SettingsFlags {
  readonly dataRoot?: string;
  readonly dryRun?: boolean;
  readonly out?: string;
  readonly param?: readonly Pair[];
  readonly conf?: readonly Pair[];
  readonly keepGoing?: boolean;
  readonly json?: boolean;
}

export interface VerifyFlags extends RunFlags {
  readonly dataRoot: string;
  readonly expected: string;
  readonly tolerance: number;
}

export interface AssessFlags extends SettingsFlags {
  readonly session?: string;
  readonly format?: 'text' | 'json' | 'html';
  readonly output?: string;
  readonly json?: boolean;
}

/** Adds the commands that work on a whole estate. Each one's code is imported only when it runs. */
export function addEstateCommands(program: Command, finish: (status: number) => void): void {
  const add = (name: string, description: string, options: readonly Option[]): Command =>
    [...options, ...settingsOptions()]
      .reduce((command, option) => command.addOption(option), program.command(name))
      .description(description)
      .argument('<paths...>', PATHS);

  add('assess', 'report how much converts, and what needs a person', [
    new Option('--format <format>', "by default text, or by the output's name").choices(['text', 'json', 'html']),
    new Option('--output <file>', 'write the report to this file'),
    new Option('--session <dir>', `follow this session's decisions, and not those in ${DEFAULT_FOLDER}`),
    jsonOption(),
    new Option('--keep-going', 'assess always does').hideHelp(),
  ]).action(async (paths: string[], flags: AssessFlags) =>
    finish(await (await import('./assess.js')).assess(paths, flags)),
  );

  add('run', 'convert, then run on local Spark', [
    dataRootOption(),
    new Option('--dry-run', 'make up the inputs, and keep nothing'),
    ...runningOptions(),
  ]).action(async (paths: string[], flags: RunFlags) => finish(await (await import('./run.js')).run(paths, flags)));

  add('verify', 'run, then compare with archived U-SQL output', [
    dataRootOption().makeOptionMandatory(),
    new Option('--expected <dir>', 'the folder of the archived output').makeOptionMandatory(),
    new Option('--tolerance <share>', 'by which floating-point values may differ').default(1e-9).argParser(parseShare),
    ...runningOptions(),
  ]).action(async (paths: string[], flags: VerifyFlags) =>
    finish(await (await import('./verify.js')).verify(paths, flags)),
  );
}

function dataRootOption(): Option {
  return new Option('--data-root <dir>', 'the folder that stands for the root of every path');
}

function jsonOption(): Option {
  return new Option('--json', 'print one JSON line per script, and nothing else');
}

function runningOptions(): Option[] {
  return [
    new Option('--out <dir>', 'keep the jobs and the log in this folder'),
    pairOption('--param', 'NAME=VALUE', 'set a DECLARE EXTERNAL variable; repeatable'),
    pairOption('--conf', 'KEY=VALUE', 'set a Spark option; repeatable'),
    new Option('--keep-going', 'run the other scripts after one has failed'),
    jsonOption(),
  ];
}

function parseShare(text: string): number {
  const share = Number(text);
  if (text.trim() !== '' && share >= 0 && share < 1) return share;
  throw new InvalidArgumentError('Give a number from 0 to below 1, such as 1e-6.');
}
