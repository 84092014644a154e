import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This module sits two folders below the root in `src/` and fewer in a bundle, so look for the manifest. */
function findPackageRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  const parent = dirname(folder);
  if (parent === folder) throw new Error('The usql2spark installation has no package.json; install it again.');
  return findPackageRoot(parent);
}

const packageRoot = findPackageRoot(dirname(fileURLToPath(import.meta.url)));

/** The path of a file that ships with the package, such as a grammar or a query. */
export function assetPath(...parts: string[]): string {
  return join(packageRoot, ...parts);
}
