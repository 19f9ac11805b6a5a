import { stringify } from 'csv-stringify/browser/esm/sync';
import { guardCell } from '@/lib/data/exports/formula-guard';
import type { RefusedRow } from './result';

const columns = [
  'row',
  'outcome',
  'reason',
  'license_key_last4',
  'customer_name',
  'customer_email',
];

export function refusedCsv(rows: RefusedRow[]): string {
  return stringify(rows, { columns, header: true, bom: true, cast: { string: guardCell } });
}
