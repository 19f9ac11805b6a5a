/** `grace_period` becomes "Grace period", and `license.key_replaced` "License key replaced". */
export function humanize(name: string): string {
  const words = name.replace(/[._]/g, ' ').replace(/\bapi\b/, 'API');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function formatNumber(value: number): string {
  return value.toLocaleString('en-US');
}

/** "1 day", "2,000 seats". */
export function countOf(value: number, noun: string): string {
  return `${formatNumber(value)} ${noun}${value === 1 ? '' : 's'}`;
}

export function formatSize(bytes: number): string {
  if (bytes < 1024) return countOf(bytes, 'byte');
  const [size, unit] = bytes < 1024 ** 2 ? [bytes / 1024, 'KiB'] : [bytes / 1024 ** 2, 'MiB'];
  return `${Number(size.toFixed(1))} ${unit}`;
}

/** The messages that apps get name days with no time zone. */
export function withZone(message: string): string {
  return message.replace(/(?<= (?:on|until) )\d{4}-\d\d-\d\d\b/g, '$& UTC');
}
