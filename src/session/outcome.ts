import type { PublishedJob, Publisher } from './publisher.js';
import { describeKeptFile, lapseIn, obstacleIn, type Remark, remarksOn } from './remarks.js';
import { isRefusal, orRefusal, type Refusal, type Script } from './script.js';

/** What became of one script. This is the line that `convert --json` prints. */
export interface Outcome {
  readonly script: string;
  readonly status: 'converted' | 'partial' | 'refused';
  readonly job: string | null;
  readonly sections: number;
  readonly manual: number;
  readonly diagnostics: readonly Remark[];
}

export function publishScript(publisher: Publisher, script: Script | Refusal): Outcome {
  if (isRefusal(script)) return refusedOutcome(script);
  const outcome = orRefusal(script.path, () => publishedOutcome(script, publisher.publishJob(script)));
  return isRefusal(outcome) ? refusedOutcome(outcome) : outcome;
}

function refusedOutcome({ path, code, message }: Refusal): Outcome {
  const diagnostics = [{ code, severity: 'error', line: 1, column: 1, message } as const];
  return { script: path, status: 'refused', job: null, sections: 0, manual: 0, diagnostics };
}

function publishedOutcome({ path, conversion }: Script, published: PublishedJob): Outcome {
  const { source, sections } = conversion;
  const manual = new Set(published.job.manual.map(({ id }) => id));
  const diagnostics = sections.flatMap((section) => {
    const remarks = remarksOn(source, section);
    // Once a person has written the section, what stopped the compiler is no longer an error.
    if (!manual.has(section.id)) return remarks.filter(({ severity }) => severity !== 'error');
    return remarks.some(({ severity }) => severity === 'error') ? remarks : [obstacleIn(source, section), ...remarks];
  });
  diagnostics.push(...published.changes.flatMap((change) => lapseIn(source, change) ?? []));
  const files = [published, ...published.modules];
  for (const file of files) {
    const [message, isConflict] = [describeKeptFile(file), file.status === 'conflict'];
    if (!message) continue;
    diagnostics.push({ code: 'job-edited', severity: isConflict ? 'error' : 'warning', line: 1, column: 1, message });
  }
  const isHeldBack = files.some(({ status }) => status === 'conflict');
  return {
    script: path,
    status: isHeldBack ? 'refused' : manual.size > 0 ? 'partial' : 'converted',
    job: published.path,
    sections: sections.length,
    manual: manual.size,
    diagnostics,
  };
}
