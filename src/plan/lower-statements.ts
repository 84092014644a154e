import type { Action, BoundStatement } from '../bind/bound-statement.js';
import type { Variable } from '../bind/csharp/bound.js';
import type { BoundQuery, Hint } from '../bind/rowsets/bound-query.js';
import { showType, sparkType } from '../dotnet/types.js';
import type { Span } from '../source/source.js';
import { type Lowering, lineOf, spark, withColumns } from './context.js';
import { type Expr, integer } from './expression.js';
import { chosenTranslation } from './hints.js';
import { lowerOutput } from './lower-files.js';
import { lowerCount, lowerQuery, lowerRoutineCall } from './lower-queries.js';
import { lowerConstant, lowerFunction, lowerValue } from './lower-values.js';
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
  if (variable.lambda) return [{ kind: 'function', function: lowerFunction(variable, variable.lambda, lowering) }];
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
export const lowerStatement = (statement: BoundStatement, lowering: Lowering, asFolder = false): Step[] => [
  ...statement.implied.flatMap((variable) => fitArgument(variable, statement.span, lowering)),
  ...lowerAction(statement, lowering, asFolder),
];

function lowerAction({ action, hints, depth, span }: BoundStatement, lowering: Lowering, asFolder: boolean): Step[] {
  switch (action?.kind) {
    case 'assign':
      return [
        {
          kind: 'frame',
          names: action.names.map((name) => lowering.identifier(name, 'rowset')),
          relation: lowerHinted(action.query, hints, lowering),
        },
      ];
    case 'output':
      return [
        {
          kind: 'call',
          call: lowerOutput(action, lowerHinted(action.query, hints, lowering), asFolder, span, lowering),
        },
      ];
    case 'routine': {
      const parameters = action.parameters.map((parameter) => ({
        name: lowering.identifier(parameter.name, 'type' in parameter ? 'variable' : 'rowset'),
        sparkType: 'type' in parameter ? sparkType(parameter.type) : undefined,
        nullable: 'type' in parameter && parameter.type.nullable,
      }));
      return [
        {
          kind: 'routine',
          name: lowering.identifier(action.name, 'routine'),
          parameters,
          results: action.results.length,
        },
      ];
    }
    case 'return':
      return [{ kind: 'return', frames: action.results.map((name) => lowering.identifier(name, 'rowset')) }];
    case 'call':
      return [{ kind: 'call', call: lowerRoutineCall(action.call, lowering) }];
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
            options: [['line', integer(lineOf(span, lowering))]],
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
