import type { Conversion, Job } from '../proposals/model.js';
import type { Source } from '../source/source.js';
import type { Failure } from '../spark/protocol.js';

const LINE_ARGUMENT = /\bline ?=>? ?(\d+)/g;

/**
 * Words a failure of the job at `path`: where in the U-SQL, the cause, and the text of that line.
 * `generated` is undefined for a job that the user has edited.
 */
export function explainer(
  { source, footprint }: Conversion,
  path: string,
  generated: Job | undefined,
): (failure: Failure) => string {
  // An error carries only a number, which may be that of a view, function or procedure in another script.
  const ownLines = generated && new Set([...generated.code.matchAll(LINE_ARGUMENT)].map(([, line]) => Number(line)));
  const borrowed = footprint.routines.map(({ source: other, span }) => ({
    other,
    first: other.position(span.start).line,
    last: other.position(span.end).line,
  }));
  const sourceLines = generated?.sourceLines ?? [];
  const ownersOf = (line: number): Source[] => {
    const others = borrowed.filter(({ first, last }) => first <= line && line <= last).map(({ other }) => other);
    const own = others.length === 0 || (ownLines?.has(line) ?? true) ? [source] : [];
    return [...new Map([...own, ...others].map((each) => [each.path, each])).values()];
  };

  return ({ cause, usqlLine, jobLines }) => {
    const line = usqlLine ?? jobLines.map((at) => sourceLines[at - 1]).find(Boolean);
    if (!line) return jobLines[0] ? `${path}:${jobLines[0]}: ${cause}` : cause;
    const owners = usqlLine ? ownersOf(line) : [source];
    const names = owners.map((owner) => owner.path);
    const place = names.some((name) => name !== source.path) ? `line ${line} of ${names.join(' or ')}` : `line ${line}`;
    const texts = owners.flatMap(({ text }) => text.split('\n')[line - 1]?.trim() || []);
    return [`${place}: ${cause}`, ...texts.map((text) => `${line} | ${text}`)].join('\n');
  };
}
