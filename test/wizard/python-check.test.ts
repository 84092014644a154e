import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Section } from '../../src/proposals/model.js';
import { assetPath } from '../../src/source/assets.js';
import { checkPython } from '../../src/syntax/python-check.js';
import { problemWith } from '../../src/wizard/draft.js';

test.each([
  ['a = f(1,\nb = 2', 1],
  ['a = 1\nb = "open', 2],
  ['a = 1\n  b = 2', 2],
  ['if a:\n    b = 1\n  c = 2', 3],
  ['if a:\nb = 1', 1],
  ['def f()\n    pass', 1],
  ['a = 1\nprint "a"', 2],
  ['a =\nb = 1', 1],
  ['a = b +\nc', 1],
  ['a = b\n    .select("x")', 1],
  ['SELECT * FROM people', 1],
])('%j is refused at line %i', async (code, line) => {
  expect((await checkPython(code))?.line).toBe(line);
});

test.each([
  'a = 1; b = 2',
  'if a: b = 1\nelse:\n    # why\n  b = 2',
  'a = (b +\n     c)\nd = e + \\\n    f',
  'a = """\n  x\n"""; b = {1: 2 +\n 3}',
  'return',
])('%j is accepted', async (code) => expect(await checkPython(code)).toBeUndefined());

test("the runtime's own Python is accepted", async () => {
  const names = readdirSync(assetPath('src', 'runtime', 'usql')).filter((name) => name.endsWith('.py'));
  expect(names.length).toBeGreaterThan(5);
  for (const name of names) {
    expect([name, await checkPython(readFileSync(assetPath('src', 'runtime', 'usql', name), 'utf8'))]).toEqual([
      name,
      undefined,
    ]);
  }
});

test('only the section of an IF or its kin may leave its block open', async () => {
  const of = (kind: Section['kind']): Section => ({ kind }) as Section;
  for (const code of ['if a > 1:', '# why\nelif a:', 'else:']) {
    expect(await problemWith(code, of('control'))).toBeUndefined();
    expect(await problemWith(code, of('query'))).toBeDefined();
  }
});
