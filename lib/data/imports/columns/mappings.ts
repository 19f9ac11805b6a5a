// The text of the options `map` and `values`, which the dashboard writes and the server reads.

export interface ValueMapping {
  column: string;
  /** `*` stands for every text that has no mapping of its own. */
  value: string;
  meaning: string;
}

/** In `columns`: this one is as its header says, and may still be asked about. */
export const UNDECIDED = 'auto';
export const ANY_VALUE = '*';
/** As a meaning: the row is no license. */
export const SKIP = 'skip';
/** As a meaning: the cell is what it says. */
export const KEEP = 'keep';

const escape = (text: string): string => text.replace(/[%,:=]/g, encodeURIComponent);
const unescape = (text: string): string =>
  text.trim().replace(/%(25|2C|3A|3D)/gi, decodeURIComponent);

function entriesOf(list: string, pattern: RegExp): string[][] | undefined {
  const entries = list.split(',').flatMap((entry) => (entry.trim() ? [pattern.exec(entry)] : []));
  if (!entries.every((entry) => entry !== null)) return undefined;
  return entries.map(([, ...parts]) => parts.map(unescape));
}

/** `Valid to=expires_at,Refund note=ignore` */
export function parseColumnMap(list: string): { column: string; field: string }[] | undefined {
  return entriesOf(list, /^(.+)=([^=]*)$/)?.map(([column = '', field = '']) => ({ column, field }));
}

/** `Refunded:1=revoked,Refunded:0=active` */
export function parseValues(list: string): ValueMapping[] | undefined {
  return entriesOf(list, /^([^:]+):(.*)=([^=]*)$/)?.map(
    ([column = '', value = '', meaning = '']) => ({ column, value, meaning }),
  );
}

export function formatValue({ column, value, meaning }: ValueMapping): string {
  return `${escape(column)}:${escape(value)}=${escape(meaning)}`;
}
