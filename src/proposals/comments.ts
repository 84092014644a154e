import type { Source, Span } from '../source/source.js';
import type { Comment } from '../syntax/ast/statement.js';

/** A block comment without its common margin and its empty first and last lines. */
function tidy(text: string): string {
  const [first = '', ...others] = text.split('\n').map((part) => part.trimEnd());
  const margin = Math.min(...others.filter((part) => part !== '').map((part) => part.search(/\S/)));
  return [first.replace(/^ /, ''), ...others.map((part) => part.slice(margin))].join('\n').replace(/^\n+|\n+$/g, '');
}

/**
 * The comments of each statement: those before it, inside it, and after it on its last line.
 * One more list at the end holds what follows the last statement.
 */
export function attachComments(spans: readonly Span[], comments: readonly Comment[], source: Source): string[][] {
  const attached = [...spans, undefined].map((): string[] => []);
  let at = 0;
  for (const { span, text } of comments) {
    const isBefore = (owner: Span | undefined, next: Span | undefined): boolean =>
      owner !== undefined &&
      owner.end <= span.start &&
      (source.position(owner.end).line < source.position(span.start).line ||
        (next !== undefined && next.start < span.start));
    while (isBefore(spans[at], spans[at + 1])) at++;
    attached[at]?.push(tidy(text));
  }
  // A bare `//` means something only as a blank line among other comments.
  return attached.map((texts) => (texts.some(Boolean) ? texts : []));
}
