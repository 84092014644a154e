// Puts the printed sections of a script together as one Python module.
import type { JobArgument } from '../plan/relation.js';
import { INDENT, render } from '../printing/layout.js';
import { argumentList, escapeInvisible } from '../printing/python.js';
import { StepPrinter } from './steps.js';

export const JOB_WIDTH = 120;

export interface Block {
  /** Python without indentation. */
  readonly code: string;
  readonly depth: number;
  /** The line of the script that it stands for. */
  readonly line: number;
  /** It ends in a colon, and the deeper blocks after it are its body. */
  readonly opens: boolean;
  /** No empty line comes before it. */
  readonly continues: boolean;
}

const STRINGS_AND_COMMENTS = /"""[^]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|#.*/g;

function imports(code: string, hasPathRules: boolean): string[] {
  const names = new Set(code.replace(STRINGS_AND_COMMENTS, '').match(/(?<![\w.])\w+/g));
  const used = (...candidates: string[]): string[] => candidates.filter((name) => names.has(name));
  const groups = [
    ['from __future__ import annotations'],
    used('datetime', 'Decimal').map((name) => `from ${name.toLowerCase()} import ${name}`),
    [
      `from pyspark.sql import ${used('Column', 'DataFrame', 'SparkSession', 'Window').join(', ')}`,
      ...used('F').map(() => 'from pyspark.sql import functions as F'),
    ],
    ['import usql', ...(hasPathRules ? ['from path_rules import PATH_RULES'] : [])],
  ];
  return groups.flatMap((lines) => (lines.length > 0 ? [...lines, ''] : []));
}

const holdsStatement = (code: string): boolean => /^\s*[^#\s]/m.test(code);

/** The lines of the body of `main`, each with the line of the script behind it. */
function body(blocks: readonly Block[]): [string, number][] {
  const lines: [string, number][] = [];
  /** For each block that is open, whether it has a statement yet. */
  const filled = [false];
  const closeTo = (depth: number): void => {
    while (filled.length > depth) if (!filled.pop()) lines.push([' '.repeat(INDENT * (filled.length + 1)) + 'pass', 0]);
  };
  let isFirst = true;
  for (const { code, depth, line, opens, continues } of blocks) {
    closeTo(depth + 1);
    if (code === '') continue;
    if (!isFirst && !continues) lines.push(['', 0]);
    const margin = ' '.repeat(INDENT * (depth + 1));
    for (const text of code.split('\n')) lines.push([text === '' ? '' : margin + text, line]);
    filled[depth] ||= holdsStatement(code);
    if (opens) filled.push(false);
    isFirst = opens;
  }
  closeTo(0);
  return lines;
}

export function printJob(
  scriptName: string,
  args: readonly JobArgument[],
  blocks: readonly Block[],
  hasPathRules: boolean,
): { code: string; sourceLines: number[] } {
  const printer = new StepPrinter({ style: 'dsl', width: JOB_WIDTH, isTaken: () => false });
  const ordered = [...args.filter(({ fallback }) => !fallback), ...args.filter(({ fallback }) => fallback)];
  const signature = render(
    [
      'def main',
      argumentList(['spark: SparkSession', ...ordered.map((argument) => printer.parameter(argument))]),
      ' -> None:',
    ],
    JOB_WIDTH,
  );
  const lines = body(blocks);
  const head = [
    `"""Converted from ${escapeInvisible(scriptName.replace(/[\\"]/g, '\\$&'))} by usql2spark."""`,
    '',
    ...imports([signature, ...lines.map(([text]) => text)].join('\n'), hasPathRules),
    '',
    hasPathRules ? '@usql.job(paths=PATH_RULES)' : '@usql.job',
    ...signature.split('\n'),
  ];
  const tail = ['', '', 'if __name__ == "__main__":', '    usql.launch(main)'];
  return {
    code: [...head, ...lines.map(([text]) => text), ...tail, ''].join('\n'),
    sourceLines: [...head.map(() => 0), ...lines.map(([, line]) => line), ...tail.map(() => 0)],
  };
}
