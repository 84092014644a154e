/** What goes to the Python in `driver/`, and what comes back. */

export interface JobRequest {
  readonly path: string;
  /** By the keyword arguments of the job's `main`. */
  readonly arguments: Readonly<Record<string, string>>;
}

export interface Failure {
  readonly cause: string;
  /** The U-SQL line, if the error names one. */
  readonly usqlLine: number | null;
  /** The lines of the job in the traceback, innermost first. */
  readonly jobLines: readonly number[];
}

export type Answer<Result> = { readonly failure: Failure } | { readonly failure: null; readonly result: Result };

/** An error that made-up values caused. */
export interface Excuse {
  readonly error: Failure;
  /** Whether every output was then executed, on inputs without rows. */
  readonly finished: boolean;
}

export interface PreviewRows {
  columns: string[];
  rows: (string | null)[][];
  more: boolean;
  madeUp: boolean;
}

/** A row that only one side has, or two rows that look like the same one. Rows count from 1. */
export interface RowDifference {
  readonly archivedRow: number | null;
  readonly writtenRow: number | null;
  /** The columns in which the two differ; all columns for a row alone. */
  readonly cells: readonly { column: string; archived: string | null; written: string | null }[];
}

export interface Comparison {
  /** From the data root. */
  readonly output: string;
  /** From the archive's folder. */
  readonly archived: readonly string[];
  readonly verdict:
    'same-bytes' | 'same-rows' | 'other-rows' | 'other-order' | 'other-bytes' | 'not-archived' | 'not-written';
  readonly archivedRows?: number;
  readonly writtenRows?: number;
  /** The rows that are the same only as numbers, or within the tolerance. */
  readonly closeRows?: number;
  readonly onlyArchived?: number;
  readonly onlyWritten?: number;
  readonly differences?: readonly RowDifference[];
}

export interface Tasks {
  run: { given: { dataRoot: string }; result: null };
  dryRun: { given: object; result: Excuse | null };
  preview: { given: { dataRoot?: string; limit: number }; result: PreviewRows };
  /** `sorted` says, by the line of each OUTPUT statement, whether it has an ORDER BY. */
  verify: {
    given: { dataRoot: string; archive: string; tolerance: number; sorted: Readonly<Record<number, boolean>> };
    result: Comparison[];
  };
}

export function plainFailure(cause: string): Failure {
  return { cause, usqlLine: null, jobLines: [] };
}
