import { cpSync, mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answersOf } from './answers.js';
import { run } from './support.js';

const PROGRAMS = new URL('programs/', import.meta.url);
const texts = Object.fromEntries(
  readdirSync(PROGRAMS).map((name) => [name, readFileSync(new URL(name, PROGRAMS), 'utf8')]),
);
const { mono, translated, errors, folder } = await answersOf(texts);
if (process.env.KEEP) cpSync(folder, process.env.KEEP, { recursive: true });

describe('the programs', () => {
  test('translate whole', () => expect(errors).toEqual([]));

  test.each([...mono])('%s gives what Mono gives', (name, answer) => expect(translated.get(name)).toBe(answer));

  test('pass ruff, and are formatted as it formats', () => {
    const options = ['--isolated', '--no-cache', '--line-length=120', '--target-version=py39', 'csharp'];
    const python = process.env.USQL2SPARK_PYTHON ?? 'python3';
    // The runtime stands beside the modules, which decides how imports are sorted.
    mkdirSync(join(folder, 'usql'));
    expect(run(python, ['-m', 'ruff', 'check', '--output-format=concise', ...options], folder)).toContain(
      'All checks passed',
    );
    expect(run(python, ['-m', 'ruff', 'format', '--diff', ...options], folder)).toBe('');
  });
});
