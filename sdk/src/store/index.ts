type Eventually<Value> = Value | Promise<Value>;

/**
 * Where signed answers are kept between runs. It need not be trusted: whatever is read from it is
 * verified again. A `Map` is one, and so is a thin wrapper around Redis or `localStorage`.
 */
export interface LicenseStore {
  get(key: string): Eventually<string | null | undefined>;
  set(key: string, value: string): unknown;
  delete(key: string): unknown;
  keys(): Eventually<Iterable<string>>;
}

/** A store that lasts as long as the process. */
export function memoryStore(): LicenseStore {
  return new Map<string, string>();
}
