export const MIB = 2 ** 20;

export const IMPORT_LIMITS = {
  fileBytes: 100 * MIB,
  licenses: 250_000,
  /** The last row and column of a spreadsheet. */
  rows: 1_048_576,
  columns: 16_384,
  rowBytes: MIB,
  /** Reading stops at this many errors. */
  findings: 1000,
  workbook: {
    parts: 10_000,
    sheetBytes: 512 * MIB,
    /** Of every other part, since those are held in memory. */
    partBytes: 64 * MIB,
    /** Real sheets shrink to a tenth or so; a zip bomb to a thousandth. */
    compression: 100,
    nesting: 64,
  },
} as const;
