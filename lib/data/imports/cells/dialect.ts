/** What a file's format says about how its cells are to be read. */
export interface Dialect {
  /** A file with semicolons comes from a place where 1.000 is a thousand. */
  decimalMark: '.' | ',';
  /** What a spreadsheet's day numbers count from. */
  dayZero: number;
  /** A workbook leaves empty cells out. In text, a short row has been cut off. */
  sparse: boolean;
}

export const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
