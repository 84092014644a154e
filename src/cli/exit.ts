export const EXIT = {
  done: 0,
  /** Something failed, or is left to a person. */
  unfinished: 1,
  usage: 2,
} as const;

export const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGQUIT: 131, SIGTERM: 143 } as const;

/** The command line asks for something that cannot be done. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** Turns a signal into an orderly exit, which runs the `exit` listeners. A second signal does not wait. */
export function exitOnSignals(windDown: () => Promise<void> | void = () => undefined): void {
  let signalled = false;
  for (const [signal, status] of Object.entries(SIGNAL_STATUS)) {
    process.on(signal, async () => {
      if (signalled) process.exit(status);
      signalled = true;
      await windDown();
      process.exit(status);
    });
  }
}
