import { BOOL, UNKNOWN } from '../dotnet/types.js';
import type { Span } from '../source/source.js';
import type { Routine as RoutineSyntax } from '../syntax/ast/catalog.js';
import type { Statement } from '../syntax/ast/statement.js';
import type { Action, BoundScript, BoundStatement, Outline } from './bound-statement.js';
import type { Change, ParsedScript } from './catalog/history.js';
import { type Namespace, insideOf, showName } from './catalog/names.js';
import { type Column, type Variable, contains } from './csharp/bound.js';
import { convert } from './csharp/conversions.js';
import { constantOf } from './csharp/facts.js';
import { Environment } from './environment.js';
import { outline } from './outline.js';
import type { BoundQuery, Routine, SharedRoutine } from './rowsets/bound-query.js';
import { bindValue } from './rowsets/from.js';
import { asTable, bindParameter, tableColumns } from './rowsets/routines.js';
import type { ProjectNames } from './rowsets/row-scope.js';
import { StatementContext } from './statement-context.js';
import { bindStatement, switchesOf } from './statements.js';
import { referencesIn } from './user-code/references.js';
import { UserCode } from './user-code/user-code.js';

interface Result {
  readonly name: string;
  /** Undefined if the function leaves them to its body. */
  readonly columns?: readonly Column[];
}

interface Place {
  readonly environment: Environment;
  readonly depth: number;
  readonly unreachable: boolean;
  /** Inside a function or procedure, the rowsets that it returns. */
  readonly results?: readonly Result[];
  /** What holds at each of its RETURNs. */
  readonly exits?: Environment[];
}

type Definition = Statement & RoutineSyntax;

/** A setting holds wherever it stands, so the switches are read before anything else. */
function switchesIn(statements: readonly Statement[]): Set<string> {
  const texts = statements.flatMap((statement) =>
    statement.kind === 'set-system' && statement.value.kind === 'string' ? statement.value.value : [],
  );
  const states = new Map(texts.flatMap((text) => switchesOf(text.toLowerCase())));
  return new Set([...states].flatMap(([name, on]) => (on ? name : [])));
}

class ScriptBinder {
  readonly bound: BoundStatement[] = [];

  constructor(readonly switches: ReadonlySet<string>) {}

  block(statements: readonly Statement[], place: Place): void {
    const { environment } = place;
    for (const statement of statements) {
      if (statement.kind === 'if') this.branches(statement, place);
      else if ('body' in statement && statement.name.local) {
        const name = statement.name.parts.join();
        this.routine(statement, name, place, (routine) => environment.routines.set(name, routine));
      } else if (statement.kind === 'return' && place.results) this.leave(statement.span, place);
      else
        this.add(outline(statement, environment.script.source), place, (context) => bindStatement(statement, context));
    }
  }

  private add(
    shape: Outline,
    place: Place,
    bind: (context: StatementContext) => Action | undefined,
  ): Action | undefined {
    const context = new StatementContext(
      place.environment,
      shape.span.start,
      this.switches.has('emptystringasnullwhenquoting'),
    );
    const action = context.tolerate(shape.span, () => bind(context));
    const { diagnostics, hints, implied, failed, reads, touches, operators } = context;
    const rows = action?.kind === 'catalog' ? action.operation : action;
    this.bound.push({
      ...shape,
      isScaffolding: shape.isScaffolding && !failed,
      depth: place.depth,
      unreachable: place.unreachable,
      action: failed ? undefined : action,
      columns: rows && 'query' in rows ? rows.query?.columns : undefined,
      diagnostics,
      hints: failed ? [] : hints,
      implied,
      reads,
      touches,
      operators,
      routines: [...context.routines],
    });
    return failed ? undefined : action;
  }

