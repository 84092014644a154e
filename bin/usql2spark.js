#!/usr/bin/env node
import { existsSync } from 'node:fs';
import process from 'node:process';
import { URL } from 'node:url';

const bundle = new URL('../dist/main.js', import.meta.url);

// The repository's .npmrc turns install scripts off, and with them the build that `npm install` and `npm pack` would run.
if (existsSync(bundle)) await import(bundle.href);
else {
  process.stderr.write(
    'error: usql2spark is not built. In its repository, use `npm run build` or `npm run package`.\n',
  );
  process.exitCode = 1;
}
