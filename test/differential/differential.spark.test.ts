import { expect, test } from 'vitest';
import { compareWithMono } from './compare.js';

import { Generator } from './generator.js';

test('random C# expressions give the values and the failures of Mono, in both styles', async () => {
  const generator = new Generator(7);
  const { compared, throwing, differences } = await compareWithMono(300, () => generator.next());

  expect(compared).toBe(300);
  expect(throwing).toBeGreaterThan(30);
  expect(differences.filter(({ flags }) => flags.length === 0)).toEqual([]);
  // A warning is no licence: nearly all of the flagged expressions agree too.
  expect(new Set(differences.map(({ expression }) => expression)).size).toBeLessThan(12);
});
