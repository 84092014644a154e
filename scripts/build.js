// Bundles the command into dist/. Each lazy import becomes a chunk of its own, so a command loads only what it uses.
import { cpSync, rmSync } from 'node:fs';
import { fileURLToPath, URL } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Ink imports React's developer tools only when they are installed and asked for. */
const withoutDevtools = {
  name: 'without-devtools',
  setup(bundler) {
    bundler.onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: '' }));
  },
};

// These packages would compile C on a user's machine, so only their WebAssembly ships.
for (const [grammar, name, wasm] of [
  ['python', 'tree-sitter-python', 'tree-sitter-python.wasm'],
  ['csharp', 'tree-sitter-c-sharp', 'tree-sitter-c_sharp.wasm'],
]) {
  for (const [from, to] of [
    [wasm, `${grammar}.wasm`],
    ['LICENSE', 'LICENSE'],
  ]) {
    cpSync(
      new URL(`../node_modules/${name}/${from}`, import.meta.url),
      new URL(`../grammar/${grammar}/${to}`, import.meta.url),
    );
  }
}

rmSync(new URL('../dist', import.meta.url), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: ['src/cli/main.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minifySyntax: true,
  // It looks for its WebAssembly beside its own file.
  external: ['web-tree-sitter'],
  define: { 'process.env.NODE_ENV': '"production"' },
  // The CommonJS packages in the bundle require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  plugins: [withoutDevtools],
  logLevel: 'warning',
});
