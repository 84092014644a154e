import type { Choices, Conversion, Section, Settings } from '../proposals/model.js';
import { readSource } from '../source/decode.js';
import { InputError } from '../source/errors.js';
import type { Source } from '../source/source.js';
import { describeFault } from './fault.js';
import type { Session } from './session.js';

export type Convert = (source: Source, settings: Settings) => Conversion;

export interface Script {
  /** As the user gave it. */
  readonly path: string;
  /** As the log names it. */
  readonly key: string;
  readonly conversion: Conversion;
}

/** The text that a section's spans are in: its script, a C# file or another script. */
export function sourceOf({ conversion }: Script, section: Section): Source {
  return section.source ?? conversion.source;
}

export function lineOf(script: Script, section: Section): number {
  return sourceOf(script, section).position(section.span.start).line;
}

/**
 * A proposal's Python for a reader. Translated C# is quoted in it, after a line that names its module, so that it is
 * left out of what a person edits. Here it is code again.
 */
export function readableCode(
  { conversion }: Script,
  section: Section,
  proposal: string,
  choices: Choices,
  width: number,
): string {
  const code = conversion.preview(section, proposal, choices, width);
  return section.kind === 'user-code' ? code.replace(/^#: /m, '# ').replace(/^#: ?/gm, '') : code;
}

export function languageOf({ path }: Source): 'csharp' | 'usql' {
  return /\.cs$/i.test(path) ? 'csharp' : 'usql';
}

/** A script that gives no job at all. */
export interface Refusal {
  readonly path: string;
  readonly code: 'input' | 'internal';
  readonly message: string;
}

export function isRefusal(value: object | string): value is Refusal {
  return typeof value === 'object' && 'message' in value && 'code' in value;
}

/** Whatever goes wrong in `work` is this one script's trouble, and must not stop the others. */
export function orRefusal<T>(path: string, work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return { path, code: 'input', message: error.message };
    return { path, code: 'internal', message: describeFault(error) };
  }
}

export function loadScript(session: Session, convert: Convert, path: string): Script | Refusal {
  return orRefusal(path, () => ({
    path,
    key: session.keyOf(path),
    conversion: convert(readSource(path), session.settings),
  }));
}
