/** Written out by hand, since an object would put keys such as "10" and "9" in numeric order. */
function write(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(write).join()}]`;
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  const members = Object.entries(value)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, inner]) => `${JSON.stringify(name)}:${write(inner)}`);
  return `{${members.join()}}`;
}

/** `JSON.stringify` with sorted keys: the same text for the same content, in whatever order it came. */
export function canonicalJson(value: unknown): string {
  return write(JSON.parse(JSON.stringify(value)));
}
