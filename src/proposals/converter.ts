import { dirname, resolve, sep } from 'node:path';
import { ProjectBinder } from '../bind/project.js';
import type { SharedRoutine } from '../bind/rowsets/bound-query.js';
import { fileNameOf } from '../bind/user-code/references.js';
import type { Source } from '../source/source.js';
import { type Parser, loadParser } from '../syntax/parse.js';
import { Assemblies } from '../usercode/assemblies.js';
import type { Translator } from '../usercode/model.js';
import { loadTranslator } from '../usercode/translator.js';
import { ScriptConversion } from './conversion.js';
import type { Conversion, Settings } from './model.js';
import { ProjectScripts } from './project-scripts.js';
import { Translations } from './translations.js';
import { Unit } from './unit.js';

export interface Converter {
  convert(source: Source, settings: Settings): Conversion;
}

function commonFolder(paths: readonly string[]): string | undefined {
  const [first, ...others] = paths.map((path) => resolve(dirname(path)).split(sep));
  const differs = first?.findIndex((part, at) => others.some((other) => other[at] !== part)) ?? -1;
  return first && ((differs < 0 ? first : first.slice(0, differs)).join(sep) || sep);
}

/** What the scripts of a project have in common, under the settings that bear on it. */
class Project {
  readonly scripts: ProjectScripts;
  private readonly binder: ProjectBinder;
  private readonly translations: Translations;
  private readonly units = new Map<string, WeakMap<SharedRoutine, Unit>>();

  constructor(parser: Parser, translator: Translator, paths: readonly string[], settings: Settings) {
    const scripts = (this.scripts = new ProjectScripts(parser, paths, settings));
    const assemblies = new Assemblies(commonFolder(paths), settings.assemblies, (name, source) =>
      [...scripts.historiesFor(source)]
        .flatMap(({ changes }) => changes)
        .flatMap(
          ({ statement, name: full }) =>
            (statement.kind === 'create-assembly' && full.at(-1) === name && fileNameOf(statement)) || [],
        ),
    );
    this.translations = new Translations(translator, assemblies);
    this.binder = new ProjectBinder(({ source }) => scripts.historiesFor(source), {
      translator,
      find: (source, references) => assemblies.find(source, references),
    });
  }

  convert(source: Source, settings: Settings): Conversion {
    const script = this.scripts.scriptOf(source);
    const key = `${settings.style} ${settings.guards}`;
    const units = this.units.get(key) ?? new WeakMap<SharedRoutine, Unit>();
    this.units.set(key, units);
    const unitOf = (routine: SharedRoutine): Unit => {
      const unit =
        units.get(routine) ?? new Unit(routine.definition.script, routine.body, settings, this.translations, routine);
      units.set(routine, unit);
      return unit;
    };
    return new ScriptConversion(new Unit(script, this.binder.bind(script), settings, this.translations), {
      unitOf,
      isListed: ({ definition }) => this.scripts.has(definition.script.source),
    });
  }
}

/** `scripts` are the paths of the project's scripts, which may define what one of them uses. */
export async function loadConverter(scripts: readonly string[] = []): Promise<Converter> {
  const [parser, translator] = await Promise.all([loadParser(), loadTranslator()]);
  let last: { key: string; project: Project } | undefined;
  return {
    convert(source, settings) {
      const key = JSON.stringify([settings.assemblies, settings.definitions, settings.tables]);
      if (last?.key !== key || last.project.scripts.isStaleFor(source))
        last = { key, project: new Project(parser, translator, scripts, settings) };
      return last.project.convert(source, settings);
    },
  };
}
