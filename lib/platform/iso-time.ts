const REMEMBERED = 64;
const recent = new Map<number, string>();

/** `toISOString` is slow, and answers that are made together name the same few moments. */
export function isoOf(ms: number): string {
  let text = recent.get(ms);
  if (text !== undefined) return text;
  if (recent.size === REMEMBERED) recent.clear();
  recent.set(ms, (text = new Date(ms).toISOString()));
  return text;
}
