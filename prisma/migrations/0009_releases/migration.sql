-- CreateEnum
CREATE TYPE "ReleaseStatus" AS ENUM ('draft', 'published', 'yanked');

-- CreateEnum
CREATE TYPE "ReleaseChannel" AS ENUM ('stable', 'rc', 'beta', 'alpha');

-- CreateEnum
CREATE TYPE "Ecosystem" AS ENUM ('generic', 'npm', 'pypi', 'composer', 'oci');

-- CreateEnum
CREATE TYPE "BlobStore" AS ENUM ('local', 's3');

-- AlterTable
ALTER TABLE "policies" ADD COLUMN     "keep_releases_after_expiry" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "release_channel" "ReleaseChannel" NOT NULL DEFAULT 'stable';

-- AlterTable
ALTER TABLE "product_versions" ADD COLUMN     "channel" "ReleaseChannel" NOT NULL DEFAULT 'stable',
ADD COLUMN     "feature_ids" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "notes" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "status" "ReleaseStatus" NOT NULL DEFAULT 'published';

-- CreateTable
CREATE TABLE "release_files" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "version_id" TEXT NOT NULL,
    "ecosystem" "Ecosystem" NOT NULL,
    "package" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "platform" TEXT,
    "architecture" TEXT,
    "signature" TEXT,
    "manifest" JSON NOT NULL DEFAULT '{}',
    "blob_id" TEXT NOT NULL,
    "part_ids" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "download_count" BIGINT NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "release_files_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "blobs" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "store" "BlobStore" NOT NULL,
    "size" BIGINT NOT NULL,
    "sha1" TEXT NOT NULL,
    "sha256" TEXT NOT NULL,
    "sha512" TEXT NOT NULL,
    "holder" TEXT,
    "media_type" TEXT,
    "touched_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "blobs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "package_tags" (
    "vendor_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "ecosystem" "Ecosystem" NOT NULL,
    "package" TEXT NOT NULL,
    "tag" TEXT NOT NULL,
    "target" TEXT NOT NULL,

    CONSTRAINT "package_tags_pkey" PRIMARY KEY ("product_id","ecosystem","package","tag")
);

-- CreateIndex
CREATE INDEX "release_files_product_id_ecosystem_package_idx" ON "release_files"("product_id", "ecosystem", "package");

-- CreateIndex
CREATE INDEX "release_files_blob_id_idx" ON "release_files"("blob_id");

-- CreateIndex
CREATE INDEX "release_files_part_ids_idx" ON "release_files" USING GIN ("part_ids");

-- CreateIndex
CREATE UNIQUE INDEX "release_files_version_id_ecosystem_package_name_key" ON "release_files"("version_id", "ecosystem", "package", "name");

-- CreateIndex
CREATE INDEX "blobs_product_id_holder_sha256_idx" ON "blobs"("product_id", "holder", "sha256");

-- CreateIndex
CREATE UNIQUE INDEX "blobs_vendor_id_id_key" ON "blobs"("vendor_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "product_versions_vendor_id_id_key" ON "product_versions"("vendor_id", "id");

-- AddForeignKey
ALTER TABLE "release_files" ADD CONSTRAINT "release_files_vendor_id_version_id_fkey" FOREIGN KEY ("vendor_id", "version_id") REFERENCES "product_versions"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "release_files" ADD CONSTRAINT "release_files_vendor_id_blob_id_fkey" FOREIGN KEY ("vendor_id", "blob_id") REFERENCES "blobs"("vendor_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "package_tags" ADD CONSTRAINT "package_tags_vendor_id_product_id_fkey" FOREIGN KEY ("vendor_id", "product_id") REFERENCES "products"("vendor_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;
