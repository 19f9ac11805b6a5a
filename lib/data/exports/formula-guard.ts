// A spreadsheet runs a cell that starts like a formula. An apostrophe in front keeps it text.
// Text that already looks guarded gets one more, so that taking one off always gives it back.

const LIKE_A_FORMULA = /^'*\s*[=+\-@＝＋－＠\t\r]/;

export function guardCell(text: string): string {
  return LIKE_A_FORMULA.test(text) ? `'${text}` : text;
}

export function unguardCell(text: string): string {
  return text.startsWith("'") && LIKE_A_FORMULA.test(text) ? text.slice(1) : text;
}
