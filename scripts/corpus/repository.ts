import { basename, join } from 'node:path';
import { loadCompiler, printPathRules } from '../../src/cli/compiler.js';
import { Output } from '../../src/cli/output.js';
import { JobWriter, type RunnableJob } from '../../src/cli/run-job.js';
import { type Survey, surveyRefusal, surveyScript } from '../../src/estate/survey.js';
import type { Style } from '../../src/proposals/model.js';
import { Publisher } from '../../src/session/publisher.js';
import { isRefusal, loadScript, orRefusal, type Script } from '../../src/session/script.js';
import { Session } from '../../src/session/session.js';
import { loadParser, type Parser } from '../../src/syntax/parse.js';
import { lostComments, ruffComplaints } from './checks.js';

/** How many things were looked at, and what is wrong with those that fail. */
export interface Tally {
  total: number;
  readonly faults: string[];
}

export interface Measured {
  readonly surveys: Survey[];
  /** Those of the scripts that are converted whole. */
  readonly jobs: RunnableJob[];
  readonly comments: Tally;
  readonly ruff: Tally;
}

export interface Repository {
  /** The whole project, since a script that is not counted may still define something. */
  readonly scripts: readonly string[];
  readonly counted: ReadonlySet<string>;
}

/** Converts a repository as `convert` does, into `folder`, and checks all that needs no Spark. */
export async function measure(repository: Repository, style: Style, folder: string, ruff: string): Promise<Measured> {
  const session = Session.borrow(folder);
  session.configure({ style });
  const [compile, parser] = await Promise.all([loadCompiler(repository.scripts), loadParser()]);
  const publisher = new Publisher(session);
  publisher.publishSupport(printPathRules);
  const measured: Measured = {
    surveys: [],
    jobs: [],
    comments: { total: 0, faults: [] },
    ruff: { total: 0, faults: [] },
  };
  const files = new Set<string>();

  for (const path of repository.counted) {
    const script = loadScript(session, compile, path);
    const written = isRefusal(script) ? script : orRefusal(path, () => take(script, publisher, parser, measured));
    if (isRefusal(written)) measured.surveys.push(surveyRefusal(written));
    else for (const file of written) files.add(file);
  }
  measured.ruff.total = files.size;
  for (const [file, [first]] of ruffComplaints(ruff, folder))
    measured.ruff.faults.push(`${join(folder, file)}:${first}`);
  return measured;
}

/** Gives the names of the Python files that the script needs. */
function take(script: Script, publisher: Publisher, parser: Parser, measured: Measured): string[] {
  const { source } = script.conversion;
  const { job, path } = publisher.publishJob(script);
  const survey = surveyScript(script, new Map());
  const runnable = new JobWriter(publisher, [], true, new Output()).write(script);
  const { comments } = parser.parse(source);
  measured.surveys.push(survey);
  if (!('status' in runnable)) measured.jobs.push(runnable);
  measured.comments.total += comments.length;
  measured.comments.faults.push(...lostComments(source, comments, job).map((line) => `${script.path}:${line}`));
  return [basename(path), ...job.modules.keys()];
}
