// What each simple statement does, and what it leaves for the statements after it.
import { INT, STRING, UNKNOWN } from '../dotnet/types.js';
import { Obstacle } from '../source/findings.js';
import type { Source } from '../source/source.js';
import type { QueryOption, Statement } from '../syntax/ast/statement.js';
import type { Action, Outline } from './bound-statement.js';
import { convert } from './csharp/conversions.js';
import { constantOf } from './csharp/facts.js';
import { bindDeclare } from './declarations.js';
import type { StatementContext } from './environment.js';
import { bindFileFormat, bindPath, isPattern, requireFileTypes } from './rowsets/files.js';
import { bindValue } from './rowsets/from.js';
import { bindOrdered } from './rowsets/ordering.js';
import { bindRoutineCall, tableColumns } from './rowsets/routines.js';

type Syntax<Kind> = Statement & { kind: Kind };

/** Whether a statement that does not parse is about a variable, and not a rowset. */
const declares = (text: string): boolean => /^(DECLARE|SET)\b/.test(text);

export function outline(statement: Statement, source: Source): Outline {
  const { span } = statement;
  const opening = source
    .slice(span)
    .slice(0, 200)
    .replace(/\bIF\s+(NOT\s+)?EXISTS\b/, '');
  const other = {
    kind: 'other',
    title: /^[^(=;]*/.exec(opening)?.[0].trim().split(/\s+/).slice(0, 3).join(' ') || 'statement',
    span,
    defines: [],
  } as const;
  switch (statement.kind) {
    case 'assign': {
      const defines = statement.targets.map(({ text }) => text);
      return {
        kind: statement.query.kind === 'extract' ? 'extract' : 'query',
        title: defines.map((name) => `@${name}`).join(', '),
        span,
        defines,
      };
    }
    case 'output':
      return {
        ...other,
        kind: 'output',
        title: statement.query.kind === 'rowset' ? `OUTPUT @${statement.query.name}` : 'OUTPUT',
      };
    case 'declare':
    case 'set':
      return { kind: 'variables', title: `@${statement.name.text}`, span, defines: [statement.name.text] };
    case 'create-view':
      return statement.name.local ? { ...other, kind: 'query', defines: [statement.name.parts.join()] } : other;
    case 'using':
      return { ...other, kind: 'variables', title: 'USING' };
    case 'set-system':
      return { ...other, kind: 'hint', title: `@@${statement.name.text}` };
    case 'raise':
      return { ...other, kind: 'control', title: `RAISE ${statement.level.toUpperCase()}` };
    case 'invalid':
      return statement.assigns === undefined
        ? other
        : {
            ...other,
            kind: declares(opening) ? 'variables' : 'other',
            title: `@${statement.assigns}`,
            defines: [statement.assigns],
          };
    default:
      return other;
  }
}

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
  const format = using ? context.tolerate(span, () => bindFileFormat(using, 'Outputters', context)) : undefined;
  const path = bindPath(syntax.path, context);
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

/** `DECLARE VIEW @v`, `DECLARE TYPE @t` and `@p(…)`. A DataFrame is lazy, so a view is one more rowset. */
function bindLocalObject(statement: Statement, context: StatementContext): Action | undefined {
  if (!('name' in statement) || !('local' in statement.name)) return undefined;
  const { span } = statement;
  const name = statement.name.parts.join();
  if (statement.kind === 'call')
    return { kind: 'call', call: bindRoutineCall(name, statement.arguments, span, context) };
  if (statement.kind === 'create-view')
    return bindAssign({ ...statement, kind: 'assign', targets: [{ text: name, span }] }, context);
  if (statement.kind !== 'create-type') return undefined;
  context.environment.rowsets.set(name, { columns: tableColumns(statement.type, context) ?? [] });
  return { kind: 'nothing', reason: `@${name} only names a list of columns.` };
}

export function bindStatement(statement: Statement, context: StatementContext): Action | undefined {
  const { span } = statement;
  const local = bindLocalObject(statement, context);
  if (local || context.failed) return local;
  switch (statement.kind) {
    case 'assign':
      return bindAssign(statement, context);
    case 'output':
      return bindOutput(statement, context);
    case 'declare':
    case 'set':
      return bindDeclare(statement, context);
    case 'set-system':
      return bindSetting(statement, context);
    case 'raise':
      return { kind: 'raise', level: statement.level, message: convert(bindValue(statement.message, context), STRING) };
    case 'using':
      if (statement.alias && statement.target.kind === 'named')
        context.environment.aliases.set(statement.alias.text, statement.target.name);
      return { kind: 'nothing', reason: `${context.text(span).replace(/\s*;$/, '')} only shortens .NET names.` };
    case 'use':
    case 'reference-assembly':
      // Whatever these make reachable is flagged where it is used.
      return { kind: 'nothing', reason: `${context.text(span).replace(/\s*;$/, '')} needs no code of its own.` };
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
      throw new Obstacle('user-code', 'DEPLOY RESOURCE ships files for user code to read.', span);
    default:
      throw new Obstacle('catalog', 'This statement defines, changes or calls an object in the catalog.', span);
  }
}
