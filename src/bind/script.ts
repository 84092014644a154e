import { BOOL, UNKNOWN } from '../dotnet/types.js';
import type { Source, Span } from '../source/source.js';
import type { Routine } from '../syntax/ast/catalog.js';
import type { Statement } from '../syntax/ast/statement.js';
import type { Action, BoundScript, BoundStatement, Outline } from './bound-statement.js';
import { convert } from './csharp/conversions.js';
import { constantOf } from './csharp/facts.js';
import { Environment, StatementContext } from './environment.js';
import { bindValue } from './rowsets/from.js';
import { bindParameter } from './rowsets/routines.js';
import { bindStatement, outline, switchesOf } from './statements.js';

interface Place {
  readonly environment: Environment;
  readonly depth: number;
  readonly unreachable: boolean;
  /** Inside a function or procedure, the rowsets that it returns. */
  readonly results?: readonly string[];
  /** What holds at each of its RETURNs. */
  readonly exits?: Environment[];
}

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

  constructor(
    private readonly source: Source,
    private readonly switches: ReadonlySet<string>,
  ) {}

  block(statements: readonly Statement[], place: Place): void {
    for (const statement of statements) {
      const isRoutine = statement.kind === 'create-function' || statement.kind === 'create-procedure';
      if (statement.kind === 'if') this.branches(statement, place);
      else if (isRoutine && statement.name.local) this.routine(statement, place);
      else if (statement.kind === 'return' && place.results) this.leave(statement.span, place);
      else this.add(outline(statement, this.source), place, (context) => bindStatement(statement, context));
    }
  }

  private add(
    shape: Outline,
    place: Place,
    bind: (context: StatementContext) => Action | undefined,
  ): Action | undefined {
    const context = new StatementContext(
      this.source,
      place.environment,
      this.switches.has('emptystringasnullwhenquoting'),
    );
    const action = context.tolerate(shape.span, () => bind(context));
    const { diagnostics, hints, implied, failed } = context;
    this.bound.push({
      ...shape,
      depth: place.depth,
      unreachable: place.unreachable,
      action: failed ? undefined : action,
      columns: action && 'query' in action ? action.query.columns : undefined,
      diagnostics,
      hints: failed ? [] : hints,
      implied,
      reads: JSON.stringify([...context.reads]),
    });
    return failed ? undefined : action;
  }

  private leave(span: Span, place: Place): void {
    const shape: Outline = { kind: 'control', title: 'RETURN', span, defines: [], isScaffolding: true };
    place.exits?.push(place.environment.fork());
    this.add(shape, place, () => ({ kind: 'return', results: place.results ?? [] }));
  }

  private routine(statement: Statement & Routine, place: Place): void {
    const { span, body } = statement;
    const name = statement.name.parts.join();
    const results = 'results' in statement ? statement.results.map((result) => result.name.text) : [];
    const heading = {
      start: span.start,
      end:
        [statement.name, ...statement.parameters, ...('results' in statement ? statement.results : [])].at(-1)?.span
          .end ?? span.end,
    };
    const shape: Outline = { kind: 'control', title: `@${name}`, span: heading, defines: [], opens: 'def' };
    const action = this.add(shape, place, (context) => ({
      kind: 'routine',
      name,
      parameters: statement.parameters.map((parameter) => bindParameter(parameter, context)),
      results,
    }));
    const parameters = action?.kind === 'routine' ? action.parameters : [];

    const environment = place.environment.enclosed();
    for (const {
      name: { text },
    } of statement.parameters) {
      const parameter = parameters.find((bound) => bound.name === text);
      if (!parameter || 'columns' in parameter) environment.rowsets.set(text, parameter);
      const type = parameter && 'type' in parameter ? parameter.type : undefined;
      if (!parameter || type)
        environment.variables.set(text, { name: text, type: type ?? UNKNOWN, maybeNull: type?.nullable ?? true });
    }
    const inside = { ...place, environment, depth: place.depth + 1, results, exits: [] };
    this.block(body, inside);
    if (results.length > 0 && body.at(-1)?.kind !== 'return') this.leave({ start: span.end, end: span.end }, inside);
    environment.merge(inside.exits);
    if (action)
      environment.routines.set(name, {
        name,
        parameters,
        results: results.map((result) => environment.rowsets.get(result)),
      });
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

export function bindScript(source: Source, statements: readonly Statement[]): BoundScript {
  const switches = switchesIn(statements);
  const binder = new ScriptBinder(source, switches);
  binder.block(statements, { environment: new Environment(), depth: 0, unreachable: false });
  return { statements: binder.bound, switches };
}
