// The parameters and calls of functions, procedures and packages.
import { type Type, showType, sparkType } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Parameter, ParameterType } from '../../syntax/ast/catalog.js';
import type { Argument, TypeSyntax } from '../../syntax/ast/expression.js';
import { typeColumns } from '../catalog/reads.js';
import type { Bound, Column } from '../csharp/bound.js';
import { convert } from '../csharp/conversions.js';
import { resolveType, typeNamed } from '../csharp/type-names.js';
import type { BoundQuery, Routine, RoutineCall, RoutineParameter } from './bound-query.js';
import { bindValue, declaredColumns } from './from.js';
import { type QueryContext, copied, project } from './row-scope.js';

export function tableColumns(type: ParameterType, context: QueryContext): readonly Column[] | undefined {
  if (type.kind === 'local') return context.rowset(type.name, type.span).columns;
  if (type.kind === 'named' && !typeNamed(type.name, context))
    return typeColumns({ parts: type.name.split('.'), span: type.span }, context);
  if (type.kind !== 'table') return undefined;
  if (type.open)
    throw new Obstacle('not-supported', 'A table parameter with open columns has no Spark form.', type.span);
  return declaredColumns(type.columns, context);
}

function valueType(type: TypeSyntax, context: QueryContext): Type {
  const resolved = resolveType(type, context);
  if (/struct|void/.test(sparkType(resolved)))
    throw new Obstacle('not-supported', `A parameter cannot be ${showType(resolved)}.`, type.span);
  return resolved;
}

export function bindParameter(
  { name, type: written, default: fallback }: Parameter,
  context: QueryContext,
): RoutineParameter {
  const columns = tableColumns(written, context);
  if (columns || written.kind === 'table' || written.kind === 'local')
    return { name: name.text, columns: columns ?? [] };
  const type = valueType(written, context);
  return { name: name.text, type, fallback: fallback && convert(bindValue(fallback, context, undefined, type), type) };
}

/** The rowset under the names and types that a parameter or a result declares. */
export function asTable(query: BoundQuery, columns: readonly Column[]): BoundQuery {
  if (query.columns.length !== columns.length)
    throw new Obstacle('invalid-query', `This rowset must have ${columns.length} columns.`, query.span);
  if (
    columns.every(({ name, type }, at) => query.columns[at]?.name === name && query.columns[at].type.name === type.name)
  )
    return query;
  return project(query, (values) =>
    values.map((value, at) => [columns[at]?.name ?? '', convert(value, columns[at]?.type ?? value.type)]),
  );
}

export function bindRoutineCall(
  routine: Routine,
  args: readonly Argument[],
  span: Span,
  context: QueryContext,
): RoutineCall {
  if (args.length > routine.parameters.length)
    throw new Obstacle('invalid-query', `${routine.name} takes ${routine.parameters.length} arguments.`, span);
  const bound = routine.parameters.map((parameter, at): Bound | BoundQuery | undefined => {
    const value = (args.find(({ name }) => name === parameter.name) ?? args[at])?.value;
    if ('columns' in parameter) {
      if (value?.kind !== 'variable')
        throw new Obstacle('invalid-query', `@${parameter.name} must be given a rowset.`, value?.span ?? span);
      return asTable(context.bindQuery({ kind: 'rowset', name: value.name, span: value.span }), parameter.columns);
    }
    if (value && value.kind !== 'default-argument')
      return convert(bindValue(value, context, undefined, parameter.type), parameter.type);
    if (!parameter.fallback)
      throw new Obstacle('invalid-query', `@${parameter.name} has no default.`, value?.span ?? span);
    return undefined;
  });
  return { routine, args: bound, span };
}

export function bindFunctionQuery(
  routine: Routine,
  args: readonly Argument[],
  span: Span,
  context: QueryContext,
): BoundQuery {
  const call = bindRoutineCall(routine, args, span, context);
  const [result] = call.routine.results;
  if (!result) throw new Obstacle('depends-on-manual', `The columns that ${routine.name} returns are not known.`, span);
  return { kind: 'call', call, columns: copied(result.columns), varies: result.varies, span };
}