  private leave(span: Span, place: Place): void {
    const shape: Outline = { kind: 'control', title: 'RETURN', span, defines: [], isScaffolding: true };
    const { rowsets } = place.environment;
    place.exits?.push(place.environment.fork());
    this.add(shape, place, (context) => ({
      kind: 'return',
      results: (place.results ?? []).map(({ name, columns }): BoundQuery => {
        const isUnknown =
          rowsets.has(name) && (rowsets.get(name)?.columns.some(({ type }) => type.name === 'unknown') ?? true);
        if (isUnknown) return { kind: 'rowset', name, columns: [], span };
        const query = context.bindQuery({ kind: 'rowset', name, span });
        return columns ? asTable(query, columns) : query;
      }),
    }));
  }

  /** `publish` is told what is known of it before its body is bound, and again after. */
  routine(statement: Definition, name: string, place: Place, publish: (routine: Routine) => void): Routine {
    const { span, body } = statement;
    const written = 'results' in statement ? statement.results : [];
    const isPackage = statement.kind === 'create-package';
    const isShared = !statement.name.local;
    const shape: Outline = {
      kind: 'control',
      title: isShared ? 'parameters' : `@${name}`,
      span: {
        start: span.start,
        end: [statement.name, ...statement.parameters, ...written].at(-1)?.span.end ?? span.end,
      },
      defines: statement.parameters.map((parameter) => parameter.name.text),
      opens: 'def',
      routine: name,
      isScaffolding: statement.kind === 'create-view',
    };
    let results: Result[] = written.map((result) => ({ name: result.name.text }));
    const action = this.add(shape, place, (context) => {
      results = written.map(({ name: { text }, type }) => ({
        name: text,
        columns: type && tableColumns(type, context),
      }));
      const parameters = statement.parameters.map((parameter) => bindParameter(parameter, context));
      return { kind: 'routine', name, parameters, results: isPackage ? 'variables' : results.length, isShared };
    });
    const parameters = action?.kind === 'routine' ? action.parameters : [];
    const declared = results.map(({ columns }) => columns && { columns });
    if (action) publish({ name, parameters, results: declared });

    const environment = place.environment.enclosed();
    for (const text of shape.defines) {
      const parameter = parameters.find((bound) => bound.name === text);
      if (!parameter || 'columns' in parameter) environment.rowsets.set(text, parameter);
      const type = parameter && 'type' in parameter ? parameter.type : undefined;
      if (!parameter || type)
        environment.variables.set(text, { name: text, type: type ?? UNKNOWN, maybeNull: type?.nullable ?? true });
    }
    const inside = { ...place, environment, depth: place.depth + 1, results, exits: [] };
    const [start, end] = [this.bound.length, { start: span.end, end: span.end }];
    this.block(body, inside);
    if (results.length > 0 && body.at(-1)?.kind !== 'return') this.leave(end, inside);
    environment.merge(inside.exits);
    const guess = (result: string) =>
      this.bound.slice(start).find(({ defines, columns }) => columns && defines.includes(result));
    const routine: Routine = {
      name,
      parameters,
      results: results.map((result, at) => declared[at] ?? environment.rowsets.get(result.name)),
      guesses: results.map((result) => guess(result.name)?.columns).map((columns) => columns && { columns }),
      exports: isPackage ? this.exports(statement, end, inside) : undefined,
    };
    if (action) publish(routine);
    return routine;
  }

  /** A lambda that is exported takes along the variables that it reads. */
  private exports({ body }: Definition, span: Span, place: Place): Routine['exports'] {
    const { variables, exported } = place.environment;
    const listed = [...exported].flatMap((name) => variables.get(name) ?? []);
    const needed = new Set<Variable>(listed);
    for (const { lambda } of needed)
      if (lambda) contains(lambda, (node) => 'variable' in node && !needed.add(node.variable));
    const shape: Outline = { kind: 'control', title: 'EXPORT', span, defines: [], isScaffolding: true };
    this.add(shape, place, () => ({ kind: 'export', variables: [...needed].filter(({ specialise }) => !specialise) }));
    return { variables: listed, assemblies: referencesIn(body, 'export-assembly') };
  }

