import type { Source, Span } from '../source/source.js';
import type { Comment, Script } from './ast/statement.js';
import { buildStatements } from './build/statements.js';
import { Engine } from './engine.js';
import { loadGrammar } from './grammars.js';
import { invalidStatement, SyntaxProblem } from './problem.js';
import { recover } from './recovery/recover.js';

export { MAX_DEPTH } from './build/checks.js';

export interface Parser {
  /** Never throws: a statement that is not U-SQL, or that nests deeper than `MAX_DEPTH`, is an `invalid` one. */
  parse(source: Source): Script;
}

let shared: Promise<Parser> | undefined;

export function loadParser(): Promise<Parser> {
  return (shared ??= loadGrammar('usql').then((language) => {
    const engine = new Engine(language);
    return { parse: (source) => parse(engine, source.text) };
  }));
}

function parse(engine: Engine, text: string): Script {
  const tree = engine.parse(text);
  if (tree) return { statements: buildStatements(tree.root, new Map()), comments: buildComments(text, tree.comments) };

  const recovered = recover(engine, text);
  const repaired = engine.parse(recovered.text);
  return {
    statements: repaired ? buildStatements(repaired.root, recovered.broken) : [unreadable(text)],
    comments: buildComments(text, recovered.comments),
  };
}

/** The last resort, should statements that parse one by one fail together. */
function unreadable(text: string) {
  const problem = new SyntaxProblem({ start: 0, end: 1 }, 'cannot tell where the statements of this script end');
  return invalidStatement({ start: 0, end: text.length }, text, problem);
}

function buildComments(text: string, spans: readonly Span[]): Comment[] {
  return spans.map((span) => {
    const closingMark = text.startsWith('/*', span.start) ? 2 : 0;
    return { span, text: text.slice(span.start + 2, span.end - closingMark) };
  });
}
