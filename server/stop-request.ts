const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Resolves when the process is asked to stop. Repeats are ignored rather than taken as impatience:
 * under npm, one Ctrl-C can arrive twice.
 */
export function stopRequest(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of SIGNALS) process.on(signal, () => resolve());
  });
}
