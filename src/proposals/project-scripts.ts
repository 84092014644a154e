// The scripts that can define what another script uses, read and parsed when that is first asked.
import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { History, type ParsedScript, mayDefine } from '../bind/catalog/history.js';
import { namespaceOf } from '../bind/catalog/names.js';
import { readSource } from '../source/decode.js';
import { orNothing, reading } from '../source/errors.js';
import { byName, findScripts } from '../source/find.js';
import { databaseOf } from '../source/project.js';
import { Source } from '../source/source.js';
import type { Parser } from '../syntax/parse.js';
import type { Settings } from './model.js';

/** The columns that a person gave for a table, as the statement that they stand for. */
function givenTable(name: string, columns: string): string {
  const parts = (name.match(/\[(?:[^\]]|\]\])*\]|[^.]+/g) ?? []).map((part) =>
    part.startsWith('[') ? part : `[${part}]`,
  );
  return `CREATE TABLE ${parts.join('.')} (${columns}\n);`;
}

export class ProjectScripts {
  private readonly order: ReadonlyMap<string, number>;
  private readonly parsed = new Map<string, ParsedScript | undefined>();
  private readonly homes = new Map<string, string>();
  private readonly wider = new Map<string, History>();
  private own?: History;

  /** `paths` are in the order in which they run. */
  constructor(
    private readonly parser: Parser,
    private readonly paths: readonly string[],
    private readonly settings: Pick<Settings, 'definitions' | 'tables'>,
  ) {
    this.order = new Map(paths.map((path, at) => [resolve(path), at]));
  }

  has({ path }: Source): boolean {
    return this.order.has(resolve(path));
  }

  /** Whether what is known of the catalog would be wrong for this text of a script. */
  isStaleFor({ path, text }: Source): boolean {
    const known = this.parsed.get(resolve(path));
    if (known) return known.source.text !== text;
    return this.own !== undefined && mayDefine(text);
  }

  /** A script that defines something is parsed once, so that its statements have one identity. */
  scriptOf(source: Source): ParsedScript {
    const key = resolve(source.path);
    const script = this.parsed.get(key) ?? this.parse(source);
    if (mayDefine(source.text)) this.parsed.set(key, script);
    return script;
  }

  /** A script that is converted alone may still lean on its neighbours. */
  *historiesFor(source: Source): Iterable<History> {
    yield (this.own ??= this.history([...this.paths, ...this.parsed.keys()], this.definitions()));
    const folder = resolve(dirname(source.path));
    if (!this.has(source) && this.paths.every((path) => resolve(dirname(path)) !== folder)) return;
    const names = (): string[] => orNothing(() => reading(folder, () => readdirSync(folder))) ?? [];
    const history =
      this.wider.get(folder) ??
      this.history(
        names()
          .filter((name) => /\.usql$/i.test(name))
          .sort(byName)
          .map((name) => join(folder, name)),
        [],
      );
    this.wider.set(folder, history);
    yield history;
  }

  private definitions(): ParsedScript[] {
    const { definitions, tables } = this.settings;
    const files =
      definitions.length > 0 ? findScripts(definitions).filter((path) => !this.order.has(resolve(path))) : [];
    const given = Object.entries(tables).map(([name, columns]) => givenTable(name, columns));
    return [
      ...files.flatMap((path) => this.read(path) ?? []),
      this.parse(new Source('the given columns', given.join('\n'))),
    ];
  }

  private history(paths: readonly string[], first: readonly ParsedScript[]): History {
    const keys = [...new Set(paths.map((path) => resolve(path)))];
    const ranks = new Map([...first.map(({ source }) => resolve(source.path)), ...keys].map((key, at) => [key, at]));
    const scripts = new Set([...first, ...paths.flatMap((path) => this.read(path) ?? [])]);
    return new History([...scripts], ({ source }) => ranks.get(resolve(source.path)) ?? ranks.size);
  }

  private read(path: string): ParsedScript | undefined {
    const key = resolve(path);
    if (!this.parsed.has(key)) {
      const source = orNothing(() => readSource(path));
      this.parsed.set(key, source && mayDefine(source.text) ? this.parse(source) : undefined);
    }
    return this.parsed.get(key);
  }

  private parse(source: Source): ParsedScript {
    const folder = dirname(source.path);
    const database =
      this.homes.get(folder) ?? (this.paths.length > 0 ? orNothing(() => databaseOf(folder)) : undefined) ?? 'master';
    this.homes.set(folder, database);
    return { ...this.parser.parse(source), source, home: namespaceOf(database) };
  }
}
