import { describe, expect, it } from 'vitest';
import { expression, withoutSpans } from './support.js';

const name = (text: string) => ({ kind: 'name', name: text });
const named = (text: string) => ({ kind: 'named', name: text });

describe('grouping', () => {
  it.each([
    ['a - b - c * d', '(a - b) - (c * d)'],
    ['a ?? b ?? c', 'a ?? (b ?? c)'],
    ['a ? b : c ? d : e', 'a ? b : (c ? d : e)'],
    ['a OR NOT b == c AND d', 'a OR ((NOT (b == c)) AND d)'],
    ['a AND b ? c : d', '(a AND b) ? c : d'],
    ['a + 1 BETWEEN b AND c + 1 AND d', '((a + 1) BETWEEN b AND (c + 1)) AND d'],
    ['a LIKE b + "%" && c', '(a LIKE (b + "%")) && c'],
    ['NOT a IN (1)', 'NOT (a IN (1))'],
    ['(int) a.b + c', '((int) (a.b)) + c'],
    ['(a) - b', 'a - b'],
    ['-a.b', '-(a.b)'],
    ['f(a < b, c > d)', 'f((a < b), (c > d))'],
    ['a >> 1 > b', '(a >> 1) > b'],
    ['a?.5:1', 'a ? .5 : 1'],
    ['x => y => x ? y : z', 'x => (y => (x ? y : z))'],
    ['CSHARP(Math.PI) * 2', 'Math.[PI] * 2'],
  ])('%s is %s', (bare, grouped) => {
    expect(withoutSpans(expression(bare))).toEqual(withoutSpans(expression(grouped)));
  });
});

describe('literals', () => {
  it.each([
    [String.raw`"a\t\"\\\u00e9\x41\U0001F600"`, 'a\t"\\éA😀'],
    ['@"c:\\n""\n"', 'c:\\n"\n'],
    [String.raw`'\0'`, '\0'],
    [`'"'`, '"'],
  ])('%s', (text, value) => {
    expect(expression(text)).toMatchObject({ value });
  });
});

describe('expressions', () => {
  it.each<[string, object]>([
    ['NULL', { kind: 'null' }],
    ['1.5m', { kind: 'number', text: '1.5m' }],
    ['[a]]b]', name('a]b')],
    ['p.@v', { kind: 'variable', name: 'v', package: 'p' }],
    ['@@JobInfo.Id', { kind: 'member', name: 'Id', target: { kind: 'system-variable', name: 'JobInfo' } }],
    ['int.Parse(s)', { kind: 'call', callee: { kind: 'member', target: name('int'), name: 'Parse' } }],
    ['AGG<A.B>(x)', { callee: { ...name('AGG'), typeArguments: [named('A.B')] } }],
    ['COUNT(*)', { kind: 'call', arguments: [], distinct: false }],
    ['COUNT(DISTINCT x)', { arguments: [{ value: name('x') }], distinct: true }],
    [
      'f(a: 1, out var n, DEFAULT)',
      {
        arguments: [
          { name: 'a' },
          { modifier: 'out', declares: named('var'), value: name('n') },
          { value: { kind: 'default-argument' } },
        ],
      },
    ],
    ['a?.b.c', { conditional: false, target: { kind: 'member', conditional: true } }],
    ['(a?[0].b()).c', { target: { kind: 'chain-end', value: { kind: 'call' } } }],
    ['(a.b).c', { target: { kind: 'member' } }],
    ['(int?) a', { kind: 'cast', type: { kind: 'nullable', element: named('int') } }],
    ['new int[n][]', { type: { kind: 'array', element: { kind: 'array' } }, arguments: [{ value: name('n') }] }],
    ['new int[1, 2]', { type: { kind: 'array', rank: 2 } }],
    ['new[] { a }', { kind: 'new', type: undefined, initializer: [name('a')] }],
    ['new { a, B = c }', { members: [{ value: name('a') }, { name: { text: 'B' }, value: name('c') }] }],
    ['$"{{\\n{a,3:N}"', { parts: ['{\n', { value: name('a'), alignment: { text: '3' }, format: 'N' }] }],
    ['$" {a} {b} {{ }} "', { parts: [' ', {}, ' ', {}, ' { } '] }],
    ['$@" "" {a}}} {b} "', { parts: [' " ', {}, '} ', {}, ' '] }],
    ['$"//{a: 0}/* */"', { parts: ['//', { format: ' 0' }, '/* */'] }],
    ['a NOT IN (b, c)', { kind: 'in', negated: true, list: [name('b'), name('c')] }],
    ['a IN @b', { kind: 'in', collection: true, list: [{ kind: 'variable' }] }],
    ["a LIKE b ESCAPE '!'", { kind: 'like', negated: false, escape: { value: '!' } }],
    ['a IS NOT NULL', { kind: 'is-null', negated: true }],
    ['CASE a WHEN b THEN c END', { subject: name('a'), branches: [{ when: name('b'), then: name('c') }] }],
    ['f() OVER (ROWS UNBOUNDED PRECEDING)', { over: { frame: { from: -Infinity, to: 0 } } }],
    [
      'f() OVER (PARTITION BY k ORDER BY t DESC ROWS BETWEEN 0 PRECEDING AND 2 FOLLOWING)',
      { over: { partitionBy: [name('k')], orderBy: [{ descending: true }], frame: { from: 0, to: 2 } } },
    ],
    ['f(1) WITHIN GROUP (ORDER BY x)', { withinGroup: [{ value: name('x') }], over: undefined }],
    [
      'from x in xs orderby x descending select x',
      { clauses: [{ kind: 'from' }, { keys: [{ descending: true }] }, { kind: 'select' }] },
    ],
  ])('%s', (text, expected) => {
    expect(expression(text)).toMatchObject(expected);
  });
});

describe('the statements of a lambda', () => {
  it.each<[string, object]>([
    ['int a = 1, b;', { kind: 'local', variables: [{ value: { text: '1' } }, { name: { text: 'b' } }] }],
    ['a <<= 1;', { value: { kind: 'assignment', operator: '<<' } }],
    ['a = 1;', { value: { kind: 'assignment', operator: undefined } }],
    ['--a;', { value: { kind: 'increment', operator: '-', prefix: true } }],
    ['if (a) if (b) ; else return;', { otherwise: undefined, then: { otherwise: { kind: 'return' } } }],
    ['for (i = 0, j = 1;; i++) { }', { setup: [{ kind: 'expression' }, {}], condition: undefined, steps: [{}] }],
    [
      'switch (a) { case 1: case 2: break; default: case 3: return b; }',
      {
        sections: [
          { labels: [{ text: '1' }, { text: '2' }], isDefault: false },
          { labels: [{ text: '3' }], isDefault: true, body: [{ kind: 'return' }] },
        ],
      },
    ],
    ['try { } catch (E e) { } finally { }', { catches: [{ name: { text: 'e' } }], finally: { kind: 'block' } }],
  ])('%s', (text, expected) => {
    expect(expression(`() => { ${text} }`)).toMatchObject({ kind: 'lambda', body: { statements: [expected] } });
  });
});
