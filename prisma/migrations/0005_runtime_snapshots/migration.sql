-- DropIndex
DROP INDEX "devices_license_id_fingerprint_idx";

-- DropIndex
DROP INDEX "leases_device_id_idx";

-- DropIndex
DROP INDEX "product_versions_product_id_sort_key_idx";

-- AlterTable
ALTER TABLE "license_keys" ADD COLUMN     "policy_id" TEXT,
ADD COLUMN     "snapshot" JSON;

-- CreateTable
CREATE TABLE "policy_snapshots" (
    "policy_id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "snapshot" JSON NOT NULL,

    CONSTRAINT "policy_snapshots_pkey" PRIMARY KEY ("policy_id")
);

-- CreateTable
CREATE TABLE "device_parts" (
    "vendor_id" TEXT NOT NULL,
    "license_id" TEXT NOT NULL,
    "device_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "part" TEXT NOT NULL,

    CONSTRAINT "device_parts_pkey" PRIMARY KEY ("device_id","position")
);

-- CreateTable
CREATE TABLE "device_last_seen" (
    "device_id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "seen_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "device_last_seen_pkey" PRIMARY KEY ("device_id")
);

-- CreateIndex
CREATE UNIQUE INDEX "policy_snapshots_vendor_id_policy_id_key" ON "policy_snapshots"("vendor_id", "policy_id");

-- CreateIndex
CREATE INDEX "device_parts_license_id_position_part_idx" ON "device_parts"("license_id", "position", "part");

-- CreateIndex
CREATE INDEX "devices_license_id_fingerprint_binding_kind_idx" ON "devices"("license_id", "fingerprint", "binding_kind");

-- CreateIndex
CREATE INDEX "leases_device_id_expires_at_idx" ON "leases"("device_id", "expires_at");

-- CreateIndex
CREATE INDEX "product_versions_product_id_sort_key_released_at_idx" ON "product_versions"("product_id", "sort_key", "released_at");

-- AddForeignKey
ALTER TABLE "policy_snapshots" ADD CONSTRAINT "policy_snapshots_vendor_id_policy_id_fkey" FOREIGN KEY ("vendor_id", "policy_id") REFERENCES "policies"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "device_parts" ADD CONSTRAINT "device_parts_vendor_id_device_id_fkey" FOREIGN KEY ("vendor_id", "device_id") REFERENCES "devices"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The rest is written by hand. The triggers that keep snapshots are not here: they are made from
-- lib/licensing/model/snapshot.ts after the last migration.

-- Room for a row's next version on its own page, so that no index has to be written.
ALTER TABLE license_keys SET (fillfactor = 90);
ALTER TABLE device_last_seen SET (fillfactor = 60);

-- The order of versions, as `versionSortKey` in the SDK gives it.
CREATE FUNCTION version_part_keys(parts text, separator text) RETURNS text
LANGUAGE sql IMMUTABLE STRICT AS $$
  SELECT string_agg(coalesce(lpad(length(digits)::text, 3, '0') || digits, '~' || part), separator ORDER BY place)
  FROM regexp_split_to_table(parts, '\.') WITH ORDINALITY parts(part, place),
    substring(part, '^0*([0-9]+)$') digits
$$;

CREATE FUNCTION version_sort_key(version text) RETURNS text
LANGUAGE sql IMMUTABLE STRICT AS $$
  SELECT regexp_replace(version_part_keys(found[1], '.'), '(\.0010)+$', '')
    || coalesce('!' || version_part_keys(found[2], ' '), '#')
  FROM regexp_match(version COLLATE "C",
    '(?<![0-9])([0-9]{1,15}(?:\.[0-9]{1,15})*)(?![0-9])(?:-([A-Za-z0-9_.-]+))?') found
$$;

CREATE FUNCTION set_version_sort_key() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.sort_key := version_sort_key(NEW.version);
  RETURN NEW;
END $$;

CREATE TRIGGER set_sort_key BEFORE INSERT OR UPDATE ON product_versions
  FOR EACH ROW EXECUTE FUNCTION set_version_sort_key();

ALTER TABLE product_versions ALTER sort_key TYPE text COLLATE "C" USING version_sort_key(version);

-- A part that could not be read is empty, and agrees with nothing.
CREATE FUNCTION index_device_parts() RETURNS trigger LANGUAGE plpgsql SET enable_seqscan = off AS $$
BEGIN
  IF TG_OP = 'UPDATE' THEN
    DELETE FROM device_parts WHERE device_id = NEW.id;
  END IF;
  INSERT INTO device_parts (vendor_id, license_id, device_id, position, part)
  SELECT NEW.vendor_id, NEW.license_id, NEW.id, place, part
  FROM unnest(NEW.components) WITH ORDINALITY parts(part, place) WHERE part <> '';
  RETURN NULL;
END $$;

CREATE TRIGGER index_new_parts AFTER INSERT ON devices FOR EACH ROW
  WHEN (NEW.binding_kind = 'hardware' AND NEW.components <> '{}')
  EXECUTE FUNCTION index_device_parts();

CREATE TRIGGER index_changed_parts AFTER UPDATE OF components, license_id ON devices FOR EACH ROW
  WHEN (NEW.binding_kind = 'hardware'
    AND (NEW.components, NEW.license_id) IS DISTINCT FROM (OLD.components, OLD.license_id))
  EXECUTE FUNCTION index_device_parts();

INSERT INTO device_parts (vendor_id, license_id, device_id, position, part)
SELECT vendor_id, license_id, id, place, part
FROM devices, unnest(components) WITH ORDINALITY parts(part, place)
WHERE binding_kind = 'hardware' AND part <> '';
