// Which licenses belong to an email address. Asked afresh for every request, so a transfer shows at once.
import { Prisma } from '@/lib/platform/generated/client';

const { sql } = Prisma;

/** Only ASCII letters fold. By Unicode's rules, a look-alike address could pass for a customer's. */
const folded = (text: Prisma.Sql): Prisma.Sql => sql`lower(${text}::text COLLATE "C")`;

export const sameAddress = (column: Prisma.Sql, email: string): Prisma.Sql =>
  sql`${folded(column)} = ${folded(sql`${email}`)}`;

/**
 * Rows of `(vendor_id, id, email)`, with the address as it is stored. A license belongs to the
 * address on it, and to its customer's unless it was transferred while it names another.
 */
export function licensesOf(email: string): Prisma.Sql {
  return sql`(
    SELECT l.vendor_id, l.id, l.customer_email AS email FROM licenses l
    WHERE ${sameAddress(sql`l.customer_email`, email)}
    UNION ALL
    SELECT l.vendor_id, l.id, c.email FROM customers c
    JOIN licenses l ON l.vendor_id = c.vendor_id AND l.customer_id = c.id
    WHERE ${sameAddress(sql`c.email`, email)}
      AND (l.customer_email IS NULL OR l.times_transferred = 0)) owned`;
}
