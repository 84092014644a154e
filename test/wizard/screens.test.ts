import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { assetPath } from '../../src/source/assets.js';
import { keyName, KEYS } from '../../src/wizard/keys.js';
import { cellsOf } from '../../src/wizard/view/line.js';
import { adults } from '../support/scripts.js';
import { User, WIDE } from './user.js';

const MANY_COLUMNS = Array.from({ length: 600 }, (_, index) => `Column${index} ${index === 400 ? 'DateTime' : 'int'}`);
const WIDE_SCHEMA = `@wide = EXTRACT ${MANY_COLUMNS.join(',\n')} FROM "/wide.csv" USING Extractors.Csv();\n`;

test('a wide screen has the source beside the proposal, then the reason beside the columns', async () => {
  const user = (await User.reviewing()).press('right');
  user.size = WIDE;
  expect(user.screen).toMatch(/6 +@adults = +│ adults = /);
  expect(user.screen).toMatch(/9i +WHERE Age != 17/);
  expect(user.screen).toMatch(/can be null.*│ Name +string → string/);
});

test('the two styles stand side by side on a key, and either can be accepted there', async () => {
  const user = (await User.reviewing()).press('right', 'v');
  expect(user.screen).toMatch(/─ ❯ DataFrame DSL ─+┬─ SparkSQL/);
  expect(user.press('down').screen).toMatch(/─ DataFrame DSL ─+┬─ ❯ SparkSQL/);
  expect(user.press('?', 'escape', 'enter').chosen).toEqual(['@adults sql']);
});

test('a long section opens at its caveat, and every line and column of it can be reached', async () => {
  const user = await User.reviewing({ 'a.usql': WIDE_SCHEMA });
  expect(user.screen).toMatch(/401! +Column400 DateTime/);
  const scrolled = (key: string): string => Array.from({ length: 40 }, () => user.press(key).screen).join('\n');
  user.press('tab');
  expect(new Set(`${scrolled('b')}${scrolled(' ')}`.match(/Column\d+/g)).size).toBe(600);
  user.press('tab', 'tab', 'tab');
  expect(scrolled(' ')).toMatch(/600 columns[^]*Column599 +int +→ int/);
});

test('any terminal is filled exactly, with nothing but text, whatever is pressed', async () => {
  const awkward = `${adults().replaceAll('Name', '名前')}@b = SELECT "\u001b[2J👩‍👩‍👧\t${'é'.repeat(300)}" AS x, ? FROM @people;`;
  const files = {
    '売上.usql': `${awkward}\n@c = SELECT * FROM Lost;`,
    'empty.usql': '',
    'binary.usql': new Uint8Array(99).fill(1),
  };
  const all = new Set(Object.values(KEYS).flatMap((bindings) => bindings.map(({ keys }) => keys[0])));
  // Previews have tests of their own, on Spark.
  const keys = [...all, '界', 'enter', 'enter', 'right', 'escape'].filter((key) => !'pd'.includes(key));
  const size = fc.record({ columns: fc.integer({ min: 40, max: 200 }), rows: fc.integer({ min: 14, max: 60 }) });
  const moves = fc.array(fc.tuple(fc.constantFrom(...keys), size), { minLength: 80, maxLength: 80 });
  const property = fc.asyncProperty(moves, fc.boolean(), async (steps, skipsSetup) => {
    const user = skipsSetup ? (await User.reviewing(files)).press('!') : await User.start(files);
    for (const [key, size] of steps) {
      if (user.wizard.phase === 'editor') await user.wizard.runEditor(async () => (size.rows % 2 ? 'x = (' : 'x = 1'));
      user.size = size;
      const { rows } = user.press(key);
      expect(rows).toHaveLength(size.rows);
      expect(rows.filter((row) => stringWidth(row) > size.columns || /\p{Cc}|has a fault/u.test(row))).toEqual([]);
    }
    user.leave();
  });
  await fc.assert(property, { seed: 80, numRuns: 12, endOnFailure: true });
});

test('the quick way to measure text agrees with the slow one', () => {
  const characters = Array.from({ length: 0x2800 }, (_, code) => String.fromCharCode(code));
  expect(characters.filter((character) => cellsOf(character) !== stringWidth(character))).toEqual([]);
});

test('no key has two meanings on a screen, and the manual has every key', () => {
  for (const bindings of Object.values(KEYS)) {
    const keys = bindings.flatMap((binding) => binding.keys);
    expect(keys).toEqual([...new Set(keys)]);
  }
  const manual = readFileSync(assetPath('docs', 'wizard.md'), 'utf8').replace(/ +/g, ' ');
  for (const { keys, help } of [...KEYS.review, ...KEYS.overview]) {
    expect(manual).toContain(`| ${keys.map((key) => `\`${keyName(key)}\``).join(' ')} | ${help} |`);
  }
});
