import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findFlows, type Flow, NO_TOUCHES, type Touches } from '../../src/estate/flows.js';
import { orderInGroups, stepsOf } from '../../src/estate/order.js';
import { overlap, pathPattern } from '../../src/estate/paths.js';
import type { Resource } from '../../src/proposals/model.js';

const file = (name: string): Resource[] => [{ kind: 'file', name }];
const T: Resource[] = [{ kind: 'table', name: 'Db.dbo.T' }];

function order(scripts: Record<string, Partial<Touches>>): string {
  const [names, footprints] = [Object.keys(scripts), Object.values(scripts)];
  const flows = findFlows(
    footprints.map((each) => ({ ...NO_TOUCHES, ...each })),
    names,
  );
  return orderInGroups(names.length, flows)
    .map((group) => group.map((at) => names[at]).join('+'))
    .join(' ');
}

test.each([
  ['/out/a.csv', '/out/a.csv', true],
  ['adl://lake.azuredatalakestore.net/out/a.csv', 'C:\\out\\a.csv', true],
  ['out//a b.csv', '/out/a%20b.csv', true],
  ['/out/2019/a.csv', '/out/{Day:yyyy}/{*}.csv', true],
  ['/out/{Region}/a.csv', '/out/north/{*}', true],
  ['{*}/Papers.txt', '/graph/2019/Papers.txt', true],
  ['/out/a.csv', '/out/b.csv', false],
  ['/out/2019/a.csv', '/out/{*}.csv', false],
  ['/out/{*}.tsv', '/out/{*}.csv', false],
  ['{*}', '/out/a.csv', false],
  ['{*}/{*}.csv', '{*}/{*}.csv', false],
])('writing %s feeds a reader of %s: %s', (written, read, feeds) => {
  expect(order({ read: { reads: file(read) }, write: { writes: file(written) } })).toBe(
    feeds ? 'write read' : 'read write',
  );
});

test('a table is cleared, made, filled, merged, read and then dropped', () => {
  const scripts = {
    reset: { drops: T },
    report: { reads: T },
    merge: { reads: T, writes: T },
    load: { writes: T },
    create: { creates: T, drops: T },
    tidy: { drops: T },
    audit: { reads: T },
  };
  expect(order(scripts)).toBe('reset create load merge report audit tidy');
});

test('the script that makes a database afresh goes before those that only make sure of it', () => {
  const database: Resource[] = [{ kind: 'database', name: 'Db' }];
  const scripts = {
    use: { reads: database },
    ensure: { creates: database },
    reset: { creates: database, drops: database },
  };
  expect(order(scripts)).toBe('reset use ensure');
});

test('numbered scripts move only for what no earlier one has given them', () => {
  const [create, load, report] = [{ creates: T }, { writes: T }, { reads: T }];
  expect(order({ s1: { ...create, ...load }, s2: report, s3: load })).toBe('s1 s2 s3');
  expect(order({ s1: create, s2: load, s3: report, s4: { ...create, drops: T } })).toBe('s1 s2 s3 s4');
  expect(order({ s1: create, s2: { ...report, drops: T }, s3: create, s4: report })).toBe('s1 s2 s3 s4');
  expect(order({ s1: create, s2: report, s3: load })).toBe('s1 s3 s2');
  expect(order({ s1: report, s2: load, s3: create })).toBe('s3 s2 s1');
  expect(order({ a: { ...create, ...load }, b: report, c: load })).toBe('a c b');
});

test('scripts that each make their own copy of a table do not wait for each other', () => {
  const own = { creates: T, writes: T, reads: T, drops: T };
  expect(order({ a: own, b: own })).toBe('a b');
});

test('scripts that feed each other keep their order, but for definitions', () => {
  const merge = { reads: T, writes: T };
  expect(order({ a: merge, b: merge, create: { creates: T } })).toBe('create a+b');
  const use = { reads: T, writes: file('/seed.csv') };
  expect(order({ use, create: { creates: T, reads: file('/seed.csv') } })).toBe('create+use');
});

test('any flows give each script once, after all that it needs outside its cycle', () => {
  const script = fc.nat(11);
  const flow = fc.record({ from: script, to: script, reason: fc.constantFrom('feeds', 'defines') });
  const property = fc.property(fc.array(flow, { maxLength: 25 }), (drawn) => {
    const flows = drawn as unknown as Flow[];
    const groups = orderInGroups(12, flows);
    const steps = stepsOf(groups, flows);
    const groupOf = (at: number): number => groups.findIndex((group) => group.includes(at));
    const reaches = (from: number, to: number, seen = new Set([from])): boolean =>
      from === to || flows.some((f) => f.from === from && !seen.has(f.to) && reaches(f.to, to, seen.add(f.to)));
    expect(groups.flat().sort((a, b) => a - b)).toEqual([...Array(12).keys()]);
    for (const { from, to } of flows) {
      const sign = reaches(to, from) ? 0 : 1;
      expect(Math.sign(groupOf(to) - groupOf(from))).toBe(sign);
      expect(Math.sign((steps[to] ?? 0) - (steps[from] ?? 0))).toBe(sign);
    }
  });
  fc.assert(property, { seed: 9 });
});

test('a chain of 20,000 scripts is put in order', () => {
  const chain = Array.from({ length: 20_000 }, (_, at) => ({
    ...NO_TOUCHES,
    reads: file(`/${at + 1}.csv`),
    writes: file(`/${at}.csv`),
  }));
  expect(orderInGroups(chain.length, findFlows(chain, [])).flat()).toEqual([...chain.keys()].reverse());
});

test('two patterns overlap exactly if some path fits both', () => {
  const pieces = fc.array(fc.constantFrom('a', 'b', '/c', '{*}'), { maxLength: 3 }).map((all) => `/d${all.join('')}`);
  const paths = ['/d'];
  for (const path of paths) if (path.length < 11) paths.push(`${path}a`, `${path}b`, `${path}/c`);
  const fits = (pattern: string): RegExp => new RegExp(`^${pattern.replaceAll('{*}', '[^/]*')}$`);
  const property = fc.property(pieces, pieces, (a, b) => {
    const [left, right] = [fits(a), fits(b)];
    const expected = paths.some((path) => left.test(path) && right.test(path));
    expect(overlap(pathPattern(a) ?? [], pathPattern(b) ?? [])).toBe(expected);
  });
  fc.assert(property, { seed: 9, numRuns: 300 });
});
