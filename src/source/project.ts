import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readSource } from './decode.js';
import { InputError, reading } from './errors.js';

const XML_ENTITIES: Readonly<Record<string, string>> = { amp: '&', apos: "'", quot: '"', lt: '<', gt: '>' };

/** The scripts that a Visual Studio `.usqlproj` file includes, in its order. */
export function projectScripts(project: string): string[] {
  const xml = readSource(project).text.replace(/<!--[^]*?-->/g, '');
  return [...xml.matchAll(/<Script\s[^>]*?\bInclude\s*=\s*(["'])(.*?\.usql)\1/gi)].map(([, , written = '']) => {
    const include = unescape(written);
    const path = include.split(/[\\/]+/).reduce(child, dirname(project));
    if (!existsSync(path)) throw new InputError(`${project} lists ${include}, which does not exist.`);
    return path;
  });
}

/** XML escapes some characters, and MSBuild others, as `%28`. */
function unescape(include: string): string {
  return include
    .replace(/&(\w+);/g, (entity, name: string) => XML_ENTITIES[name] ?? entity)
    .replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** Projects were written on Windows, where the case of a name need not match the disk's. */
function child(folder: string, name: string): string {
  const exact = join(folder, name);
  if (existsSync(exact) || !existsSync(folder) || !statSync(folder).isDirectory()) return exact;
  const entries = reading(folder, () => readdirSync(folder));
  return join(folder, entries.find((entry) => entry.toLowerCase() === name.toLowerCase()) ?? name);
}
