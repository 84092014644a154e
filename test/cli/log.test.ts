import fc from 'fast-check';
import { lexer, type Token, walkTokens } from 'marked';
import { expect, test } from 'vitest';
import { printMarkdown } from '../../src/session/markdown.js';
import type { Report } from '../../src/session/report.js';
import { Project } from '../support/project.js';
import { adults, NEEDS_A_PERSON } from '../support/scripts.js';

test('exports what convert took by default, with the open items first', () => {
  const project = new Project({ 'a.usql': adults(), 'b.usql': NEEDS_A_PERSON });
  project.usql2spark(['convert', '.']);
  const { decisions } = JSON.parse(project.usql2spark(['log', '--format', 'json']).stdout) as Report;
  expect(decisions).toHaveLength(6);
  expect(decisions[1]).toMatchObject({ script: '../a.usql', title: '@adults', line: 6, choice: 'dsl', by: 'default' });
  expect(new Date(decisions[1]?.at ?? '').toISOString()).toBe(decisions[1]?.at);

  expect(project.usql2spark(['log', 'spark', '--output', 'review/log.md'])).toMatchObject({ status: 0, stdout: '' });
  expect(project.read('review/log.md')).toMatch(/## Open items\s+- \*\*Left to a person:\*\* \.\.\/b\.usql, line 6/);
});

test('no text from a script or a note becomes Markdown', () => {
  const project = new Project({ 'a.usql': adults() });
  project.usql2spark(['convert', '.']);
  const report = JSON.parse(project.usql2spark(['log', '--format', 'json']).stdout) as Report;
  const structureWith = (text: string): string[] => {
    const decisions = report.decisions.map((decision) => ({
      ...decision,
      title: text,
      source: text,
      note: text,
      code: text,
      caveats: decision.caveats.map((caveat) => ({ ...caveat, message: text })),
    }));
    const kinds: string[] = [];
    walkTokens(lexer(printMarkdown({ ...report, decisions })), ({ type }: Token) => void kinds.push(type));
    return kinds.filter((kind) => kind !== 'text' && kind !== 'escape');
  };
  const markup = [
    '```',
    '`',
    '\n',
    '\r',
    '# ',
    '*',
    '_',
    '~~',
    '<b>',
    '[a](b)',
    '|',
    '\\',
    ' ',
    'a',
    'x@y.org',
    'www.a.org',
    'http://a',
    '&lt;',
  ];
  const hostile = fc.string({ unit: fc.constantFrom(...markup), minLength: 1 });
  const plain = structureWith('plain');
  fc.assert(
    fc.property(hostile, (text) => void expect(structureWith(text)).toEqual(plain)),
    { seed: 7, numRuns: 300 },
  );
});
