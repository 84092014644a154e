import { mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pythonWith } from '../../scripts/python-tools.js';
import { answersOf } from './answers.js';
import { run } from './support.js';

const PROGRAMS = new URL('programs/', import.meta.url);
const texts = Object.fromEntries(
  readdirSync(PROGRAMS).map((name) => [name, readFileSync(new URL(name, PROGRAMS), 'utf8')]),
);
const { mono, translated, errors, folder } = await answersOf(texts);

describe('the programs', () => {
  test('translate whole', () => expect(errors).toEqual([]));

  test.each([...mono])('%s gives what Mono gives', (name, answer) => expect(translated.get(name)).toBe(answer));

  test('pass ruff, and are formatted as it formats', async () => {
    const ruff = await pythonWith('ruff');
    const options = ['--isolated', '--no-cache', '--line-length=120', '--target-version=py39', 'csharp'];
    // The runtime stands beside the modules, which decides how imports are sorted.
    mkdirSync(join(folder, 'usql'));
    expect(run(ruff, ['-m', 'ruff', 'check', '--output-format=concise', ...options], folder)).toContain(
      'All checks passed',
    );
    expect(run(ruff, ['-m', 'ruff', 'format', '--diff', ...options], folder)).toBe('');
  });
});
