import type { Section } from '../proposals/model.js';
import type { Severity } from '../source/diagnostic.js';
import type { Position, Source, Span } from '../source/source.js';
import type { Change } from './changes.js';
import type { PublishedFile } from './publisher.js';

/** A diagnostic as the outside sees it. */
export interface Remark {
  readonly code: string;
  readonly severity: Severity;
  readonly line: number;
  readonly column: number;
  readonly message: string;
  /** Set if it is about C# or another script. `line` and `column` then say where the script uses that. */
  readonly file?: string;
  readonly fileLine?: number;
  readonly fileColumn?: number;
}

type Place = Position & Pick<Remark, 'file' | 'fileLine' | 'fileColumn'>;

function placeOf(script: Source, { source, usedAt }: Section, span: Span): Place {
  if (!source) return script.position(span.start);
  const { line, column } = source.position(span.start);
  return { ...script.position(usedAt?.start ?? 0), file: source.path, fileLine: line, fileColumn: column };
}

/** `path:line:column` of the text that a remark is about. */
export function locate(script: string, { line, column, file, fileLine, fileColumn }: Remark): string {
  return file === undefined ? `${script}:${line}:${column}` : `${file}:${fileLine}:${fileColumn}`;
}

export function remarksOn(source: Source, section: Section): Remark[] {
  return section.diagnostics.map(({ code, severity, span, message }) => ({
    code,
    severity,
    ...placeOf(source, section, span),
    message,
  }));
}

/** Why a section is left to a person. */
export function obstacleIn(source: Source, section: Section): Remark {
  const chosen: Remark = {
    code: 'manual',
    severity: 'error',
    ...placeOf(source, section, section.span),
    message: `${section.title} is to be written by hand, and has no code yet.`,
  };
  return remarksOn(source, section).find(({ severity }) => severity === 'error') ?? chosen;
}

/** A job that no longer holds what a person chose must not look as if it did. */
export function lapseIn(source: Source, { section, earlier }: Change): Remark | undefined {
  if (!section || !earlier || (earlier.choice === section.proposals[0]?.id && !earlier.code)) return undefined;
  const what = earlier.code ? 'the code written for it' : `the choice of ${earlier.choice}`;
  const message = `${section.title} has changed, so ${what} is not used. The log keeps it; resume to decide again.`;
  return { code: 'decision-lapsed', severity: 'warning', ...placeOf(source, section, section.span), message };
}

/** What to tell the user about a file that they edited. */
export function describeKeptFile({ path, status, keptAs }: PublishedFile): string | undefined {
  return {
    current: keptAs && `${path} was replaced; your version is now ${keptAs}.`,
    edited: `${path} has your edits, and was kept.`,
    conflict: `${path} has your edits, so its new version was not written; convert --replace-edited moves yours aside.`,
  }[status];
}
