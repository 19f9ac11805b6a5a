/** The object in a JSON text, or an empty one if the text holds anything else. */
export function parseObject(text: string | null | undefined): object {
  try {
    const value: unknown = JSON.parse(text ?? '');
    return typeof value === 'object' && value !== null ? value : {};
  } catch {
    return {};
  }
}
