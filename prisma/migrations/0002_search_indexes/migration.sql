-- Written by hand: Prisma's schema can state neither an extension nor an index with an expression
-- or a condition, and its drift check passes over them.

-- Search for part of a name or an email address.
CREATE EXTENSION IF NOT EXISTS pg_trgm;

CREATE INDEX licenses_search_idx ON licenses
  USING gin ((coalesce(customer_name, '') || E'\n' || coalesce(customer_email, '')) gin_trgm_ops)
  WHERE customer_name IS NOT NULL OR customer_email IS NOT NULL;

CREATE INDEX customers_search_idx ON customers
  USING gin ((name || E'\n' || coalesce(email, '') || E'\n' || code) gin_trgm_ops);

-- Search for the start of a fingerprint. Byte order makes that a range in any database's locale.
CREATE INDEX devices_search_idx ON devices (lower(left(fingerprint, 32)) COLLATE "C");

-- The lists' orders.
CREATE INDEX licenses_by_expiry_idx ON licenses (vendor_id, coalesce(expires_at, 'infinity'), id);
CREATE INDEX customers_by_name_idx ON customers (vendor_id, lower(name), id);

-- Rare states, which a list would otherwise look for row by row.
CREATE INDEX licenses_revoked_idx ON licenses (vendor_id, id) WHERE revoked_at IS NOT NULL;
CREATE INDEX licenses_suspended_idx ON licenses (vendor_id, id)
  WHERE suspended_at IS NOT NULL AND revoked_at IS NULL;

-- The audit log's filters. An event enters these when it is numbered, after its request has ended.
CREATE INDEX events_by_type_idx ON events (vendor_id, event_type, sequence) WHERE sequence > 0;
CREATE INDEX events_by_request_idx ON events (request_id) WHERE sequence > 0;
CREATE INDEX events_of_staff_idx ON events (vendor_id, actor_type, sequence)
  WHERE sequence > 0 AND actor_type <> 'license';
CREATE INDEX events_by_resource_type_idx ON events (vendor_id, resource_type, sequence)
  WHERE sequence > 0 AND resource_type <> 'license';
