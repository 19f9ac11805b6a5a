-- CreateEnum
CREATE TYPE "Role" AS ENUM ('owner', 'admin', 'support', 'read_only');

-- CreateEnum
CREATE TYPE "SigningKeyStatus" AS ENUM ('active', 'retired');

-- CreateEnum
CREATE TYPE "ContentMode" AS ENUM ('replace', 'append', 'prepend');

-- CreateEnum
CREATE TYPE "LicenseType" AS ENUM ('perpetual', 'time_limited', 'subscription', 'trial', 'consumption');

-- CreateEnum
CREATE TYPE "BindingMode" AS ENUM ('automatic', 'explicit', 'approval');

-- CreateEnum
CREATE TYPE "SubscriptionStatus" AS ENUM ('trialing', 'active', 'past_due', 'paused', 'canceled');

-- CreateEnum
CREATE TYPE "OrderStatus" AS ENUM ('pending', 'paid', 'fulfilled', 'canceled', 'refunded');

-- CreateEnum
CREATE TYPE "Suspender" AS ENUM ('staff', 'stripe', 'wallet');

-- CreateEnum
CREATE TYPE "KeyRetirement" AS ENUM ('key_replaced', 'deleted');

-- CreateEnum
CREATE TYPE "UsageKind" AS ENUM ('consume', 'adjustment');

-- CreateEnum
CREATE TYPE "BindingKind" AS ENUM ('hardware', 'container');

-- CreateEnum
CREATE TYPE "DeviceState" AS ENUM ('active', 'pending', 'rejected', 'deactivated', 'reset', 'blacklisted', 'expired', 'floating');

-- CreateEnum
CREATE TYPE "FieldResource" AS ENUM ('license', 'customer');

-- CreateEnum
CREATE TYPE "FieldType" AS ENUM ('string', 'integer', 'boolean', 'datetime', 'enum');

-- CreateEnum
CREATE TYPE "DeliveryStatus" AS ENUM ('pending', 'delivered', 'failed');

-- CreateEnum
CREATE TYPE "StripeEventStatus" AS ENUM ('pending', 'handled', 'retrying', 'needs_attention', 'dismissed');

-- CreateEnum
CREATE TYPE "TokenStandard" AS ENUM ('erc721', 'erc1155');

-- CreateEnum
CREATE TYPE "Metric" AS ENUM ('active_licenses', 'activations', 'validations', 'refusals', 'usage');

-- CreateEnum
CREATE TYPE "ActorType" AS ENUM ('api_key', 'license', 'oidc_subject', 'system');

-- CreateEnum
CREATE TYPE "NoticeKind" AS ENUM ('expiring', 'expired');

-- CreateTable
CREATE TABLE "deployment" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "wrapped_data_key" TEXT NOT NULL,
    "setup_token_hash" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "deployment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "vendors" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "plan" TEXT,
    "max_products" INTEGER,
    "max_active_licenses" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "vendors_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "users" (
    "id" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "password_hash" TEXT,
    "session_version" INTEGER NOT NULL DEFAULT 1,
    "sealed_totp_secret" TEXT,
    "totp_step" INTEGER NOT NULL DEFAULT 0,
    "recovery_code_hashes" TEXT[],
    "oidc_identity" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "users_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "memberships" (
    "vendor_id" TEXT NOT NULL,
    "user_id" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "memberships_pkey" PRIMARY KEY ("vendor_id","user_id")
);

