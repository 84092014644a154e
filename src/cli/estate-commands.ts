import { type Command, Option } from 'commander';
import { type Pair, pairOption, type SettingsFlags, settingsOptions } from './options.js';

const PATHS = 'scripts, folders or .usqlproj files';
const DATA_ROOT = 'the folder that stands for the root of every path';

export interface RunFlags extends SettingsFlags {
  readonly dataRoot?: string;
  readonly dryRun?: boolean;
  readonly out?: string;
  readonly param?: readonly Pair[];
  readonly conf?: readonly Pair[];
  readonly keepGoing?: boolean;
  readonly json?: boolean;
}

/** Adds the commands that work on a whole estate. Each one's code is imported only when it runs. */
export function addEstateCommands(program: Command, finish: (status: number) => void): void {
  const add = (name: string, description: string, options: readonly Option[]): Command =>
    [...options, ...settingsOptions()]
      .reduce((command, option) => command.addOption(option), program.command(name))
      .description(description)
      .argument('<paths...>', PATHS);

  add('run', 'convert, then run on local Spark', [
    new Option('--data-root <dir>', DATA_ROOT),
    ...runningOptions(),
  ]).action(async (paths: string[], flags: RunFlags) => finish(await (await import('./run.js')).run(paths, flags)));
}

function runningOptions(): Option[] {
  return [
    new Option('--out <dir>', 'keep the jobs and the log in this folder'),
    pairOption('--param', 'NAME=VALUE', 'set a DECLARE EXTERNAL variable; repeatable'),
    pairOption('--conf', 'KEY=VALUE', 'set a Spark option; repeatable'),
    new Option('--keep-going', 'run the other scripts after one has failed'),
    new Option('--json', 'print one JSON line per script, and nothing else'),
  ];
}
