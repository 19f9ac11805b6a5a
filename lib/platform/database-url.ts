/**
 * The address for `pg`, which would take every `sslmode` for `verify-full`. Hosted databases hand out
 * addresses that mean it as PostgreSQL does, with certificates that no system trusts.
 */
export function driverUrl(databaseUrl: string): string {
  const [address, query] = splitQuery(databaseUrl);
  const mode = query.get('sslmode') ?? '';
  if (query.get('sslrootcert') === 'system') {
    query.delete('sslrootcert');
    query.set('sslmode', 'verify-full');
  } else if (query.has('uselibpqcompat')) {
    return databaseUrl;
  } else if (
    /^(prefer|require)$/.test(mode) ||
    (mode === 'verify-ca' && query.has('sslrootcert'))
  ) {
    query.set('uselibpqcompat', 'true');
  } else {
    return databaseUrl;
  }
  return `${address}?${query}`;
}

/** The schema that an address made for Prisma names. */
export function schemaIn(databaseUrl: string): string | undefined {
  return splitQuery(databaseUrl)[1].get('schema') || undefined;
}

/** Not by `URL`, which refuses the empty host of a socket's address. */
function splitQuery(url: string): [string, URLSearchParams] {
  const [address = '', ...query] = url.split('?');
  return [address, new URLSearchParams(query.join('?'))];
}
