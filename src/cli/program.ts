import { readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { printable } from '../session/text.js';
import { assetPath } from '../source/assets.js';
import { addEstateCommands } from './estate-commands.js';
import { EXIT } from './exit.js';
import {
  type ConvertFlags,
  DEFAULT_FOLDER,
  LOG_FORMATS,
  type LogFlags,
  previewOptions,
  settingsOptions,
  type WizardFlags,
} from './options.js';

const PATHS = 'scripts, folders or .usqlproj files';

const EXAMPLES = `
Examples:
  usql2spark                                 offer the scripts and sessions here
  usql2spark scripts/                        choose section by section
  usql2spark convert scripts/ --out spark    take the recommended proposals
  usql2spark run scripts/ --data-root data   convert, then run on local Spark
  usql2spark log --output decisions.html     export the decisions for review

Exit status: 0 done, 1 something failed or is left to a person, 2 wrong usage.`;

/** Each command's code is imported only when it runs, so that `--help` loads neither Ink nor the compiler. */
export function buildProgram(finish: (status: number) => void): Command {
  const { version } = JSON.parse(readFileSync(assetPath('package.json'), 'utf8')) as { version: string };
  const program = new Command('usql2spark')
    .description('Converts U-SQL scripts to PySpark jobs, with a wizard that shows each section beside its proposals.')
    .usage('[paths...] [options]\n       usql2spark <command> [options]')
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .helpCommand(true)
    .addHelpText('after', EXAMPLES);
  const out = (): Option => new Option('--out <dir>', 'the folder for the jobs and the log').default(DEFAULT_FOLDER);
  const json = (): Option => new Option('--json', 'print one JSON line per script, and nothing else');

  withOptions(program, [out(), ...settingsOptions(), ...previewOptions()])
    .argument('[paths...]', PATHS)
    .action(async (paths: string[], flags: WizardFlags) => {
      if (paths.length > 0) return finish(await (await import('./wizard.js')).startWizard(paths, flags));
      const status = process.stdin.isTTY ? await (await import('./wizard.js')).offerWizard(flags) : undefined;
      if (status !== undefined) return finish(status);
      program.outputHelp({ error: true });
      finish(EXIT.usage);
    });

  withOptions(program.command('resume'), [...settingsOptions(), ...previewOptions()])
    .description('reopen a session at its first open section')
    .argument('[dir]', "the session's folder", DEFAULT_FOLDER)
    .action(async (folder: string, flags: WizardFlags) =>
      finish(await (await import('./wizard.js')).resumeWizard({ ...flags, out: folder })),
    );

  withOptions(program.command('convert'), [out(), ...settingsOptions(), json()])
    .description('write the jobs without asking')
    .argument('<paths...>', PATHS)
    .addOption(new Option('--replace-edited', 'move files that you edited aside where there is a new version'))
    .addOption(new Option('--keep-going', 'convert always does').hideHelp())
    .action(async (paths: string[], flags: ConvertFlags) =>
      finish(await (await import('./convert.js')).convert(paths, flags)),
    );

  addEstateCommands(program, finish);

  withOptions(program.command('log'), [
    new Option('--format <format>', "by default md, or by the output's name").choices(LOG_FORMATS),
    new Option('--output <file>', 'write to this file instead of standard output'),
  ])
    .description('export the decisions for a reviewer')
    .argument('[dir]', "the session's folder", DEFAULT_FOLDER)
    .action(async (folder: string, flags: LogFlags) =>
      finish(await (await import('./log.js')).exportLog(folder, flags)),
    );

  return program;
}

function withOptions(command: Command, options: readonly Option[]): Command {
  return options.reduce((built, option) => built.addOption(option), command);
}
