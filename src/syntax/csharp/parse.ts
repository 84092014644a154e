import { Parser } from 'web-tree-sitter';
import type { CodeUnit, Flaw } from '../ast/declaration.js';
import { copyTree } from '../concrete.js';
import { loadGrammar } from '../grammars.js';
import { typesIn } from './declarations.js';
import { withoutDirectives } from './directives.js';

/** Never fails: a member with a syntax error keeps its heading and has a flaw. */
export type CSharpParser = (text: string) => CodeUnit;

export async function loadCSharpParser(): Promise<CSharpParser> {
  const language = await loadGrammar('csharp');
  const parser = new Parser().setLanguage(language);
  return (written) => {
    const text = withoutDirectives(written);
    const tree = parser.parse(text);
    if (!tree) throw new Error('The C# parser gave no tree.');
    try {
      const { root, comments } = copyTree(tree, language, text);
      const flaws: Flaw[] = [];
      const imports = { namespaces: [], statics: [], aliases: new Map() };
      return {
        types: typesIn(root.type === 'ERROR' ? [root] : root.namedChildren, { namespace: '', imports, flaws }),
        comments,
        flaws,
      };
    } finally {
      tree.delete();
    }
  };
}
