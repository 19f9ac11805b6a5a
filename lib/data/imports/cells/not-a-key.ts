// Reports put totals, notes and page numbers in the column of keys. None may become a license.

const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt)( ?:.*)?$|^```$/i;
const PAGE_NUMBER = /^(page|seite|p\.)?[\s-]*\d{1,4}(\s*(\/|of|von)\s*\d{1,4})?[\s-]*$/i;
const RULE_DATE_OR_LINK = /^[^\p{L}\d]+$|^\d{4}-\d\d-\d\d([ T]\d\d:.*)?$|^(https?:\/\/|www\.)/u;
const REPORT_WORD = /^(confidential|unclassified|continuation|vertraulich)\W*$/i;

export const isTotal = (text: string): boolean => TOTAL.test(text);

/** A key may have spaces between its groups. Unlike words, those are of one length or hold digits. */
export function readsAsText(cell: string): boolean {
  const text = cell.slice(0, 200);
  if (PAGE_NUMBER.test(text) || RULE_DATE_OR_LINK.test(text) || REPORT_WORD.test(text)) return true;
  const groups = text.split(/\s+/).filter((group) => !/^\p{Pd}$/u.test(group));
  if (groups.length < 2) return /^[\p{L}_]+:\d+$|^[^\p{ASCII}]{2}/u.test(text.normalize('NFKC'));
  if (groups.every(({ length }) => length === groups[0]?.length) && groups.length > 2) return false;
  const words = groups.filter((group) => /^\W*\p{L}{2,}\W*$/u.test(group));
  return words.length > 1 || words.some((word) => /\p{Ll}|:/u.test(word));
}
