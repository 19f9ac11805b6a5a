/**
 * One value per process. The HTTP server and Next each bundle their own copy of `lib`, so module
 * state alone would give a process two pools, two rate limiters and two metric registries.
 */
export function processWide<T>(name: string, create: () => T): () => T {
  const holder = globalThis as Record<symbol, T | undefined>;
  const slot = Symbol.for(`licet.${name}`);
  return () => (holder[slot] ??= create());
}