-- CreateTable
CREATE TABLE "invitations" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "token_hash" TEXT NOT NULL,
    "invited_by" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "invitations_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "api_keys" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "token_hash" TEXT NOT NULL,
    "key_prefix" TEXT NOT NULL,
    "scopes" TEXT[],
    "allowed_cidrs" TEXT[],
    "product_ids" TEXT[],
    "expires_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),
    "last_used_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "signing_keys" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "kid" TEXT NOT NULL,
    "public_key" TEXT NOT NULL,
    "sealed_private_key" TEXT NOT NULL,
    "chain" TEXT[],
    "status" "SigningKeyStatus" NOT NULL DEFAULT 'active',
    "compromised_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "signing_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "products" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "key_prefix" TEXT NOT NULL,
    "dialects" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "publishable_key" TEXT NOT NULL DEFAULT ('pk_'::text || replace((gen_random_uuid())::text, '-'::text, ''::text)),
    "domains" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "products_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "format_keys" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "format" TEXT NOT NULL,
    "public_key" TEXT,
    "sealed_private_key" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "format_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "protected_content" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "feature_id" TEXT,
    "name" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "mode" "ContentMode" NOT NULL DEFAULT 'replace',
    "size" INTEGER NOT NULL,
    "sha256" TEXT NOT NULL,
    "sealed_bytes" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "protected_content_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "product_versions" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "sort_key" TEXT,
    "released_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "product_versions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "policies" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "license_type" "LicenseType" NOT NULL,
    "duration_days" INTEGER,
    "grace_period_days" INTEGER NOT NULL,
    "degraded_period_days" INTEGER NOT NULL,
    "max_activations" INTEGER NOT NULL,
    "max_container_instances" INTEGER,
    "max_floating_users" INTEGER,
    "floating_timeout_minutes" INTEGER NOT NULL,
    "max_transfers" INTEGER NOT NULL,
    "binding" "BindingMode" NOT NULL,
    "fingerprint_match_threshold" INTEGER NOT NULL,
    "require_heartbeat" BOOLEAN NOT NULL,
    "allow_vm" BOOLEAN NOT NULL,
    "allow_container" BOOLEAN NOT NULL,
    "customer_can_free_seats" BOOLEAN NOT NULL,
    "require_domain" BOOLEAN NOT NULL,
    "allow_localhost" BOOLEAN NOT NULL,
    "max_domains" INTEGER NOT NULL,
    "require_payment" BOOLEAN NOT NULL,
    "validation_interval_minutes" INTEGER NOT NULL,
    "offline_grace_days" INTEGER NOT NULL,
    "allow_offline_activation" BOOLEAN NOT NULL,
    "allow_unbound_files" BOOLEAN NOT NULL,
    "file_lifetime_days" INTEGER,
    "reminder_days" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "config" JSONB NOT NULL DEFAULT '{}',
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "policies_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "features" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "advanced" BOOLEAN NOT NULL DEFAULT false,
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "features_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "policy_features" (
    "vendor_id" TEXT NOT NULL,
    "policy_id" TEXT NOT NULL,
    "feature_id" TEXT NOT NULL,

    CONSTRAINT "policy_features_pkey" PRIMARY KEY ("policy_id","feature_id")
);

-- CreateTable
CREATE TABLE "customers" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "email" TEXT,
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "customers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "subscriptions" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "customer_id" TEXT,
    "external_system" TEXT NOT NULL,
    "external_id" TEXT NOT NULL,
    "status" "SubscriptionStatus" NOT NULL,
    "current_period_start" TIMESTAMPTZ(3) NOT NULL,
    "current_period_end" TIMESTAMPTZ(3) NOT NULL,
    "cancel_at_period_end" BOOLEAN NOT NULL DEFAULT false,
    "canceled_at" TIMESTAMPTZ(3),
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "subscriptions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "orders" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "customer_id" TEXT,
    "subscription_id" TEXT,
    "external_system" TEXT NOT NULL,
    "external_id" TEXT NOT NULL,
    "status" "OrderStatus" NOT NULL,
    "period_start" TIMESTAMPTZ(3),
    "period_end" TIMESTAMPTZ(3),
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "orders_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "licenses" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "policy_id" TEXT NOT NULL,
    "customer_id" TEXT,
    "order_id" TEXT,
    "subscription_id" TEXT,
    "customer_name" TEXT,
    "customer_email" TEXT,
    "sealed_key" TEXT NOT NULL,
    "license_key_prefix" TEXT NOT NULL,
    "license_key_last4" TEXT NOT NULL,
    "starts_at" TIMESTAMPTZ(3),
    "expires_at" TIMESTAMPTZ(3),
    "maintenance_expires_at" TIMESTAMPTZ(3),
    "suspended_at" TIMESTAMPTZ(3),
    "suspended_by" "Suspender"[] DEFAULT ARRAY[]::"Suspender"[],
    "revoked_at" TIMESTAMPTZ(3),
    "max_activations" INTEGER,
    "fingerprint" TEXT,
    "domains" TEXT[],
    "version_range" TEXT,
    "wallet_address" TEXT,
    "wallet_policy_id" TEXT,
    "wallet_block" BIGINT,
    "config" JSONB NOT NULL DEFAULT '{}',
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "revision" INTEGER NOT NULL,
    "times_activated" INTEGER NOT NULL DEFAULT 0,
    "times_transferred" INTEGER NOT NULL DEFAULT 0,
    "total_consumptions" BIGINT NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "licenses_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "license_keys" (
    "key_hash" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "license_id" TEXT NOT NULL,
    "retired" "KeyRetirement",

    CONSTRAINT "license_keys_pkey" PRIMARY KEY ("key_hash")
);

