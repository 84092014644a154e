import { describe, expect, it } from 'vitest';
import { Parser } from 'web-tree-sitter';
import { loadGrammar } from '../../src/syntax/grammars.js';
import { CORPUS } from './corpus.js';
import { problemsOf } from './support.js';

const language = await loadGrammar('usql');
const parser = new Parser().setLanguage(language);

const shape = (tree = '') => tree.replace(/\w+: /g, '').replace(/\s+/g, ' ').trim();

describe('the committed grammar', () => {
  it.each(CORPUS)('$file: $title', ({ code, tree }) => {
    expect(shape(parser.parse(code)?.rootNode.toString())).toBe(shape(tree));
    expect(problemsOf(code)).toEqual([]);
  });

  it('has a case for every rule', () => {
    const seen = new Set(CORPUS.flatMap(({ tree }) => tree.match(/\w+/g) ?? []));
    const rules = language.types.filter((_, id) => language.nodeTypeIsNamed(id) && language.nodeTypeIsVisible(id));
    expect(rules.length).toBeGreaterThan(100);
    expect(rules.filter((rule) => !seen.has(rule))).toEqual([]);
  });
});
