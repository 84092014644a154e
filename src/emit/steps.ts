// Prints the statements of a job in Python, with their queries in either style.
import { type Expr, count } from '../plan/expression.js';
import type {
  HostArgument,
  JobArgument,
  PythonFunction,
  Relation,
  Routine,
  RuntimeCall,
  Step,
} from '../plan/relation.js';
import { DslExpressions } from './dsl/expressions.js';
import { DslRelations } from './dsl/relations.js';
import {
  type Doc,
  INDENT,
  commas,
  fitsIn,
  group,
  hardline,
  ifBreak,
  indent,
  join,
  render,
  softline,
} from '../printing/layout.js';
import {
  type Python,
  argumentList,
  atom,
  collection,
  comment,
  docs,
  escapeInvisible,
  invoke,
  keyword,
  quoted,
  standalone,
  tuple,
  wrappedComment,
} from '../printing/python.js';
import { spareName } from '../printing/unique-name.js';
import { annotation } from './python/values.js';
import { SqlExpressions } from './sql/expressions.js';
import { SqlQueries } from './sql/queries.js';
import { block, deferred, printPythonFunction, printUnwrittenFunction } from './user-code.js';

export interface PrintOptions {
  readonly style: 'dsl' | 'sql';
  readonly width: number;
  /** Whether the job has a variable of this name. */
  readonly isTaken: (name: string) => boolean;
}

/** The names of all the columns and tables that a plan mentions, wherever they stand in it. */
function columnNames(plan: unknown, found = new Set<string>()): Set<string> {
  if (typeof plan !== 'object' || plan === null) return found;
  const node = plan as Partial<Expr>;
  if (node.kind === 'column') for (const name of [node.name, node.table]) found.add(name?.toLowerCase() ?? '');
  for (const child of Object.values(plan)) columnNames(child, found);
  return found;
}

