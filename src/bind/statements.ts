// What each simple statement does, and what it leaves for the statements after it.
import { INT, STRING, UNKNOWN } from '../dotnet/types.js';
import { Obstacle } from '../source/findings.js';
import type { QueryOption, Statement } from '../syntax/ast/statement.js';
import type { Action } from './bound-statement.js';
import { familyOf, kindOf } from './catalog/history.js';
import { afterUse, fullName, showName } from './catalog/names.js';
import { bindImport } from './catalog/packages.js';
import { bindCatalogChange, created } from './catalog/statements.js';
import { convert } from './csharp/conversions.js';
import { constantOf } from './csharp/facts.js';
import { bindDeclare } from './declarations.js';
import { declares } from './outline.js';
import { bindFileFormat, bindPath, builtInCall, isPattern, requireFileTypes } from './rowsets/files.js';
import { bindValue } from './rowsets/from.js';
import { bindOrdered } from './rowsets/ordering.js';
import { bindRoutineCall, tableColumns } from './rowsets/routines.js';
import { requireFixed } from './rowsets/row-scope.js';
import type { StatementContext } from './statement-context.js';
import { bindOperator } from './user-code/operators.js';

type Syntax<Kind> = Statement & { kind: Kind };

function bindOptions(options: readonly QueryOption[], context: StatementContext): void {
  for (const { name, columns, value, settings, span } of options) {
    const written = value ?? settings[0]?.value;
    const amount =
      written && (written.kind === 'number' || written.kind === 'variable')
        ? bindValue(written, context, undefined, INT)
        : undefined;
    context.hint({ name, place: 'option', columns: columns.map(({ text }) => text), value: amount, span });
  }
}

function bindAssign(
  { targets, query: syntax, options, span }: Syntax<'assign'>,
  context: StatementContext,
): Action | undefined {
  const query = context.tolerate(span, () => context.bindQuery(syntax));
  const results = query?.kind === 'call' ? query.call.routine.results : [query];
  for (const [at, { text }] of targets.entries()) context.environment.rowsets.set(text, results[at]);
  if (query && results.length !== targets.length)
    throw new Obstacle('invalid-query', `This gives ${results.length} rowsets.`, syntax.span);
  bindOptions(options, context);
  return query && { kind: 'assign', names: targets.map(({ text }) => text), query };
}

function bindOutput(syntax: Syntax<'output'>, context: StatementContext): Action {
  const { span, using } = syntax;
  const builtIn = using && builtInCall(using, 'Outputters');
  const format = builtIn && context.tolerate(span, () => bindFileFormat(builtIn, 'Outputters', context));
  const path = bindPath(syntax.path, 'writes', context);
  const query = syntax.ordering ? bindOrdered(syntax.query, syntax.ordering, context) : context.bindQuery(syntax.query);
  if (!using) throw new Obstacle('invalid-query', 'OUTPUT needs a USING clause.', span);
  if (format) requireFileTypes(query.columns, syntax.query.span);
  for (const { name, type } of query.columns)
    if (type.name === 'unknown') context.report('unknown-column-type', syntax.query.span, name);
  if (isPattern(path)) context.report('split-output', path.span);
  const rounded = format?.name === 'Parquet' ? query.columns.find(({ type }) => type.name === 'decimal') : undefined;
  if (rounded) context.report('parquet-decimal', span, rounded.name);
  if (syntax.expiration) context.report('output-expiration', syntax.expiration.span);
  const zoned = query.columns.find(({ type }) => type.known?.zoned);
  if (zoned && !format?.options.has('dateTimeFormat')) context.report('date-kind', syntax.query.span, zoned.name);
  bindOptions(syntax.options, context);
  if (!builtIn) {
    requireFixed(query, span);
    const inputs = [{ columns: query.columns, keys: [], presort: [] }];
    const operator = bindOperator(
      using,
      { kind: 'outputter', inputs, columns: [], readonly: new Map(), paths: [path] },
      context,
    );
    return { kind: 'custom-output', query, operator };
  }
  return { kind: 'output', query, path, format: format ?? { name: 'Text', options: new Map() } };
}

/** The `Name:on` pairs of a `SET @@… = "…"`. */
export const switchesOf = (text: string): [string, boolean][] =>
  text.split(/[,;]/).flatMap((pair): [string, boolean][] => {
    const [name = '', state = 'on'] = pair.split(':').map((part) => part.trim());
    return name === '' ? [] : [[name, state.toLowerCase() !== 'off']];
  });

