import { readdirSync, statSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { count } from '../session/text.js';
import type { Source } from '../source/source.js';
import type { Comparison } from '../spark/protocol.js';
import type { Statement } from '../syntax/ast/statement.js';
import { nodesIn } from '../syntax/ast/walk.js';
import { loadParser, type Parser } from '../syntax/parse.js';
import type { VerifyFlags } from './estate-commands.js';
import { requireFolder, type Result, runAll } from './run-all.js';
import { describeComparison, isSame } from './verify-text.js';

const SHOWN_FILES = 5;

/** The line that `verify --json` prints. A script whose job did not run to its end has no `outputs`. */
export interface VerifyResult extends Result {
  readonly outputs?: readonly Comparison[];
}

export async function verify(paths: readonly string[], flags: VerifyFlags): Promise<number> {
  const { dataRoot, expected: archive, tolerance } = flags;
  requireFolder(dataRoot, 'data root');
  requireFolder(archive, 'archive');
  const parser = await loadParser();
  const compared = new Set<string>();

  return runAll<VerifyResult>(paths, flags, {
    verb: 'Verifying',
    async perform({ script, source, request, explain }, runner) {
      const sorted = sortedByLine(source, parser);
      const answer = await runner.perform('verify', { ...request, dataRoot, archive, tolerance, sorted });
      if (answer.failure) return { script, status: 'failed', message: explain(answer.failure) };
      const outputs = answer.result;
      for (const file of outputs.flatMap(({ archived }) => archived)) compared.add(file);
      const message = outputs.map(describeComparison).join('\n') || 'It writes no file, so nothing was compared.';
      return { script, status: statusOf(outputs), message, outputs };
    },
    leavesGap: (result) => !('outputs' in result),
    closing: () => [describeTolerance(tolerance), ...describeLeftOver(archive, compared)].join('\n'),
  });
}

function statusOf(outputs: readonly Comparison[]): VerifyResult['status'] {
  const others = outputs.filter((output) => !isSame(output));
  if (others.some(({ verdict }) => verdict !== 'not-archived')) return 'failed';
  return others.length > 0 ? 'unverified' : 'ok';
}

/** Only an OUTPUT's own ORDER BY promises an order, and Spark's plan cannot tell that from an earlier one. */
function sortedByLine(source: Source, parser: Parser): Record<number, boolean> {
  const sorted: Record<number, boolean> = {};
  for (const node of nodesIn(parser.parse(source).statements) as unknown as Statement[]) {
    if (node.kind === 'output') sorted[source.position(node.span.start).line] ||= node.ordering !== undefined;
  }
  return sorted;
}

function describeTolerance(tolerance: number): string {
  const rule = tolerance > 0 ? `may differ by ${tolerance} of their size` : 'must be equal';
  return `Rows may be in any order unless the OUTPUT sorts them. Floating-point values ${rule} (--tolerance).`;
}

/** An archived file that no job wrote may be the sign of a missing output. */
function describeLeftOver(archive: string, compared: ReadonlySet<string>): string[] {
  const left = readdirSync(archive, { recursive: true, encoding: 'utf8' })
    .filter(
      (name) => !/^[._]/.test(basename(name)) && statSync(join(archive, name), { throwIfNoEntry: false })?.isFile(),
    )
    .map((name) => name.split(sep).join('/'))
    .filter((name) => !compared.has(name))
    .sort();
  const names = [...left.slice(0, SHOWN_FILES), ...(left.length > SHOWN_FILES ? ['…'] : [])].join(', ');
  return left.length > 0 ? [`No output was compared with ${count(left.length, 'archived file')}: ${names}`] : [];
}
