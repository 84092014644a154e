import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode } from '../../src/source/decode.js';
import { loadHighlighter } from '../../src/syntax/highlight.js';
import { CORPUS } from './corpus.js';
import { everyStatement, parse } from './support.js';

const SETTINGS = { seed: 20240229, numRuns: 150 };

const scripts = fc
  .array(fc.constantFrom(...CORPUS.map(({ code }) => code)), { minLength: 1, maxLength: 3 })
  .map((parts) => parts.join('\n'));

const insertions = fc.oneof(
  fc.constantFrom('', ';', '"', '@"', '/*', '(', ')', '{', '}', '[', '\n', ' END ', ' IF ', ' BEGIN ', ' CASE '),
  fc.string({ unit: 'grapheme', maxLength: 3 }),
);

const mutated = fc
  .tuple(scripts, fc.array(fc.tuple(fc.nat(), fc.nat(8), insertions), { minLength: 1, maxLength: 3 }))
  .map(([script, edits]) =>
    edits.reduce((text, [place, removed, inserted]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + inserted + text.slice(at + removed);
    }, script),
  );

describe('any script', { timeout: 60_000 }, () => {
  it('parses, however damaged, into statements and comments that hold all its text', () => {
    const property = fc.property(mutated, (text) => {
      const { statements, comments } = parse(text);
      const rest = text.split('');
      for (const { span } of [...statements, ...comments]) rest.fill(' ', span.start, span.end);
      expect(rest.join('')).toMatch(/^[\s;]*$/);
      for (const statement of everyStatement(statements)) {
        if (statement.kind !== 'invalid') continue;
        expect(statement.message).not.toMatch(/^internal error|^cannot tell/);
        expect(statement.at.start).toBeGreaterThanOrEqual(statement.span.start);
        expect(statement.at.start).toBeLessThan(statement.span.end);
      }
    });
    fc.assert(property, SETTINGS);
  });

  it('parses the same with a broken statement after it', () => {
    const property = fc.property(scripts, (text) => {
      const { statements, comments } = parse(`${text}\n#;`);
      expect({ statements: statements.slice(0, -1), comments }).toEqual(parse(text));
    });
    fc.assert(property, SETTINGS);
  });

  it('parses the same in any encoding, with any line ends', () => {
    const encodings = fc.constantFrom('utf8', 'utf16le');
    const [marks, lineEnds] = [fc.constantFrom('', '\ufeff'), fc.constantFrom('\n', '\r\n', '\r')];
    const property = fc.property(scripts, encodings, marks, lineEnds, (text, encoding, mark, lineEnd) => {
      const bytes = Buffer.from(mark + text.replaceAll('\n', lineEnd), encoding);
      expect(parse(decode(bytes))).toEqual(parse(text));
    });
    fc.assert(property, SETTINGS);
  });

  it('is highlighted in order and without overlap, as any language', async () => {
    const highlighter = await loadHighlighter();
    const property = fc.property(mutated, fc.constantFrom('usql', 'sql', 'python'), (text, language) => {
      const edges = highlighter.highlight(text, language).flatMap(({ start, end }) => [start, end]);
      const bounded = [0, ...edges, text.length];
      expect(bounded).toEqual(bounded.toSorted((a, b) => a - b));
    });
    fc.assert(property, SETTINGS);
  });
});
