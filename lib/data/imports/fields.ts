/** What a column can hold, and the headers that mean it. Of two such columns, the earlier name wins. */
const HEADERS = {
  license_key:
    'license key, key, serial key, serial number, serial, product key, activation key, activation code, license code, license number, license, lizenzschlüssel, clé de licence, clave de licencia',
  customer_name:
    'customer name, customer, company name, company, organization, licensee, licensed to, client name, client, account name, full name, name, owner, kunde, firma, société, cliente',
  customer_email:
    'customer email, email, email address, customer email address, licensee email, contact email, user email, owner email, mail, courriel, correo',
  status: 'status, license status, state, statut, estado',
  expires_at:
    'expires at, expires, expires on, expiry, expiry date, expiration, expiration date, expire date, valid until, valid to, valid through, end date, ends at, ablaufdatum, gültig bis, date d’expiration',
  starts_at: 'starts at, starts, starts on, start date, valid from, not before, gültig ab',
  // Not "activations" or "devices", which as often count the seats in use.
  max_activations:
    'max activations, maximum activations, activation limit, activations limit, allowed activations, max devices, device limit, max machines, seat limit, max seats, seats, number of seats, activation max, activations max, max sites, site limit, quantity',
  seat_multiplier: 'seat multiplier',
  duration_days: 'duration days',
  activation_count:
    'activation count, activations count, activations used, times activated, seats in use, seats used, used seats, active devices, active device count, device count, site count',
  sites: 'sites, activated urls, activated sites, activated domains, active sites',
  machines:
    'machines, activated machines, activated fingerprints, machine fingerprints, machine ids, fingerprints',
  hostname: 'hostname',
  product: 'product, product code, product id, product name',
  policy: 'policy, policy code, policy id, policy name, plan, plan name, edition, tier',
  maintenance_expires_at:
    'maintenance expires at, maintenance expiry, maintenance until, updates until',
  fingerprint: 'fingerprint, machine fingerprint, hardware id, machine id, hwid',
  domains: 'domains, domain, allowed domains',
  version_range: 'version range, versions',
  config: 'config',
  metadata: 'metadata',
};

export type Field = keyof typeof HEADERS;

export const FIELDS = Object.keys(HEADERS) as Field[];

/** `Licence-Key *`, `licenseKey` and `LICENSE_KEY (required)` are one header. */
export function essence(header: string): string {
  return header
    .slice(0, 200)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\(.*?\)|\[.*?\]|[^\p{L}\p{N}]/gu, '')
    .replace('licence', 'license')
    .replace('organisation', 'organization');
}

export interface Meaning {
  field: Field;
  /** Lower is surer. */
  rank: number;
}

const MEANINGS = new Map(
  FIELDS.flatMap((field) =>
    HEADERS[field].split(', ').map((header, rank) => [essence(header), { field, rank }] as const),
  ),
);

export function meaningOf(header: string): Meaning | undefined {
  return MEANINGS.get(essence(header));
}