function tripleQuoted(text: string): Doc {
  const lines = text.split('\n');
  const canBeRaw = !text.includes('"""') && lines.every((part) => escapeInvisible(part) === part);
  const body = canBeRaw ? lines : lines.map((part) => escapeInvisible(part.replace(/[\\"]/g, '\\$&')));
  return join(hardline, [canBeRaw && text.includes('\\') ? 'r"""' : '"""', ...body, '"""']);
}

/** A default that can stand in the signature of `main`. */
export const isLiteralDefault = ({ fallback, inBranch }: JobArgument): boolean =>
  fallback === undefined || (!inBranch && count(fallback, ({ kind }) => kind !== 'literal') === 0);

export class StepPrinter {
  private readonly expressions: DslExpressions;
  private readonly relations: DslRelations;

  constructor(private readonly options: PrintOptions) {
    this.expressions = new DslExpressions({ isTaken: options.isTaken });
    this.relations = new DslRelations(this.expressions, (call) => this.call(call));
  }

  print(step: Step): string {
    return render(this.step(step), this.options.width);
  }

  /** How `main` takes an argument. One whose default must be computed is None until it is. */
  parameter(argument: JobArgument): Doc {
    const { identifier, sparkType, nullable, fallback } = argument;
    if (!isLiteralDefault(argument)) return `${identifier}: ${annotation(sparkType, true)} = None`;
    return [
      `${identifier}: ${annotation(sparkType, nullable)}`,
      fallback ? [' = ', this.expressions.host(fallback).doc] : '',
    ];
  }

  /** A definition whose body is `stop`, for a person to replace. */
  unwritten(step: Routine | PythonFunction, stop: Doc): string {
    const doc =
      step.kind === 'routine'
        ? block(this.header(step), [[step.results === 0 ? '' : 'return ', stop]])
        : printUnwrittenFunction(step, this.signature(step), stop);
    return render(doc, this.options.width);
  }

  /** Text that is too long for its line goes in brackets: whole if it then fits, or else a line of it at a time. */
  private assignment(name: string, expr: Expr, value: Python): Doc {
    const { width } = this.options;
    const plain = [name, ' = ', standalone(value)];
    if (typeof value.doc !== 'string' || fitsIn(`${name} = ${value.doc}`, width)) return plain;
    const lines = expr.kind === 'literal' && typeof expr.value === 'string' ? expr.value.split(/(?<=\n)/) : [];
    const parts = fitsIn(value.doc, width - INDENT) ? [value.doc] : lines.length > 1 ? lines.map(quoted) : undefined;
    return parts ? [block(`${name} = (`, parts), hardline, ')'] : plain;
  }

  private signature({ signature }: PythonFunction): Doc[] {
    return docs(signature.map((argument) => this.argument(argument)));
  }

  private header({ name, takesSpark, parameters, results }: Routine): Doc {
    const printed = parameters.map(({ name: own, sparkType, nullable, fallback }): Doc => [
      `${own}: ${sparkType ? annotation(sparkType, nullable) : 'DataFrame'}`,
      fallback ? [' = ', this.expressions.host(fallback).doc] : '',
    ]);
    // Only a keyword parameter can be required after one with a default.
    const needsKeywords = parameters.some(({ fallback }, at) => !fallback && parameters[at - 1]?.fallback);
    const result =
      results === 'variables'
        ? 'SimpleNamespace'
        : (['None', 'DataFrame'][results] ?? `tuple[${Array(results).fill('DataFrame').join(', ')}]`);
    const all = [...(takesSpark ? ['spark: SparkSession'] : []), ...(needsKeywords ? ['*'] : []), ...printed];
    return [`def ${name}`, argumentList(all), ` -> ${result}:`];
  }

  private step(step: Step): Doc {
    const { expressions } = this;
    switch (step.kind) {
      case 'frame':
        return [step.names.join(', '), ' = ', standalone(this.relation(step.relation))];
      case 'variable':
        return this.assignment(
          step.name,
          step.value,
          expressions.plain(step.value) ?? expressions.host(step.folded ?? step.value),
        );
      case 'argument': {
        const { identifier, fallback } = step.argument;
        if (fallback && !isLiteralDefault(step.argument)) {
          return [
            `if ${identifier} is None:`,
            indent([hardline, identifier, ' = ', standalone(expressions.host(fallback))]),
          ];
        }
        return comment(`Job argument ${render(this.parameter(step.argument), Infinity)}`);
      }
      case 'function': {
        const { name, parameters, body } = step.function;
        return expressions.withLocals(parameters, (names) => [
          `def ${name}`,
          argumentList(names.map((parameter) => `${parameter}: Column`)),
          ' -> Column:',
          indent([hardline, 'return ', standalone(expressions.column(body))]),
        ]);
      }
      case 'routine':
        return step.body
          ? block(
              this.header(step),
              step.body.map((inner) => this.step(inner)),
            )
          : this.header(step);
      case 'python-function':
        return printPythonFunction(step, this.signature(step));
      case 'python':
        return [step.code, hardline];
      case 'return': {
        const [only, ...others] = step.frames.map((frame) => this.relation(frame));
        if (!only || others.length === 0) return only ? ['return ', standalone(only)] : 'return';
        return [
          'return ',
          group([
            ifBreak('('),
            indent([softline, commas(docs([only, ...others])), ifBreak(',')]),
            softline,
            ifBreak(')'),
          ]),
        ];
      }
      case 'export':
        return [
          'return ',
          invoke(
            'SimpleNamespace',
            step.variables.map(([name, value]) => `${name}=${value}`),
          ).doc,
        ];
      case 'call':
        return this.call(step.call).doc;
      case 'option':
        return invoke('spark.conf.set', [quoted(step.name), quoted(step.value)]).doc;
      case 'branch':
        return [step.keyword, step.condition ? [' ', standalone(expressions.host(step.condition))] : '', ':'];
      case 'note':
        return join(hardline, wrappedComment(step.text, this.options.width));
    }
  }

  private call({ name, isOwn, args, options }: RuntimeCall): Python {
    return invoke(isOwn ? name : `usql.${name}`, [
      ...docs(args.map((arg) => this.argument(arg))),
      ...options.map(([option, value]) => keyword(option, this.argument(value))),
    ]);
  }

  private argument(argument: HostArgument): Python {
    switch (argument.kind) {
      case 'spark':
        return atom('spark');
      case 'list':
        return collection('[', docs(argument.items.map((item) => this.argument(item))), ']');
      case 'tuple':
        return tuple(docs(argument.items.map((item) => this.argument(item))));
      case 'runtime':
        return this.call(argument.call);
      case 'python':
        return argument.isDeferred ? deferred(argument.code) : argument.code;
      case 'table':
        return collection(
          '{',
          argument.entries.map(([key, value]) => [quoted(key), ': ', this.argument(value).doc]),
          '}',
        );
      case 'relation':
        return this.relation(argument.relation);
      default:
        return this.expressions.host(argument);
    }
  }

  private relation(relation: Relation): Python {
    if (this.options.style === 'dsl' || relation.kind === 'frame' || relation.kind === 'read')
      return this.relations.print(relation);
    // These two are about the DataFrame and not the query, in either style.
    if (relation.kind === 'repartition' || relation.kind === 'hint')
      return this.relations.step(this.relation(relation.input), relation);

    const passed = new Map<string, Python>();
    const pass = (value: Python, name: string, isOwn: boolean): string => {
      const isPlain = isOwn && !name.includes('.');
      const unique = isPlain
        ? name
        : spareName(name.replaceAll('.', '_'), (other) => passed.has(other) || this.options.isTaken(other));
      passed.set(unique, value);
      return unique;
    };
    const columns = columnNames(relation);
    const expressions = new SqlExpressions(
      (name) => columns.has(name.toLowerCase()),
      (value) => pass(this.expressions.host(value), 'name' in value ? value.name : 'value', value.kind === 'parameter'),
    );
    const queries = new SqlQueries(expressions, (frame) =>
      pass(this.relation(frame), frame.kind === 'frame' ? frame.name : 'rows', frame.kind === 'frame'),
    );
    const text = render(queries.query(relation), this.options.width - 2 * INDENT);
    return invoke('usql.sql', [
      'spark',
      tripleQuoted(text),
      ...[...passed].map(([name, value]) => keyword(name, value)),
    ]);
  }
}