-- CreateTable
CREATE TABLE "license_features" (
    "vendor_id" TEXT NOT NULL,
    "license_id" TEXT NOT NULL,
    "feature_id" TEXT NOT NULL,
    "enabled" BOOLEAN,
    "max_consumptions" BIGINT,
    "total_consumptions" BIGINT NOT NULL DEFAULT 0,
    "expires_at" TIMESTAMPTZ(3),
    "metadata" JSONB NOT NULL DEFAULT '{}',

    CONSTRAINT "license_features_pkey" PRIMARY KEY ("license_id","feature_id")
);

-- CreateTable
CREATE TABLE "usage_entries" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "license_id" TEXT NOT NULL,
    "feature_code" TEXT NOT NULL,
    "kind" "UsageKind" NOT NULL,
    "amount" BIGINT NOT NULL,
    "credits" BIGINT NOT NULL DEFAULT 0,
    "event_id" TEXT,
    "device_id" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "usage_entries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "devices" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "license_id" TEXT NOT NULL,
    "binding_kind" "BindingKind" NOT NULL,
    "binding_key" TEXT NOT NULL,
    "fingerprint" TEXT,
    "components" TEXT[],
    "hostname" TEXT,
    "os" TEXT,
    "ip_address" TEXT,
    "is_vm" BOOLEAN NOT NULL DEFAULT false,
    "container_id" TEXT,
    "cluster_id" TEXT,
    "namespace" TEXT,
    "pod_name" TEXT,
    "state" "DeviceState" NOT NULL,
    "seat_expires_at" TIMESTAMPTZ(3),
    "file_until" TIMESTAMPTZ(3),
    "activation_id" TEXT,
    "activation_key" TEXT,
    "relay_seats" INTEGER,
    "last_seen_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "last_validated_at" TIMESTAMPTZ(3),
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "devices_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "leases" (
    "token_hash" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "license_id" TEXT NOT NULL,
    "device_id" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "leases_pkey" PRIMARY KEY ("token_hash")
);

-- CreateTable
CREATE TABLE "field_definitions" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "resource_type" "FieldResource" NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "value_type" "FieldType" NOT NULL,
    "is_required" BOOLEAN NOT NULL DEFAULT false,
    "enum_options" TEXT[],
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "field_definitions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "field_values" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "definition_id" TEXT NOT NULL,
    "license_id" TEXT,
    "customer_id" TEXT,
    "value" JSONB NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "field_values_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "report_exports" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "report_kind" TEXT NOT NULL,
    "format" TEXT NOT NULL,
    "filters" JSONB NOT NULL,
    "product_ids" TEXT[],
    "holds_keys" BOOLEAN NOT NULL,
    "row_count" INTEGER NOT NULL DEFAULT 0,
    "byte_count" BIGINT NOT NULL DEFAULT 0,
    "digest" TEXT NOT NULL DEFAULT '',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "report_exports_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "export_chunks" (
    "vendor_id" TEXT NOT NULL,
    "export_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "sealed_text" TEXT NOT NULL,

    CONSTRAINT "export_chunks_pkey" PRIMARY KEY ("export_id","position")
);

