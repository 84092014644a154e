import { describe, expect, it } from 'vitest';
import { MAX_DEPTH } from '../../src/syntax/parse.js';
import { everyStatement, parse, problemsOf } from './support.js';

const kinds = (text: string) => everyStatement(parse(text).statements).map(({ kind }) => kind);

describe('a message', () => {
  // The place of the mistake is between « and ».
  it.each([
    ['@a = SELECT b «FORM» @c;', "expected FROM or ',' but found 'FORM'"],
    ['@a = SELECT b «c» FROM @d;', "expected AS, FROM or ',' but found 'c'"],
    ['@a = «select» b FROM @c;', "expected SELECT but found 'select'; keywords are written in capitals"],
    ['«DECLAR» @a = 1;', "expected DECLARE but found 'DECLAR'"],
    ['«hello» world;', "expected a statement but found 'hello'"],
    ['«SELECT» a FROM b;', "expected a statement but found 'SELECT'; write @name = SELECT …"],
    ['a «=» @b;', "expected '(' but found '='; a rowset is written @a"],
    ['@a = SELECT b, «FROM» @c;', "expected an expression but found 'FROM'; remove the comma before it"],
    ['@a = SELECT b AS «END» FROM @c;', "expected a name but found 'END'; if it is a name, write [END]"],
    ['@a = SELECT * FROM @b WHERE c «and» d;', "expected AND or ';' but found 'and'; keywords are written in capitals"],
    ['@a = SELECT * FROM @b WHERE c «<>» 1;', "expected an expression but found '<>'; write '!='"],
    ['@a = SELECT * FROM @b WHERE c «=» 1;', "'=' assigns, which only a lambda can do; compare with '=='"],
    ['@a = SELECT * FROM @b JOIN @c «WHERE» d;', "expected AS or ON but found 'WHERE'"],
    ['@a = EXTRACT b«,» c int FROM "d" USING e;', "expected a type but found ','"],
    ['DECLARE @a = f(1«;»', "expected ',' or ')' but found ';'"],
    ['DECLARE @a = /* 😀 */\n  "é😀" «1»;', "expected ';' but found '1'"],
    ['USE «d»', "expected ';' but found the end of the script"],
    ['DECLARE @a = «"b;»', 'this string has no closing quote'],
    ['«/* a»', "this comment has no closing '*/'"],
    ["DECLARE @a = «'text'»;", 'single quotes hold one character; a string needs double quotes'],
    ['DECLARE @a = "c:«\\d»ata";', "'\\d' is not an escape sequence; double the backslash"],
    ['CREATE TABLE t«;»', 'a table needs a list of columns, or AS and a query'],
  ])('%s', (marked, message) => {
    const at = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
    const [problem, ...others] = problemsOf(marked.replace(/[«»]/g, ''));
    expect(problem?.message.slice(0, message.length)).toBe(message);
    expect(problem?.at).toEqual(at);
    expect(others).toEqual([]);
  });
});

describe('a broken statement', () => {
  it.each([
    '@a = SELECT b FORM @c;',
    '@a = SELECT b FROM @c',
    '@a = SELECT (b FROM @c;',
    '@a = SELECT f(b;c) AS d FROM @e;',
    '@a = SELECT "b FROM @c;',
    'DECLARE @a = n => { var s = ";"; return s +; };',
    'DECLARE @a = n => { return n;',
    'DECLARE @a = CASE WHEN b THEN ELSE c END;',
  ])('leaves its neighbours alone: %s', (broken) => {
    const text = `USE d;\n${broken}\n@z = @y;`;
    const span = { start: 7, end: 7 + broken.length };
    expect(parse(text).statements).toMatchObject([
      { kind: 'use' },
      { kind: 'invalid', span, assigns: 'a' },
      { kind: 'assign' },
    ]);
  });

  it('stays inside the body that holds it', () => {
    const text = 'CREATE PROCEDURE p() BEGIN IF a THEN USE; USE b; ELSE USE c END; USE d; END; USE e;';
    expect(kinds(text)).toEqual(['create-procedure', 'if', 'invalid', 'use', 'invalid', 'use', 'use']);
  });

  it('takes in the body when the mistake is in the head', () => {
    expect(kinds('IF a b THEN\nUSE c;\nUSE d;\nEND;\nUSE e;')).toEqual(['invalid', 'use']);
    expect(kinds('IF a\nUSE c;\nUSE d;\nEND;\nUSE e;')).toEqual(['invalid', 'use']);
    expect(kinds('CREATE PROCEDURE p()\nUSE c;\nUSE d;\nEND;\nUSE e;')).toEqual(['invalid', 'use']);
  });

  it('takes in no more than its head when no END follows', () => {
    expect(kinds('IF EXISTS t DROP TABLE t;\nUSE d;\nIF a\nUSE e;')).toEqual(['invalid', 'use', 'invalid', 'use']);
  });

  it('is found after an END without a semicolon', () => {
    expect(kinds('IF a THEN END\nUSE;')).toEqual(['if', 'invalid']);
  });

  it('keeps its comments', () => {
    expect(parse('USE /* a */ ; // b').comments.map(({ text }) => text)).toEqual([' a ', ' b']);
  });

  it('defines nothing if it only uses a variable', () => {
    expect(problemsOf('OUTPUT @a;')).toMatchObject([{ assigns: undefined }]);
  });
});

describe('nesting', () => {
  const sum = (terms: number) => `DECLARE @a = ${'1 + '.repeat(terms)}1; USE d;`;

  it('is accepted up to the limit', () => {
    expect(kinds(sum(MAX_DEPTH - 5))).toEqual(['declare', 'use']);
  });

  it.each([
    ['operators', sum(20 * MAX_DEPTH)],
    ['parentheses', `DECLARE @a = ${'('.repeat(10_000)}1${')'.repeat(10_000)}; USE d;`],
    ['IFs', `${'IF a THEN '.repeat(2_000)}${'END;'.repeat(2_000)} USE d;`],
  ])('of %s past the limit is one invalid statement', (_, text) => {
    expect(parse(text).statements).toMatchObject([{ message: expect.stringContaining('deep') }, { kind: 'use' }]);
  });
});
