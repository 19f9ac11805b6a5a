import type { Finding } from './findings';

/** `Row 3, expires_at: "soon" is not a date.` */
export function describeFinding({ row, column, message }: Finding): string {
  const place = [row && `Row ${row}`, column].filter(Boolean).join(', ');
  return place ? `${place}: ${message}` : message;
}
