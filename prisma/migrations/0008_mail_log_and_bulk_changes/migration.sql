-- CreateEnum
CREATE TYPE "BulkAction" AS ENUM ('renew', 'suspend', 'reinstate', 'undo_renewal');

-- CreateEnum
CREATE TYPE "BulkOutcome" AS ENUM ('waiting', 'changed', 'skipped');

-- CreateEnum
CREATE TYPE "MailStatus" AS ENUM ('queued', 'retrying', 'sent', 'failed', 'not_sent', 'dismissed');

-- AlterTable
ALTER TABLE "webhook_deliveries" ADD COLUMN     "resent_at" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "webhook_endpoints" ADD COLUMN     "paused_until" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "bulk_changes" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "action" "BulkAction" NOT NULL,
    "extend_by_days" INTEGER,
    "caller" JSONB NOT NULL,
    "product_ids" TEXT[],
    "finished_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "bulk_changes_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "bulk_change_items" (
    "vendor_id" TEXT NOT NULL,
    "bulk_change_id" TEXT NOT NULL,
    "license_id" TEXT NOT NULL,
    "outcome" "BulkOutcome" NOT NULL DEFAULT 'waiting',
    "reason" TEXT,
    "old_expiry" TIMESTAMPTZ(3),
    "new_expiry" TIMESTAMPTZ(3),

    CONSTRAINT "bulk_change_items_pkey" PRIMARY KEY ("bulk_change_id","license_id")
);

-- CreateTable
CREATE TABLE "mail_messages" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "recipient" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "license_id" TEXT,
    "sealed_letter" TEXT NOT NULL,
    "status" "MailStatus" NOT NULL DEFAULT 'queued',
    "round" INTEGER NOT NULL DEFAULT 0,
    "attempt_count" INTEGER NOT NULL DEFAULT 0,
    "error" TEXT,
    "expires_at" TIMESTAMPTZ(3),
    "attempted_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "mail_messages_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "bulk_changes_vendor_id_id_key" ON "bulk_changes"("vendor_id", "id");

-- CreateIndex
CREATE INDEX "bulk_change_items_bulk_change_id_outcome_license_id_idx" ON "bulk_change_items"("bulk_change_id", "outcome", "license_id");

-- CreateIndex
CREATE INDEX "mail_messages_vendor_id_id_idx" ON "mail_messages"("vendor_id", "id");

-- CreateIndex
CREATE INDEX "mail_messages_vendor_id_status_id_idx" ON "mail_messages"("vendor_id", "status", "id");

-- CreateIndex
CREATE INDEX "mail_messages_created_at_idx" ON "mail_messages"("created_at");

-- CreateIndex
CREATE INDEX "webhook_deliveries_webhook_id_status_id_idx" ON "webhook_deliveries"("webhook_id", "status", "id");

-- AddForeignKey
ALTER TABLE "bulk_change_items" ADD CONSTRAINT "bulk_change_items_vendor_id_bulk_change_id_fkey" FOREIGN KEY ("vendor_id", "bulk_change_id") REFERENCES "bulk_changes"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "mail_messages" ADD CONSTRAINT "mail_messages_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- The rest is written by hand: search for the start of a host name, and for part of a sale's id.
CREATE INDEX devices_by_hostname_idx ON devices (lower(left(hostname, 32)) COLLATE "C")
  WHERE hostname IS NOT NULL;
CREATE INDEX orders_search_idx ON orders USING gin (lower(external_id) gin_trgm_ops);
CREATE INDEX subscriptions_search_idx ON subscriptions USING gin (lower(external_id) gin_trgm_ops);
