import type { Action, BoundStatement } from '../bind/bound-statement.js';
import type { Variable } from '../bind/csharp/bound.js';
import type { BoundQuery, Hint } from '../bind/rowsets/bound-query.js';
import { showType, sparkType } from '../dotnet/types.js';
import { type Lowering, lineOf, withColumns } from './context.js';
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

/** The query, with what its OPTION clause became. */
function lowerHinted(query: BoundQuery, hints: readonly Hint[], lowering: Lowering): Relation {
  return hints.reduce(
    (input, hint): Relation => {
      const chosen = hint.place === 'option' ? chosenTranslation(hint, lowering) : undefined;
      const columns = hint.columns.filter((name) => query.columns.some((column) => column.name === name));
      const count = hint.value && lowerCount(hint.value, lowering);
      // Spreading the rows of a sorted result would lose their order.
      if (chosen?.id === 'repartition' && input.kind !== 'sort' && (count || columns.length > 0))
        return { kind: 'repartition', input, count, columns };
      return chosen?.strategy ? { kind: 'hint', input, hint: chosen.strategy } : input;
    },
    lowerQuery(query, lowering),
  );
}

function lowerDeclaration({ variable, value, external }: Action & { kind: 'declare' }, outer: Lowering): Step {
  const lowering = withColumns(outer);
  if (variable.lambda) return { kind: 'function', function: lowerFunction(variable, variable.lambda, lowering) };
  const lowered = lowerValue(value, lowering);
  if (external) return { kind: 'argument', argument: jobArgument(variable, lowering, lowered) };
  const folded = variable.constant === undefined ? undefined : lowerConstant(variable.constant, variable.type);
  return { kind: 'variable', name: lowering.identifier(variable.name), value: lowered, folded };
}

/** `asFolder` writes an OUTPUT as Spark's folder of parts. */
export function lowerStatement({ action, hints, span }: BoundStatement, lowering: Lowering, asFolder = false): Step[] {
  switch (action?.kind) {
    case 'assign':
      return [
        {
          kind: 'frame',
          names: action.names.map(lowering.identifier),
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
        name: lowering.identifier(parameter.name),
        sparkType: 'type' in parameter ? sparkType(parameter.type) : undefined,
        nullable: 'type' in parameter && parameter.type.nullable,
      }));
      return [{ kind: 'routine', name: lowering.identifier(action.name), parameters, results: action.results.length }];
    }
    case 'return':
      return [{ kind: 'return', frames: action.results.map(lowering.identifier) }];
    case 'call':
      return [{ kind: 'call', call: lowerRoutineCall(action.call, lowering) }];
    case 'declare':
      return [lowerDeclaration(action, lowering)];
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
