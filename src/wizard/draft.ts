// What the editor starts from, and the check on what comes back.
import type { Section } from '../proposals/model.js';
import { sourceOf } from '../session/script.js';
import { checkPython } from '../syntax/python-check.js';
import { MANUAL, proposalAt, type World } from './model.js';
import type { Item } from './scripts.js';

const DRAFT_WIDTH = 100;

export interface Draft {
  readonly title: string;
  /** Whether the code goes into the job's `main`, and not beside it or into a shared module. */
  readonly isInMain: boolean;
  readonly source: string;
  readonly code: string;
  /** Whether a person wrote `code`, so that saving it unchanged still chooses it. */
  readonly isOwn: boolean;
  /** Why `code` was not accepted. */
  readonly problem?: string;
  /** What a person wrote before, for this section or an earlier version of it. */
  readonly earlier?: string;
}

/** A person's last code if it is unfinished or "Write it myself" is highlighted, and else the proposal. */
export function draftOf({ log, scripts }: World, { place, script, section }: Item, highlighted: number): Draft {
  const proposal = proposalAt(section, highlighted);
  const written = log.writtenFor(script.key, section);
  const unfinished = unfinishedDraft({ log }, { script, section });
  const own = unfinished?.code ?? (proposal.id === MANUAL ? written?.code : undefined);
  const basis = proposal.id === MANUAL ? (section.proposals[0] ?? proposal) : proposal;
  const lapsed = scripts.progress(place.script)?.changes.find((change) => change.section === section)?.earlier;
  return {
    title: section.title,
    isInMain: !section.shared && section.kind !== 'user-code',
    source: sourceOf(script, section).slice(section.span),
    code: own ?? script.conversion.preview(section, basis.id, log.choicesOf(script.key), DRAFT_WIDTH),
    isOwn: own !== undefined,
    problem: unfinished?.problem,
    earlier: own === undefined ? (written ?? lapsed)?.code : undefined,
  };
}

/** Code that was not accepted, unless the section has been decided since. */
export function unfinishedDraft({ log }: Pick<World, 'log'>, { script, section }: Omit<Item, 'place'>) {
  const written = log.writtenFor(script.key, section);
  return written?.type === 'draft' && written.seq > (log.decided(script.key, section)?.seq ?? 0) ? written : undefined;
}

export async function problemWith(code: string, { kind }: Section): Promise<string | undefined> {
  // The section of an IF or ELSE is only the line that opens its block.
  const lines = code.split('\n');
  const first = lines.findIndex((line) => !/^\s*(?:#|$)/.test(line));
  const opens = kind === 'control' && /:\s*(?:#.*)?$/.test(lines.at(-1) ?? '');
  const before = opens && /^(?:elif|else)\b/.test(lines[first] ?? '') ? ['if True: pass'] : [];
  const problem = await checkPython([...before, code, ...(opens ? ['    pass'] : [])].join('\n'));
  return problem && `on line ${problem.line - before.length} of your code, ${problem.message}`;
}
