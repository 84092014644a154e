import fc from 'fast-check';
import { lexer, type Token, walkTokens } from 'marked';
import { expect, test } from 'vitest';
import { printCsv } from '../../src/session/export/csv.js';
import { printMarkdown } from '../../src/session/export/markdown.js';
import type { Report } from '../../src/session/export/model.js';
import { CHROMIUM, Page } from '../support/browser.js';
import { Project } from '../support/project.js';
import { adults, NEEDS_A_PERSON } from '../support/scripts.js';

function reportOn(project: Project): Report {
  project.usql2spark(['convert', '.']);
  return JSON.parse(project.usql2spark(['log', '--format', 'json']).stdout) as Report;
}

/** RFC 4180, with each row by the header's names. */
function parseCsv(text: string): Record<string, string | undefined>[] {
  const rows: string[][] = [[]];
  for (const [, quoted, bare = '', end] of text.slice(1).matchAll(/(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r\n)/gy)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? bare);
    if (end !== ',') rows.push([]);
  }
  const [header = [], ...body] = rows.slice(0, -1);
  return body.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
}

test('exports what convert took by default, with the open items first', () => {
  const project = new Project({ 'a.usql': adults(), 'b.usql': NEEDS_A_PERSON });
  const { summary, decisions } = reportOn(project);
  expect(summary).toMatchObject({ scripts: 2, sections: 6, byDefault: 6, byPerson: 0, left: 1 });
  expect(decisions).toHaveLength(6);
  expect(decisions[1]).toMatchObject({ script: '../a.usql', title: '@adults', line: 6, choice: 'dsl', by: 'default' });
  expect(new Date(decisions[1]?.at ?? '').toISOString()).toBe(decisions[1]?.at);

  expect(project.usql2spark(['log', 'spark', '--output', 'review/log.md'])).toMatchObject({ status: 0, stdout: '' });
  expect(project.read('review/log.md')).toMatch(
    /## Open items\s+- \*\*Left to a person:\*\* .*\s+- In \.\.\/b\.usql, line 6/,
  );
});

test('no text from a script or a note becomes Markdown', () => {
  const report = reportOn(new Project({ 'a.usql': adults() }));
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

test('the CSV has open items first, and no text in it becomes a formula or another cell', () => {
  const project = new Project({ 'a.usql': adults(), 'b.usql': NEEDS_A_PERSON });
  const report = reportOn(project);
  project.usql2spark(['log', '--output', 'log.csv']);
  const rows = parseCsv(project.read('log.csv'));
  expect(rows).toHaveLength(6);
  expect(rows[0]).toMatchObject({ status: 'left', script: '../b.usql', title: "'@adults", by: 'default', line: '6' });

  const awkward = fc.string({ unit: fc.constantFrom(...'=+-@\t\n ",;a世'), minLength: 1 });
  const property = fc.property(awkward, (note) => {
    const decisions = report.decisions.map((decision) => ({ ...decision, note }));
    const cells = parseCsv(printCsv({ ...report, decisions })).map((row) => row.note);
    expect(cells).toEqual(Array(6).fill(/^\s*[=+@-]/.test(note) ? `'${note}` : note));
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});

test.skipIf(!CHROMIUM)('in Chromium, the HTML stands alone, shows text as text, and filters', async () => {
  const markup = "</code></pre></script><b id='made' onclick='x'>&amp;<!--";
  const project = new Project({ "<i>'a.usql": adults(markup), 'b.usql': NEEDS_A_PERSON });
  const { decisions } = reportOn(project);
  project.usql2spark(['log', '--output', 'log.html']);
  const page = await Page.open(project.path('log.html'));
  const texts = (selector: string): Promise<unknown> =>
    page.evaluate(
      `[...document.querySelectorAll('${selector}')].filter((e) => e.checkVisibility()).map((e) => e.textContent)`,
    );
  const choose = (name: string, value: string): Promise<unknown> =>
    page.evaluate(`{ const field = document.forms[0].elements.${name}; field.value = ${JSON.stringify(value)};
      field.dispatchEvent(new Event('input', { bubbles: true })); }`);

  expect(await texts('.pair pre:first-child')).toEqual(decisions.map(({ source }) => source));
  expect(await texts('b, i')).toEqual([]);
  expect(await page.evaluate('getComputedStyle(document.forms[0]).position')).toBe('sticky');

  await choose('status', 'left');
  expect(await texts('section h3')).toEqual(['@adults line 6 Left to a person']);
  await choose('status', '');
  await choose('script', "../<i>'a.usql");
  await page.evaluate('document.forms[0].elements.search.focus()');
  await page.send('Input.insertText', { text: 'ONCLICK' });
  expect(await texts('output')).toEqual(['1 of 6 sections']);
  await choose('by', 'person');
  expect(await texts('section')).toEqual([]);
  await page.evaluate("document.querySelector('#open a').click()");
  expect(await texts(':target h3')).toEqual(['@adults line 6 Left to a person']);

  const reported = (method: string): unknown[] => page.events.filter((event) => event.method === method);
  expect(reported('Network.requestWillBeSent')).toHaveLength(1);
  expect([...reported('Log.entryAdded'), ...reported('Runtime.exceptionThrown')]).toEqual([]);
});
