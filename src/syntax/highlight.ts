import { readFileSync } from 'node:fs';
import { type Language, type Node, Parser, Query } from 'web-tree-sitter';
import { assetPath } from '../source/assets.js';
import type { Span } from '../source/source.js';
import { type GrammarName, loadGrammar } from './grammars.js';
import { maskSparkSql } from './spark-sql.js';

const SCOPES = ['keyword', 'type', 'string', 'number', 'comment', 'variable', 'function', 'operator'] as const;

export type Scope = (typeof SCOPES)[number];

export interface Highlight extends Span {
  readonly scope: Scope;
}

export interface Highlighter {
  /** In order and not overlapping. Text that has no scope is left out. `text` need not be valid or complete. */
  highlight(text: string, language: GrammarName): Highlight[];
}

/** Strokes are painted in order, each over those before it. One without a scope wipes them. */
type Stroke = Span & { readonly scope?: Scope };

/** A grammar with the queries of `queries/` for it, each compiled when it is first run. */
class Grammar {
  private readonly parser = new Parser();
  private readonly queries = new Map<string, Query>();

  constructor(
    private readonly name: GrammarName,
    private readonly language: Language,
  ) {
    this.parser.setLanguage(language);
  }

  withTree(text: string, read: (root: Node) => Stroke[]): Stroke[] {
    const tree = this.parser.parse(text);
    try {
      return tree ? read(tree.rootNode) : [];
    } finally {
      tree?.delete();
    }
  }

  query(purpose: 'highlights' | 'injections'): Query {
    const query =
      this.queries.get(purpose) ??
      new Query(this.language, readFileSync(assetPath('queries', `${this.name}-${purpose}.scm`), 'utf8'));
    this.queries.set(purpose, query);
    return query;
  }

  /** Outer nodes come before the nodes inside them. */
  strokes(root: Node): Stroke[] {
    return this.query('highlights')
      .captures(root)
      .map(({ name, node, patternIndex }) => ({
        start: node.startIndex,
        end: node.endIndex,
        scope: SCOPES.find((scope) => scope === name),
        patternIndex,
      }))
      .sort((a, b) => a.start - b.start || b.end - a.end || a.patternIndex - b.patternIndex);
  }
}

let shared: Promise<Highlighter> | undefined;

export function loadHighlighter(): Promise<Highlighter> {
  return (shared ??= createHighlighter());
}

async function createHighlighter(): Promise<Highlighter> {
  const load = async (name: GrammarName) => new Grammar(name, await loadGrammar(name));
  const [usql, sql, python, csharp] = await Promise.all([load('usql'), load('sql'), load('python'), load('csharp')]);

  const painters: Readonly<Record<GrammarName, (text: string) => Stroke[]>> = {
    usql: (text) => usql.withTree(text, (root) => usql.strokes(root)),
    csharp: (text) => csharp.withTree(text, (root) => csharp.strokes(root)),
    sql(text) {
      const { plain, masked } = maskSparkSql(text);
      return [...sql.withTree(plain, (root) => sql.strokes(root)), ...masked];
    },
    python: (text) =>
      python.withTree(text, (root) => {
        const strings = python.query('injections').captures(root);
        return [...python.strokes(root), ...strings.flatMap(({ name, node }) => (name === 'sql' ? inject(node) : []))];
      }),
  };

  function inject(string: Node): Stroke[] {
    const start = string.firstChild?.endIndex ?? string.startIndex;
    const end = string.lastChild?.startIndex ?? string.endIndex;
    const inner = painters.sql(string.text.slice(start - string.startIndex, end - string.startIndex));
    return [{ start, end }, ...inner.map((each) => ({ ...each, start: each.start + start, end: each.end + start }))];
  }

  return { highlight: (text, language) => flatten(painters[language](text), text.length) };
}

function flatten(strokes: readonly Stroke[], length: number): Highlight[] {
  const canvas = new Array<Scope | undefined>(length).fill(undefined);
  for (const { start, end, scope } of strokes) canvas.fill(scope, start, end);
  const highlights: Highlight[] = [];
  for (let start = 0, end = 1; start < length; end++) {
    const scope = canvas[start];
    if (end < length && canvas[end] === scope) continue;
    if (scope) highlights.push({ start, end, scope });
    start = end;
  }
  return highlights;
}
