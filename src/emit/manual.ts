import { type Doc, render } from '../printing/layout.js';
import { argumentList, comment, invoke, quoted } from '../printing/python.js';
import { block } from './user-code.js';

export interface ManualSection {
  readonly usql: string;
  readonly reason: string;
  readonly line: number;
  /** The variables that the code of a person must assign, or a function's parameters. */
  readonly defines: readonly string[];
  /** The keyword of the block that it opens. */
  readonly opens?: string;
  readonly routine?: string;
  readonly width: number;
}

/** The call that stops a job where a person has yet to write something. */
export const stopFor = (reason: string, line: number): Doc =>
  invoke('usql.left_to_a_person', [quoted(reason), `line=${line}`]).doc;

/** What stands in the job for a section that is left to a person: its U-SQL, and a call that raises an error. */
export function printManual({ usql, reason, line, defines, opens, routine, width }: ManualSection): string {
  const stop = stopFor(reason, line);
  const statement =
    opens === 'def'
      ? block([`def ${routine}`, argumentList(defines), ':'], [stop])
      : opens
        ? [opens, ' ', stop, ':']
        : [defines.map((name) => `${name} = `), stop];
  return [...comment(`TODO: write this section in PySpark.\n${usql}`), render(statement, width)].join('\n');
}
