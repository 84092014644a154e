// What a project's scripts do to the catalog, and so which definition a name has at any point of any script.
import { dirname, relative, resolve, sep } from 'node:path';
import type { Source } from '../../source/source.js';
import type { Script, Statement } from '../../syntax/ast/statement.js';
import type { Resource } from './bound-catalog.js';
import { type Family, type Namespace, afterUse, fullName, insideOf, showName } from './names.js';

export interface ParsedScript extends Script {
  readonly source: Source;
  /** The database that it starts in. */
  readonly home: Namespace;
}

export interface Position {
  readonly script: ParsedScript;
  readonly offset: number;
}

/** One statement's effect on one object. */
export interface Change {
  readonly effect: 'create' | 'alter' | 'drop';
  readonly family: Family;
  readonly name: readonly string[];
  readonly statement: Statement;
  readonly script: ParsedScript;
  readonly within: Namespace;
}

export interface Found {
  readonly creation: Change;
  readonly alterations: readonly Change[];
  /** Another script's different definition of the same name. */
  readonly rival?: Change;
}

const FAMILIES: Readonly<Record<string, Family | undefined>> = {
  table: 'rowset',
  'external-table': 'rowset',
  view: 'rowset',
  function: 'function',
  procedure: 'procedure',
  package: 'package',
  type: 'type',
  assembly: 'assembly',
  'data-source': 'data-source',
  database: 'database',
  schema: 'schema',
};

/** By the word after CREATE or DROP. */
export const familyOf = (kind: string): Family | undefined => FAMILIES[kind.replace(/^create-/, '')];

/** What a view, function, procedure or package is called. */
export const kindOf = ({ family }: Pick<Change, 'family'>): Resource['kind'] =>
  family === 'rowset' ? 'view' : (family as Resource['kind']);

/** A script without these words changes no definition, and need not be parsed to find one. */
export const mayDefine = (text: string): boolean => /\b(CREATE|ALTER|DROP|RENAME)\b/.test(text);

function changesIn(script: ParsedScript, statements: readonly Statement[], start: Namespace): Change[] {
  let within = start;
  return statements.flatMap((statement): Change[] => {
    const change = (effect: Change['effect'], family: Family | undefined, name: Parameters<typeof fullName>[1]) =>
      family && !name.local
        ? [{ effect, family, name: fullName(family, name, within), statement, script, within }]
        : [];
    switch (statement.kind) {
      case 'use':
        within = afterUse(statement.scope, statement.name, within);
        return [];
      case 'if':
        return [...statement.branches.map(({ body }) => body), statement.otherwise ?? []].flatMap((body) =>
          changesIn(script, body, within),
        );
      case 'drop':
        return change('drop', familyOf(statement.object), statement.name);
      case 'alter-table':
        return statement.change.kind.endsWith('columns') ? change('alter', 'rowset', statement.table) : [];
      case 'alter-data-source':
        return change('alter', 'data-source', statement.name);
      case 'rename-table':
        return [...change('drop', 'rowset', statement.table), ...change('create', 'rowset', statement.to)];
      case 'create-procedure': {
        const inside = insideOf(fullName('procedure', statement.name, within), within);
        return [...change('create', 'procedure', statement.name), ...changesIn(script, statement.body, inside)];
      }
      default:
        return statement.kind.startsWith('create-') && 'name' in statement && 'parts' in statement.name
          ? change('create', familyOf(statement.kind), statement.name)
          : [];
    }
  });
}

/** Where a statement is, as seen from a script. */
export function placeOf({ script: { source }, statement }: Change, from: ParsedScript): string {
  const path = relative(dirname(from.source.path), source.path).replaceAll(sep, '/');
  return `${path}:${source.position(statement.span.start).line}`;
}

const keyOf = (family: Family, name: readonly string[]): string => `${family} ${showName(name)}`;

const foldersOf = ({ source }: ParsedScript): string[] => resolve(dirname(source.path)).split(sep);

/** The object after these changes. An ALTER that comes before any CREATE is taken to follow it. */
function replay(changes: readonly Change[]): Found | undefined {
  let creation: Change | undefined;
  let alterations: Change[] = [];
  for (const change of changes) {
    const { effect, statement } = change;
    if (effect === 'alter') alterations.push(change);
    else if (effect === 'drop' || !creation || !('ifNotExists' in statement && statement.ifNotExists)) {
      if (creation) alterations = [];
      creation = effect === 'create' ? change : undefined;
    }
  }
  return creation && { creation, alterations };
}

/** What must be equal for two definitions to be alike. */
function substance({ statement, script }: Change): string {
  const parts = 'columns' in statement && statement.columns?.length ? statement.columns : [statement];
  const text = parts.map(({ span }) => script.source.slice(span)).join();
  return text.replace(/\/\/.*|IF\s+NOT\s+EXISTS|[\s[\]]+/g, '');
}

export class History {
  private readonly byKey = new Map<string, Change[]>();
  readonly changes: readonly Change[];

  /** `rank` gives a script's place in the order of running. */
  constructor(
    scripts: readonly ParsedScript[],
    private readonly rank: (script: ParsedScript) => number,
  ) {
    this.changes = scripts.flatMap((script) => changesIn(script, script.statements, script.home));
    for (const change of this.changes) {
      const key = keyOf(change.family, change.name);
      this.byKey.set(key, [...(this.byKey.get(key) ?? []), change]);
    }
  }

  /**
   * The nearest folder that defines the name decides. Within it, the name means what the earlier scripts made of it,
   * or else what the others do, so that file order need not be the order of running.
   */
  find(family: Family, name: readonly string[], at: Position): Found | undefined {
    const { rank } = this;
    const own = foldersOf(at.script);
    const closeness = ({ script }: Change): number => {
      const differs = foldersOf(script).findIndex((folder, level) => folder !== own[level]);
      return differs < 0 ? foldersOf(script).length : differs;
    };
    const isLater = ({ script, statement }: Change): boolean =>
      script === at.script && statement.span.start >= at.offset;
    const known = (this.byKey.get(keyOf(family, name)) ?? []).filter((change) => !isLater(change));
    const creations = known.filter(({ effect }) => effect === 'create');
    if (creations.length === 0) return undefined;

    const nearest = Math.max(...creations.map(closeness));
    const sweeps = [keyOf('database', name.slice(0, 1)), keyOf('schema', name.slice(0, 2))]
      .flatMap((key) => this.byKey.get(key) ?? [])
      .filter((change) => change.effect === 'drop' && !isLater(change));
    const changes = [...known, ...sweeps]
      .filter((change) => closeness(change) >= nearest)
      .sort((a, b) => rank(a.script) - rank(b.script) || a.statement.span.start - b.statement.span.start);
    const found =
      replay(changes.filter(({ script }) => rank(script) <= rank(at.script))) ??
      replay(changes) ??
      replay(changes.filter(({ effect }) => effect !== 'drop'));
    if (!found || found.creation.script === at.script) return found;
    const rival = changes.find(
      (other) =>
        other.effect === 'create' &&
        other.script !== found.creation.script &&
        substance(other) !== substance(found.creation),
    );
    return { ...found, rival };
  }
}
