import { extname } from 'node:path';
import { type Assessment, assessEstate } from '../estate/assessment.js';
import { printHtml } from '../estate/html/page.js';
import { type Survey, surveyRefusal, surveyScript } from '../estate/survey.js';
import { printText } from '../estate/text.js';
import { replaceFile } from '../session/disk.js';
import { isRefusal, loadScript, orRefusal } from '../session/script.js';
import { Session } from '../session/session.js';
import { commandLine, printable } from '../session/text.js';
import { loadCompiler } from './compiler.js';
import type { AssessFlags } from './estate-commands.js';
import { EXIT, exitOnSignals, UsageError } from './exit.js';
import { requireSession, resolveInputs } from './inputs.js';
import { DEFAULT_FOLDER, givenSettings } from './options.js';
import { Output, safeJson } from './output.js';
import { mapWithProgress } from './run-progress.js';

type Format = NonNullable<AssessFlags['format']>;

/** Of each list in the terminal. A file has all. */
const SHOWN_ENTRIES = 5;
const BY_EXTENSION: Readonly<Record<string, Format>> = { '.html': 'html', '.htm': 'html', '.json': 'json' };
const SOURCES = /\.(?:usql|cs|usqlproj|usqldbproj|csproj|sln|py|jsonl)$/i;

const FORMATS: Readonly<Record<Format, (assessment: Assessment, subject: string) => string>> = {
  text: (assessment) => printable(printText(assessment, Infinity).reduce((all, { text }) => `${all}${text}\n`, '')),
  json: (assessment) => `${safeJson(assessment, 2)}\n`,
  html: printHtml,
};

export async function assess(paths: readonly string[], flags: AssessFlags): Promise<number> {
  const { format, output: file, json } = flags;
  if (json && format && !file) throw new UsageError('--json and --format both print; give --output for the report.');
  if (file && SOURCES.test(file)) throw new UsageError(`The report would replace ${file}; give it another name.`);
  const output = new Output(json);
  exitOnSignals(() => output.endProgress());

  const assessment = assessEstate(await surveyEstate(paths, flags, output));
  const report = (): string =>
    FORMATS[format ?? BY_EXTENSION[extname(file ?? '').toLowerCase()] ?? 'text'](assessment, paths.join(', '));
  if (file) replaceFile(file, report());
  if (format && !file) process.stdout.write(report());
  else {
    for (const script of assessment.scripts) output.emit(script);
    for (const { text, tone } of printText(assessment, SHOWN_ENTRIES)) output.say(text, tone);
    const page = commandLine('assess', ...paths, '--output', 'assessment.html');
    output.say(file ? `The whole report is in ${file}` : `For all of it, with a picture: ${page}`, 'quiet');
  }
  return assessment.blockers.length === 0 ? EXIT.done : EXIT.unfinished;
}

/** Converts each script as `convert` would, and writes nothing. */
export async function surveyEstate(paths: readonly string[], flags: AssessFlags, output: Output): Promise<Survey[]> {
  const inputs = resolveInputs(paths);
  if (flags.session !== undefined) requireSession(flags.session);
  const session = Session.borrow(flags.session ?? DEFAULT_FOLDER);
  session.configure(givenSettings(flags));
  const compile = await loadCompiler(session.projectScripts(inputs));
  return mapWithProgress(inputs, 'Assessing', output, (input) => {
    const script = isRefusal(input) ? input : loadScript(session, compile, input);
    if (isRefusal(script)) return surveyRefusal(script);
    const survey = orRefusal(script.path, () => surveyScript(script, session.state.choicesOf(script.key)));
    return isRefusal(survey) ? surveyRefusal(survey) : survey;
  });
}
