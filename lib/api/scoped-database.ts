import { database } from '@/lib/platform/database';
import type { Prisma } from '@/lib/platform/generated/client';

export type Db = Prisma.TransactionClient;

type Filter = Record<string, unknown>;
type ProductFilter = (products: { in: string[] }) => Filter;

const ownProduct: ProductFilter = (products) => ({ product_id: products });
const productOf =
  (relation: string): ProductFilter =>
  (products) => ({ [relation]: ownProduct(products) });

/** Whose rows each model holds. A new model does not compile until it is listed here. */
const OWNER: Record<Prisma.ModelName, 'deployment' | 'vendor' | ProductFilter> = {
  Deployment: 'deployment',
  Vendor: 'deployment',
  User: 'deployment',
  Worker: 'deployment',
  EndedSession: 'deployment',
  Membership: 'vendor',
  Invitation: 'vendor',
  ApiKey: 'vendor',
  SigningKey: 'vendor',
  Customer: 'vendor',
  LicenseKey: 'vendor',
  Import: 'vendor',
  PolicySnapshot: 'vendor',
  DevicePart: 'vendor',
  DeviceLastSeen: 'vendor',
  IdempotencyKey: 'vendor',
  WebhookEndpoint: 'vendor',
  WebhookDelivery: 'vendor',
  MailMessage: 'vendor',
  BulkChange: ({ in: ids }) => ({ product_ids: { equals: ids.toSorted() } }),
  BulkChangeItem: 'vendor',
  StripeAccount: 'vendor',
  StripePrice: 'vendor',
  StripeEvent: 'vendor',
  StripeBuyer: 'vendor',
  StripeSale: ownProduct,
  Branding: 'vendor',
  PortalLink: 'vendor',
  WalletChallenge: 'vendor',
  WalletGrant: productOf('policy'),
  Product: (products) => ({ id: products }),
  ProductVersion: ownProduct,
  ReleaseFile: ownProduct,
  PackageTag: ownProduct,
  StoredBlob: 'vendor',
  FormatKey: ownProduct,
  ProtectedContent: ownProduct,
  Policy: ownProduct,
  Feature: ownProduct,
  FieldDefinition: ownProduct,
  Subscription: ownProduct,
  Order: ownProduct,
  License: ownProduct,
  Event: ownProduct,
  DailyCount: ownProduct,
  Refusal: productOf('license'),
  PolicyFeature: productOf('policy'),
  FieldValue: productOf('definition'),
  LicenseFeature: productOf('license'),
  UsageEntry: ownProduct,
  Device: productOf('license'),
  Lease: productOf('license'),
  ReportExport: ({ in: ids }) => ({ product_ids: { equals: ids.toSorted() } }),
  ExportChunk: 'vendor',
  LicenseNotice: productOf('license'),
};

/**
 * Prisma, seeing only one vendor's rows, and only those of `productIds` unless that is empty. New
 * rows name their vendor, and foreign keys hold their links to it. Raw SQL must scope itself.
 */
export function scopedDatabase(vendorId: string, productIds: string[]): Db {
  const scoped = database().$extends({
    query: {
      $allModels: {
        $allOperations({ model, operation, args, query }) {
          const owner = OWNER[model];
          if (owner === 'deployment' || operation.startsWith('create')) return query(args);

          const { where } = args as { where?: Filter };
          const confined = owner !== 'vendor' && productIds.length > 0;
          const scope = { vendor_id: vendorId, ...(confined && owner({ in: productIds })) };
          const AND = [where?.AND ?? [], scope].flat();
          return query({ ...args, where: { ...where, AND } } as typeof args);
        },
      },
    },
  });
  // A query extension changes no result, but gives the client a type of its own.
  return scoped as unknown as Db;
}
