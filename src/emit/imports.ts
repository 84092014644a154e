// A module imports what its code names, so that a person's edit needs no import of its own.

const STRINGS_AND_COMMENTS = /f?"""[^]*?"""|f?"(?:[^"\\\n]|\\.)*"|f?'(?:[^'\\\n]|\\.)*'|#.*/g;

/** The names that Python code reads. */
export function namesUsedIn(code: string): Set<string> {
  const bare = code.replace(STRINGS_AND_COMMENTS, (text) =>
    text.startsWith('f') ? (text.match(/\{[^{}]+\}/g)?.join() ?? '') : '""',
  );
  return new Set(bare.match(/(?<![\p{L}\d_.])[\p{L}\d_]+(?![\p{L}\d_]| ?=(?!=))/gu));
}

export interface Import {
  /** Absent for `import name`. */
  readonly from?: string;
  readonly name: string;
  readonly alias?: string;
}

export const boundName = ({ name, alias }: Import): string => alias ?? name;

export function parseImport(line: string): Import[] {
  const [, from, names = ''] = /^(?:from (\S+) )?import (.*)/.exec(line) ?? [];
  return names.split(', ').map((item) => {
    const [name = '', alias] = item.split(' as ');
    return { from, name, alias };
  });
}

export const COMMON_IMPORTS: readonly Import[] = [
  'import math',
  'import decimal',
  'from datetime import datetime',
  'from decimal import Decimal',
  'from types import SimpleNamespace',
  'from pyspark.sql import Column, DataFrame, SparkSession, Window',
  'from pyspark.sql import functions as F',
  'import usql',
  'from path_rules import PATH_RULES',
  'from usql import formats, net, operators',
].flatMap(parseImport);

const OWN_PACKAGES = /^(usql|csharp|catalog|path_rules)\b/;

/** The standard library, then others' packages, then what ships beside the jobs. */
const groupOf = ({ from, name }: Import): number =>
  OWN_PACKAGES.test(from ?? name) ? 2 : Number(from?.startsWith('pyspark') ?? false);

function fromLine(from: string, names: readonly string[], width: number): string {
  const line = `from ${from} import ${names.join(', ')}`;
  return line.length <= width
    ? line
    : [`from ${from} import (`, ...names.map((name) => `    ${name},`), ')'].join('\n');
}

/** As isort lays them out. Each group ends in an empty line. */
export function printImports(imports: readonly Import[], width: number): string[] {
  const byText = (a: string, b: string): number => Number(a > b) - Number(a < b);
  const groups = [0, 1, 2].map((group) => {
    const own = imports.filter((each) => groupOf(each) === group);
    const modules = [...new Set(own.flatMap(({ from }) => from ?? []))].sort(byText);
    return [
      ...[...new Set(own.flatMap(({ from, name }) => (from ? [] : `import ${name}`)))].sort(byText),
      ...modules.flatMap((module) => {
        const inside = own.filter(({ from }) => from === module);
        const plain = [...new Set(inside.flatMap(({ name, alias }) => (alias ? [] : name)))].sort(byText);
        const aliased = inside.flatMap(({ name, alias }) => (alias ? [[`${name} as ${alias}`]] : []));
        return [...(plain.length > 0 ? [plain] : []), ...aliased].map((names) => fromLine(module, names, width));
      }),
    ];
  });
  return [['from __future__ import annotations'], ...groups].flatMap((lines) =>
    lines.length > 0 ? [...lines.join('\n').split('\n'), ''] : [],
  );
}
