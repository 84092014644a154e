import { render } from '../printing/layout.js';
import { comment, invoke, quoted } from '../printing/python.js';

export interface ManualSection {
  readonly usql: string;
  readonly reason: string;
  readonly line: number;
  /** The variables that the code of a person must assign. */
  readonly defines: readonly string[];
  /** The keyword of the block that it opens. */
  readonly opens?: string;
  readonly width: number;
}

/** What stands in the job for a section that is left to a person: its U-SQL, and a call that raises an error. */
export function printManual({ usql, reason, line, defines, opens, width }: ManualSection): string {
  const stop = invoke('usql.left_to_a_person', [quoted(reason), `line=${line}`]).doc;
  const statement = opens
    ? [opens === 'def' ? 'if' : opens, ' ', stop, ':']
    : [defines.map((name) => `${name} = `), stop];
  return [...comment(`TODO: write this section in PySpark.\n${usql}`), render(statement, width)].join('\n');
}
