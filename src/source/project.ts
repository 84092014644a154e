// Visual Studio's project files.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { readSource } from './decode.js';
import { InputError, reading } from './errors.js';

const XML_ENTITIES: Readonly<Record<string, string>> = { amp: '&', apos: "'", quot: '"', lt: '<', gt: '>' };

export const isProjectFile = (path: string): boolean => /\.usql(db)?proj$/i.test(path);

const withoutComments = (xml: string): string => xml.replace(/<!--[^]*?-->/g, '');

/** The `Include` of each element of a name, and the text of the first. */
export function projectXml(text: string): {
  includes(element: string): string[];
  value(element: string): string | undefined;
} {
  const xml = withoutComments(text);
  return {
    includes: (element) =>
      [...xml.matchAll(new RegExp(`<${element}\\s[^>]*?\\bInclude\\s*=\\s*(["'])(.*?)\\1`, 'gi'))].map(
        ([, , written = '']) => unescape(written),
      ),
    value: (element) => new RegExp(`<${element}>([^<$]+)<`).exec(xml)?.[1]?.trim(),
  };
}

export const includedPaths = (folder: string, includes: readonly string[]): string[] =>
  includes.map((include) => include.split(/[\\/]+/).reduce(child, folder));

/** The scripts that a `.usqlproj` or `.usqldbproj` file includes, in its order. */
export function projectScripts(project: string): string[] {
  const includes = projectXml(readSource(project).text)
    .includes('(?:Script|DatabaseObject|USqlScript)')
    .filter((include) => /\.usql$/i.test(include));
  return includedPaths(dirname(project), includes).map((path, at) => {
    if (!existsSync(path)) throw new InputError(`${project} lists ${includes[at]}, which does not exist.`);
    return path;
  });
}

/** Each script of a `.usqlproj` in `folder` that has code-behind, with that file, whatever its name. */
export function projectCodeBehind(folder: string, text: string): [script: string, code: string][] {
  const items = withoutComments(text).match(/<ScriptCode\s[^>]*[^/]>[^]*?<\/ScriptCode>/gi) ?? [];
  return items.map(projectXml).flatMap((item): [string, string][] => {
    const [code] = includedPaths(folder, item.includes('ScriptCode'));
    const owner = item.value('DependentUpon');
    if (code === undefined || owner === undefined || !existsSync(code)) return [];
    // The U-SQL tools write the owner's path from the project, and MSBuild from the item.
    const script = [folder, dirname(code)].flatMap((from) => includedPaths(from, [unescape(owner)])).find(existsSync);
    return script === undefined ? [] : [[script, code]];
  });
}

/** The scripts of a database project name no database: they are deployed to one, by default of the project's name. */
export function databaseOf(folder: string, levels = 3): string | undefined {
  const projects = (existsSync(folder) ? reading(folder, () => readdirSync(folder)) : []).filter(isProjectFile);
  const database = projects.find((name) => /dbproj$/i.test(name));
  if (database) return basename(database, extname(database));
  return projects.length === 0 && levels > 1 ? databaseOf(join(folder, '..'), levels - 1) : undefined;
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
