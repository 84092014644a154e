import type { Action, BoundStatement } from '../bind/bound-statement.js';
import { kindOf } from '../bind/catalog/history.js';
import { showName } from '../bind/catalog/names.js';
import type { Variable } from '../bind/csharp/bound.js';
import type { BoundQuery, Hint } from '../bind/rowsets/bound-query.js';
import { showType, sparkType } from '../dotnet/types.js';
import type { Span } from '../source/source.js';
import { type Lowering, exportedName, spark, variableName, withColumns } from './context.js';
import type { Expr } from './expression.js';
import { withinLimits } from './limits.js';
import { chosenTranslation } from './hints.js';
import { SPARK, lineOption } from './host-arguments.js';
import { lowerCatalogChange } from './lower-catalog.js';
import { lowerOutput } from './lower-files.js';
import { lowerFunction } from './lower-lambdas.js';
import { lowerCount, lowerOperatorCall, lowerQuery } from './lower-queries.js';
import { lowerHeader, lowerRoutineCall } from './lower-routines.js';
import { lowerConstant, lowerValue } from './lower-values.js';
import type { JobArgument, Relation, Step } from './relation.js';

export const jobArgument = (variable: Variable, lowering: Lowering, fallback?: Expr): JobArgument => ({
  name: variable.name,
  identifier: lowering.identifier(variable.name),
  usqlType: showType(variable.type),
  sparkType: sparkType(variable.type),
  nullable: variable.maybeNull,
  fallback,
});

/** For the types that Python lacks, how the value that a caller gave becomes the one that the script means. */
const ARGUMENT_FORMS: Readonly<Record<string, string | undefined>> = {
  float: 'CAST(given AS FLOAT)',
  Guid: 'CASE WHEN given IS NOT NULL THEN usql.parse_guid(given, line) END',
};

function fitArgument(variable: Variable, span: Span, lowering: Lowering): Step[] {
  const [form, name] = [ARGUMENT_FORMS[variable.type.name], lowering.identifier(variable.name)];
  const given: Expr = { kind: 'parameter', name, type: sparkType(variable.type), nullable: variable.maybeNull };
  return form ? [{ kind: 'variable', name, value: spark(form, { given }, span, lowering) }] : [];
}

const isSorted = (relation: Relation): boolean =>
  relation.kind === 'sort' ||
  (['limit', 'project', 'filter'].includes(relation.kind) && 'input' in relation && isSorted(relation.input));

/** The query, with what its OPTION clause became. */
function lowerHinted(query: BoundQuery, hints: readonly Hint[], lowering: Lowering): Relation {
  return hints.reduce(
    (input, hint): Relation => {
      const chosen = hint.place === 'option' ? chosenTranslation(hint, lowering) : undefined;
      const columns = hint.columns.filter((name) => query.columns.some((column) => column.name === name));
      const count = hint.value && lowerCount(hint.value, lowering);
      // Spreading the rows of a sorted result would lose their order.
      if (chosen?.id === 'repartition' && !isSorted(input) && (count || columns.length > 0))
        return { kind: 'repartition', input, count, columns };
      return chosen?.strategy ? { kind: 'hint', input, hint: chosen.strategy } : input;
    },
    lowerQuery(query, lowering),
  );
}

function lowerDeclaration(
  { variable, value, external }: Action & { kind: 'declare' },
  depth: number,
  outer: Lowering,
): Step[] {
  const lowering = withColumns(outer);
  if (variable.lambda)
    return [
      { kind: 'function', function: lowerFunction(lowering.identifier(variable.name), variable.lambda, lowering) },
    ];
  const lowered = lowerValue(value, lowering);
  if (external)
    return [
      { kind: 'argument', argument: { ...jobArgument(variable, lowering, lowered), inBranch: depth > 0 } },
      ...fitArgument(variable, value.span, lowering),
    ];
  const folded = variable.constant === undefined ? undefined : lowerConstant(variable.constant, variable.type);
  return [{ kind: 'variable', name: lowering.identifier(variable.name), value: lowered, folded }];
}

/** `asFolder` writes an OUTPUT as Spark's folder of parts. */
export const lowerStatement = (statement: BoundStatement, lowering: Lowering, asFolder = false): Step[] =>
  withinLimits([
    ...statement.implied.flatMap((variable) => fitArgument(variable, statement.span, lowering)),
    ...lowerAction(statement, lowering, asFolder),
  ]);

function lowerAction({ action, hints, depth, span }: BoundStatement, lowering: Lowering, asFolder: boolean): Step[] {
  const rowsOf = (query: BoundQuery): Relation => lowerQuery(query, lowering);
  const hinted = (query: BoundQuery): Relation => lowerHinted(query, hints, lowering);
  switch (action?.kind) {
    case 'assign':
      return [
        {
          kind: 'frame',
          names: action.names.map((name) => lowering.identifier(name, 'rowset')),
          relation: hinted(action.query),
        },
      ];
    case 'output':
      return [
        {
          kind: 'call',
          call: lowerOutput(action, hinted(action.query), asFolder, span, lowering),
        },
      ];
    case 'custom-output':
      return [{ kind: 'call', call: lowerOperatorCall(action.operator, [hinted(action.query)], lowering) }];
    case 'routine':
      return [lowerHeader(action, lowering)];
    case 'return':
      return [{ kind: 'return', frames: action.results.map(rowsOf) }];
    case 'export':
      return [
        {
          kind: 'export',
          variables: action.variables.map((variable) => [exportedName(variable), variableName(variable, lowering)]),
        },
      ];
    case 'import': {
      const relation = { kind: 'read', call: lowerRoutineCall(action.call, rowsOf, lowering) } as const;
      return [{ kind: 'frame', names: [lowering.identifier(action.alias, 'package')], relation }];
    }
    case 'call':
      return [{ kind: 'call', call: lowerRoutineCall(action.call, rowsOf, lowering) }];
    case 'define': {
      const { definition, module } = action.routine;
      const [object, name] = [kindOf(definition), showName(definition.name)];
      const note: Step = { kind: 'note', text: `The ${object} ${name} is in ${module.replaceAll('.', '/')}.py.` };
      return [note, ...lowerCatalogChange({ kind: 'create', object, name, lenient: true }, rowsOf, span, lowering)];
    }
    case 'catalog':
      return lowerCatalogChange(action.operation, hinted, span, lowering);
    case 'deploy':
      return action.paths.map((path) => ({
        kind: 'call',
        call: {
          name: 'deploy_resource',
          args: [SPARK, lowerValue(path, withColumns(lowering))],
          options: [lineOption(span, lowering)],
        },
      }));
    case 'declare':
      return lowerDeclaration(action, depth, lowering);
    case 'raise': {
      const message = lowerValue(action.message, withColumns(lowering));
      return [
        {
          kind: 'call',
          call: {
            name: action.level === 'error' ? 'raise_error' : 'warn',
            args: [message],
            options: [lineOption(span, lowering)],
          },
        },
      ];
    }
    case 'branch':
      return [
        {
          kind: 'branch',
          keyword: action.keyword,
          condition: action.condition && lowerValue(action.condition, withColumns(lowering)),
        },
      ];
    case 'nothing':
      return action.reason === undefined ? [] : [{ kind: 'note', text: action.reason }];
    default:
      return [];
  }
}
