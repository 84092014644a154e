/**
 * Rebuilds the committed `.wasm` grammars: `npx tsx scripts/build-grammars.ts [usql] [sql]`.
 * Needs the tree-sitter CLI, clang, lld and wasi-libc. TREE_SITTER and WASI_INCLUDE say where they are, if not as usual.
 */
import { execFileSync } from 'node:child_process';
import { copyFileSync, chmodSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assetPath } from '../src/source/assets.js';

const treeSitter = process.env['TREE_SITTER'] ?? 'tree-sitter';
const wasiInclude = process.env['WASI_INCLUDE'] ?? '/usr/include/wasm32-wasi';

const CLANG_FLAGS = ['--target=wasm32-unknown-emscripten', '-D__wasi__', '-DNDEBUG', '-Os', '-fPIC'];
const LINKER_FLAGS = ['--experimental-pic', '-shared', '--no-entry', '--allow-undefined', '--strip-debug'];

const BUILDS: Readonly<Record<string, () => void>> = {
  usql() {
    run(treeSitter, ['generate'], assetPath('grammar', 'usql'));
    compile('usql', assetPath('grammar', 'usql', 'src'));
  },
  sql() {
    compile('sql', assetPath('node_modules', 'tree-sitter-sql', 'src'));
    copyFileSync(assetPath('node_modules', 'tree-sitter-sql', 'LICENSE'), assetPath('grammar', 'sql', 'LICENSE'));
  },
};

function run(command: string, args: readonly string[], cwd?: string): void {
  execFileSync(command, args, { cwd, stdio: 'inherit' });
}

function compile(language: string, sources: string): void {
  const scratch = mkdtempSync(join(tmpdir(), 'grammar-'));
  try {
    const objects = ['parser', 'scanner']
      .filter((unit) => existsSync(join(sources, `${unit}.c`)))
      .map((unit) => {
        const object = join(scratch, `${unit}.o`);
        run('clang', [...CLANG_FLAGS, '-isystem', wasiInclude, '-I.', '-c', `${unit}.c`, '-o', object], sources);
        return object;
      });
    const output = assetPath('grammar', language, `${language}.wasm`);
    run('wasm-ld', [...LINKER_FLAGS, `--export=tree_sitter_${language}`, ...objects, '-o', output]);
    chmodSync(output, 0o644);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

const requested = process.argv.slice(2);
for (const language of requested.length > 0 ? requested : Object.keys(BUILDS)) {
  const build = BUILDS[language];
  if (!build) throw new Error(`There is no grammar named ${language}; choose from ${Object.keys(BUILDS).join(', ')}.`);
  build();
}
