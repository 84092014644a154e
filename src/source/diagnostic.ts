import type { Span } from './source.js';

/**
 * - `error`: the section is left to a person.
 * - `warning`: the job can behave differently from U-SQL, or is slower.
 * - `info`: the job gives U-SQL's answer, and this is why it does not read like the script.
 */
export type Severity = 'error' | 'warning' | 'info';

export interface Diagnostic {
  readonly code: string;
  readonly severity: Severity;
  readonly span: Span;
  readonly message: string;
  /** The name of what is missing or unsupported, by which like faults can be grouped. */
  readonly subject?: string;
}
