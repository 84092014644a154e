// Puts printed sections together as one Python module: a job, or a routine that jobs share.
import type { JobArgument } from '../plan/relation.js';
import { INDENT, render } from '../printing/layout.js';
import { argumentList, escapeInvisible, invoke } from '../printing/python.js';
import { type Import, boundName, namesUsedIn, printImports } from './imports.js';
import { StepPrinter } from './steps.js';

export const JOB_WIDTH = 120;

export interface Block {
  /** Python without indentation. */
  readonly code: string;
  readonly depth: number;
  /** The line of the script that it stands for. */
  readonly line: number;
  /** It ends in a colon, and the deeper blocks after it are its body. */
  readonly opens?: boolean;
  /** No empty line comes before it. */
  readonly continues?: boolean;
  readonly isUnwritten?: boolean;
  /** Scripts keep rowsets and variables that nothing reads. `code` then says so with an underscore, as Python does. */
  readonly unread?: { readonly name: string; readonly code: () => string };
}

export interface Module {
  readonly code: string;
  readonly sourceLines: readonly number[];
  readonly imports: readonly Import[];
}

type Line = readonly [text: string, sourceLine: number];

const holdsStatement = (code: string): boolean => /^\s*[^#\s]/m.test(code);

function linesOf(blocks: readonly Block[]): Line[] {
  const lines: Line[] = [];
  /** For each block that is open, whether it has a statement yet. */
  const filled = [true];
  const closeTo = (depth: number): void => {
    while (filled.length > depth) if (!filled.pop()) lines.push([' '.repeat(INDENT * filled.length) + 'pass', 0]);
  };
  let opener: string | undefined = '';
  for (const { code, depth, line, opens = false, continues } of blocks) {
    if (code === '') continue;
    if (filled.length > depth + 1) opener = undefined;
    closeTo(depth + 1);
    // ruff sets a function apart from the `if` that it is the first thing in.
    const isFirst = opener !== undefined && !(code.startsWith('def ') && /^(if|elif|else)\b/m.test(opener));
    if (!isFirst && !continues) lines.push(...Array<Line>(depth === 0 ? 2 : 1).fill(['', 0]));
    const margin = ' '.repeat(INDENT * depth);
    for (const text of code.split('\n')) lines.push([text === '' ? '' : margin + text, line]);
    filled[depth] ||= holdsStatement(code);
    if (opens) filled.push(false);
    opener = opens ? code : undefined;
  }
  closeTo(1);
  return lines;
}

/** Of `available`, it imports what it names. */
export function printModule(summary: string, blocks: readonly Block[], available: readonly Import[]): Module {
  const used = namesUsedIn(blocks.map(({ code }) => code).join('\n'));
  const imports = available.filter((each) => used.has(boundName(each)));
  const isUnread = ({ unread }: Block): boolean => unread !== undefined && !used.has(unread.name);
  // What a person has yet to write may read any name, so none is changed.
  const waits = blocks.some(({ isUnwritten }) => isUnwritten);
  const lines = linesOf(
    blocks.map((block) =>
      block.unread && isUnread(block) && !waits ? { ...block, code: block.unread.code() } : block,
    ),
  );
  const startsWithDefinition = /^(@|def |class )/.test(lines.find(([text]) => holdsStatement(text))?.[0] ?? '');
  const head = [
    `"""${escapeInvisible(summary.replace(/[\\"]/g, '\\$&'))}"""`,
    '',
    ...(waits && blocks.some(isUnread)
      ? ['# Some names are only read by the sections that are still to be written.', '# ruff: noqa: F841', '']
      : []),
    ...printImports(imports, JOB_WIDTH),
    ...(startsWithDefinition ? [''] : []),
  ];
  return {
    code: [...head, ...lines.map(([text]) => text), ''].join('\n'),
    sourceLines: [...head.map(() => 0), ...lines.map(([, line]) => line)],
    imports,
  };
}

/** `body` as the `main` of a job. `options` are the keyword arguments of its decorator, as Python. */
export function asMain(args: readonly JobArgument[], options: readonly string[], body: readonly Block[]): Block[] {
  const printer = new StepPrinter({ style: 'dsl', width: JOB_WIDTH, isTaken: () => false });
  const ordered = [...args.filter(({ fallback }) => !fallback), ...args.filter(({ fallback }) => fallback)];
  const parameters = argumentList(['spark: SparkSession', ...ordered.map((argument) => printer.parameter(argument))]);
  const decorator = options.length > 0 ? invoke('@usql.job', options).doc : '@usql.job';
  const header = [decorator, ['def main', parameters, ' -> None:']].map((doc) => render(doc, JOB_WIDTH));
  return [
    { code: header.join('\n'), depth: 0, line: 0, opens: true },
    ...body,
    { code: 'if __name__ == "__main__":\n    usql.launch(main)', depth: 0, line: 0 },
  ];
}
