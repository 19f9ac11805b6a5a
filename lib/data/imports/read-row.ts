// From one line's cells to a license's fields.
import { unguardCell } from '@/lib/data/exports/formula-guard';
import { checkRow, readCell, type CellStyle, type LicenseRow } from './cells/cells';
import { readDate } from './cells/dates';
import { isTotal, readsAsText } from './cells/not-a-key';
import { isGraver, type Status } from './cells/status';
import { ANY_VALUE, KEEP, SKIP } from './columns/mappings';
import type { Column } from './columns/match-columns';
import { Fault, quoted } from './fault';
import { essence, type Field } from './fields';
import type { Findings } from './findings';
import type { Preset } from './presets/preset';
import type { Line } from './read/sheet';

export interface NumberedRow {
  row: number;
  license: LicenseRow;
  /** The cell that makes its status other than active. */
  reason?: string;
  /** Whether a cell calls it active, and not merely none calls it anything else. */
  isMarkedActive: boolean;
  /** Of several rows for one key, the highest decides. */
  rank?: string;
}

type Placed = Column & { index: number };

const NOT_SET = /^(0+([.,]0+)?|false|no|null)?$/i;

/** Undefined where the cell is what it says. */
function meaningIn({ values }: Column, text: string): string | undefined {
  if (!values) return undefined;
  // A spreadsheet may have written 1 as 1.0.
  const spellings = [text.toLowerCase(), text.replace(/^(\d+)[.,]0+$/, '$1'), text && ANY_VALUE];
  const own = spellings.find((one) => Object.hasOwn(values, one));
  return own === undefined ? undefined : values[own];
}

export class RowReader {
  readonly #read: (Placed & { field: Field })[];
  readonly #mapped: Placed[];
  readonly #key: Placed;
  readonly #indexes = new Map<string, number>();
  /** Whether the file's first license had a key of words, as then the others may. */
  #hasWordyKeys: boolean | undefined;

  constructor(
    private readonly columns: Column[],
    private readonly style: CellStyle,
    private readonly preset: Preset | undefined,
    private readonly findings: Findings,
  ) {
    const placed = columns.map((column, index) => ({ ...column, index }));
    this.#read = placed
      .filter((column): column is Placed & { field: Field } => !!column.field)
      .sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
    this.#mapped = placed.filter(({ values }) => values);
    this.#key = this.#read.find(({ field }) => field === 'license_key') as Placed;
  }

  /** Why this line is no license, if it is none. */
  passOver({ cells }: Line): string | undefined {
    const key = cells[this.#key.index] ?? '';
    const filled = cells.filter(Boolean);
    const first = key || (filled[0] ?? '');
    const isNote = filled.length === 1 && readsAsText(first) && meaningIn(this.#key, key) !== KEEP;
    if (isNote || isTotal(first) || key === this.#key.name) return 'This row is not a license';
    const skipped = this.#mapped.find(
      (column) => meaningIn(column, cells[column.index] ?? '') === SKIP,
    );
    if (skipped) return `This row is left out for its ${quoted(skipped.name)}`;
    return this.preset?.passOver?.(
      (header) => this.#cell(cells, header),
      (header) => this.isSet(cells, header),
    );
  }

  isSet(cells: string[], header: string): boolean {
    return !NOT_SET.test(this.#cell(cells, header));
  }

  /** Gives nothing for a bad row, after noting each of its faults. */
  read(line: Line): NumberedRow | undefined {
    const { row, cells } = line;
    const read: Partial<Record<Field, unknown>> = {};
    const unreadable = new Set<Field>();
    let reason: string | undefined;
    let isMarkedActive = false;
    try {
      this.#checkWidth(line);
      for (const column of this.#read) {
        const { field, name, index } = column;
        const text = column.unless && this.isSet(cells, column.unless) ? '' : (cells[index] ?? '');
        try {
          const value = this.#value(column, unguardCell(text));
          isMarkedActive ||=
            field === 'status' && value === 'active' && !!(meaningIn(column, text) ?? text);
          if (field !== 'status') read[field] ??= value;
          else if (isGraver(value as Status, read.status as Status | undefined)) {
            read.status = value;
            reason = value === 'active' ? undefined : `${name} is ${quoted(text)}`;
          }
        } catch (error) {
          const isQuestion = error instanceof Fault && error.place.option === 'values';
          this.findings.add(error, { row, column: name, ...(isQuestion && { value: text }) });
          unreadable.add(field);
        }
      }
      if (unreadable.has('license_key')) return undefined;
      const license = checkRow(read);
      return unreadable.size === 0
        ? { row, license, reason, isMarkedActive, rank: this.#rank(line) }
        : undefined;
    } catch (error) {
      this.findings.add(error, { row });
      return undefined;
    }
  }

  #value(column: Placed & { field: Field }, text: string): unknown {
    const meaning = meaningIn(column, text);
    if (column.index === this.#key.index && meaning === undefined && text) {
      const isWordy = readsAsText(text);
      this.#hasWordyKeys ??= isWordy;
      if (isWordy && !this.#hasWordyKeys)
        throw new Fault(`${quoted(text)} reads like a note, and not like the other keys.`, {
          option: 'values',
          choices: [KEEP],
        });
    }
    return readCell(column.field, meaning === KEEP ? text : (meaning ?? text), this.style);
  }

  #rank({ row, cells }: Line): string | undefined {
    const { repeats } = this.preset ?? {};
    if (!repeats) return undefined;
    const decides = this.#read.some((column) => column.decides && this.isSet(cells, column.name));
    const date = repeats.latestBy && this.#cell(cells, repeats.latestBy);
    return [+decides, date && readDate(date, this.style), `${row}`.padStart(7, '0')].join(' ');
  }

  #cell(cells: string[], header: string): string {
    if (!this.#indexes.has(header))
      this.#indexes.set(
        header,
        this.columns.findIndex(({ name }) => essence(name) === essence(header)),
      );
    return cells[this.#indexes.get(header) ?? -1] ?? '';
  }

  #checkWidth({ cells }: Line): void {
    if (this.style.sparse) return;
    const width = this.columns.length;
    if (cells.slice(width).some(Boolean))
      throw new Fault(
        `This row has more cells than the ${width} of the header. Put quotes around text that holds the separator.`,
      );
    const missing = this.#read.find(({ index }) => index >= cells.length);
    if (missing)
      throw new Fault(`This row ends after ${cells.length} of ${width} cells.`, {
        column: missing.name,
      });
  }
}
