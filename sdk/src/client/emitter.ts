type Listener<Payload> = (payload: Payload) => unknown;

/** Calls the app's code so that its faults, thrown or rejected, are logged and change nothing. */
export function callSafely(appCode: () => unknown): void {
  (async () => appCode())().catch((error: unknown) => console.error(error));
}

export class Emitter<Events> {
  readonly #listeners: { [Name in keyof Events]?: Set<Listener<Events[Name]>> } = {};

  on<Name extends keyof Events>(name: Name, listener: Listener<Events[Name]>): () => void {
    const listeners = (this.#listeners[name] ??= new Set());
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  /** Returns whether anybody was listening. */
  emit<Name extends keyof Events>(name: Name, payload: Events[Name]): boolean {
    const listeners = [...(this.#listeners[name] ?? [])];
    for (const listener of listeners) callSafely(() => listener(payload));
    return listeners.length > 0;
  }
}
