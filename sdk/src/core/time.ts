const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?)(Z|[+-]\d\d:?\d\d)?)?$/i;

export const END_OF_DAY = '23:59:59.999';

/**
 * An ISO 8601 date or time as RFC 3339 in UTC, or `undefined` if it is none. A time without a zone
 * is UTC, and a date alone stands for `timeOfDay`.
 */
export function readTime(text: string, timeOfDay = '00:00'): string | undefined {
  const [, date, time = timeOfDay, zone = 'Z'] = ISO_TIME.exec(text) ?? [];
  // JavaScript would read 30 February as a day in March.
  if (!date || !new Date(date).toJSON()?.startsWith(date)) return undefined;
  const offset = zone.toUpperCase().replace(/(\d\d)(\d\d)/, '$1:$2');
  return new Date(`${date}T${time}${offset}`).toJSON() ?? undefined;
}
