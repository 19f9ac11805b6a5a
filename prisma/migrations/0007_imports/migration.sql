-- AlterTable
ALTER TABLE "customers" ADD COLUMN     "import_id" TEXT;

-- AlterTable
ALTER TABLE "licenses" ADD COLUMN     "import_id" TEXT;

-- CreateTable
CREATE TABLE "imports" (
    "id" TEXT NOT NULL,
    "vendor_id" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "preset" TEXT,
    "created" INTEGER NOT NULL,
    "updated" INTEGER NOT NULL,
    "skipped" INTEGER NOT NULL,
    "removed" INTEGER NOT NULL DEFAULT 0,
    "undone_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "imports_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "imports_vendor_id_id_idx" ON "imports"("vendor_id", "id");

-- AddForeignKey
ALTER TABLE "imports" ADD CONSTRAINT "imports_vendor_id_fkey" FOREIGN KEY ("vendor_id") REFERENCES "vendors"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
