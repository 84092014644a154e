import { locate } from '../session/remarks.js';
import { type DiagnosticKind, kindOf } from '../source/findings.js';
import { groupBy } from './maps.js';
import type { Finding, Survey } from './survey.js';

/** Goes away once what it follows from is dealt with. */
const KNOCK_ON = 'depends-on-manual';

/** Diagnostics that one piece of work, or one decision, would settle. */
export interface Cause {
  readonly code: string;
  readonly kind: DiagnosticKind;
  /** What is missing or unsupported, where the diagnostics name it. */
  readonly subject: string | null;
  /** That of the first diagnostic. */
  readonly message: string;
  readonly scripts: readonly string[];
  /** Each as `path:line:column`, and each once, however many scripts share the code there. */
  readonly places: readonly string[];
}

export interface Blocker extends Cause {
  /** The scripts that nothing else blocks. */
  readonly frees: number;
}

/** What is left to a person, the most blocking first. */
export function findBlockers(surveys: readonly Survey[]): Blocker[] {
  const keyOf = ({ code, subject, message }: Finding): string => `${code} ${subject ?? message}`;
  const alone = new Set(surveys.filter((each) => new Set(rootsOf(each).map(keyOf)).size === 1).map((s) => s.script));
  return gather(surveys, rootsOf, keyOf)
    .map((cause) => ({ ...cause, frees: cause.scripts.filter((script) => alone.has(script)).length }))
    .sort((a, b) => b.scripts.length - a.scripts.length || b.frees - a.frees || b.places.length - a.places.length);
}

/** Where jobs can behave differently or are slower, the most widespread first. */
export function findWarnings(surveys: readonly Survey[]): Cause[] {
  return gather(
    surveys,
    ({ warnings }) => warnings,
    ({ code }) => code,
  ).sort((a, b) => b.scripts.length - a.scripts.length);
}

export function rootsOf({ obstacles }: Survey): readonly Finding[] {
  const roots = obstacles.filter(({ code }) => code !== KNOCK_ON);
  return roots.length > 0 ? roots : obstacles;
}

function gather(
  surveys: readonly Survey[],
  findingsOf: (survey: Survey) => readonly Finding[],
  keyOf: (finding: Finding) => string,
): Cause[] {
  const all = surveys.flatMap((survey) => findingsOf(survey).map((finding) => ({ script: survey.script, finding })));
  return [...groupBy(all, ({ finding }) => keyOf(finding)).values()].map((like) => {
    const { code, subject = null, message } = like[0].finding;
    const scripts = [...new Set(like.map(({ script }) => script))];
    const places = [...new Set(like.map(({ script, finding }) => locate(script, finding)))];
    return { code, kind: kindOf(like[0].finding), subject, message, scripts, places };
  });
}
