// Carries the comments of a C# file over to its module.
import { type Doc, hardline, join } from '../../printing/layout.js';
import { escapeInvisible } from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import type { ParsedFile } from '../symbols/symbols.js';
import { BLANK, type Line, commentLines } from './lines.js';

export const commentsIn = ({ unit }: ParsedFile, start: number, end: number): Span[] =>
  unit.comments.filter((comment) => comment.start >= start && comment.start < end);

/** Past the comments that follow on the same line. */
export function afterRemarks({ file }: ParsedFile, offset: number): number {
  const remarks = /[,;]?(?:[ \t]*\/\*[^]*?\*\/)*(?:[ \t]*\/\/.*)?/y;
  remarks.lastIndex = offset;
  return offset + (remarks.exec(file.source.text)?.[0].length ?? 0);
}

export const followsBlank = ({ file }: ParsedFile, offset: number): boolean =>
  /\n[ \t]*\n[ \t]*$/.test(file.source.text.slice(Math.max(0, offset - 200), offset));

export const isDocumentation = ({ file }: ParsedFile, span: Span): boolean =>
  /^\/\/\/(?!\/)/.test(file.source.slice(span));

/** Python's tools would obey these. */
const DIRECTIVE = /^(\s*(?:type|fmt|ruff|isort|flake8|yapf)):|^(\s*)(noqa)/gim;

function textOf({ file }: ParsedFile, span: Span): string {
  const written = file.source.slice(span);
  const text = written.startsWith('//')
    ? written.replace(/^\/+ ?/, '')
    : written
        .replace(/^\/\*+|\*+\/$/g, '')
        .replace(/^[ \t]*(\*(?: |$))?/gm, '')
        .trim();
  return text.replace(DIRECTIVE, (_, tool?: string, space?: string, word?: string) =>
    tool ? `${tool} -` : `${space}(${word})`,
  );
}

export const commentsAsLines = (parsed: ParsedFile, spans: readonly Span[]): Line[] =>
  spans.flatMap((span) => [
    ...(followsBlank(parsed, span.start) ? [BLANK] : []),
    ...commentLines(textOf(parsed, span)),
  ]);

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** The text of `///` comments, without their XML. */
export function docstring(parsed: ParsedFile, spans: readonly Span[], asComment = false): Line[] {
  const text = spans
    .map((span) => textOf(parsed, span))
    .join('\n')
    .replace(/<(\w+)[^<>]*>\s*<\/\1>/g, '')
    .replace(/<(?:see|seealso|paramref|typeparamref)\s+\w+="([^"]*)"\s*\/>/g, '$1')
    .replace(/<(?:param|typeparam|exception)\s+\w+="([^"]*)"\s*>\s*/g, '$1: ')
    .replace(/<!\[CDATA\[|\]\]>/g, '')
    .replace(/<returns>\s*/g, 'Returns: ')
    .replace(/<\/summary>/g, '\n')
    .replace(
      /<\/?(?:summary|remarks|param|typeparam|returns|exception|para|example|code|c|value|inheritdoc)\s*\/?>/g,
      '',
    )
    .replace(
      /&(\w+);/g,
      (entity, name: string) => (Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : undefined) ?? entity,
    );
  if (!asComment) return docstringOf(text);
  return text.trim() ? commentLines(text.trim().replace(/\s*\n\s*/g, '\n')) : [];
}

export function docstringOf(text: string): Line[] {
  const lines = text
    .split('\n')
    .map((line) =>
      escapeInvisible(line.trim().replaceAll('\t', ' ').replaceAll('\\', '\\\\')).replace(/"(?=""|$)|^"/g, '\\"'),
    )
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim()
    .split('\n');
  if (lines[0] === '') return [];
  const doc: Doc = ['"""', join(hardline, lines), lines.length > 1 ? hardline : '', '"""'];
  return [{ doc }];
}
