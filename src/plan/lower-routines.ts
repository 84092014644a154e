// The headers and calls of functions, procedures and packages.
import type { Action } from '../bind/bound-statement.js';
import { relocated } from '../bind/csharp/bound.js';
import type { BoundQuery, RoutineCall, RoutineParameter } from '../bind/rowsets/bound-query.js';
import { sparkType } from '../dotnet/types.js';
import { Identifiers } from '../printing/python-names.js';
import { type Lowering, withColumns } from './context.js';
import type { Expr } from './expression.js';
import { SPARK } from './host-arguments.js';
import { lowerConstant, lowerValue } from './lower-values.js';
import type { HostArgument, Option, Relation, Routine, RuntimeCall } from './relation.js';

const kindOf = (parameter: RoutineParameter): 'variable' | 'rowset' => ('type' in parameter ? 'variable' : 'rowset');

/** A default that can stand in a signature. Callers pass any other themselves. */
const plainDefault = (parameter: RoutineParameter): Expr | undefined =>
  'type' in parameter && parameter.fallback?.kind === 'literal' && !Array.isArray(parameter.fallback.value)
    ? lowerConstant(parameter.fallback.value, parameter.type)
    : undefined;

export function lowerHeader(
  { name, parameters, results, isShared }: Action & { kind: 'routine' },
  lowering: Lowering,
): Routine {
  return {
    kind: 'routine',
    name: lowering.identifier(name, 'routine'),
    takesSpark: isShared,
    parameters: parameters.map((parameter) => ({
      name: lowering.identifier(parameter.name, kindOf(parameter)),
      sparkType: 'type' in parameter ? sparkType(parameter.type) : undefined,
      nullable: 'type' in parameter && parameter.type.nullable,
      fallback: plainDefault(parameter),
    })),
    results,
  };
}

export function lowerRoutineCall(
  { routine, args, span }: RoutineCall,
  rowsOf: (query: BoundQuery) => Relation,
  lowering: Lowering,
): RuntimeCall {
  const { shared } = routine;
  // A shared routine names its parameters before anything else, so a fresh table gives the same names.
  const theirs = new Identifiers();
  const options = routine.parameters.flatMap((parameter, at): Option[] => {
    const keyword = shared
      ? theirs.of(parameter.name, kindOf(parameter))
      : lowering.identifier(parameter.name, kindOf(parameter));
    const fallback = 'type' in parameter && !plainDefault(parameter) ? parameter.fallback : undefined;
    const arg = args[at] ?? (fallback && relocated(fallback, span));
    if (!arg) return [];
    const value: HostArgument =
      'columns' in arg ? { kind: 'relation', relation: rowsOf(arg) } : lowerValue(arg, withColumns(lowering));
    return [[keyword, value]];
  });
  const name = shared ? lowering.nameOf(shared) : lowering.identifier(routine.name, 'routine');
  return { name, isOwn: true, args: shared ? [SPARK] : [], options };
}
