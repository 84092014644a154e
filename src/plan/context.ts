import type { Column, Variable } from '../bind/csharp/bound.js';
import type { Hint, SharedRoutine } from '../bind/rowsets/bound-query.js';
import type { UserDefinition } from '../bind/user-code/bound-code.js';
import { pythonName } from '../printing/python-names.js';
import type { FindingCode } from '../source/findings.js';
import type { Source, Span } from '../source/source.js';
import { type Expr, helper, integer, replace, substitute } from './expression.js';
import { parseTemplate } from './template.js';

/** What one statement is lowered with. */
export interface Lowering {
  readonly source: Source;
  readonly switches: ReadonlySet<string>;
  /** Whether the job fails where C# throws. */
  readonly guards: boolean;
  /** The job's name for a variable or rowset of the script. */
  identifier(name: string, kind?: 'variable' | 'rowset' | 'routine' | 'package'): string;
  /** The job's name for what is defined outside the statement. */
  nameOf(definition: UserDefinition | SharedRoutine): string;
  /** Whether its native form was chosen. */
  isNative(definition: UserDefinition): boolean;
  /** The id of the translation that was chosen for a hint. */
  choiceFor(hint: Hint): string | undefined;
  report(code: FindingCode, span: Span, ...subjects: string[]): void;
}

/** The same, inside a query or a lambda. */
export interface ValueLowering extends Lowering {
  readonly columns: ReadonlyMap<Column['id'], Expr>;
  /** Lowered GROUP BY expressions, which must keep their identity. */
  readonly shared: Map<object, Expr>;
  readonly inLambda?: boolean;
}

export const withColumns = (lowering: Lowering, columns: ValueLowering['columns'] = new Map()): ValueLowering => ({
  ...lowering,
  columns,
  shared: new Map(),
});

/** A package's variable is an attribute of what its import gave. */
export function variableName({ name, packages: [alias, ...inner] = [] }: Variable, lowering: Lowering): string {
  return alias === undefined
    ? lowering.identifier(name)
    : `${lowering.identifier(alias, 'package')}.${exportedName({ name, packages: inner })}`;
}

export const exportedName = ({ name, packages = [] }: Pick<Variable, 'name' | 'packages'>): string =>
  pythonName([...packages, name].join('_'));

export const lineOf = (span: Span, lowering: Lowering): number => lowering.source.position(span.start).line;

export function shownText(span: Span, lowering: Lowering): string {
  const text = lowering.source.slice(span).replace(/\s+/g, ' ');
  return text.length > 48 ? 'This value' : text;
}

/** Where the value stands among the arguments of the helpers that do nothing but check. */
const CHECKED_VALUE: Readonly<Record<string, number | undefined>> = {
  guard: 2,
  required: 0,
  not_null: 0,
  within: 0,
  divisor: 0,
};

/**
 * Fills in a Spark SQL template. A helper whose last argument is `line` gets the line of `span`,
 * or loses its checks if guards are off or the call is `safe`.
 */
export function spark(
  sql: string,
  values: Readonly<Record<string, Expr>>,
  span: Span,
  lowering: Lowering,
  safe = false,
): Expr {
  const { body, variables } = parseTemplate(sql);
  const line = variables.get('line');
  const guarded = lowering.guards && !safe;
  const placeLines = (expr: Expr): Expr =>
    replace(expr, (node) => {
      const last = node.kind === 'helper' ? node.args.at(-1) : undefined;
      if (node.kind !== 'helper' || last?.kind !== 'local' || last.local !== line) return undefined;
      const args = node.args.slice(0, -1).map(placeLines);
      if (guarded) return { ...node, args, line: lineOf(span, lowering) };
      return args[CHECKED_VALUE[node.name] ?? -1] ?? helper(node.name, ...args);
    });
  if (line && guarded) lowering.report('guard', span);
  const given = new Map(
    [...variables].map(([name, variable]) => {
      const value = name === 'line' ? integer(0) : values[name];
      if (!value) throw new Error(`Nothing is given for ${name} in: ${sql}`);
      return [variable, value];
    }),
  );
  return substitute(line ? placeLines(body) : body, given);
}
