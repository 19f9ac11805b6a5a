// Who owns a license: its customer, and the licensee whose address is on it. Nothing else counts, and
// nothing of its past. `changeOwner` sees to it that no former owner is left in these columns.
// The portal, the purchase page, billing, mail and signed files all ask here, afresh each time.
import { sameAddressSql } from '@/lib/platform/email-address';
import { Prisma, type Customer, type License } from '@/lib/platform/generated/client';

type Named = Pick<License, 'customer_name' | 'customer_email'>;
type Holder = Pick<Customer, 'name' | 'email'> | null | undefined;

export interface Licensee {
  name?: string;
  email?: string;
}

/** Whom the license is made out to, and where its mail goes. Its own words come before its customer's. */
export function licenseeOf(license: Named, customer: Holder): Licensee {
  return {
    name: license.customer_name ?? customer?.name,
    email: license.customer_email ?? customer?.email ?? undefined,
  };
}

/** Whoever reads one of these mailboxes owns the license. */
export function ownerAddresses(license: Named, customer: Holder): string[] {
  return [license.customer_email, customer?.email].flatMap((address) => address ?? []);
}

/** The licenses whose `ownerAddresses` hold `email`: rows of `(vendor_id, id, email)`, as stored. */
export function ownedByAddress(email: string): Prisma.Sql {
  return Prisma.sql`(
    SELECT l.vendor_id, l.id, l.customer_email AS email FROM licenses l
    WHERE ${sameAddressSql('l.customer_email', email)}
    UNION ALL
    SELECT l.vendor_id, l.id, c.email FROM customers c
    JOIN licenses l ON l.vendor_id = c.vendor_id AND l.customer_id = c.id
    WHERE ${sameAddressSql('c.email', email)}) owned`;
}

/** The licenses that a customer owns. Nobody owns none, and not all that have no customer. */
export function ownedByCustomer(customerId: string | null): Prisma.LicenseWhereInput {
  return { customer_id: customerId ?? { in: [] } };
}
