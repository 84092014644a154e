import { join } from 'node:path';
import { findFlows, type Flow, NO_TOUCHES, type Touches } from '../estate/flows.js';
import { groupBy } from '../estate/maps.js';
import { orderInGroups } from '../estate/order.js';
import { Publisher } from '../session/publisher.js';
import { isRefusal, loadScript, orRefusal, type Refusal } from '../session/script.js';
import { Session } from '../session/session.js';
import { findScripts } from '../source/find.js';
import { loadCompiler } from './compiler.js';
import { publishSupport } from './convert.js';
import type { RunFlags } from './estate-commands.js';
import { UsageError } from './exit.js';
import { resolveInputs } from './inputs.js';
import { DEFAULT_FOLDER, givenSettings } from './options.js';
import type { Output } from './output.js';
import { JobWriter, type RunnableJob, type RunResult } from './run-job.js';
import { mapWithProgress } from './run-progress.js';

/** A job to run, or the reason why a script gives none. */
export type Step = RunnableJob | RunResult;

interface Planned {
  readonly step: Step;
  readonly footprint: Touches;
}

/** Converts the scripts, writes their jobs into the folder `jobs`, and puts them in the order to run in. */
export async function planRun(
  paths: readonly string[],
  flags: RunFlags,
  jobs: string,
  output: Output,
): Promise<{ steps: Step[]; tableFormat: string }> {
  const inputs = resolveInputs(paths);
  const session = flags.out === undefined ? Session.borrow(DEFAULT_FOLDER) : Session.open(flags.out);
  session.configure(givenSettings(flags));
  const compile = await loadCompiler(session.projectScripts(inputs));
  noteEdits(session, inputs, flags, output);

  const publisher = new Publisher(session, jobs);
  publishSupport(publisher, output);
  const writer = new JobWriter(publisher, flags.param ?? [], flags.dryRun === true, output);
  const planned = await mapWithProgress(inputs, 'Converting', output, (input): Planned => {
    const script = isRefusal(input) ? input : loadScript(session, compile, input);
    return { step: writer.write(script), footprint: isRefusal(script) ? NO_TOUCHES : script.conversion.footprint };
  });
  session.close();

  // A misspelt name would run the job on its default. But a refused script may be the one that takes it.
  const unused = writer.unusedParams;
  if (unused.length > 0 && !planned.some(({ step }) => 'status' in step)) {
    throw new UsageError(`No script has a parameter named ${unused.join(' or ')}.`);
  }
  const steps = byArgument(paths, planned).flatMap((batch) => inOrder(batch, flags.dryRun ? undefined : output));
  return { steps, tableFormat: session.settings.tableFormat };
}

function noteEdits(session: Session, inputs: readonly (string | Refusal)[], flags: RunFlags, output: Output): void {
  const publisher = new Publisher(session);
  const advice = flags.out === undefined ? `add --out ${DEFAULT_FOLDER} to run that version` : 'it runs as it is';
  const { scripts, jobNames, fileHashes } = session.state;
  const jobs = inputs.flatMap((input) => (isRefusal(input) ? [] : (scripts.get(session.keyOf(input)) ?? [])));
  const shared = [...fileHashes.keys()].filter((name) => !jobNames.has(name));
  for (const name of [...jobs, ...shared].filter((file) => publisher.isEdited(file))) {
    output.warn(`note: ${join(session.folder, name)} has your edits; ${advice}.`);
  }
}

/** The scripts of each path, since the paths themselves keep the order given. */
function byArgument(paths: readonly string[], planned: readonly Planned[]): Planned[][] {
  const waiting = new Map(planned.map((each) => [each.step.script, each]));
  return paths.map((path) => {
    const found = orRefusal(path, () => findScripts([path]));
    return (isRefusal(found) ? [path] : found).flatMap((script) => {
      const each = waiting.get(script);
      waiting.delete(script);
      return each ?? [];
    });
  });
}

function inOrder(batch: readonly Planned[], output: Output | undefined): Step[] {
  const paths = batch.map(({ step }) => step.script);
  const footprints = batch.map(({ footprint }) => footprint);
  const flows = findFlows(footprints, paths);
  const groups = orderInGroups(batch.length, flows);
  const order = groups.flat();
  const placeOf = new Map(order.map((script, place) => [script, place]));
  const runsFirst = ({ from, to }: Flow): boolean => (placeOf.get(from) ?? 0) < (placeOf.get(to) ?? 0);
  // The order decides what a script sees, so a change to it is never silent.
  const moves = flows.filter((flow) => flow.from > flow.to && runsFirst(flow));
  for (const [from, [{ to, through }]] of groupBy(moves, (flow) => flow.from)) {
    output?.warn(`note: ${paths[from]} runs before ${paths[to]}, because of the ${through.kind} ${through.name}.`);
  }
  for (const group of groups.filter(({ length }) => length > 1)) {
    output?.warn(`note: these feed each other, and run in this order: ${group.map((at) => paths[at]).join(', ')}.`);
  }
  return order.flatMap((at) => batch[at]?.step ?? []);
}
