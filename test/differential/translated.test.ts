import { expect, test } from 'vitest';
import { Generator } from './generator.js';
import { LIBRARY } from './library-samples.js';
import { PROGRAMS } from './programs.js';
import { compareTranslated } from './translated.js';

test('programs that use the class library give the values and the exceptions of Mono', async () => {
  const outcomes = await compareTranslated(PROGRAMS);

  expect(outcomes).toHaveLength(PROGRAMS.length);
  expect(outcomes.filter(({ refusal, difference }) => refusal ?? difference)).toEqual([]);
});

test('random uses of the class library give the values and the exceptions of Mono', async () => {
  const generator = new Generator(7, LIBRARY);
  const outcomes = await compareTranslated(Array.from({ length: 600 }, () => generator.next()));

  expect(outcomes.length).toBeGreaterThan(500);
  expect(outcomes.filter(({ throws }) => throws).length).toBeGreaterThan(50);
  expect(outcomes.filter(({ refusal, difference, flags }) => refusal ?? (difference && flags.length === 0))).toEqual(
    [],
  );
  expect(outcomes.filter(({ difference }) => difference).length).toBeLessThan(12);
});
