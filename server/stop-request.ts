const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const PARENT_CHECK_MS = 250;

/**
 * Resolves when the process is asked to stop. Repeats are ignored rather than taken as impatience:
 * under npm, one Ctrl-C arrives twice.
 */
export function stopRequest(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of SIGNALS) process.on(signal, () => resolve());

    // npm's shell may die of a signal without passing it on, and would leave us holding the port.
    if (!process.env.npm_lifecycle_event) return;
    const parent = process.ppid;
    setInterval(() => process.ppid !== parent && resolve(), PARENT_CHECK_MS).unref();
  });
}
