// The assemblies that a script sees, with a module name for each of their files.
import { basename, dirname, resolve } from 'node:path';
import { isPublishedSample } from '../dotnet/members/sample-formats-copies.js';
import { pythonName } from '../printing/python-names.js';
import { uniqueName } from '../printing/unique-name.js';
import { Libraries, type Library } from '../source/libraries.js';
import type { Source } from '../source/source.js';
import type { Assembly, CodeFile } from './model.js';

/** The class library stands for these, or no source can: no one need look for them. */
const BUILT_IN =
  /^(System(\..*)?|mscorlib|Microsoft\.(CSharp|Analytics\.(Interfaces|Types|UnitTest))|Newtonsoft\.Json|Ext(Python|R)|Avro|log4net|Microsoft\.Hadoop\.Avro|Image(Common|Tagging|Emotion|Ocr)|FaceSdk|Text(Common|KeyPhrase|Sentiment))$/i;
const SAMPLE_FORMATS = /^Microsoft\.Analytics\.Samples\.Formats$/i;

const wantedModule = (path: string): string =>
  `csharp.${pythonName(basename(path).replace(/(\.usql)?\.cs$/i, ''))}_cs`.replace(/_+cs$/, '_cs');

export class Assemblies {
  private readonly libraries: Libraries;
  private readonly built = new Map<string, Assembly>();
  private readonly modules = new Map<string, string>();
  private readonly taken = new Set<string>();
  private readonly files = new Map<string, CodeFile>();

  /** `root` holds all the project's scripts. `aliases` gives the other names of a registered assembly. */
  constructor(
    private readonly root: string | undefined,
    folders: readonly string[],
    private readonly aliases: (name: string, script: Source) => readonly string[],
  ) {
    this.libraries = new Libraries(folders);
  }

  fileOf(module: string): CodeFile | undefined {
    return this.files.get(module);
  }

  find(script: Source, references: readonly string[]): { assemblies: Assembly[]; missing: string[] } {
    const wanted = references.filter((name) => !BUILT_IN.test(name));
    const found = wanted.map(
      (name) =>
        this.libraries.named([name], script.path) ?? this.libraries.named(this.aliases(name, script), script.path),
    );
    const missing = wanted.filter((name, at) => !found[at] && !SAMPLE_FORMATS.test(name));
    const guessed = missing.length > 0 ? this.libraries.mentionedIn(script) : [];
    const libraries = [
      ...new Set([...found, ...guessed].flatMap((library) => library ?? []).map((library) => this.assembly(library))),
    ];
    const own = this.libraries.codeBehind(script.path);
    if (!own) return { assemblies: libraries, missing };
    const key = [own, ...references].join('\0');
    const behind = this.built.get(key) ?? { name: basename(own), files: this.codeFiles([own]), references: libraries };
    this.built.set(key, behind);
    return { assemblies: [behind, ...libraries], missing };
  }

  private assembly(library: Library): Assembly {
    const known = this.built.get(library.path);
    if (known) return known;
    const references: Assembly[] = [];
    const assembly = { name: library.name, files: this.codeFiles(this.ownFiles(library)), references };
    this.built.set(library.path, assembly);
    for (const name of library.references.filter((other) => !BUILT_IN.test(other))) {
      const found = this.libraries.named([name], library.path);
      if (found && found.path !== library.path) references.push(this.assembly(found));
    }
    return assembly;
  }

  /** The runtime stands for Microsoft's sample library. An edited file needs its neighbours' private members. */
  private ownFiles({ files }: Library): string[] {
    const textOf = (path: string): Source | undefined => this.libraries.read(path);
    const isPublished = (path: string): boolean => {
      const source = textOf(path);
      return source !== undefined && isPublishedSample(source);
    };
    const edited = files.filter(
      (path) =>
        !isPublished(path) && /\bnamespace\s+Microsoft\.Analytics\.Samples\.Formats\./.test(textOf(path)?.text ?? ''),
    );
    const isNeeded = (path: string): boolean =>
      edited.some((other) => dirname(other) === dirname(path) && textOf(other)?.text.includes(basename(path, '.cs')));
    return files.filter((path) => !isPublished(path) || isNeeded(path));
  }

  private codeFiles(paths: readonly string[]): CodeFile[] {
    // In the project's order, so that a module's name does not depend on which script is converted first.
    if (this.modules.size === 0 && this.root !== undefined)
      for (const path of this.libraries.filesBelow(this.root)) if (/\.cs$/i.test(path)) this.moduleOf(path);
    return paths.flatMap((path) => {
      const [source, module] = [this.libraries.read(path), this.moduleOf(path)];
      const file = this.files.get(module) ?? (source && { source, module });
      if (file) this.files.set(module, file);
      return file ?? [];
    });
  }

  private moduleOf(path: string): string {
    const module = this.modules.get(resolve(path)) ?? uniqueName(wantedModule(path), this.taken);
    this.modules.set(resolve(path), module);
    return module;
  }
}
