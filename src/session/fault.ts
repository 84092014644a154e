import { InputError } from '../source/errors.js';

/** The words for any error, whoever's fault it is. */
export function describeError(error: unknown): string {
  return error instanceof InputError ? error.message : describeFault(error);
}

/** The words for an error that is our fault and not the user's. */
export function describeFault(error: unknown): string {
  if (!(error instanceof Error)) return `usql2spark has a fault: ${String(error)}`;
  if (process.env.USQL2SPARK_DEBUG) return `usql2spark has a fault: ${error.stack}`;
  return `usql2spark has a fault: ${error.message} (set USQL2SPARK_DEBUG=1 for details)`;
}
