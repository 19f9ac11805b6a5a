-- DropForeignKey
ALTER TABLE "usage_entries" DROP CONSTRAINT "usage_entries_vendor_id_license_id_fkey";

-- AlterTable
ALTER TABLE "events" ADD COLUMN     "customer_id" TEXT,
ADD COLUMN     "customer_name" TEXT;

-- AlterTable
ALTER TABLE "usage_entries" ADD COLUMN     "customer_id" TEXT,
ADD COLUMN     "customer_name" TEXT,
ADD COLUMN     "license_key_last4" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "product_id" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "subscription_id" TEXT;

-- CreateTable
CREATE TABLE "ended_sessions" (
    "id" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ended_sessions_pkey" PRIMARY KEY ("id")
);

-- A transfer used to keep whatever it did not name of the last owner, and the portal guessed from
-- the count of transfers who was meant. Now the columns alone say it, so those leftovers go, unless
-- somebody has set them since.
WITH last_transfer AS (
  SELECT DISTINCT ON (e.license_id) e.id, e.license_id, e.metadata
  FROM licenses l JOIN events e ON e.license_id = l.id
  WHERE l.times_transferred > 0 AND e.event_type = 'license.transferred'
    AND num_nonnulls(e.metadata ->> 'customer_id', e.metadata ->> 'customer_email',
                     e.metadata ->> 'customer_name') > 0
  ORDER BY e.license_id, e.id DESC
), named AS (
  SELECT t.license_id, ARRAY(
    SELECT jsonb_object_keys(e.metadata) FROM events e
    WHERE e.license_id = t.license_id AND e.id >= t.id AND e.resource_type = 'license') AS fields
  FROM last_transfer t
)
UPDATE licenses SET
  customer_id = CASE WHEN 'customer_id' = ANY(fields) THEN customer_id END,
  customer_email = CASE WHEN 'customer_email' = ANY(fields) THEN customer_email END,
  customer_name = CASE WHEN 'customer_name' = ANY(fields) THEN customer_name END,
  revision = revision + 1
FROM named WHERE id = license_id AND (
  customer_id IS NOT NULL AND 'customer_id' <> ALL(fields)
  OR customer_email IS NOT NULL AND 'customer_email' <> ALL(fields)
  OR customer_name IS NOT NULL AND 'customer_name' <> ALL(fields));

-- What happened before a transfer goes to the customer that the transfer recorded as the last one.
CREATE TEMPORARY TABLE handovers ON COMMIT DROP AS
SELECT license_id, id AS event_id, created_at, metadata ->> 'previous_customer_id' AS customer_id
FROM events WHERE event_type = 'license.transferred'
  AND metadata ?| '{customer_id,customer_email,customer_name}';
CREATE INDEX ON handovers (license_id, event_id);
ANALYZE handovers;

UPDATE usage_entries u SET
  product_id = l.product_id,
  license_key_last4 = l.license_key_last4,
  subscription_id = l.subscription_id,
  (customer_id, customer_name) = (
    SELECT customer_id, customer_name FROM (
      SELECT h.event_id, h.customer_id, NULL AS customer_name FROM handovers h
      WHERE h.license_id = l.id AND h.created_at > u.created_at
      UNION ALL SELECT NULL, l.customer_id, l.customer_name
    ) owners ORDER BY event_id LIMIT 1)
FROM licenses l WHERE l.id = u.license_id;

UPDATE events e SET
  (customer_id, customer_name) = (
    SELECT customer_id, customer_name FROM (
      SELECT h.event_id, h.customer_id, NULL AS customer_name FROM handovers h
      WHERE h.license_id = l.id AND h.event_id > e.id
      UNION ALL SELECT NULL, l.customer_id, l.customer_name
    ) owners ORDER BY event_id LIMIT 1)
FROM licenses l WHERE l.id = e.license_id;

-- Triggers, so that whatever writes usage or an event cannot leave its owner out.
CREATE FUNCTION copy_license_to_usage() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  SELECT product_id, license_key_last4, customer_id, customer_name, subscription_id
  INTO STRICT NEW.product_id, NEW.license_key_last4, NEW.customer_id, NEW.customer_name, NEW.subscription_id
  FROM licenses WHERE id = NEW.license_id AND vendor_id = NEW.vendor_id;
  RETURN NEW;
END $$;

CREATE TRIGGER copy_license BEFORE INSERT ON usage_entries
  FOR EACH ROW EXECUTE FUNCTION copy_license_to_usage();

CREATE FUNCTION copy_license_to_event() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  SELECT customer_id, customer_name INTO NEW.customer_id, NEW.customer_name
  FROM licenses WHERE id = NEW.license_id AND vendor_id = NEW.vendor_id;
  RETURN NEW;
END $$;

CREATE TRIGGER copy_license BEFORE INSERT ON events
  FOR EACH ROW WHEN (NEW.license_id IS NOT NULL) EXECUTE FUNCTION copy_license_to_event();

-- CreateIndex
CREATE INDEX "stripe_sales_customer_id_idx" ON "stripe_sales"("customer_id");

-- CreateIndex
CREATE INDEX "usage_entries_customer_id_idx" ON "usage_entries"("customer_id");

-- CreateIndex
CREATE INDEX "usage_entries_subscription_id_idx" ON "usage_entries"("subscription_id");
