// The one statement behind every runtime request. look-up.ts has the shapes that go in and come out.
import { OWN_SNAPSHOT, POLICY_SNAPSHOT } from '@/lib/licensing/model/snapshot';

const ASKED = `ROWS FROM (json_to_recordset($1) AS (
  key_hash text, kind "BindingKind", key text, parts text[], lease_hash text, version text, version_sort_key text
)) WITH ORDINALITY asked`;

/** By what it was first known as, by its lease, by what it was last known as, or by enough of its parts. */
const CANDIDATES = `
  SELECT * FROM devices WHERE license_id = l.id AND binding_kind = asked.kind AND binding_key = asked.key
  UNION ALL
  SELECT * FROM devices WHERE id = coalesce(
    (SELECT device_id FROM leases WHERE token_hash = asked.lease_hash AND license_id = l.id),
    (SELECT id FROM devices
     WHERE license_id = l.id AND binding_kind = 'hardware' AND fingerprint = asked.key
       AND asked.kind = 'hardware' LIMIT 1),
    (SELECT d.id FROM devices d,
       LATERAL (SELECT count(*) FROM unnest(d.components, asked.parts) part(known, seen)
                WHERE known = seen AND known <> '') agreeing
     WHERE asked.kind = 'hardware' AND cardinality(asked.parts) > 0
       AND d.license_id = l.id AND d.binding_kind = 'hardware'
       AND (SELECT fingerprint_match_threshold FROM policies WHERE id = l.policy_id) BETWEEN 1 AND agreeing.count
     ORDER BY agreeing.count DESC, d.state = 'active' DESC, d.id LIMIT 1))`;

const DEVICE = `(
  SELECT device FROM (
    SELECT d.id, d.state, d.seat_expires_at, d.file_until,
      CASE WHEN asked.lease_hash IS NOT NULL THEN d.fingerprint END AS fingerprint,
      (SELECT expires_at FROM leases
       WHERE device_id = d.id AND token_hash = coalesce(asked.lease_hash, token_hash)
       ORDER BY expires_at DESC LIMIT 1) AS lease_expires_at
    FROM (${CANDIDATES}) d LIMIT 1
  ) device)`;

/** A version that is not listed counts as the nearest listed one below it. */
const RELEASE = `CASE
  WHEN asked.version IS NOT NULL AND (SELECT true FROM product_versions WHERE product_id = l.product_id LIMIT 1)
  THEN json_build_object('released_at', coalesce(
    (SELECT released_at FROM product_versions WHERE product_id = l.product_id AND version = asked.version),
    (SELECT released_at FROM product_versions
     WHERE product_id = l.product_id AND sort_key <= asked.version_sort_key
     ORDER BY sort_key DESC, released_at DESC LIMIT 1)))
  END`;

/** Each `LIMIT 1` keeps the planner from joining whole tables where one probe of an index will do. */
export const SNAPSHOT_QUERY = `
  WITH found AS (
    SELECT asked.ordinality AS position, k.vendor_id AS owner, k.license_id, k.retired,
      ${OWN_SNAPSHOT}, ${DEVICE} AS device, ${RELEASE} AS release
    FROM ${ASKED}
    JOIN LATERAL (SELECT * FROM license_keys WHERE key_hash = asked.key_hash LIMIT 1) k ON true
    LEFT JOIN LATERAL (SELECT * FROM licenses WHERE id = k.license_id AND k.retired IS NULL LIMIT 1) l ON true
  ), gathered AS (
    SELECT json_agg(found.*) AS rows, array_agg(DISTINCT policy_id) AS policies, array_agg(DISTINCT owner) AS owners
    FROM found
  )
  SELECT json_build_object(
    'now', clock_timestamp(),
    'found', rows,
    'plans', (SELECT json_object_agg(p.id, ${POLICY_SNAPSHOT}) FROM policies p WHERE p.id = ANY (policies)),
    'kids', (SELECT json_object_agg(vendor_id, kid) FROM signing_keys WHERE vendor_id = ANY (owners) AND status = 'active'))
  FROM gathered`;
