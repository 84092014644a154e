// How a section and a choice are put into the log's words.
import { createHash } from 'node:crypto';
import type { Choice, Section } from '../proposals/model.js';
import type { LogEvent } from './entries.js';
import { lineOf, type Script, sourceOf } from './script.js';
import type { Decision } from './state.js';

type SectionName = Pick<Decision, 'script' | 'section' | 'title' | 'shared'>;

export function about({ key }: Script, { id, title, shared }: Section): SectionName {
  return { script: key, section: id, title, shared: shared || undefined };
}

export function decisionOn(script: Script, section: Section, choice: Choice, bulk?: Decision['bulk']): LogEvent {
  const place = { line: lineOf(script, section), digest: digestOf(script, section) };
  return { type: 'decision', ...about(script, section), choice: choice.proposal, code: choice.code, bulk, ...place };
}

/** Says that a decision whose section is gone need not be pointed out again. */
export function retirementOf({ script, section, title, shared }: Decision): LogEvent {
  return { type: 'retire', script, section, title, shared };
}

/** Of the section's own text alone, whereas its id also follows what it reads. */
export function digestOf(script: Script, section: Section): string {
  const text = sourceOf(script, section).slice(section.span).replace(/\s+/g, '');
  return createHash('sha256').update(text).digest('hex').slice(0, 8);
}
