import { expect, test } from 'vitest';
import type { AssessedScript, Assessment } from '../../src/estate/assessment.js';
import { Project } from '../support/project.js';
import { adults, NEEDS_A_PERSON } from '../support/scripts.js';

const ESTATE = {
  'a-report.usql': adults('report').replace('/people.csv', '/out/{*}.tsv'),
  'b-clean.usql': adults().replace('adults.csv', 'clean.tsv'),
  'c-broken.usql': 'SELECT FROM;\n',
  'd-vendor.usql': NEEDS_A_PERSON,
  'e-vendor.usql': NEEDS_A_PERSON,
};

test('the report has the shares, the causes by weight and an order, and nothing is written', () => {
  const project = new Project(ESTATE);
  const { status, stdout } = project.usql2spark(['assess', '.', '--format', 'json']);
  const { shares, blockers, warnings, scripts } = JSON.parse(stdout) as Assessment;
  expect(status).toBe(1);
  expect(shares).toEqual({
    scripts: { converted: 2, total: 5 },
    sections: { converted: 10, total: 13 },
    lines: { converted: 28, total: 37 },
  });
  expect(blockers).toMatchObject([
    { kind: 'left to a person', scripts: ['d-vendor.usql', 'e-vendor.usql'], frees: 2 },
    { code: expect.stringMatching(/^syntax/), places: [expect.stringMatching(/^c-broken\.usql:1:/)] },
  ]);
  expect(warnings).toMatchObject([{ code: 'file-set', kind: 'behaves differently', scripts: ['a-report.usql'] }]);
  expect(scripts.map(({ script, step }) => `${step} ${script[0]}`)).toEqual(['1 b', '1 c', '1 d', '1 e', '2 a']);
  expect(scripts.at(-1)?.needs).toEqual([
    { script: 'b-clean.usql', through: [{ kind: 'file', name: '/out/clean.tsv' }] },
  ]);
  expect(project.list()).toEqual(Object.keys(ESTATE));
});

test('each script has the status that convert gives it, also one that cannot be read', () => {
  const project = new Project({ ...ESTATE, 'f-binary.usql': new Uint8Array([0x4d, 0x5a, 0, 0, 0, 1, 2, 3, 0, 0, 0]) });
  const facts = (command: string): unknown[] =>
    project
      .usql2spark([command, '.', '--json'])
      .records<AssessedScript>()
      .map(({ script, status, sections, manual }) => [script, status, sections, manual])
      .sort();
  const assessed = facts('assess');
  expect(assessed).toHaveLength(6);
  expect(assessed).toEqual(facts('convert'));
});

test('the terminal shows the shares, and an estate that converts exits with 0', () => {
  const { status, stdout } = new Project({ 'a.usql': adults() }).usql2spark(['assess', '.']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/scripts +━+ +100% {2}1 of 1\n.*sections.*3 of 3\n.*lines.*9 of 9/);
  expect(stdout).not.toContain('needs a person');
});

test('operators, assemblies, libraries and hints are listed with their scripts', () => {
  const script = `REFERENCE ASSEMBLY [Newtonsoft.Json];
REFERENCE ASSEMBLY Vendor;
@rows = EXTRACT Id int FROM "/a.bin" USING new Vendor.Reader();
@ids = SELECT Id FROM @rows OPTION(ROWCOUNT = 10);
OUTPUT @ids TO "/b.csv" USING Outputters.Csv();`;
  const { stdout } = new Project({ 'a.usql': script }).usql2spark(['assess', '.', '--format', 'json']);
  const named = (name: string): object => ({ name: expect.stringContaining(name), scripts: ['a.usql'] });
  expect(JSON.parse(stdout)).toMatchObject({
    operators: [{ ...named('Vendor.Reader'), kind: 'extractor' }],
    assemblies: [named('Newtonsoft.Json'), named('Vendor')],
    libraries: [named('Json.NET')],
    hints: [named('ROWCOUNT')],
  });
});

test("the page draws the flow, needs no other file, and keeps a script's text as text", () => {
  const hostile = '/out/<img src=x onerror=alert(1)>.csv';
  const project = new Project({
    "a&'b.usql": adults().replace('/out/adults.csv', hostile),
    'c.usql': adults().replace('/people.csv', hostile),
  });
  expect(project.usql2spark(['assess', '.', '--output', 'report/estate.html']).stdout).toContain('report/estate.html');
  const page = project.read('report/estate.html');
  expect(page.match(/<rect /g)).toHaveLength(3);
  expect(page).toContain('&#60;img src=x');
  expect(page).not.toMatch(/<img|<script|<link|a&'b|href="[^#]|NaN/);
});

test('a report never replaces a script', () => {
  const project = new Project({ 'a.usql': adults() });
  expect(project.usql2spark(['assess', '.', '--output', 'a.usql']).status).toBe(2);
  expect(project.read('a.usql')).toBe(adults());
});
