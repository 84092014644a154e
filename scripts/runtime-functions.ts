// Prints the runtime's helpers, which are defined in SQL, as functions of Columns for the DataFrame DSL.
import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DslExpressions } from '../src/emit/dsl/expressions.js';
import { render } from '../src/printing/layout.js';
import { invoke, lambda, quoted } from '../src/printing/python.js';
import { type Expr, count } from '../src/plan/expression.js';
import { parseTemplate } from '../src/plan/template.js';

interface Helper {
  readonly module: string;
  readonly name: string;
  readonly comment: string;
  readonly parameters: readonly { readonly name: string; readonly isFunction: boolean; readonly fallback?: string }[];
  readonly body: string;
}

const DEFINITION = /((?:^--.*\n)+)CREATE FUNCTION (\w+)\(([^]*?)\) RETURNS .*\nRETURN ([^]*?);$/gm;
const PARAMETER = /(\w+) (\w+)(?:<.*?>+|\(.*?\))?(?: DEFAULT ([^,]+))?(?:,|$)/g;

function readHelpers(folder: string): Helper[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith('.sql'))
    .sort()
    .flatMap((file) =>
      [...readFileSync(join(folder, file), 'utf8').matchAll(DEFINITION)].map(
        ([, comment = '', name = '', parameters = '', body = '']) => ({
          module: basename(file, '.sql'),
          name,
          comment: comment.replace(/^-- ?/gm, '').trim(),
          parameters: [...parameters.trim().matchAll(PARAMETER)].map(([, name = '', type, fallback]) => ({
            name,
            isFunction: type === 'FUNCTION',
            fallback,
          })),
          body,
        }),
      ),
    );
}

/** Beyond this many nodes, building a helper call by call takes PySpark longer than Spark takes to read its text. */
const LONG_HELPER = 100;

function expandedSize({ body }: Helper, helpers: readonly Helper[]): number {
  let size = 0;
  count(parseTemplate(body).body, (node) => {
    const inner = node.kind === 'helper' ? helpers.find(({ name }) => name === node.name) : undefined;
    size += inner ? expandedSize(inner, helpers) : 1;
    return false;
  });
  return size;
}

const docstring = (comment: string): string =>
  `    ${comment.includes('\\') ? 'r' : ''}"""${comment.replaceAll('\n', '\n    ').replace(/"$/, '" ')}"""`;

function printAsText({ name, comment, parameters }: Helper, called: Set<string>): string {
  const value = parameters[0]?.name;
  called.add('through_sql');
  return [
    `def ${name}(${value}: Operand) -> Column:`,
    docstring(comment),
    `    return through_sql("usql.${name}(_value)", ${value})`,
  ].join('\n');
}

function printHelper({ name, comment, parameters, body: sql }: Helper, called: Set<string>): string {
  const { body, variables } = parseTemplate(sql);
  const own = new Set<string>();
  count(body, (node) => {
    if (node.kind === 'helper' || (node.kind === 'cast' && node.lenient))
      own.add(node.kind === 'helper' ? node.name : 'try_cast');
    return false;
  });
  own.forEach((helper) => called.add(helper));
  const unknown = [...variables.keys()].find((used) => !parameters.some((parameter) => parameter.name === used));
  if (unknown) throw new Error(`usql.${name} uses ${unknown}, which is not a parameter`);

  const expressions = new DslExpressions({ isTaken: (wanted) => own.has(wanted), helperPrefix: '' });
  const locals = parameters.map((parameter) => variables.get(parameter.name) ?? { name: parameter.name });
  return expressions.withLocals(locals, (names) => {
    const declared = parameters.map(({ isFunction, fallback }, at) => {
      const initial =
        fallback === undefined ? '' : ` = ${render(expressions.host(parseTemplate(fallback).body).doc, Infinity)}`;
      return `${names[at]}: ${isFunction ? 'Callable[[Column], Column]' : names[at] === 'line' ? 'int' : 'Operand'}${initial}`;
    });
    const values = names.filter((parameter, at) => !parameters[at]?.isFunction && parameter !== 'line');
    const isUse = (at: number) => (node: Expr) => node.kind === 'local' && node.local === locals[at];
    const reused = values.flatMap((value, at) => (count(body, isUse(names.indexOf(value))) > 1 ? at : []));
    const call = invoke('native', [
      lambda(values, expressions.column(body)).doc,
      ...values,
      ...(reused.length > 0 ? [`reused=[${reused.join(', ')}]`] : []),
    ]);
    return [
      `def ${name}(${declared.join(', ')}) -> Column:`,
      docstring(comment),
      `    return ${render(call.doc, 116).replaceAll('\n', '\n    ')}`,
    ].join('\n');
  });
}

const notice = (source: string): string => `"""Generated from ${source} by \`npm run generate\`. Do not edit."""`;

/** The text of each Python file, by its name. The files still want `ruff format`. */
export function printRuntimeFunctions(folder: string): Map<string, string> {
  // columns.py has its own guard, which builds nothing when the line is 0.
  const helpers = readHelpers(folder).filter(({ name }) => name !== 'guard');
  const modules = [...new Set(helpers.map(({ module }) => module))];
  const importsOf = (names: readonly Helper[]): string[] =>
    modules.flatMap((module) => {
      const imported = names.filter((helper) => helper.module === module).map(({ name }) => name);
      return imported.length > 0 ? `from .${module} import ${imported.sort().join(', ')}` : [];
    });

  const isLong = (helper: Helper): boolean =>
    helper.parameters.length === 1 && expandedSize(helper, helpers) > LONG_HELPER;
  const isNeeded = ({ name }: Helper): boolean =>
    !name.startsWith('_') ||
    helpers.some((caller) => caller.body.includes(`usql.${name}(`) && !isLong(caller) && isNeeded(caller));

  const files = modules.map((module): [string, string] => {
    const called = new Set<string>();
    const own = helpers.filter((helper) => helper.module === module);

    const functions = own
      .filter(isNeeded)
      .map((helper) => (isLong(helper) ? printAsText : printHelper)(helper, called));
    const code = functions.join('\n\n\n');
    const lines = [
      notice(`${module}.sql`),
      '',
      'from __future__ import annotations',
      '',
      ...(code.includes('Callable[') ? ['from collections.abc import Callable'] : []),
      ...(code.includes('Decimal(') ? ['from decimal import Decimal'] : []),
      '',
      'from pyspark.sql import Column',
      'from pyspark.sql import functions as F',
      '',
      `from ..columns import ${['Operand', 'guard', 'let', 'native', 'through_sql', 'try_cast'].filter((name) => called.has(name) || /Operand|native/.test(name)).join(', ')}`,
      ...importsOf(helpers.filter((helper) => helper.module !== module && called.has(helper.name))),
    ];
    return [`${module}.py`, `${lines.join('\n').replace('\n\n\n', '\n\n')}\n\n\n${code}\n`];
  });
  const offered = helpers.filter(({ name }) => !name.startsWith('_'));
  const index = [
    notice('the .sql files beside it'),
    '',
    ...importsOf(offered),
    '',
    `__all__ = [${offered
      .map(({ name }) => quoted(name))
      .sort()
      .join(', ')}]`,
    '',
  ];
  return new Map([...files, ['__init__.py', index.join('\n')]]);
}
