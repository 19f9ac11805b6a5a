/** Next bundles a copy of the SDK into each route, so what they share lives where all can see it. */
export function processWide<Value>(name: string, make: () => Value): Value {
  const slots = globalThis as Record<symbol, unknown>;
  return (slots[Symbol.for(`licet.sdk.v2.${name}`)] ??= make()) as Value;
}

/** The value under this key, made if need be. The oldest give way beyond `limit`. */
export function remember<Value>(
  known: Map<string, Value>,
  key: string,
  limit: number,
  make: () => Value,
): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  if (known.size > limit) known.delete(known.keys().next().value ?? key);
  return value;
}
