// Binds the scripts of a project, each of which may use what another defines.
import { pythonName } from '../printing/python-names.js';
import { uniqueName } from '../printing/unique-name.js';
import { Obstacle } from '../source/findings.js';
import type { Statement } from '../syntax/ast/statement.js';
import type { BoundScript } from './bound-statement.js';
import type { Change, Found, History, ParsedScript, Position } from './catalog/history.js';
import { type Family, showName } from './catalog/names.js';
import type { Column } from './csharp/bound.js';
import type { Routine } from './rowsets/bound-query.js';
import type { ProjectNames } from './rowsets/row-scope.js';
import { bindScript, bindSharedRoutine } from './script.js';
import type { CodeSources } from './user-code/user-code.js';

/** The history of the scripts that the user named, and then, only if that knows no such name, a wider one. */
export type Histories = (script: ParsedScript) => Iterable<History>;

interface Pending {
  provisional?: Routine;
  isRecursive?: boolean;
}

export class ProjectBinder implements ProjectNames {
  private readonly routines = new Map<Statement, Routine>();
  private readonly pending = new Map<Statement, Pending>();
  private readonly columns = new WeakMap<Statement, readonly Column[]>();
  private readonly scriptsInProgress = new Set<ParsedScript>();
  private readonly modules = new Map<Statement, string>();
  private readonly moduleNames = new Set<string>();
  private readonly named = new WeakSet<History>();

  constructor(
    private readonly histories: Histories,
    readonly code: CodeSources,
  ) {}

  bind(script: ParsedScript): BoundScript {
    this.scriptsInProgress.add(script);
    try {
      return bindScript(script, this);
    } finally {
      this.scriptsInProgress.delete(script);
    }
  }

  find(family: Family, name: readonly string[], at: Position, isOptional = false): Found | undefined {
    for (const history of this.histories(at.script)) {
      const found = history.find(family, name, at);
      if (found) this.nameModules(history);
      if (found || isOptional) return found;
    }
    return undefined;
  }

  recordColumns(statement: Statement, columns: readonly Column[]): void {
    this.columns.set(statement, columns);
  }

  createdColumns({ statement, script }: Change): readonly Column[] | undefined {
    if (!this.columns.has(statement) && !this.scriptsInProgress.has(script)) this.bind(script);
    return this.columns.get(statement);
  }

  routine(definition: Change): Routine {
    const { statement, script } = definition;
    const pending = this.pending.get(statement);
    if (pending) {
      pending.isRecursive = true;
      if (pending.provisional && [...this.pending.keys()].at(-1) === statement) return pending.provisional;
      throw new Obstacle('not-supported', `${showName(definition.name)} is used by something that it uses.`);
    }
    const [own] = this.histories(script);
    if (own) this.nameModules(own);
    const known = this.routines.get(statement) ?? this.bindRoutine(definition);
    this.routines.set(statement, known);
    return known;
  }

  /** A function that calls itself is bound twice: the first time shows the columns that it returns. */
  private bindRoutine(definition: Change): Routine {
    const pending: Pending = {};
    this.pending.set(definition.statement, pending);
    try {
      const module = this.moduleOf(definition);
      const first = bindSharedRoutine(definition, module, this, (header) => (pending.provisional = header));
      if (!pending.isRecursive) return first;
      const results = first.results.map((result, at) => result ?? first.guesses?.[at]);
      return bindSharedRoutine(definition, module, this, (header) => (pending.provisional = { ...header, results }));
    } finally {
      this.pending.delete(definition.statement);
    }
  }

  /** In the project's order, so that a module's name does not depend on which script is converted first. */
  private nameModules(history: History): void {
    if (this.named.has(history)) return;
    this.named.add(history);
    for (const change of history.changes)
      if (change.statement.kind === 'create-view' || 'body' in change.statement) this.moduleOf(change);
  }

  private moduleOf({ statement, name: [database = '', schema, name] }: Change): string {
    const wanted = `catalog.${pythonName(database)}.${pythonName(schema === 'dbo' ? `${name}` : `${schema}_${name}`)}`;
    const module = this.modules.get(statement) ?? uniqueName(wanted, this.moduleNames);
    this.modules.set(statement, module);
    return module;
  }
}
