import { backgroundBatch } from '@/lib/platform/background';
import { pool } from '@/lib/platform/database';

export interface LastSeen {
  id: string;
  at: Date;
  fingerprint?: string;
  hostname?: string;
  os?: string;
  ip_address?: string;
}

/** A row that a change holds is left out: waiting for it could end in a deadlock. */
const WRITE = `
  UPDATE devices d SET
    last_seen_at = greatest(d.last_seen_at, seen.at),
    last_validated_at = greatest(d.last_validated_at, seen.at),
    fingerprint = coalesce(seen.fingerprint, d.fingerprint),
    hostname = coalesce(seen.hostname, d.hostname),
    os = coalesce(seen.os, d.os),
    ip_address = coalesce(seen.ip_address, d.ip_address)
  FROM json_to_recordset($1)
    AS seen(id text, at timestamptz, fingerprint text, hostname text, os text, ip_address text),
    LATERAL (SELECT ctid FROM devices WHERE id = seen.id FOR NO KEY UPDATE SKIP LOCKED) free
  WHERE d.ctid = free.ctid`;

/** Validations, written in bulk so that validating never waits for a write. */
export const lastSeen = backgroundBatch<LastSeen>('last-seen times', 1000, (seen) =>
  pool().query(WRITE, [JSON.stringify(seen)]),
);