-- CreateTable
CREATE TABLE "webhook_endpoints" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "event_types" TEXT[],
    "is_active" BOOLEAN NOT NULL DEFAULT true,
    "disabled_reason" TEXT,
    "secret_prefix" TEXT NOT NULL,
    "sealed_secret" TEXT NOT NULL,
    "sealed_previous_secret" TEXT,
    "previous_secret_expires_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "webhook_endpoints_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_deliveries" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "webhook_id" TEXT NOT NULL,
    "message_id" TEXT NOT NULL,
    "event_type" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "status" "DeliveryStatus" NOT NULL DEFAULT 'pending',
    "attempt_count" INTEGER NOT NULL DEFAULT 0,
    "attempts" JSONB NOT NULL DEFAULT '[]',
    "next_attempt_at" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP,
    "delivered_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "webhook_deliveries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "stripe_accounts" (
    "vendor_id" TEXT NOT NULL,
    "sealed_secret_key" TEXT NOT NULL,
    "sealed_webhook_secret" TEXT NOT NULL,
    "key_hint" TEXT NOT NULL,
    "livemode" BOOLEAN NOT NULL,
    "billing_login_url" TEXT,
    "reconciled_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "reconcile_error" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "stripe_accounts_pkey" PRIMARY KEY ("vendor_id")
);

-- CreateTable
CREATE TABLE "stripe_prices" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "price" TEXT NOT NULL,
    "livemode" BOOLEAN NOT NULL,
    "policy_id" TEXT,
    "in_store" BOOLEAN NOT NULL,
    "trial_days" INTEGER,
    "currency" TEXT NOT NULL,
    "unit_amount" BIGINT,
    "interval" TEXT,
    "interval_count" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "stripe_prices_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "stripe_events" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "external_id" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "object_type" TEXT NOT NULL,
    "object_id" TEXT NOT NULL,
    "purchase" TEXT,
    "status" "StripeEventStatus" NOT NULL DEFAULT 'pending',
    "message" TEXT,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "stripe_events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "stripe_sales" (
    "vendor_id" TEXT NOT NULL,
    "purchase" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "stripe_customer" TEXT,
    "customer_id" TEXT,
    "license_id" TEXT,
    "policy_id" TEXT NOT NULL,
    "quantity" INTEGER NOT NULL,
    "paid_through" TIMESTAMPTZ(3),
    "held" BOOLEAN NOT NULL,
    "read_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "stripe_sales_pkey" PRIMARY KEY ("vendor_id","purchase","product_id")
);

-- CreateTable
CREATE TABLE "stripe_buyers" (
    "vendor_id" TEXT NOT NULL,
    "session_hash" TEXT NOT NULL,
    "token_hash" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "stripe_buyers_pkey" PRIMARY KEY ("vendor_id","session_hash")
);

-- CreateTable
CREATE TABLE "brandings" (
    "vendor_id" TEXT NOT NULL,
    "color" TEXT,
    "logo" TEXT,
    "logo_type" TEXT,
    "logo_digest" TEXT,

    CONSTRAINT "brandings_pkey" PRIMARY KEY ("vendor_id")
);

-- CreateTable
CREATE TABLE "portal_links" (
    "token_hash" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "used" BOOLEAN NOT NULL DEFAULT false,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "portal_links_pkey" PRIMARY KEY ("token_hash")
);

-- CreateTable
CREATE TABLE "wallet_grants" (
    "vendor_id" TEXT NOT NULL,
    "policy_id" TEXT NOT NULL,
    "standard" "TokenStandard" NOT NULL,
    "chain_id" BIGINT NOT NULL,
    "contract" TEXT NOT NULL,
    "token_id" TEXT,
    "sealed_rpc_url" TEXT NOT NULL,
    "rpc_host" TEXT NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "busy_until" TIMESTAMPTZ(3),
    "resume_after" TEXT NOT NULL DEFAULT '',
    "checked_at" TIMESTAMPTZ(3),
    "check_error" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "wallet_grants_pkey" PRIMARY KEY ("vendor_id","policy_id")
);

-- CreateTable
CREATE TABLE "wallet_challenges" (
    "message_hash" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "policy_id" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "wallet_challenges_pkey" PRIMARY KEY ("message_hash")
);

-- CreateTable
CREATE TABLE "daily_counts" (
    "vendor_id" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "metric" "Metric" NOT NULL,
    "product_id" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "count" BIGINT NOT NULL,

    CONSTRAINT "daily_counts_pkey" PRIMARY KEY ("vendor_id","day","metric","product_id","label")
);

