import { readdirSync } from 'node:fs';
import { assetPath } from '../../src/source/assets.js';
import { readSource } from '../../src/source/decode.js';

const FOLDER = ['grammar', 'usql', 'test', 'corpus'];

/** The grammar's test cases, in the format that `tree-sitter test` reads. */
export const CORPUS = readdirSync(assetPath(...FOLDER)).flatMap((file) => {
  const cases = readSource(assetPath(...FOLDER, file)).text.matchAll(/^=+\n(.+)\n=+\n([^]*?)\n-{3,}\n([^=]*)/gm);
  return [...cases].map(([, title = '', code = '', tree = '']) => ({ file, title, code: code.trim(), tree }));
});
