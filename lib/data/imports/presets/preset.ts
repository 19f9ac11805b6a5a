import type { Field } from '../fields';

/** How one column is read. */
export interface ColumnRule {
  field: Field;
  /** What a cell means, by its text in lower case. */
  values?: Record<string, string>;
  /** The cell counts as empty in a row where this other column is set. */
  unless?: string;
  /** The column is not read in a file that has this better one. */
  supersededBy?: string;
  /** Of several rows for one key, one with this cell set decides, whatever its date. */
  decides?: true;
}

/** Whether a row's cell under this header holds anything but a no or a zero. */
export type IsSet = (header: string) => boolean;

/** What the columns of one service's export mean. Headers match in any order and spelling. */
export interface Preset {
  title: string;
  /** A file is this export if it has every header of one of these layouts. */
  layouts: string[][];
  /** Of several columns for one field, the first that is filled counts, or the gravest status. */
  columns: Record<string, Field | ColumnRule>;
  /** Columns that sound as if they mattered, and do not. */
  harmless?: string[];
  /** A key may stand in several rows. The latest by this column decides. */
  repeats?: { latestBy?: string };
  /** The rows add to licenses that exist, and make none. */
  onlyExisting?: true;
  /** An expiry of 0 or in January 1970 means that there is none. */
  zeroIsNever?: true;
  /** Why a row is no license, if it is none. */
  passOver?(cell: (header: string) => string, isSet: IsSet): string | undefined;
  /** What the vendor should know, if a row gives cause. It is said once. */
  note?(isSet: IsSet): string | undefined;
}

/** For a column of yes and no, as programs and spreadsheets write them. */
export function flag(yes: string, no: string): Record<string, string> {
  return { 1: yes, true: yes, yes, 0: no, false: no, no };
}
