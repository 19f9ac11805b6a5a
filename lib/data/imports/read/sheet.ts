import type { Dialect } from '../cells/dialect';

/** A row that is not empty. Its cells are trimmed. */
export interface Line {
  row: number;
  cells: string[];
}

/** A text file, or one sheet of a workbook. */
export interface Sheet {
  name?: string;
  /** Set when it had to be worked out from the bytes. */
  detectedEncoding?: string;
  dialect: Dialect;
  /** Reads from the top, each time it is called. */
  lines(): AsyncIterable<Line>;
}
