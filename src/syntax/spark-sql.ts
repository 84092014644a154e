import type { Span } from '../source/source.js';
import type { Scope } from './highlight.js';

interface Extension {
  readonly pattern: RegExp;
  readonly scope?: Scope;
  /** What the grammar reads instead, padded to the same length. */
  readonly standIn?: string;
}

const KEYWORDS = `ALL AND AS ASC BETWEEN BY CASE CAST CREATE CROSS CURRENT DATABASE DELETE DESC DISTINCT DROP ELSE END
  ESCAPE EXCEPT EXCLUDE EXISTS FALSE FILTER FIRST FOLLOWING FOR FROM FULL GROUP HAVING IF IGNORE IN INCLUDE INNER INSERT
  INTERSECT INTERVAL INTO IS JOIN LAST LATERAL LEFT LIKE LIMIT NOT NULL NULLS OFFSET ON OR ORDER OUTER OVER OVERWRITE
  PARTITION PARTITIONED PERCENT PIVOT PRECEDING RANGE REPLACE RIGHT ROW ROWS SCHEMA SELECT TABLE TABLESAMPLE THEN TOP
  TRUE TRUNCATE TRY_CAST UNBOUNDED UNION UNPIVOT USING VALUES VIEW WHEN WHERE WINDOW WITH WITHIN`;

const TYPES = `ARRAY BIGINT BINARY BOOLEAN DATE DECIMAL DOUBLE FLOAT INT MAP SMALLINT STRING STRUCT TIMESTAMP
  TIMESTAMP_NTZ TINYINT VARCHAR`;

const anyOf = (words: string) => new RegExp(`(?<!\\.)\\b(?:${words.replace(/\s+/g, '|')})\\b`);

/**
 * What SparkSQL has and tree-sitter-sql would stumble over, taking the colour of its surroundings with it. Comments,
 * strings and quoted names come first so that nothing is found inside them. Words come last: the grammar reads them
 * as they are, but yields no node for those it skips after an error.
 */
const EXTENSIONS: readonly Extension[] = [
  { pattern: /--[^\n]*|\/\*[^]*?\*\//, scope: 'comment', standIn: '' },
  { pattern: /(?:\b[rX])?'(?:[^'\\]|\\[^]|'')*'/, scope: 'string', standIn: "''" },
  { pattern: /`(?:[^`]|``)*`/, standIn: 'x' },
  { pattern: /\{[\p{L}_][\p{L}\p{N}_]*\}|(?<![\w:]):[\p{L}_][\p{L}\p{N}_]*/u, scope: 'variable', standIn: 'x' },
  { pattern: /<=>/, scope: 'operator', standIn: '=' },
  { pattern: /\b\d+(?:\.\d+)?(?:E[-+]?\d+)?(?:BD|[LSYDF])?\b/, scope: 'number', standIn: '0' },
  { pattern: /\bLATERAL\s+VIEW(?:\s+OUTER)?\b/, scope: 'keyword', standIn: ',' },
  { pattern: /\b(?:SEMI|ANTI)(?=\s+JOIN\b)/, scope: 'keyword', standIn: '' },
  { pattern: /\b(?:DIV|RLIKE)\b/, scope: 'keyword', standIn: '*' },
  { pattern: anyOf(KEYWORDS), scope: 'keyword' },
  { pattern: anyOf(TYPES), scope: 'type' },
];

const ANY_EXTENSION = new RegExp(EXTENSIONS.map(({ pattern }) => `(${pattern.source})`).join('|'), 'gu');

/** Plain SQL with the offsets of `text`, and the parts of `text` that it stands in for. */
export function maskSparkSql(text: string): { plain: string; masked: (Span & { scope?: Scope })[] } {
  const masked: (Span & { scope?: Scope })[] = [];
  let [plain, done] = ['', 0];
  for (const match of text.matchAll(ANY_EXTENSION)) {
    const extension = EXTENSIONS.find((_, group) => match[group + 1] !== undefined);
    plain += text.slice(done, match.index) + (extension?.standIn ?? match[0]).padEnd(match[0].length);
    done = match.index + match[0].length;
    masked.push({ start: match.index, end: done, scope: extension?.scope });
  }
  return { plain: plain + text.slice(done), masked };
}
