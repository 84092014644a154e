import type { Section } from '../proposals/model.js';
import type { Severity } from '../source/diagnostic.js';
import type { Source } from '../source/source.js';
import type { PublishedFile } from './publisher.js';

/** A diagnostic as the outside sees it. */
export interface Remark {
  readonly code: string;
  readonly severity: Severity;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export function remarksOn(source: Source, section: Section): Remark[] {
  return section.diagnostics.map(({ code, severity, span, message }) => ({
    code,
    severity,
    ...source.position(span.start),
    message,
  }));
}

/** Why a section is left to a person. */
export function obstacleIn(source: Source, section: Section): Remark {
  const chosen: Remark = {
    code: 'manual',
    severity: 'error',
    ...source.position(section.span.start),
    message: `${section.title} is to be written by hand, and has no code yet.`,
  };
  return remarksOn(source, section).find(({ severity }) => severity === 'error') ?? chosen;
}

/** What to tell the user about a file that was not written. */
export function describeKeptFile({ path, status }: PublishedFile): string | undefined {
  return {
    current: undefined,
    edited: `${path} has your edits, and was kept.`,
    conflict: `${path} has your edits, so its new version was not written; move it away to get that.`,
  }[status];
}
