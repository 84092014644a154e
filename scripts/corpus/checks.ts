import { spawnSync } from 'node:child_process';
import { relative, resolve } from 'node:path';
import type { Job } from '../../src/proposals/model.js';
import type { Source } from '../../src/source/source.js';
import type { Comment } from '../../src/syntax/ast/statement.js';

/** Layout, and the marks that begin a line of a comment, may change. */
const squeeze = (text: string): string => text.replace(/[\s#*/\\-]+/g, '');

/** The lines of the comments whose text the job and its modules do not have as often as the script. */
export function lostComments(source: Source, comments: readonly Comment[], { code, modules }: Job): number[] {
  const python = squeeze([code, ...modules.values()].join('\n'));
  const searchFrom = new Map<string, number>();
  return comments.flatMap(({ text, span }) => {
    const wanted = squeeze(text);
    const at = python.indexOf(wanted, searchFrom.get(wanted));
    if (at < 0) return source.position(span.start).line;
    searchFrom.set(wanted, at + wanted.length);
    return [];
  });
}

/** What `ruff check` and `ruff format --check` hold against the Python in `folder`, by file. */
export function ruffComplaints(python: string, folder: string): Map<string, string[]> {
  const complaints = new Map<string, string[]>();
  for (const command of [['check'], ['format', '--check']]) {
    // The library in usql/ is not generated, and the project's own checks cover it.
    const flags = [
      '--no-cache',
      '--line-length=120',
      '--target-version=py39',
      '--exclude=usql',
      '--output-format=json',
    ];
    const options = { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
    const { stdout, stderr } = spawnSync(python, ['-m', 'ruff', ...command, ...flags], options);
    if (!stdout.startsWith('[')) throw new Error(`ruff ${command[0]} gave no report: ${stderr}`);
    const found = JSON.parse(stdout) as {
      filename: string;
      code: string;
      message: string;
      location: { row: number };
    }[];
    for (const { filename, code, message, location } of found) {
      const file = relative(folder, resolve(folder, filename));
      complaints.set(file, [...(complaints.get(file) ?? []), `${location.row}: ${code} ${message}`]);
    }
  }
  return complaints;
}
