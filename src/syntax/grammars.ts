import { readFile } from 'node:fs/promises';
import { Language, Parser } from 'web-tree-sitter';
import { assetPath } from '../source/assets.js';

export type GrammarName = 'usql' | 'sql' | 'python' | 'csharp';

let runtime: Promise<void> | undefined;
const languages = new Map<GrammarName, Promise<Language>>();

/** Loads a grammar once per process: WebAssembly modules cannot be unloaded. */
export function loadGrammar(name: GrammarName): Promise<Language> {
  const language = languages.get(name) ?? load(name);
  languages.set(name, language);
  return language;
}

async function load(name: GrammarName): Promise<Language> {
  runtime ??= Parser.init();
  const [bytes] = await Promise.all([readFile(assetPath('grammar', name, `${name}.wasm`)), runtime]);
  return Language.load(bytes);
}
