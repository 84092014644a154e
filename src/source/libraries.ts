// Finds the C# source of the assemblies that a script references.
import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { readSource } from './decode.js';
import { orNothing } from './errors.js';
import { SKIPPED_FOLDERS, byName } from './find.js';
import { includedPaths, isProjectFile, projectCodeBehind, projectXml } from './project.js';
import type { Source } from './source.js';

/** A C# project, or a folder of C# files that belong to none. */
export interface Library {
  readonly name: string;
  readonly path: string;
  readonly files: readonly string[];
  /** The names of the assemblies that it references. */
  readonly references: readonly string[];
}

const LEVELS_UP = 3;
/** A folder around a script can be huge, and have nothing to do with it. */
const MOST_FOLDERS = 5000;

const isCodeBehind = (path: string): boolean => /\.usql\.cs$/i.test(path);
const stem = (path: string): string => basename(path, extname(path));
const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => byName(a.name, b.name));
  } catch {
    return [];
  }
}

/** The script's folder and those above it, as far as the top of its repository. */
function foldersAround(script: string): string[] {
  const folders = [resolve(dirname(script))];
  for (
    let [last = ''] = folders;
    folders.length <= LEVELS_UP && !existsSync(join(last, '.git'));
    last = dirname(last)
  ) {
    const parent = dirname(last);
    if (dirname(parent) === parent || [homedir(), tmpdir()].includes(parent)) break;
    folders.push(parent);
  }
  return folders;
}

export class Libraries {
  private readonly entries = new Map<string, Dirent[]>();
  private readonly below = new Map<string, Library[]>();
  private readonly projects = new Map<string, Library>();
  private readonly listedCode = new Map<string, ReadonlyMap<string, string>>();
  private readonly sources = new Map<string, Source | undefined>();

  /** `extra` folders are searched before those around a script. */
  constructor(private readonly extra: readonly string[]) {}

  /** Undefined for a file that cannot be read. What it should have defined is then flagged where it is used. */
  read(path: string): Source | undefined {
    if (!this.sources.has(path))
      this.sources.set(
        path,
        orNothing(() => readSource(path)),
      );
    return this.sources.get(path);
  }

  codeBehind(script: string): string | undefined {
    const folder = dirname(script);
    const found = this.list(folder).find(({ name }) => sameName(name, `${basename(script)}.cs`));
    if (found) return join(folder, found.name);
    return foldersAround(script)
      .map((above) => this.codeListedIn(above).get(resolve(script)))
      .find((code) => code !== undefined);
  }

  /** The nearest project of one of these names, or else folder of C# in such a namespace. */
  named(names: readonly string[], from: string): Library | undefined {
    const isNamed = (name: string): boolean => names.some((wanted) => sameName(wanted, name));
    const starts = (space: string): boolean =>
      space.split('.').some((_, at, parts) => isNamed(parts.slice(0, at + 1).join('.')));
    for (const libraries of this.around(from)) {
      const found =
        libraries.find(({ name, path }) => isNamed(name) || isNamed(stem(path))) ??
        libraries.find((library) => extname(library.path) !== '.csproj' && this.namespacesOf(library).some(starts));
      if (found) return found;
    }
    return undefined;
  }

  /** An assembly can be registered under any name, but a script that uses it must write its namespace. */
  mentionedIn({ path, text }: Source): Library[] {
    const written = new Set(
      text
        .match(/[A-Za-z_][\w.]*/g)
        ?.flatMap((dotted) => dotted.split('.').map((_, at, parts) => parts.slice(0, at + 1).join('.'))),
    );
    const found = new Map<string, Library>();
    for (const libraries of this.around(path))
      for (const library of libraries)
        for (const space of this.namespacesOf(library))
          if (written.has(space) && !found.has(space)) found.set(space, library);
    return [...new Set(found.values())];
  }

  /** Every C# project and source file below a folder. */
  filesBelow(top: string): string[] {
    const files: string[] = [];
    const folders = [top];
    for (const [at, folder] of folders.entries()) {
      if (at === MOST_FOLDERS) break;
      for (const entry of this.list(folder)) {
        const path = join(folder, entry.name);
        if (!entry.isDirectory()) files.push(...(/\.cs(proj)?$/i.test(path) ? [path] : []));
        else if (!SKIPPED_FOLDERS.has(entry.name.toLowerCase())) folders.push(path);
      }
    }
    return files;
  }

  private list(folder: string): Dirent[] {
    const entries = this.entries.get(folder) ?? entriesOf(folder);
    this.entries.set(folder, entries);
    return entries;
  }

  /** The code-behind that the U-SQL projects in a folder give to their scripts. */
  private codeListedIn(folder: string): ReadonlyMap<string, string> {
    const listed =
      this.listedCode.get(folder) ??
      new Map(
        this.list(folder)
          .filter(({ name }) => isProjectFile(name))
          .flatMap(({ name }) => projectCodeBehind(folder, this.read(join(folder, name))?.text ?? '')),
      );
    this.listedCode.set(folder, listed);
    return listed;
  }

  private *around(script: string): Iterable<Library[]> {
    for (const folder of this.extra) yield this.librariesBelow(resolve(folder));
    for (const folder of foldersAround(script)) yield [...this.linkedFrom(folder), ...this.librariesBelow(folder)];
  }

  /** The C# projects that the U-SQL projects and solutions in a folder list, wherever they are. */
  private linkedFrom(folder: string): Library[] {
    return this.list(folder)
      .filter(({ name }) => /\.(usql(db)?proj|sln)$/i.test(name))
      .flatMap(({ name }) => this.read(join(folder, name))?.text.match(/(?<=")[^"<>]+\.csproj(?=")/gi) ?? [])
      .flatMap((include) => includedPaths(folder, [include]))
      .filter((path) => existsSync(path))
      .map((path) => this.project(path));
  }

  private librariesBelow(top: string): Library[] {
    const known = this.below.get(top);
    if (known) return known;
    const files = this.filesBelow(top).filter((path) => !isCodeBehind(path));
    const projects = files.filter((path) => /proj$/i.test(path)).map((path) => this.project(path));
    const owned = new Set(projects.flatMap((project) => [project.path, ...project.files]));
    const loose = new Map<string, string[]>();
    for (const path of files)
      if (!owned.has(path)) loose.set(dirname(path), [...(loose.get(dirname(path)) ?? []), path]);
    const libraries = [
      ...projects,
      ...[...loose].map(([path, own]) => ({ name: basename(path), path, files: own, references: [] })),
    ];
    this.below.set(top, libraries);
    return libraries;
  }

  private project(path: string): Library {
    const known = this.projects.get(path);
    if (known) return known;
    const [folder, xml] = [dirname(path), projectXml(this.read(path)?.text ?? '')];
    const listed = includedPaths(folder, xml.includes('Compile')).filter((file) => existsSync(file));
    const library = {
      name: xml.value('AssemblyName') ?? stem(path),
      path,
      // A project in the SDK's style lists no files, and has all that are below it.
      files:
        listed.length > 0
          ? listed
          : this.filesBelow(folder).filter((file) => /\.cs$/i.test(file) && !isCodeBehind(file)),
      references: [
        ...includedPaths(folder, xml.includes('ProjectReference')).map(stem),
        ...xml.includes('Reference').map((full) => full.split(',')[0] ?? full),
      ],
    };
    this.projects.set(path, library);
    return library;
  }

  private namespacesOf({ files }: Library): string[] {
    return files.flatMap((file) => this.read(file)?.text.match(/(?<=\bnamespace\s+)[\w.]+(?=\s*[{;/])/g) ?? []);
  }
}
