// An answer can be lost after the server has done the work. So a form sends a key, and keeps it
// until it has heard of a success: pressing again then repeats the answer, and not the change.

export const KEY_FIELD = '$key';

export interface FormKey {
  stamp(data: FormData): void;
  /** The next press is meant as a new change. */
  renew(): void;
}

export function createFormKey(): FormKey {
  let key: string | undefined;
  return {
    // Not `randomUUID`, which a page that is served over plain HTTP lacks.
    stamp: (data) =>
      data.set(KEY_FIELD, (key ??= crypto.getRandomValues(new Uint32Array(4)).join('-'))),
    renew: () => (key = undefined),
  };
}

/** The context in which a form's changes happen once. */
export function withFormKey<Context>(
  ctx: Context,
  data: FormData,
): Context & { idempotencyKey?: string } {
  const key = data.get(KEY_FIELD);
  return { ...ctx, idempotencyKey: typeof key === 'string' ? key : undefined };
}
