// IMPORT PACKAGE: a package's variables, as the importing script sees them.
import type { Span } from '../../source/source.js';
import type { CatalogStatement } from '../../syntax/ast/catalog.js';
import type { Action } from '../bound-statement.js';
import { type BoundLambda, type Variable, relocated } from '../csharp/bound.js';
import { bindRoutineCall } from '../rowsets/routines.js';
import type { StatementContext } from '../statement-context.js';
import { packagedName } from './names.js';

/** A variable under `alias`. One that the package itself imported keeps that package's name in between. */
function imported(variable: Variable, alias: string, span: Span): Variable {
  const rename = (inner: Variable): Variable => imported(inner, alias, span);
  const moved = (lambda: BoundLambda): BoundLambda => ({ ...lambda, span, body: relocated(lambda.body, span, rename) });
  const { lambda, specialise } = variable;
  return {
    ...variable,
    packages: [alias, ...(variable.packages ?? [])],
    lambda: lambda && moved(lambda),
    specialise: specialise && ((inputs) => moved(specialise(inputs))),
  };
}

export function bindImport(syntax: CatalogStatement & { kind: 'import-package' }, context: StatementContext): Action {
  const { span } = syntax;
  const alias = syntax.alias?.text ?? syntax.name.parts.at(-1) ?? '';
  const routine = context.routine('package', syntax.name);
  const { variables, code } = context.environment;
  for (const variable of routine.exports?.variables ?? []) {
    const seen = imported(variable, alias, span);
    variables.set(packagedName(alias, variable.name), seen);
    if (!syntax.alias && !variables.has(variable.name)) variables.set(variable.name, seen);
  }
  for (const assembly of routine.exports?.assemblies ?? []) code.reference(assembly);
  return { kind: 'import', alias, call: bindRoutineCall(routine, syntax.arguments, span, context) };
}
