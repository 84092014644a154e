import { describe, expect, it } from 'vitest';
import { loadGrammar } from '../../src/syntax/grammars.js';
import { loadHighlighter } from '../../src/syntax/highlight.js';
import { CORPUS } from './corpus.js';

const highlighter = await loadHighlighter();

/** The highlighted texts of each scope, with `|` between them. */
function scopes(text: string, language: 'usql' | 'python' | 'sql'): Record<string, string> {
  const texts: Record<string, string[]> = {};
  for (const { start, end, scope } of highlighter.highlight(text, language)) {
    (texts[scope] ??= []).push(text.slice(start, end));
  }
  return Object.fromEntries(Object.entries(texts).map(([scope, parts]) => [scope, parts.join('|')]));
}

describe('U-SQL', () => {
  it('has every scope', () => {
    expect(scopes('@a = SELECT (int?) s.Trim("😀") + 1 AS from FROM @b; // c', 'usql')).toEqual({
      variable: '@a|@b',
      operator: '=|+',
      keyword: 'SELECT|AS|FROM',
      type: 'int?',
      function: 'Trim',
      string: '"😀"',
      number: '1',
      comment: '// c',
    });
  });

  it('colours every keyword of the grammar that the test corpus uses', async () => {
    const keywords = new Set((await loadGrammar('usql')).types.filter((type) => /^[A-Z_]{2,}$/.test(type)));
    const text = CORPUS.map(({ code }) => code).join('\n');
    const coloured = new Set(scopes(text, 'usql')['keyword']?.split('|'));
    expect(text.match(/\w+/g)?.filter((word) => keywords.has(word) && !coloured.has(word))).toEqual([]);
  });

  it('keeps its colours in a broken statement', () => {
    expect(scopes('@a = SELECT b FORM @c WHERE d == "e";', 'usql')).toMatchObject({
      keyword: expect.stringMatching(/SELECT.*WHERE/),
      string: '"e"',
    });
  });
});

describe('SQL', () => {
  it('may be SparkSQL', () => {
    const text = String.raw`SELECT CAST(a AS BIGINT), 'it\'s :no' FROM {rows} LATERAL VIEW explode(xs) t AS x
      LEFT SEMI JOIN {other} ON ${'`END`'} <=> :year WHERE abs(n) > 1L -- {no}`;
    expect(scopes(text, 'sql')).toEqual({
      keyword: 'SELECT|CAST|AS|FROM|LATERAL VIEW|AS|LEFT|SEMI|JOIN|ON|WHERE',
      type: 'BIGINT',
      string: String.raw`'it\'s :no'`,
      variable: '{rows}|{other}|:year',
      function: 'explode|abs',
      operator: '<=>|>',
      number: '1L',
      comment: '-- {no}',
    });
  });

  it('may be in lower case', () => {
    expect(scopes('select count(a) from t', 'sql')).toEqual({ keyword: 'select|from', function: 'count' });
  });
});

describe('Python', () => {
  it('shows the text given to usql.sql as SQL, and no other string', () => {
    const text = 'a = usql.sql(spark, r"""SELECT b FROM {c}""", c=f("""FROM""", None))  # d';
    expect(scopes(text, 'python')).toEqual({
      operator: '=|=',
      function: 'sql|f',
      string: 'r"""|"""|"""FROM"""',
      keyword: 'SELECT|FROM|None',
      variable: '{c}',
      comment: '# d',
    });
  });
});
