export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Calls the app's code so that its faults, thrown or rejected, are logged and change nothing. */
export function callSafely(appCode: () => unknown): void {
  (async () => appCode())().catch((error: unknown) => console.error(error));
}