-- CreateTable
CREATE TABLE "refusals" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "license_id" TEXT NOT NULL,
    "operation" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "fingerprint" TEXT,
    "hostname" TEXT,
    "domain" TEXT,
    "app_version" TEXT,
    "ip_address" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "refusals_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "events" (
    "id" BIGSERIAL NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "sequence" BIGINT,
    "event_type" TEXT NOT NULL,
    "actor_type" "ActorType" NOT NULL,
    "actor_id" TEXT NOT NULL,
    "actor_name" TEXT,
    "resource_type" TEXT NOT NULL,
    "resource_id" TEXT,
    "product_id" TEXT,
    "license_id" TEXT,
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "ip_address" TEXT,
    "request_id" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "idempotency_keys" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "request_hash" TEXT NOT NULL,
    "sealed_answer" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "idempotency_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "license_notices" (
    "vendor_id" TEXT NOT NULL,
    "license_id" TEXT NOT NULL,
    "kind" "NoticeKind" NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "license_notices_pkey" PRIMARY KEY ("license_id","kind","expires_at")
);

-- CreateTable
CREATE TABLE "workers" (
    "id" TEXT NOT NULL,
    "seen_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "workers_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "vendors_slug_key" ON "vendors"("slug");

-- CreateIndex
CREATE UNIQUE INDEX "users_email_key" ON "users"("email");

-- CreateIndex
CREATE UNIQUE INDEX "users_oidc_identity_key" ON "users"("oidc_identity");

-- CreateIndex
CREATE INDEX "memberships_user_id_idx" ON "memberships"("user_id");

-- CreateIndex
CREATE UNIQUE INDEX "invitations_token_hash_key" ON "invitations"("token_hash");

-- CreateIndex
CREATE UNIQUE INDEX "invitations_vendor_id_email_key" ON "invitations"("vendor_id", "email");

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_token_hash_key" ON "api_keys"("token_hash");

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_vendor_id_id_key" ON "api_keys"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "signing_keys_vendor_id_kid_key" ON "signing_keys"("vendor_id", "kid");

-- CreateIndex
CREATE UNIQUE INDEX "products_publishable_key_key" ON "products"("publishable_key");

-- CreateIndex
CREATE UNIQUE INDEX "products_vendor_id_id_key" ON "products"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "products_vendor_id_code_key" ON "products"("vendor_id", "code");

-- CreateIndex
CREATE UNIQUE INDEX "format_keys_product_id_format_key" ON "format_keys"("product_id", "format");

-- CreateIndex
CREATE INDEX "protected_content_feature_id_idx" ON "protected_content"("feature_id");

-- CreateIndex
CREATE UNIQUE INDEX "protected_content_product_id_name_key" ON "protected_content"("product_id", "name");

-- CreateIndex
CREATE INDEX "product_versions_product_id_sort_key_idx" ON "product_versions"("product_id", "sort_key");

-- CreateIndex
CREATE UNIQUE INDEX "product_versions_product_id_version_key" ON "product_versions"("product_id", "version");

-- CreateIndex
CREATE UNIQUE INDEX "policies_vendor_id_id_key" ON "policies"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "policies_product_id_code_key" ON "policies"("product_id", "code");

-- CreateIndex
CREATE UNIQUE INDEX "features_vendor_id_id_key" ON "features"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "features_product_id_code_key" ON "features"("product_id", "code");

-- CreateIndex
CREATE INDEX "policy_features_feature_id_idx" ON "policy_features"("feature_id");

-- CreateIndex
CREATE UNIQUE INDEX "customers_vendor_id_id_key" ON "customers"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "customers_vendor_id_code_key" ON "customers"("vendor_id", "code");

-- CreateIndex
CREATE INDEX "subscriptions_product_id_id_idx" ON "subscriptions"("product_id", "id");

-- CreateIndex
CREATE INDEX "subscriptions_customer_id_idx" ON "subscriptions"("customer_id");

-- CreateIndex
CREATE UNIQUE INDEX "subscriptions_vendor_id_id_key" ON "subscriptions"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "subscriptions_product_id_external_system_external_id_key" ON "subscriptions"("product_id", "external_system", "external_id");

-- CreateIndex
CREATE INDEX "orders_product_id_id_idx" ON "orders"("product_id", "id");

-- CreateIndex
CREATE INDEX "orders_customer_id_idx" ON "orders"("customer_id");

-- CreateIndex
CREATE INDEX "orders_subscription_id_idx" ON "orders"("subscription_id");

-- CreateIndex
CREATE UNIQUE INDEX "orders_vendor_id_id_key" ON "orders"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "orders_product_id_external_system_external_id_key" ON "orders"("product_id", "external_system", "external_id");

-- CreateIndex
CREATE INDEX "licenses_product_id_id_idx" ON "licenses"("product_id", "id");

-- CreateIndex
CREATE INDEX "licenses_policy_id_id_idx" ON "licenses"("policy_id", "id");

-- CreateIndex
CREATE INDEX "licenses_customer_id_id_idx" ON "licenses"("customer_id", "id");

-- CreateIndex
CREATE INDEX "licenses_order_id_idx" ON "licenses"("order_id");

-- CreateIndex
CREATE INDEX "licenses_subscription_id_idx" ON "licenses"("subscription_id");

-- CreateIndex
CREATE INDEX "licenses_policy_id_expires_at_idx" ON "licenses"("policy_id", "expires_at");

-- CreateIndex
CREATE INDEX "licenses_vendor_id_license_key_last4_idx" ON "licenses"("vendor_id", "license_key_last4");

-- CreateIndex
CREATE UNIQUE INDEX "licenses_vendor_id_id_key" ON "licenses"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "licenses_wallet_policy_id_wallet_address_key" ON "licenses"("wallet_policy_id", "wallet_address");

-- CreateIndex
CREATE INDEX "license_keys_license_id_idx" ON "license_keys"("license_id");

-- CreateIndex
CREATE INDEX "license_features_feature_id_idx" ON "license_features"("feature_id");

-- CreateIndex
CREATE INDEX "usage_entries_license_id_id_idx" ON "usage_entries"("license_id", "id");

-- CreateIndex
CREATE INDEX "usage_entries_vendor_id_id_idx" ON "usage_entries"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "usage_entries_license_id_event_id_key" ON "usage_entries"("license_id", "event_id");

-- CreateIndex
CREATE INDEX "devices_license_id_fingerprint_idx" ON "devices"("license_id", "fingerprint");

-- CreateIndex
CREATE INDEX "devices_license_id_id_idx" ON "devices"("license_id", "id");

-- CreateIndex
CREATE INDEX "devices_vendor_id_state_id_idx" ON "devices"("vendor_id", "state", "id");

-- CreateIndex
CREATE UNIQUE INDEX "devices_vendor_id_id_key" ON "devices"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "devices_license_id_binding_kind_binding_key_key" ON "devices"("license_id", "binding_kind", "binding_key");

-- CreateIndex
CREATE INDEX "leases_license_id_expires_at_idx" ON "leases"("license_id", "expires_at");

-- CreateIndex
CREATE INDEX "leases_device_id_idx" ON "leases"("device_id");

-- CreateIndex
CREATE UNIQUE INDEX "field_definitions_vendor_id_id_key" ON "field_definitions"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "field_definitions_product_id_resource_type_code_key" ON "field_definitions"("product_id", "resource_type", "code");

-- CreateIndex
CREATE INDEX "field_values_definition_id_idx" ON "field_values"("definition_id");

-- CreateIndex
CREATE UNIQUE INDEX "field_values_license_id_definition_id_key" ON "field_values"("license_id", "definition_id");

-- CreateIndex
CREATE UNIQUE INDEX "field_values_customer_id_definition_id_key" ON "field_values"("customer_id", "definition_id");

-- CreateIndex
CREATE UNIQUE INDEX "report_exports_vendor_id_id_key" ON "report_exports"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "webhook_endpoints_vendor_id_id_key" ON "webhook_endpoints"("vendor_id", "id");

-- CreateIndex
CREATE INDEX "webhook_deliveries_webhook_id_id_idx" ON "webhook_deliveries"("webhook_id", "id");

-- CreateIndex
CREATE INDEX "webhook_deliveries_webhook_id_delivered_at_idx" ON "webhook_deliveries"("webhook_id", "delivered_at");

-- CreateIndex
CREATE INDEX "webhook_deliveries_created_at_idx" ON "webhook_deliveries"("created_at");

-- CreateIndex
CREATE INDEX "stripe_prices_policy_id_idx" ON "stripe_prices"("policy_id");

-- CreateIndex
CREATE UNIQUE INDEX "stripe_prices_vendor_id_price_key" ON "stripe_prices"("vendor_id", "price");

-- CreateIndex
CREATE INDEX "stripe_events_vendor_id_status_id_idx" ON "stripe_events"("vendor_id", "status", "id");

-- CreateIndex
CREATE INDEX "stripe_events_vendor_id_purchase_idx" ON "stripe_events"("vendor_id", "purchase");

-- CreateIndex
CREATE UNIQUE INDEX "stripe_events_vendor_id_external_id_key" ON "stripe_events"("vendor_id", "external_id");

-- CreateIndex
CREATE UNIQUE INDEX "stripe_events_vendor_id_id_key" ON "stripe_events"("vendor_id", "id");

-- CreateIndex
CREATE INDEX "stripe_sales_vendor_id_stripe_customer_idx" ON "stripe_sales"("vendor_id", "stripe_customer");

-- CreateIndex
CREATE INDEX "stripe_sales_license_id_idx" ON "stripe_sales"("license_id");

-- CreateIndex
CREATE INDEX "portal_links_vendor_id_email_idx" ON "portal_links"("vendor_id", "email");

-- CreateIndex
CREATE INDEX "refusals_license_id_id_idx" ON "refusals"("license_id", "id");

-- CreateIndex
CREATE INDEX "events_resource_id_sequence_idx" ON "events"("resource_id", "sequence");

-- CreateIndex
CREATE INDEX "events_license_id_sequence_idx" ON "events"("license_id", "sequence");

-- CreateIndex
CREATE UNIQUE INDEX "events_vendor_id_sequence_key" ON "events"("vendor_id", "sequence");

-- CreateIndex
CREATE INDEX "idempotency_keys_created_at_idx" ON "idempotency_keys"("created_at");

-- AddForeignKey
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "signing_keys" ADD CONSTRAINT "signing_keys_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "products" ADD CONSTRAINT "products_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "format_keys" ADD CONSTRAINT "format_keys_vendor_id_product_id_fkey" FOREIGN KEY ("vendor_id", "product_id") REFERENCES "products"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "protected_content" ADD CONSTRAINT "protected_content_vendor_id_product_id_fkey" FOREIGN KEY ("vendor_id", "product_id") REFERENCES "products"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "protected_content" ADD CONSTRAINT "protected_content_vendor_id_feature_id_fkey" FOREIGN KEY ("vendor_id", "feature_id") REFERENCES "features"("vendor_id", "id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "product_versions" ADD CONSTRAINT "product_versions_vendor_id_product_id_fkey" FOREIGN KEY ("vendor_id", "product_id") REFERENCES "products"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "policies" ADD CONSTRAINT "policies_vendor_id_product_id_fkey" FOREIGN KEY ("vendor_id", "product_id") REFERENCES "products"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "features" ADD CONSTRAINT "features_vendor_id_product_id_fkey" FOREIGN KEY ("vendor_id", "product_id") REFERENCES "products"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "policy_features" ADD CONSTRAINT "policy_features_vendor_id_policy_id_fkey" FOREIGN KEY ("vendor_id", "policy_id") REFERENCES "policies"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "policy_features" ADD CONSTRAINT "policy_features_vendor_id_feature_id_fkey" FOREIGN KEY ("vendor_id", "feature_id") REFERENCES "features"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "customers" ADD CONSTRAINT "customers_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "subscriptions" ADD CONSTRAINT "subscriptions_vendor_id_product_id_fkey" FOREIGN KEY ("vendor_id", "product_id") REFERENCES "products"("vendor_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "subscriptions" ADD CONSTRAINT "subscriptions_vendor_id_customer_id_fkey" FOREIGN KEY ("vendor_id", "customer_id") REFERENCES "customers"("vendor_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "orders" ADD CONSTRAINT "orders_vendor_id_product_id_fkey" FOREIGN KEY ("vendor_id", "product_id") REFERENCES "products"("vendor_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "orders" ADD CONSTRAINT "orders_vendor_id_customer_id_fkey" FOREIGN KEY ("vendor_id", "customer_id") REFERENCES "customers"("vendor_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "orders" ADD CONSTRAINT "orders_vendor_id_subscription_id_fkey" FOREIGN KEY ("vendor_id", "subscription_id") REFERENCES "subscriptions"("vendor_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "licenses" ADD CONSTRAINT "licenses_vendor_id_product_id_fkey" FOREIGN KEY ("vendor_id", "product_id") REFERENCES "products"("vendor_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "licenses" ADD CONSTRAINT "licenses_vendor_id_policy_id_fkey" FOREIGN KEY ("vendor_id", "policy_id") REFERENCES "policies"("vendor_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "licenses" ADD CONSTRAINT "licenses_vendor_id_customer_id_fkey" FOREIGN KEY ("vendor_id", "customer_id") REFERENCES "customers"("vendor_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "licenses" ADD CONSTRAINT "licenses_vendor_id_order_id_fkey" FOREIGN KEY ("vendor_id", "order_id") REFERENCES "orders"("vendor_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "licenses" ADD CONSTRAINT "licenses_vendor_id_subscription_id_fkey" FOREIGN KEY ("vendor_id", "subscription_id") REFERENCES "subscriptions"("vendor_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "license_features" ADD CONSTRAINT "license_features_vendor_id_license_id_fkey" FOREIGN KEY ("vendor_id", "license_id") REFERENCES "licenses"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "license_features" ADD CONSTRAINT "license_features_vendor_id_feature_id_fkey" FOREIGN KEY ("vendor_id", "feature_id") REFERENCES "features"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "usage_entries" ADD CONSTRAINT "usage_entries_vendor_id_license_id_fkey" FOREIGN KEY ("vendor_id", "license_id") REFERENCES "licenses"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "devices" ADD CONSTRAINT "devices_vendor_id_license_id_fkey" FOREIGN KEY ("vendor_id", "license_id") REFERENCES "licenses"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "leases" ADD CONSTRAINT "leases_vendor_id_license_id_fkey" FOREIGN KEY ("vendor_id", "license_id") REFERENCES "licenses"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "leases" ADD CONSTRAINT "leases_vendor_id_device_id_fkey" FOREIGN KEY ("vendor_id", "device_id") REFERENCES "devices"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "field_definitions" ADD CONSTRAINT "field_definitions_vendor_id_product_id_fkey" FOREIGN KEY ("vendor_id", "product_id") REFERENCES "products"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "field_values" ADD CONSTRAINT "field_values_vendor_id_definition_id_fkey" FOREIGN KEY ("vendor_id", "definition_id") REFERENCES "field_definitions"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "field_values" ADD CONSTRAINT "field_values_vendor_id_license_id_fkey" FOREIGN KEY ("vendor_id", "license_id") REFERENCES "licenses"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "field_values" ADD CONSTRAINT "field_values_vendor_id_customer_id_fkey" FOREIGN KEY ("vendor_id", "customer_id") REFERENCES "customers"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "export_chunks" ADD CONSTRAINT "export_chunks_vendor_id_export_id_fkey" FOREIGN KEY ("vendor_id", "export_id") REFERENCES "report_exports"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_endpoints" ADD CONSTRAINT "webhook_endpoints_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_vendor_id_webhook_id_fkey" FOREIGN KEY ("vendor_id", "webhook_id") REFERENCES "webhook_endpoints"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stripe_accounts" ADD CONSTRAINT "stripe_accounts_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stripe_prices" ADD CONSTRAINT "stripe_prices_vendor_id_policy_id_fkey" FOREIGN KEY ("vendor_id", "policy_id") REFERENCES "policies"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "brandings" ADD CONSTRAINT "brandings_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "portal_links" ADD CONSTRAINT "portal_links_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "wallet_grants" ADD CONSTRAINT "wallet_grants_vendor_id_policy_id_fkey" FOREIGN KEY ("vendor_id", "policy_id") REFERENCES "policies"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "refusals" ADD CONSTRAINT "refusals_vendor_id_license_id_fkey" FOREIGN KEY ("vendor_id", "license_id") REFERENCES "licenses"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "events" ADD CONSTRAINT "events_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "license_notices" ADD CONSTRAINT "license_notices_vendor_id_license_id_fkey" FOREIGN KEY ("vendor_id", "license_id") REFERENCES "licenses"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;
