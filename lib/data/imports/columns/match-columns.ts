// Says what each column holds: by a preset or by its header, and then by what the user has chosen.
import { Fault, quoted } from '../fault';
import { essence, FIELDS, meaningOf, type Field } from '../fields';
import type { ImportOptions } from '../options';
import type { ColumnRule, Preset } from '../presets/preset';
import { SKIP, UNDECIDED } from './mappings';

export interface Column extends Partial<ColumnRule> {
  /** Its header, or else its letter. */
  name: string;
  /** From the first rows. */
  example?: string;
  /** Its place in the preset, if that is what gave it its field. */
  order?: number;
  /** The user or the preset has said that it need not be read. */
  ignored?: boolean;
  /** Why the user is asked about it. */
  doubt?: string;
}

/** Of two columns that could be one of these, a wrong guess would let someone in or lock them out. */
const DECISIVE: Field[] = [
  ...(['license_key', 'customer_email', 'status', 'max_activations'] as const),
  ...(['expires_at', 'starts_at', 'maintenance_expires_at'] as const),
];

/** Licet's own export has it beside `status`. */
const OWN_EXTRA = essence('detailed_status');
const SEATS_OR_USE = /^(activations|devices)$/;
const STATES_A_LIMIT = /max|limit|allowed/;

function byHeaders(columns: Column[]): void {
  const meanings = columns.map(({ name }) => meaningOf(name));
  for (const field of FIELDS) {
    const rankOf = (column: Column): number => meanings[columns.indexOf(column)]?.rank ?? 0;
    const rivals = columns.filter((_, index) => meanings[index]?.field === field);
    const [first, second] = rivals.sort((a, b) => rankOf(a) - rankOf(b));
    if (!first) continue;
    first.field = field;
    // A column with the field's own name leaves no doubt, unless there are two of those.
    const isOpen = second && (rankOf(first) > 0 || rankOf(second) === 0);
    if (isOpen && DECISIVE.includes(field))
      second.doubt = `Both this column and ${quoted(first.name)} could be ${field}.`;
  }

  const limit = columns.find(({ field }) => field === 'max_activations');
  const hasCount = columns.some(({ field }) => field === 'activation_count');
  for (const column of columns) {
    const name = essence(column.name);
    if (name === OWN_EXTRA) column.ignored = true;
    if (!SEATS_OR_USE.test(name)) continue;
    if (limit && !hasCount && STATES_A_LIMIT.test(essence(limit.name)))
      column.field = 'activation_count';
    else
      column.doubt =
        'This column could be the limit (max_activations) or the seats in use (activation_count).';
  }
}

function named(columns: Column[], header: string): Column | undefined {
  return (
    columns.find(({ name }) => name === header) ??
    columns.find(({ name }) => essence(name) === essence(header))
  );
}

function byPreset(columns: Column[], preset: Preset): void {
  for (const header of preset.harmless ?? [])
    Object.assign(named(columns, header) ?? {}, { ignored: true });
  for (const [order, [header, given]] of Object.entries(preset.columns).entries()) {
    const rule = typeof given === 'string' ? { field: given } : given;
    if (rule.supersededBy && named(columns, rule.supersededBy)) continue;
    Object.assign(named(columns, header) ?? {}, rule, { order });
  }
}

function choose(column: Column, field: Field | undefined): void {
  if (field !== column.field)
    Object.assign(column, { field, values: undefined, unless: undefined, order: undefined });
  Object.assign(column, { ignored: !field, doubt: undefined });
}

function byOptions(columns: Column[], options: ImportOptions): void {
  function require(header: string, option: 'map' | 'values'): Column {
    const column = named(columns, header);
    if (column) return column;
    throw new Fault(`This file has no column ${quoted(header)}.`, { option });
  }
  for (const [index, column] of columns.entries()) {
    const field = options.columns?.[index];
    if (options.columns && field !== UNDECIDED) choose(column, field);
  }
  for (const { column, field } of options.map ?? []) choose(require(column, 'map'), field);
  for (const { column: header, value, meaning } of options.values ?? []) {
    const column = require(header, 'values');
    if (column.ignored && !column.field && options.columns) continue;
    // "1 in this column means revoked" says by itself that the column is a status.
    if (!column.field && meaning !== SKIP) choose(column, 'status');
    column.values = { ...column.values, [value.toLowerCase()]: meaning };
  }
}

export function matchColumns(
  columns: Column[],
  preset?: Preset,
  options: ImportOptions = {},
): void {
  if (preset) byPreset(columns, preset);
  else byHeaders(columns);
  byOptions(columns, options);
}

/** Throws unless there is a column of keys, and one column at most for each field but the status. */
export function checkColumns(columns: Column[], row: number | undefined): void {
  if (!columns.some(({ field }) => field === 'license_key')) {
    const names = columns.slice(0, 12).map(({ name }) => quoted(name));
    const message = row
      ? `None of the columns ${names.join(', ')} is known to hold the license keys. Name one license_key.`
      : 'This file has no row of column names. Add one, or say what each column holds.';
    throw new Fault(message, { row, column: 'license_key', option: 'columns' });
  }
  for (const field of FIELDS) {
    const [first, ...others] = columns.filter((column) => column.field === field);
    const second = others.find(({ order }) => order === undefined || first?.order === undefined);
    if (first && second && field !== 'status')
      throw new Fault(`${quoted(first.name)} and ${quoted(second.name)} cannot both be ${field}.`, {
        row,
        column: second.name,
        option: 'columns',
      });
  }
}