function bindSetting({ name, value, span }: Syntax<'set-system'>, context: StatementContext): Action {
  const constant = constantOf(bindValue(value, context));
  const hasSwitches = ['FeaturePreviews', 'InternalDebug'].includes(name.text);
  if (hasSwitches && typeof constant !== 'string')
    throw new Obstacle('needs-constant', `@@${name.text} must be set to constant text.`, value.span);
  const names = hasSwitches ? switchesOf(String(constant)).map(([switchName]) => switchName) : [`@@${name.text}`];
  for (const setting of names) context.hint({ name: setting, place: 'setting', columns: [], span });
  return { kind: 'setting' };
}

/** `DECLARE VIEW @v` and `DECLARE TYPE @t`. A DataFrame is lazy, so a view is one more rowset. */
function bindLocalObject(statement: Statement, context: StatementContext): Action | undefined {
  if (!('name' in statement) || !('local' in statement.name)) return undefined;
  const { span } = statement;
  const name = statement.name.parts.join();
  if (statement.kind === 'create-view')
    return bindAssign({ ...statement, kind: 'assign', targets: [{ text: name, span }] }, context);
  if (statement.kind !== 'create-type') return undefined;
  context.environment.rowsets.set(name, { columns: tableColumns(statement.type, context) ?? [] });
  return { kind: 'nothing', reason: `@${name} only names a list of columns.` };
}

function bindDefinition(
  statement: Syntax<'create-view' | 'create-function' | 'create-procedure' | 'create-package'>,
  context: StatementContext,
): Action | undefined {
  const { script, within } = context.environment;
  const family = familyOf(statement.kind) ?? 'rowset';
  created(kindOf({ family }), statement.name, context);
  const name = fullName(family, statement.name, within);
  const { shared } = context.project.routine({ effect: 'create', family, name, statement, script, within });
  return shared && { kind: 'define', routine: shared };
}

export function bindStatement(statement: Statement, context: StatementContext): Action | undefined {
  const { span } = statement;
  const local = bindLocalObject(statement, context);
  if (local || context.failed) return local;
  const written = context.text(span).replace(/\s*;$/, '');
  switch (statement.kind) {
    case 'assign':
      return bindAssign(statement, context);
    case 'output':
      return bindOutput(statement, context);
    case 'declare':
    case 'set':
    case 'export-variable':
      return bindDeclare(statement, context);
    case 'set-system':
      return bindSetting(statement, context);
    case 'raise':
      return { kind: 'raise', level: statement.level, message: convert(bindValue(statement.message, context), STRING) };
    case 'using':
      if (statement.target.kind === 'named') context.code.using(statement.target.name, statement.alias?.text);
      return { kind: 'nothing', reason: `${written} only shortens .NET names.` };
    case 'use':
      context.environment.within = afterUse(statement.scope, statement.name, context.within);
      context.touch('reads', 'database', showName([context.within.database]));
      return { kind: 'nothing', reason: `${written} needs no code: the job writes names in full.` };
    case 'reference-assembly':
    case 'export-assembly':
      return { kind: 'nothing', reason: `${written} needs no code of its own.` };
    case 'import-package':
      return bindImport(statement, context);
    case 'call': {
      const call = bindRoutineCall(context.routine('procedure', statement.name), statement.arguments, span, context);
      return { kind: 'call', call };
    }
    case 'create-view':
    case 'create-function':
    case 'create-procedure':
    case 'create-package':
      return bindDefinition(statement, context);
    case 'invalid':
      context.diagnostics.push({
        code: 'syntax-error',
        severity: 'error',
        span: statement.at,
        message: statement.message,
      });
      if (statement.assigns === undefined) return undefined;
      if (!declares(context.text(span))) context.environment.rowsets.set(statement.assigns, undefined);
      else
        context.environment.variables.set(statement.assigns, {
          name: statement.assigns,
          type: UNKNOWN,
          maybeNull: true,
        });
      return undefined;
    case 'deploy-resource':
      return { kind: 'deploy', paths: statement.paths.map((path) => bindPath(path, 'reads', context)) };
    case 'if':
    case 'return':
      throw new Obstacle('invalid-query', 'RETURN can only stand in a function or procedure.', span);
    default:
      return bindCatalogChange(statement, context);
  }
}
