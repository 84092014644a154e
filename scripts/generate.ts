// Rewrites every file that is made from a table: the runtime's Column functions and enums, and two pages of the docs.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assetPath } from '../src/source/assets.js';
import { printFormatsTables } from './formats-tables.js';
import { diagnosticsPage, membersPage } from './reference-pages.js';
import { printRuntimeFunctions } from './runtime-functions.js';
import { printRuntimeTables } from './runtime-tables.js';

const functions = assetPath('src', 'runtime', 'usql', 'functions');
for (const [name, text] of printRuntimeFunctions(functions)) writeFileSync(join(functions, name), text);
for (const [name, text] of printRuntimeTables()) writeFileSync(assetPath('src', 'runtime', 'usql', 'net', name), text);
writeFileSync(assetPath('src', 'runtime', 'usql', 'formats', 'tables.py'), printFormatsTables());

writeFileSync(assetPath('docs', 'members.md'), membersPage());
writeFileSync(assetPath('docs', 'diagnostics.md'), diagnosticsPage());
