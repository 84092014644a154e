/** The words for an error that is our fault and not the user's. */
export function describeFault(error: unknown): string {
  if (!(error instanceof Error)) return `usql2spark has a fault: ${String(error)}`;
  if (process.env.USQL2SPARK_DEBUG) return `usql2spark has a fault: ${error.stack}`;
  return `usql2spark has a fault: ${error.message} (set USQL2SPARK_DEBUG=1 for details)`;
}