  private branches(statement: Statement & { kind: 'if' }, place: Place): void {
    const { environment } = place;
    const possible: Environment[] = [];
    let decided = false;
    const enter = (body: readonly Statement[], reachable: boolean): void => {
      const inner = environment.fork();
      this.block(body, {
        ...place,
        environment: inner,
        depth: place.depth + 1,
        unreachable: place.unreachable || !reachable,
      });
      if (reachable) possible.push(inner);
    };
    for (const [at, { condition: syntax, body }] of statement.branches.entries()) {
      const opens = at === 0 ? 'if' : 'elif';
      const shape: Outline = {
        kind: 'control',
        title: at === 0 ? 'IF' : 'ELSEIF',
        span: syntax.span,
        defines: [],
        opens,
      };
      const action = this.add(shape, place, (context) => ({
        kind: 'branch',
        keyword: opens,
        condition: convert(bindValue(syntax, context, undefined, BOOL), BOOL),
      }));
      const outcome = action?.kind === 'branch' && action.condition ? constantOf(action.condition) : undefined;
      enter(body, !decided && outcome !== false);
      decided ||= outcome === true;
    }
    if (statement.otherwise?.[0]) {
      const end = this.bound.at(-1)?.span.end ?? statement.span.start;
      const shape: Outline = {
        kind: 'control',
        title: 'ELSE',
        span: { start: end, end },
        defines: [],
        opens: 'else',
        isScaffolding: true,
      };
      this.add(shape, place, () => ({ kind: 'branch', keyword: 'else' }));
    }
    enter(statement.otherwise ?? [], !decided);
    environment.merge(possible);
  }
}

function begin(
  script: ParsedScript,
  statements: readonly Statement[],
  within: Namespace,
  project: ProjectNames,
  isShared: boolean,
) {
  const code = new UserCode(project.code, script.source);
  for (const assembly of referencesIn(statements, 'reference-assembly', 'export-assembly')) code.reference(assembly);
  const binder = new ScriptBinder(switchesIn(script.statements));
  const place = {
    environment: new Environment({ script, project, code, isShared }, within),
    depth: 0,
    unreachable: false,
  };
  const body: BoundScript = { statements: binder.bound, switches: binder.switches, assemblies: code.references };
  return { binder, place, body };
}

export function bindScript(script: ParsedScript, project: ProjectNames): BoundScript {
  const { binder, place, body } = begin(script, script.statements, script.home, project, false);
  binder.block(script.statements, place);
  return body;
}

/** A view is a function without parameters. */
function asRoutine(statement: Statement): Definition {
  if (statement.kind !== 'create-view') return statement as Definition;
  const { query, options } = statement;
  const name = { text: 'rows', span: statement.name.span };
  const body: Statement[] = [{ kind: 'assign', targets: [name], query, options, span: query.span }];
  return { ...statement, parameters: [], results: [{ name, span: name.span }], body } as Definition;
}

/** `publish` is told what a recursive call can know. */
export function bindSharedRoutine(
  definition: Change,
  module: string,
  project: ProjectNames,
  publish: (routine: Routine) => void,
): Routine {
  const { script, within, name } = definition;
  const syntax = asRoutine(definition.statement);
  // Scripts often name their assemblies once, above all that they define.
  const above = script.statements.filter(
    ({ kind, span }) => ['using', 'reference-assembly'].includes(kind) && span.start < syntax.span.start,
  );
  const { binder, place, body } = begin(script, [...above, ...syntax.body], insideOf(name, within), project, true);
  for (const statement of above)
    if (statement.kind === 'using' && statement.target.kind === 'named')
      place.environment.code.using(statement.target.name, statement.alias?.text);
  const shared: SharedRoutine = { definition, module, body };
  return { ...binder.routine(syntax, showName(name), place, (routine) => publish({ ...routine, shared })), shared };
}
