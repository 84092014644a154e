import { type Node, Parser } from 'web-tree-sitter';
import { loadGrammar } from './grammars.js';

export interface PythonProblem {
  /** From 1. */
  readonly line: number;
  readonly message: string;
}

type Rule = (node: Node) => readonly [at: Node, message: string] | undefined;

/** The grammar serves editors and Python 2 as well, so it takes these without complaint. */
const RULES: Readonly<Record<string, Rule>> = {
  module: (node) => misaligned(node, 0),
  block(node) {
    const [first] = statementsOf(node);
    return first
      ? misaligned(node, first.startPosition.column)
      : [node.parent ?? node, 'an indented block must follow'];
  },
  print_statement: (node) => [node, 'print needs parentheses'],
  exec_statement: (node) => [node, 'exec needs parentheses'],
};

const NESTING: Readonly<Record<string, number>> = { '(': 1, '[': 1, '{': 1, ')': -1, ']': -1, '}': -1 };
const STARTS_A_LINE = /_statement$|_definition$|^decorator$|^(?:elif|else|except|finally|case)_clause$/;

/** The first syntax error in some statements, found without Python, which the user may not have. */
export async function checkPython(code: string): Promise<PythonProblem | undefined> {
  const language = await loadGrammar('python');
  const parser = new Parser().setLanguage(language);
  const tree = parser.parse(`${code}\n`);
  try {
    const [node, message] =
      (tree && (firstError(tree.rootNode) ?? firstBreach(tree.rootNode) ?? firstRunOn(tree.rootNode, code))) ?? [];
    return node && message ? { line: node.startPosition.row + 1, message } : undefined;
  } finally {
    tree?.delete();
    parser.delete();
  }
}

function firstError(node: Node): ReturnType<Rule> {
  if (node.isMissing) return [node, `${node.isNamed ? 'something' : `"${node.type}"`} is missing`];
  if (node.isError) return [node, `"${node.text.split('\n')[0]?.slice(0, 40)}" is unfinished or out of place`];
  const child = node.children.find(({ hasError }) => hasError);
  return child ? firstError(child) : node.hasError ? [node, 'a statement does not end where it should'] : undefined;
}

function firstBreach(root: Node): ReturnType<Rule> {
  const breaches = root.descendantsOfType(Object.keys(RULES)).map((node) => RULES[node.type]?.(node));
  return breaches.find(Boolean);
}

function statementsOf(suite: Node): Node[] {
  return suite.namedChildren.filter(({ isExtra }) => !isExtra);
}

function misaligned(suite: Node, column: number): ReturnType<Rule> {
  const stray = statementsOf(suite).find(
    (each, index, all) =>
      each.startPosition.row !== all[index - 1]?.endPosition.row && each.startPosition.column !== column,
  );
  return stray && [stray, 'the indentation does not match the lines before'];
}

/** The grammar skips a line end wherever a statement could go on. Python does only in brackets or after a backslash. */
function firstRunOn(root: Node, code: string): ReturnType<Rule> {
  const starts = new Set<number>();
  const tokensOf = (node: Node): Node[] => {
    if (STARTS_A_LINE.test(node.type)) starts.add(node.startIndex);
    return node.isExtra
      ? []
      : node.childCount === 0 || node.type === 'string'
        ? [node]
        : node.children.flatMap(tokensOf);
  };
  const tokens = tokensOf(root);
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    depth += NESTING[token.type] ?? 0;
    const next = tokens[index + 1];
    const endsLine = next && /^[^\\\n]*\n|#/.test(code.slice(token.endIndex, next.startIndex));
    if (endsLine && depth === 0 && !starts.has(next.startIndex))
      return [token, 'a statement needs brackets to go on in the next line'];
  }
  return undefined;
}
