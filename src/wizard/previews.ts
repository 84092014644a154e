import { statSync } from 'node:fs';
import type { Job, Proposal } from '../proposals/model.js';
import { parameterNamed } from '../session/parameters.js';
import type { SessionState } from '../session/state.js';
import { InputError } from '../source/errors.js';
import type { Previewer, PreviewRequest, PreviewResult } from '../spark/preview.js';
import type { PreviewRows } from '../spark/protocol.js';
import type { Item } from './scripts.js';

const MOST_ROWS = 50;

/** A section's run on local Spark. It has an activity while it runs, and then rows or an error. */
export interface Preview {
  readonly item: Item;
  readonly label: string;
  readonly startedAt: number;
  readonly activity?: string;
  readonly rows?: PreviewRows;
  readonly error?: string;
}

export interface PreviewSetting {
  readonly log: SessionState;
  /** Empty for made-up rows. */
  readonly dataRoot: string;
  readonly params: readonly (readonly [name: string, value: string])[];
  readonly support: PreviewRequest['support'];
}

export function isPreviewOf(preview: Preview | undefined, { section }: Item): preview is Preview {
  return preview?.item.section === section;
}

/** One preview at a time, on one Spark, whose code is loaded with the first. */
export class Previews {
  current: Preview | undefined;
  private previewer: Promise<Previewer> | undefined;
  private running = new AbortController();

  constructor(private readonly onChange: (preview: Preview) => void) {}

  /** Returns at once. Throws if there is nothing to run. */
  start(item: Item, proposal: Proposal, setting: PreviewSetting): void {
    const request = requestFor(item, proposal, setting);
    this.close();
    this.current = { item, label: proposal.label, startedAt: Date.now(), activity: 'Starting' };
    void this.run(request, this.current, this.running.signal);
  }

  close(): void {
    this.running.abort();
    this.running = new AbortController();
    this.current = undefined;
  }

  async stop(): Promise<void> {
    this.close();
    await (await this.previewer)?.stop();
  }

  private async run(request: PreviewRequest, started: Preview, signal: AbortSignal): Promise<void> {
    const update = (change: Partial<Preview>): void => {
      if (!signal.aborted) this.onChange((this.current = { ...started, ...change }));
    };
    this.previewer ??= import('../spark/preview.js').then(({ Previewer }) => new Previewer());
    const clock = setInterval(() => update({ activity: this.current?.activity }), 1000).unref();
    const result = await (await this.previewer).preview(request, signal, (activity) => update({ activity }));
    clearInterval(clock);
    update({ activity: undefined, ...outcomeOf(result, request.job) });
  }
}

function requestFor({ script, section }: Item, proposal: Proposal, setting: PreviewSetting): PreviewRequest {
  const { log, dataRoot, params, support } = setting;
  if (dataRoot !== '' && !statSync(dataRoot, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`${dataRoot} is not a folder.`);
  }
  const choices = new Map(log.choicesOf(script.key));
  choices.set(section.id, { ...choices.get(section.id), proposal: proposal.id });
  const job = script.conversion.previewJob(section, choices);
  if (!job)
    throw new InputError(`${section.title} has no rows to show. Preview a section that makes or writes a rowset.`);

  const pairs = params.flatMap(([name, value]) => {
    const parameter = parameterNamed(job, name);
    return parameter ? [[parameter.identifier, value] as const] : [];
  });
  const values = Object.fromEntries(pairs);
  const missing = job.parameters.filter(({ required, identifier }) => required && !Object.hasOwn(values, identifier));
  if (dataRoot !== '' && missing.length > 0) {
    const flags = missing.map(({ name, usqlType }) => `--param ${name}=<${usqlType}>`).join(' ');
    throw new InputError(`To preview this on your data, start the wizard with ${flags}`);
  }
  const { tableFormat } = log.settings;
  return { job, support, tableFormat, arguments: values, dataRoot: dataRoot || undefined, limit: MOST_ROWS };
}

function outcomeOf(result: PreviewResult, { sourceLines }: Job): Partial<Preview> {
  if (!('failure' in result)) return { rows: result };
  const { cause, usqlLine, jobLines } = result.failure;
  const line = usqlLine ?? jobLines.map((at) => sourceLines[at - 1]).find(Boolean);
  return { error: line ? `Line ${line}: ${cause}` : cause };
}
